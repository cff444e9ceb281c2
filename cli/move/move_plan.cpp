#include "cli/move/move_plan.hpp"

#include "cli/move/prefilter.hpp"
#include "cli/move/relocation.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"
#include "cli/workspace/workspace.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/base/layout.hpp"
#include "rewriter/move/planner.hpp"
#include "rewriter/move/texts.hpp"

namespace phpfqn {
namespace {

/// A path from the root may stand anywhere, relative to who knows what.
void list_paths(std::string_view source, std::span<const std::string> paths, MoveResult& result) {
    const Lines lines(source);
    const auto is_part = [source](std::size_t at) {
        return at < source.size() && (is_word_byte(source[at]) || source[at] == '-');
    };
    for (const std::string& path : paths) {
        for (std::size_t at = source.find(path); at != std::string_view::npos; at = source.find(path, at + 1)) {
            const auto covers = [at](const Edit& edit) { return edit.span.contains(to_offset(at)); };
            const auto is_near = [&](const Diagnostic& each) {
                return lines.number_of(each.place.span.value_or(Span{}).begin) == lines.number_of(to_offset(at));
            };
            if (!is_part(at - 1) && !is_part(at + path.size()) && std::ranges::none_of(result.changes.edits, covers) &&
                std::ranges::none_of(result.warnings, is_near)) {
                result.warn(to_offset(at), fmt::format("the path {} will be gone, and was left as it is", path));
            }
        }
    }
}

bool is_migration(std::string_view relative_path) {
    const std::string path = '/' + lower_case(relative_path);
    return has(path, "/migrations/") || has(path, "/migration/");
}

TextKind kind_of_text(std::string_view path) {
    switch (kind_of_file(path)) {
        case FileKind::composer_manifest: return TextKind::composer;
        case FileKind::blade_template:
        case FileKind::php_template: return TextKind::template_with_php;
        case FileKind::configuration: return TextKind::configuration;
        default: return TextKind::only_listed;
    }
}

RewriteOptions options_for_move(const RewriteOptions& configured) {
    RewriteOptions options{.no_blank_between_kinds = configured.no_blank_between_kinds,
                           .kind_order = configured.kind_order,
                           .sort = configured.sort};
    options.resolve = {.short_open_tag = configured.resolve.short_open_tag,
                       .follows_mentions = true,
                       .purpose = configured.resolve.purpose,
                       .keep = {}};
    return options;
}

class Planner {
public:
    Planner(Project& project, std::span<const InputFile> files, const SymbolIndex& index, const MoveRequest& request,
            DiagnosticLog& log)
        : project_(project),
          index_(index),
          request_(request),
          future_(request.renames().applied_to(index)),
          relocation_(project, files, index, request, log),
          vanishing_paths_(relocation_.vanishing_paths(files)),
          prefilter_(request.renames(), relocation_.moves(), vanishing_paths_) {}

    [[nodiscard]] std::optional<FileMove> plan(const InputFile& file) const {
        FileMove move{&file, relocation_.new_path_of(file.path), {}};
        try {
            const std::string_view source = Workspace::read(file);
            const bool is_binary = file.is_text && has(source, '\0');
            if (!move.changes() &&
                (is_binary || (name_of(file.path) != composer_name && !prefilter_.may_concern(source)))) {
                return std::nullopt;
            }
            move.source = source;
            if (!is_binary) {
                move.result = changes_in(move);
                list_paths(move.source, vanishing_paths_, move.result);
            }
            if (move.result.changes.edits.empty()) {
                move.result.text = move.source;
            }
            if (move.changes() && !file.content) {
                check_replaceable(file.path);
            }
        } catch (const ResultCheckError& error) {
            move.error = error.diagnostic();
        } catch (const Error& error) {
            // A file of another kind that is unreadable or huge is no reason to stop.
            if (file.is_text && move.source.empty() && !move.changes() &&
                kind_of_text(file.path) == TextKind::only_listed) {
                return std::nullopt;
            }
            move.error = error.diagnostic();
        }
        sort_by_place(move.result.warnings);
        locate(move.result.warnings, file.shown, move.source);
        if (move.error) {
            locate({&*move.error, 1}, file.shown, move.source);
        }
        return move;
    }

private:
    [[nodiscard]] MoveResult changes_in(const FileMove& move) const {
        const InputFile& file = *move.file;
        const RewriteOptions options = options_for_move(*file.options);
        const MoveContext context{
            .renames = request_.renames(),
            .index = index_,
            .future_index = future_,
            .options = options,
            .changes_text = !project_.settings().keep_text && !is_migration(path_from(project_.base(), file.path)),
            .changes_folder = parent_of(move.new_path) != parent_of(file.path),
            .follow_path = std::bind_front(&Relocation::follow_path, &relocation_, file.path)};
        if (!file.is_text) {
            return file.is_excluded ? list_uses_in_php(move.source, "excluded", context)
                                    : move_in_php(move.source, context);
        }
        const TextKind kind =
            file.is_excluded || request_.is_map(file.path) ? TextKind::only_listed : kind_of_text(file.path);
        MoveResult result = move_in_text(move.source, kind, context);
        if (kind == TextKind::composer && !relocation_.moves().empty() &&
            !lies_in_test_folder(path_from(project_.base(), file.path))) {
            relocation_.follow_autoloads(file.path, move.source, result);
        }
        result.text = apply_edits(move.source, result.changes.edits);
        return result;
    }

    Project& project_;
    const SymbolIndex& index_;
    const MoveRequest& request_;
    SymbolIndex future_;
    Relocation relocation_;
    std::vector<std::string> vanishing_paths_;
    Prefilter prefilter_;
};

}  // namespace

std::vector<FileMove> plan_move(Project& project, std::span<const InputFile> files, const SymbolIndex& index,
                                const MoveRequest& request, DiagnosticLog& log) {
    request.check();
    const Planner planner(project, files, index, request, log);
    std::mutex mutex;
    std::vector<FileMove> moves;
    std::set<const Rename*> used_renames;
    parallel_for(files.size(), project.settings().jobs, [&](std::size_t i) {
        if (std::optional<FileMove> move = planner.plan(files[i])) {
            const std::scoped_lock lock(mutex);
            used_renames.merge(move->result.used_renames);
            if (move->changes() || move->error || !move->result.warnings.empty()) {
                moves.push_back(std::move(*move));
            }
        }
    });
    std::ranges::sort(moves, {}, &FileMove::file);
    if (std::ranges::none_of(moves, [](const FileMove& move) { return move.error.has_value(); })) {
        request.check_used(used_renames);
    }
    return moves;
}

}  // namespace phpfqn
