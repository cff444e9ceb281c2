#include "rewriter/move/move_plan.hpp"

#include <mutex>

#include "rewriter/move/names/planner.hpp"
#include "rewriter/move/paths/broken_conventions.hpp"
#include "rewriter/move/paths/file_warnings.hpp"
#include "rewriter/move/phpt.hpp"
#include "rewriter/move/prefilter.hpp"
#include "rewriter/move/text/texts.hpp"

namespace phpfqn {
namespace {

bool is_migration(std::string_view relative_path) {
    const std::string path = '/' + lower_case(relative_path);
    return has(path, "/migrations/") || has(path, "/migration/");
}

TextKind kind_of_text(std::string_view path) {
    switch (kind_of_file(path)) {
        case FileKind::blade_template:
        case FileKind::php_template: return TextKind::template_with_php;
        case FileKind::composer_manifest:
        case FileKind::configuration: return TextKind::configuration;
        case FileKind::document: return TextKind::prose;
        default: return TextKind::unknown;
    }
}

/// Serialized data has a NUL before the name of each private property.
bool is_binary(std::string_view bytes) { return !starts_as_serialized(bytes) && has(bytes, '\0'); }

class MovePlanner {
public:
    MovePlanner(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index,
                const MoveRequest& request)
        : project_(project),
          index_(index),
          request_(request),
          future_index_(request.future_index()),
          old_names_(request.renames(), index),
          maps_(project, files, request),
          relocation_(relocate(project, files, index, request, maps_)),
          paths_(project, files, relocation_, request.earlier_moves()),
          prefilter_(request.renames(), paths_.changed_names()),
          file_warnings_(find_file_warnings(project, files, request, relocation_, paths_, old_names_)),
          conventions_(project, index, request) {}

    [[nodiscard]] FileMove plan(const ProjectFile& file) const {
        const auto moved = relocation_.files.find(file.path);
        FileMove move{&file, moved == relocation_.files.end() ? file.path : moved->second};
        std::optional<Diagnostic> unread;
        FileText source;
        try {
            source = text_of(file, unread);
            // A file in UTF-16 is never written, so its names and paths are only listed.
            const std::optional<std::string> converted = from_utf16(source);
            if (converted) {
                source = FileText(*converted);
            } else if (file.is_text && is_binary(source)) {
                source = {};
            }
            if (const Prefilter::Verdict verdict = verdict_on(file, source);
                verdict.may_name || verdict.may_mention || verdict.uses_own_place) {
                ProjectFile as_read = file;
                as_read.is_excluded = file.is_excluded || converted;
                move.result = changes_in(as_read, source, verdict);
            }
            conventions_.list_in(file, source, move.result);
        } catch (const std::exception& error) {
            move.error = diagnostic_of(error);
        }
        for (auto [each, end] = file_warnings_.equal_range(file.path); each != end; ++each) {
            move.result.warnings.push_back(each->second);
        }
        if (unread) {
            move.result.warnings.push_back(*unread);
        }
        sort_by_place(move.result.warnings);
        if (move.error) {
            locate({&*move.error, 1}, file.shown, source);
        }
        if (move.result.changes.edits.empty()) {
            locate(move.result.warnings, file.shown, source);
            move.result = {.changes = {},
                           .warnings = std::move(move.result.warnings),
                           .settled = {},
                           .used_renames = std::move(move.result.used_renames),
                           .intent = {},
                           .text = {}};
        } else {
            move.source = source;
        }
        return move;
    }

private:
    /// Empty for a file that would only be listed, and is unreadable or huge. That gets a warning.
    [[nodiscard]] FileText text_of(const ProjectFile& file, std::optional<Diagnostic>& unread) const {
        try {
            return file.is_opaque ? FileText() : project_.text_of(file);
        } catch (const Error& error) {
            if (!file.is_excluded && (!file.is_text || is_changeable(kind_of_text(file.path)))) {
                throw;
            }
            unread = warning(Code::left_name, fmt::format("the file was not searched: {}", error.what()));
            return {};
        }
    }

    [[nodiscard]] Prefilter::Verdict verdict_on(const ProjectFile& file, std::string_view source) const {
        Prefilter::Verdict verdict = prefilter_.verdict_on(source);
        verdict.may_name |= &request_.renames_in(file.path) != &request_.renames();
        verdict.may_mention |=
            paths_.changes_folder(file.path) || kind_of_file(file.path) == FileKind::composer_manifest;
        return verdict;
    }

    [[nodiscard]] MoveResult changes_in(const ProjectFile& file, std::string_view source,
                                        const Prefilter::Verdict& verdict) const {
        const RewriteOptions options = options_for_move(*file.options);
        MoveContext context{
            .renames = request_.renames_in(file.path),
            .old_names = old_names_,
            .index = index_,
            .future_index = future_index_,
            .options = options,
            .paths = paths_.grader_for(file),
            .changes_text = !request_.keeps_text() && !is_migration(path_from(project_.base(), file.path)),
            .lists_mentions = !is_lock_file(file.path),
            .changes_folder = paths_.changes_folder(file.path),
            .corrects_namespace = request_.corrects_namespace_of(file.path)};
        if (kind_of_file(file.path) == FileKind::php_test && !file.is_excluded) {
            return move_in_phpt(source, context);
        }
        if (verdict.lines && !context.changes_folder) {
            context.lines = *verdict.lines;
        }
        return file.is_text ? changes_in_text(file, source, context) : changes_in_php(file, source, verdict, context);
    }

