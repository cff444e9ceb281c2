#include "rewriter/merge/merge_file.hpp"

#include "rewriter/merge/restore.hpp"

namespace phpfqn {
namespace {

MergeResult merge_as_text(const BySide<std::string_view>& texts, const DiffSides& diff, const Markers& markers) {
    const BySide<LineList> lines{split_lines(texts.base), split_lines(texts.ours), split_lines(texts.theirs)};
    const std::vector<Chunk> chunks = merge_lines(lines, diff, markers.style);
    const auto text_of = [&lines](const Chunk& chunk, Side side) {
        std::string text;
        for (Offset i = chunk.lines[side].begin; i < chunk.lines[side].end; ++i) {
            text += lines[side][i];
        }
        return text;
    };
    return {render_chunks(chunks, text_of, markers, line_end_of(texts.ours)), has_conflict(chunks)};
}

/// The text with the imports or full names that its lines need. Nothing if it cannot be made right.
std::optional<std::string> with_targets_restored(const std::string& text, const MergeHistory& history,
                                                 const RewriteOptions& options) {
    try {
        const SourceFile file(text, nullptr, options);
        if (file.names().count_fatal_imports() >
            std::max(history.file(1).names().count_fatal_imports(), history.file(2).names().count_fatal_imports())) {
            return std::nullopt;
        }
        bool is_restored = true;
        const Rewrite rewrite(file, [&](WorkingCopy& copy) {
            is_restored = restore_targets(copy, history).size() == copy.intent.repairs.size();
            return make_plan({file.layout(), copy.names(), Rules(copy.names(), nullptr, options.resolve), options});
        });
        return is_restored ? std::optional(rewrite.result()) : std::nullopt;
    } catch (const SourceError&) {
        return std::nullopt;
    }
}

/// A text that parses, without its imports, its names and its white space.
std::string bare_code_of(const std::string& text, const RewriteOptions& options) {
    const SourceFile file(text, nullptr, options);
    std::string code = text;
    const auto blank = [&code](Span span) { code.replace(span.begin, span.size(), span.size(), ' '); };
    std::ranges::for_each(file.names().references, blank, &Reference::span);
    std::ranges::for_each(file.names().import_statements, blank, &ImportStatement::span);
    std::erase_if(code, is_space);
    return code;
}

}  // namespace

MergeResult merge_file(const BySide<std::string_view>& texts, Language language, const DiffSides& diff,
                       const Markers& markers) {
    // Annotations hold names too, as they do for a move.
    const RewriteOptions options{
        .mode = Mode::none, .verify_merge = true, .resolve = {.language = language, .is_for_move = true}};
    MergeResult as_text = merge_as_text(texts, diff, markers);
    std::optional<MergeHistory> history;
    try {
        history.emplace(std::array{texts.base, texts.ours, texts.theirs}, nullptr, options);
    } catch (const SourceError&) {
        return as_text;
    }
    if (history->file(1).skip_reason() || history->file(2).skip_reason()) {
        return as_text;
    }
    const std::optional<std::string> clean_text =
        as_text.has_conflict ? std::nullopt : with_targets_restored(as_text.text, *history, options);
    if (clean_text && !history->has_respelled_line()) {
        return {*clean_text};
    }
    const std::optional<MergeResult> by_meaning = merge_by_meaning(*history, diff, markers);
    const std::optional<std::string> clean_meaning = by_meaning && !by_meaning->has_conflict
                                                         ? with_targets_restored(by_meaning->text, *history, options)
                                                         : std::nullopt;
    // Respelled lines can mislead the merge of the texts into taking twice what both sides added.
    if (clean_text && (!clean_meaning || bare_code_of(*clean_text, options) == bare_code_of(*clean_meaning, options))) {
        return {*clean_text};
    }
    if (clean_meaning) {
        return {*clean_meaning};
    }
    return by_meaning && by_meaning->has_conflict ? *by_meaning : as_text;
}

}  // namespace phpfqn
