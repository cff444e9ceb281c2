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
    if (auto text = as_text.has_conflict ? std::nullopt : with_targets_restored(as_text.text, *history, options)) {
        return {std::move(*text)};
    }
    std::optional<MergeResult> by_meaning = merge_by_meaning(*history, diff, markers);
    if (by_meaning && by_meaning->has_conflict) {
        return std::move(*by_meaning);
    }
    std::optional<std::string> text =
        by_meaning ? with_targets_restored(by_meaning->text, *history, options) : std::nullopt;
    return text ? MergeResult{std::move(*text)} : as_text;
}

}  // namespace phpfqn