    [[nodiscard]] MoveResult changes_in_php(const ProjectFile& file, std::string_view source,
                                            const Prefilter::Verdict& verdict, const MoveContext& context) const {
        if (!verdict.may_name && !verdict.uses_own_place && list_in_text(source, context).warnings.empty()) {
            return {};
        }
        if (file.is_excluded) {
            const bool is_by_user = project_.is_excluded_by_user(file.path, EntryType::file);
            return list_uses_in_php(source, is_by_user ? "excluded" : "in a hidden folder", context);
        }
        try {
            return move_in_php(source, context);
        } catch (const SourceError& error) {
            if (context.options.resolve.language == Language::blade) {
                MoveResult result = changes_in_text(file, source, context);
                if (verdict.may_name) {
                    result.warn(Code::left_name, error.offset(),
                                fmt::format("the template was read as text, so short names in it were not changed: {}",
                                            error.what()));
                }
                return result;
            }
            if (verdict.may_name) {
                throw;
            }
            return list_in_text(source, context);
        }
    }

    [[nodiscard]] MoveResult changes_in_text(const ProjectFile& file, std::string_view source,
                                             const MoveContext& context) const {
        TextKind kind = request_.is_map(file.path) ? TextKind::prose : kind_of_text(file.path);
        MoveResult result;
        if (file.is_excluded && kind != TextKind::prose) {
            kind = TextKind::unknown;
        }
        if (!file.is_excluded) {
            maps_.edit_manifest(file.path, source, std::bind_front(&MovedPaths::new_path_of, &paths_), result);
        }
        move_in_text(source, kind, format_of_file(file.path), context, result);
        return result;
    }

    const ProjectView& project_;
    const SymbolIndex& index_;
    const MoveRequest& request_;
    SymbolIndex future_index_;
    OldNames old_names_;
    FutureMaps maps_;
    Relocation relocation_;
    MovedPaths paths_;
    Prefilter prefilter_;
    std::multimap<std::string, Diagnostic> file_warnings_;
    BrokenConventions conventions_;
};

/// A class that moves by itself, and that no other file names, is most likely found by a convention.
void warn_of_unreferenced(std::span<FileMove> moves, const std::map<const Rename*, std::size_t>& files_by_rename,
                          const MoveRequest& request) {
    for (FileMove& move : moves) {
        const std::string& path = move.file->path;
        const std::optional<std::string_view> name = move.file->options->resolve.purpose == Purpose::production
                                                         ? request.symbols().main_class_of(path)
                                                         : std::nullopt;
        const Rename* const rename = name ? request.renames().find({SymbolKind::class_like, *name}) : nullptr;
        const auto count = files_by_rename.find(rename);
        if (rename != nullptr && rename->kind && count != files_by_rename.end() && count->second == 1 &&
            std::ranges::count(move.result.warnings, Code::broken_convention, &Diagnostic::code) == 0) {
            move.result.warnings.insert(
                move.result.warnings.begin(),
                warning(Code::unreferenced_class,
                        fmt::format("no other file names {}, so a framework may look for it by its old name or folder",
                                    rename->from)));
        }
    }
}

}  // namespace

std::vector<Diagnostic> FileMove::warnings_before() const {
    std::vector<Diagnostic> warnings = result.warnings;
    locate(warnings, file->shown, source);
    return warnings;
}

std::vector<Diagnostic> FileMove::warnings_after(const Files& files) const {
    std::vector<Edit> edits = result.changes.edits;
    std::ranges::sort(edits, {}, [](const Edit& edit) { return edit.span.end; });
    std::vector<Diagnostic> warnings = result.warnings;
    auto edit = edits.begin();
    std::ptrdiff_t growth = 0;
    for (Diagnostic& each : warnings) {
        if (const std::optional<Span> span = each.place.span) {
            const Offset begin = span->begin;
            for (; edit != edits.end() && edit->span.end <= begin; ++edit) {
                growth += std::ssize(edit->text) - edit->span.size();
            }
            each.place.span = at_offset(to_offset(std::min(begin + growth, std::ssize(result.text)))).span;
        }
    }
    locate(warnings, new_path == file->path ? file->shown : files.shown(new_path), result.text);
    return warnings;
}

namespace {

std::vector<FileMove> plan_files(const ProjectView& project, std::span<const ProjectFile> files,
                                 const SymbolIndex& index, const MoveRequest& request) {
    const MovePlanner planner(project, files, index, request);
    std::mutex mutex;
    std::vector<FileMove> moves;
    std::map<const Rename*, std::size_t> files_by_rename;
    project.in_parallel(files.size(), [&](std::size_t i) {
        FileMove move = planner.plan(files[i]);
        const std::scoped_lock lock(mutex);
        for (const Rename* const rename : move.result.used_renames) {
            ++files_by_rename[rename];
        }
        if (move.changes() || move.error || !move.result.warnings.empty()) {
            moves.push_back(std::move(move));
        }
    });
    std::ranges::sort(moves, {}, &FileMove::file);
    if (std::ranges::none_of(moves, [](const FileMove& move) { return move.error.has_value(); })) {
        request.check_used(files_by_rename);
    }
    warn_of_unreferenced(moves, files_by_rename, request);
    return moves;
}

}  // namespace

std::vector<FileMove> plan_move(const ProjectView& project, std::span<const ProjectFile> files,
                                const SymbolIndex& index, const MoveRequest& request) {
    std::vector<Diagnostic> causes = request.refusals();
    if (causes.empty()) {
        return plan_files(project, files, index, request);
    }
    // The rest of the request is planned all the same, so that one run gives every cause.
    try {
        for (const FileMove& move : plan_files(project, files, index, request)) {
            if (move.error && move.error->code != Code::internal_error) {
                causes.push_back(*move.error);
            }
        }
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): it may only follow from a cause that is known.
    }
    throw Refusal(std::move(causes));
}

}  // namespace phpfqn
