#include "rewriter/move/phpt.hpp"

#include "rewriter/move/names/planner.hpp"

namespace phpfqn {
namespace {

struct PhptSection {
    std::string_view name;
    Span content;
};

std::vector<PhptSection> sections_in(std::string_view source) {
    std::vector<PhptSection> sections{{"", {0, to_offset(source.size())}}};
    for (std::size_t begin = 0, end = 0; begin < source.size(); begin = end) {
        end = std::min(source.find('\n', begin), source.size() - 1) + 1;
        const std::string_view line = source.substr(begin, end - begin);
        const std::size_t name_end = line.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ_", 2);
        if (line.starts_with("--") && name_end != std::string_view::npos && name_end > 2 &&
            line.substr(name_end).starts_with("--")) {
            sections.back().content.end = to_offset(begin);
            sections.push_back({line.substr(2, name_end - 2), {to_offset(end), to_offset(source.size())}});
        }
    }
    return sections;
}

MoveResult move_in_section(std::string_view name, std::string_view text, const MoveContext& context) {
    if (!is_one_of(name, words("FILE", "FILEEOF", "SKIPIF", "CLEAN"))) {
        return list_in_text(text, context);
    }
    try {
        return move_in_php(text, context);
    } catch (const SourceError&) {
        return list_uses_in_php(text, "a test that cannot be rewritten", context);
    }
}

}  // namespace

MoveResult move_in_phpt(std::string_view source, const MoveContext& context) {
    MoveResult whole;
    for (const auto& [name, content] : sections_in(source)) {
        MoveResult part = move_in_section(name, content.in(source), context);
        const auto shift = [by = content.begin](Span& span) { span = {span.begin + by, span.end + by}; };
        part.changes.keep_in(*whole.arena);
        for (Edit& edit : part.changes.edits) {
            shift(edit.span);
        }
        for (Change change : part.changes.list) {
            shift(change.place);
            whole.changes.add(change, part.changes.edits_of(change));
        }
        for (Diagnostic& each : part.warnings) {
            Span place = each.place.span.value_or(Span{});
            shift(place);
            each.place.span = place;
            whole.warnings.push_back(std::move(each));
        }
        whole.used_renames.merge(part.used_renames);
    }
    whole.text = apply_edits(source, whole.changes.edits);
    return whole;
}

}  // namespace phpfqn
