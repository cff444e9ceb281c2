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

Misreadings::Misreadings(const Layout& layout, const ResolvedFile& file, const Rules& rules)
    : layout_(layout),
      file_(file),
      rules_(rules),
      trait_property_comments_(find_trait_property_comments(layout.tree())) {}

KeepReason Misreadings::reason_against(std::string_view text, const Reference& name) const {
    if (!is_qualified(text) && is_reserved({name.kind, text})) {
        return KeepReason::reserved;
    }
    if (name.place == NodeKind::type_name && text != name.written && is_confusable_type(text)) {
        return KeepReason::confusable_type;
    }
    if (const KeepReason keep_reason = name.origin == Origin::phpdoc ? in_phpdoc(text, name) : KeepReason::none;
        keep_reason != KeepReason::none) {
        return keep_reason;
    }
    return is_misread_in_place(layout_, name.span, text) ? KeepReason::misread_in_place : KeepReason::none;
}

KeepReason Misreadings::in_phpdoc(std::string_view text, const Reference& name) const {
    if (may_be_pseudo_type(text)) {
        return KeepReason::short_name_is_type;
    }
    if (file_.blocks[name.block].doc_locals.contains(text)) {
        return KeepReason::taken;
    }
    if (text == name.written) {
        return KeepReason::none;
    }
    if (file_.is_in_annotation_class(name.span.begin)) {
        return KeepReason::annotation_class;
    }
    if (name.role == ReferenceRole::link) {
        return KeepReason::none;
    }
    if (touches_any(trait_property_comments_, name.span)) {
        return KeepReason::trait_property;
    }
    return names_another_sibling(text, name) ? KeepReason::sibling_class : KeepReason::none;
}

/// JMS Serializer looks for a type in the file's own namespace before it looks at the imports.
bool Misreadings::names_another_sibling(std::string_view text, const Reference& name) const {
    const Symbol sibling{SymbolKind::class_like, file_.arena->join(file_.blocks[name.block].name, text)};
    return sibling != Symbol{name.kind, name.target} && rules_.index() != nullptr &&
           rules_.index()->find(sibling) != nullptr;
}

}  // namespace phpfqn
