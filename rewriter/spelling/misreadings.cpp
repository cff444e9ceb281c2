#include "rewriter/spelling/misreadings.hpp"

#include "grammar/phpdoc/doc_names.hpp"
#include "resolver/trait_properties.hpp"

namespace phpfqn {
namespace {

/// Whether the text around a name would make its short form something else: a variable, a cast, or part of a word.
bool is_misread_in_place(const Layout& layout, Span span, std::string_view spelling) {
    static constexpr auto casts =
        words("int", "integer", "bool", "boolean", "float", "double", "real", "string", "binary", "object", "void");
    const std::string_view before = layout.text({0, span.begin});
    const std::string_view after = layout.tree().source.substr(layout.skip_blanks(span.end));
    if (layout.text(span) == spelling) {
        return false;
    }
    return is_word_byte(before.back()) || before.ends_with("${") ||
           (is_one_of_ignoring_case(spelling, casts) && after.starts_with(')') &&
            layout.text({0, layout.skip_blanks_back(span.begin)}).ends_with('('));
}

}  // namespace

Obstacles::Obstacles(const Layout& layout, const FileNames& file, const Rules& rules)
    : layout_(layout),
      file_(file),
      rules_(rules),
      trait_property_comments_(find_trait_property_comments(layout.tree())) {}

Obstacle Obstacles::to(std::string_view text, const Reference& name) const {
    if (!is_qualified(text) && is_reserved({name.kind, text})) {
        return Obstacle::reserved;
    }
    if (name.is_type && text != name.written && is_confusable_type(text)) {
        return Obstacle::confusable_type;
    }
    if (const Obstacle obstacle = name.origin == Origin::phpdoc ? in_phpdoc(text, name) : Obstacle::none;
        obstacle != Obstacle::none) {
        return obstacle;
    }
    return is_misread_in_place(layout_, name.span, text) ? Obstacle::context : Obstacle::none;
}

Obstacle Obstacles::in_phpdoc(std::string_view text, const Reference& name) const {
    if (may_be_pseudo_type(text)) {
        return Obstacle::type_keyword;
    }
    if (file_.blocks[name.block].doc_locals.contains(text)) {
        return Obstacle::taken;
    }
    if (text == name.written) {
        return Obstacle::none;
    }
    if (file_.is_in_annotation_class(name.span.begin)) {
        return Obstacle::annotation_class;
    }
    if (name.setting == Setting::link) {
        return Obstacle::none;
    }
    if (touches_any(trait_property_comments_, name.span)) {
        return Obstacle::trait_property;
    }
    return names_another_sibling(text, name) ? Obstacle::sibling_class : Obstacle::none;
}

/// JMS Serializer looks for a type in the file's own namespace before it looks at the imports.
bool Obstacles::names_another_sibling(std::string_view text, const Reference& name) const {
    const Symbol sibling{SymbolKind::class_like, file_.arena->join(file_.blocks[name.block].name, text)};
    return sibling != Symbol{name.kind, name.target} && rules_.index() != nullptr &&
           rules_.index()->find(sibling) != nullptr;
}

std::string_view explain(Obstacle obstacle) {
    switch (obstacle) {
        case Obstacle::none: return {};
        case Obstacle::keep_marker: return "its line is marked phpfqn:keep";
        case Obstacle::in_attribute: return "it is in an attribute, with --keep-attributes";
        case Obstacle::in_link: return "it is a link, with --keep-links";
        case Obstacle::no_new_imports: return "it would need a new import, with --no-new-imports";
        case Obstacle::other_case: return "it is imported already, in another letter case";
        case Obstacle::unproven: return "rule 7 does not prove that the bare name means the same";
        case Obstacle::policy: return "it is global, and the policy for its kind is not import";
        case Obstacle::taken: return "its short name is taken";
        case Obstacle::reserved: return "its short name is reserved";
        case Obstacle::no_place: return "there is no top-level place for an import";
        case Obstacle::above_imports: return "it is above the imports";
        case Obstacle::context: return "the short name would be read as something else here";
        case Obstacle::type_keyword: return "docblock readers take its short name for a built-in type";
        case Obstacle::tag: return "with an import, Doctrine could read a tag of that name as an annotation";
        case Obstacle::annotation_class: return "Doctrine reads the types in an annotation class without imports";
        case Obstacle::trait_property:
            return "phpDocumentor resolves the type of a trait's property in the class that uses the trait";
        case Obstacle::sibling_class:
            return "some docblock readers would take the short name for a class of this namespace";
        case Obstacle::confusable_type: return "PHP 8 warns about its short name as a type";
    }
    return {};
}

}  // namespace phpfqn
