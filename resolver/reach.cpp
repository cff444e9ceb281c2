#include "resolver/reach.hpp"

#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

Reach reach_if(bool holds) { return holds ? Reach::yes : Reach::no; }
Reach agreed(Reach a, Reach b) { return a == b ? a : Reach::maybe; }

const Span* tag_at(const TemplateParts& parts, Offset place) {
    const auto next = std::ranges::upper_bound(parts.php_tags, place, {}, &Span::end);
    return next != parts.php_tags.end() && next->contains(place) ? &*next : nullptr;
}

bool is_in_class_block(const TemplateParts& parts, Offset place) {
    return !parts.php_tags.empty() && parts.php_tags.front().contains(place);
}

/// The innermost, or null in the view itself.
const TemplatePart* part_at(const TemplateParts& parts, Offset place) {
    for (auto part = std::ranges::upper_bound(parts.cut_out, place, {},
                                              [](const TemplatePart& each) { return each.span.begin; });
         part != parts.cut_out.begin();) {
        if ((--part)->span.contains(place)) {
            return &*part;
        }
    }
    return nullptr;
}

/// What a compiler does with one import.
class ImportInTemplate {
public:
    ImportInTemplate(const ResolvedFile& file, const Import& import)
        : file_(file), parts_(*file.parts), import_(import), tag_(tag_at(parts_, import.statement.begin)) {}

    [[nodiscard]] Reach reach(Compiler compiler, Offset place) const {
        const Reach as_php = reach_if(tag_ != nullptr && import_.from <= place);
        if (tag_at(parts_, place) == nullptr) {
            return compiled(compiler, place);
        }
        switch (compiler) {
            case Compiler::livewire: return is_in_class_block(parts_, place) ? as_php : compiled(compiler, place);
            case Compiler::volt: return as_php;
            case Compiler::folio: return agreed(as_php, compiled(compiler, place));
            default: return compiled(compiler, place);
        }
    }

    /// Whether a compiler that cuts out the import's block copies the import to the top of the view.
    [[nodiscard]] std::optional<Reach> hoisted(Compiler compiler) const {
        if (compiler == Compiler::livewire && is_in_class_block(parts_, import_.statement.begin)) {
            return import_.statement.end <= parts_.first_new && !file_.may_hide_imports ? Reach::yes : Reach::maybe;
        }
        return compiler == Compiler::volt && tag_ != nullptr ? std::optional(copied_by_volt()) : std::nullopt;
    }

private:
    /// Volt copies lines, of those blocks that are closed. It trims each block first.
    [[nodiscard]] Reach copied_by_volt() const {
        const std::string_view source = file_.source;
        if (!tag_->in(source).ends_with("?>") ||
            (import_.kind == SymbolKind::function && import_.target.starts_with("Livewire\\Volt"))) {
            return Reach::no;
        }
        const Offset begin = import_.statement.begin;
        const bool is_first =
            source.find_first_not_of(" \t\r\n", tag_->begin + std::string_view("<?php").size()) == begin;
        const std::string_view text = import_.statement.in(source);
        const bool is_copied = (is_first || source[begin - 1] == '\n') && text.starts_with("use") &&
                               text.ends_with(';') && !has_line_end(text);
        return is_copied && !file_.may_hide_imports ? Reach::yes : Reach::maybe;
    }

    [[nodiscard]] Reach compiled(Compiler compiler, Offset place) const {
        const TemplatePart* const home = part_at(parts_, import_.statement.begin);
        const TemplatePart* const part = part_at(parts_, place);
        const std::optional<Reach> at_top = hoisted(compiler);
        const Reach in_view = at_top.value_or(reach_if(home == nullptr && import_.from <= place));
        if (part == nullptr) {
            return in_view;
        }
        if (home == part && !at_top) {
            return reach_if(import_.from <= place);
        }
        switch (part->kind) {
            case PartKind::fragment: return tag_ != nullptr ? copied_by_volt() : Reach::no;
            // Outside a single-file component, it may be a directive of the application's own.
            case PartKind::placeholder: return compiler == Compiler::livewire ? Reach::no : agreed(in_view, Reach::no);
            default: return at_top.value_or(reach_if(leads_view())) == Reach::no ? Reach::no : Reach::maybe;
        }
    }

    /// Since Livewire 4.3.4, an island gets the imports of leading blocks, and each `@use` above the first island.
    [[nodiscard]] bool leads_view() const {
        const auto first_island = std::ranges::find(parts_.cut_out, PartKind::island, &TemplatePart::kind);
        return import_.from <= first_island->span.begin &&
               (tag_ != nullptr || import_.statement.in(file_.source).starts_with('@'));
    }

    const ResolvedFile& file_;
    const TemplateParts& parts_;
    const Import& import_;
    const Span* tag_;
};

}  // namespace

Reach reach_in_template(const ResolvedFile& file, const Import& import, Offset place) {
    const ImportInTemplate placed(file, import);
    std::optional<Reach> reach;
    for (const Compiler compiler : file.parts->compilers) {
        const Reach own = placed.reach(compiler, place);
        reach = agreed(reach.value_or(own), own);
    }
    return reach.value_or(Reach::no);
}

bool may_rely_on(const ResolvedFile& file, const Import& import, Offset place) {
    return reach_of(file, import, place) == Reach::yes &&
           (file.parts == nullptr || tag_at(*file.parts, place) == nullptr ||
            tag_at(*file.parts, import.statement.begin) != nullptr);
}

bool would_hide_imports(const ResolvedFile& file, const Import& import) {
    return file.parts != nullptr && file.parts->may_be(Compiler::livewire) &&
           is_in_class_block(*file.parts, import.statement.begin) &&
           (has(import.target, "new") || has(import.alias, "new"));
}

ImportFreedom freedom_of_imports(const ResolvedFile& file) {
    if (file.parts == nullptr) {
        return ImportFreedom::all;
    }
    const TemplateParts& parts = *file.parts;
    bool has_indented = false;
    for (const Import& import : file.imports) {
        const Span statement = import.statement;
        const std::string_view indent =
            Span{start_of_line(file.source, statement.begin), statement.begin}.in(file.source);
        const auto line_end = to_offset(std::min(file.source.find('\n', statement.end), file.source.size()));
        if (parts.may_be(Compiler::livewire) && is_in_class_block(parts, statement.begin) &&
            parts.first_new < line_end) {
            return ImportFreedom::none;
        }
        if (ImportInTemplate(file, import).hoisted(Compiler::volt).value_or(Reach::no) != Reach::no &&
            parts.may_be(Compiler::volt)) {
            if (has(indent, ';') || has_line_end(statement.in(file.source))) {
                return ImportFreedom::none;
            }
            has_indented = has_indented || !indent.empty();
        }
    }
    // Volt gives the view only the first of several indented imports, so a removal promotes the next.
    if (!has_indented) {
        return ImportFreedom::all;
    }
    return std::ranges::any_of(file.references, &Reference::is_import_in_doubt) ? ImportFreedom::none
                                                                                : ImportFreedom::only_removal;
}

bool are_in_one_part(const ResolvedFile& file, const Import& a, const Import& b) {
    if (file.parts == nullptr) {
        return true;
    }
    const TemplateParts& parts = *file.parts;
    const Offset first = a.statement.begin;
    const Offset second = b.statement.begin;
    return part_at(parts, first) == part_at(parts, second) &&
           (parts.may_be(Compiler::blade) || tag_at(parts, first) == tag_at(parts, second));
}

}  // namespace phpfqn
