#include "cli/server/renaming.hpp"

#include "cli/server/editor_move.hpp"
#include "cli/system/uri.hpp"
#include "rewriter/alias_rename.hpp"
#include "rewriter/move/names/planner.hpp"
#include "rewriter/rename_target.hpp"

namespace phpfqn {
namespace {

/// A document as a move reads it.
struct ReadDocument {
    ReadDocument(const DocumentContext& context, const Editor& editor)
        : options(options_for_move(*context.input.options)),
          file(context.document.text, &context.index, options),
          positions(context.document.text, editor.capabilities.encoding) {}

    RewriteOptions options;
    SourceFile file;
    Positions positions;
};

/// A name with a backslash is a full one. Any other replaces the last segment.
EditorMove plan_rename(const RenameTarget& target, std::string_view new_name, const Document& document, Editor& editor,
                       EditorMove::Goal goal = EditorMove::Goal::edits) {
    const std::string_view space = is_qualified(new_name) ? "" : namespace_of(target.name);
    const std::string to =
        fmt::format("{}{}{}", space, space.empty() ? "" : "\\", new_name.substr(new_name.starts_with('\\') ? 1 : 0));
    EditorMove move(editor, goal);
    move.plan(document.path,
              [&](MoveRequest& request) { request.add_rename_from(document.path, {target.kind, target.name, to}); });
    return move;
}

/// Plans a rename to a name that nothing has, so that whatever would refuse every name throws now.
void try_rename(const RenameTarget& target, const SourceFile& file, const Document& document, Editor& editor) {
    const std::string unused_name = fmt::format("{}PhpfqnTrial", last_segment(target.name));
    if (target.alias_of) {
        rename_alias(file, *target.alias_of, unused_name);
    } else {
        plan_rename(target, unused_name, document, editor, EditorMove::Goal::trial);
    }
}

/// Says why a class stays as it is, though its file gets another name.
std::optional<std::string> why_class_stays(const PathMove& move, const MoveRequest& request) {
    const bool has_new_name = request.symbols().by_file().contains(move.from) && stem_of(move.from) != stem_of(move.to);
    const std::optional<std::string_view> name =
        has_new_name ? request.symbols().main_class_of(move.from) : std::nullopt;
    if (!name || is_named_after(move.to, *name) ||
        request.renames_in(move.from).future_of({SymbolKind::class_like, *name}) != *name) {
        return std::nullopt;
    }
    const std::string reason = is_named_after(move.from, *name)
                                   ? fmt::format("no class can be called '{}'", stem_of(move.to))
                                   : "its file was not named after it, and no PSR-4 map gives it a name";
    return fmt::format("{} keeps its name, since {}", *name, reason);
}

std::map<std::string, std::vector<PathMove>> path_moves_by_root(const Json& files, const Documents& documents) {
    std::map<std::string, std::vector<PathMove>> by_root;
    for (const Json& file : files) {
        const std::optional<std::string> from = path_of_uri(file.at("oldUri").get<std::string>());
        const std::optional<std::string> to = path_of_uri(file.at("newUri").get<std::string>());
        if (!from || !to) {
            continue;
        }
        if (const std::optional<std::string> root = documents.root_for_move(real_path(*from))) {
            // The new name is taken as it is: on a file system that ignores case, it may resolve to the old one.
            by_root[*root].push_back({.from = real_path(*from),
                                      .to = join_path(real_path(parent_of(*to)), name_of(*to)),
                                      .is_by_editor = true});
        }
    }
    return by_root;
}

void plan_path_moves(std::span<const PathMove> path_moves, EditorMove& move) {
    std::vector<std::string> old_paths;
    std::ranges::transform(path_moves, std::back_inserter(old_paths), &PathMove::from);
    const auto fill = [&](MoveRequest& request) {
        for (const PathMove& each : path_moves) {
            request.add_path(each);
            if (std::optional<std::string> reason = why_class_stays(each, request)) {
                move.warn(std::move(*reason));
            }
        }
    };
    move.plan(old_paths.front(), fill, old_paths);
}

/// Nothing if `fill` finds nothing to do, or the move is refused.
std::optional<Json> offer_move(const std::string& path, const std::function<bool(MoveRequest&)>& fill, Editor& editor) {
    try {
        EditorMove move(editor);
        bool has_work = false;
        move.plan(path, [&](MoveRequest& request) { has_work = fill(request); });
        return has_work ? std::optional(std::move(move).offer()) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace

Json prepare_rename(const DocumentContext& context, const Json& position, Editor& editor) {
    const ReadDocument read(context, editor);
    const std::optional<RenameTarget> target = rename_target_at(read.file, read.positions.offset_of(position));
    if (!target) {
        return nullptr;  // Another server may rename a variable or a member.
    }
    try_rename(*target, read.file, context.document, editor);
    return {{"range", read.positions.range_of(target->span)}, {"placeholder", target->placeholder}};
}

Json prepare_move(const DocumentContext& context, const Json& position, Editor& editor) {
    const ReadDocument read(context, editor);
    const std::optional<RenameTarget> target = class_to_move(read.file, read.positions.offset_of(position));
    if (!target) {
        throw Error("the cursor is on no class, and the file declares none");
    }
    try_rename(*target, read.file, context.document, editor);
    return {{"name", target->name}, {"position", read.positions.range_of(target->span).at("end")}};
}

Json rename_at(const DocumentContext& context, const Json& position, std::string new_name, Editor& editor) {
    const ReadDocument read(context, editor);
    const std::optional<RenameTarget> target = rename_target_at(read.file, read.positions.offset_of(position));
    if (!target) {
        throw Error("only a class, a function, a constant, a namespace or an alias can be renamed");
    }
    std::ranges::replace(new_name, '/', '\\');
    if (!target->alias_of) {
        return plan_rename(*target, new_name, context.document, editor).carry_out();
    }
    WorkspaceEdit edit(editor);
    edit.change(context.document.path, context.document.text, rename_alias(read.file, *target->alias_of, new_name));
    return std::move(edit).json();
}

Json follow_files(const Json& files, Editor& editor) {
    try {
        EditorMove move(editor);
        for (const auto& [root, path_moves] : path_moves_by_root(files, editor.documents)) {
            plan_path_moves(path_moves, move);
        }
        return std::move(move).carry_out();
    } catch (const Failure& error) {
        show(Severity::error,
             "No name follows the move. " + editor.documents.with_short_paths(described(error.diagnostic())));
        return nullptr;
    }
}

std::vector<PlacementFix> placement_fixes(const DocumentContext& context, Editor& editor) {
    const std::string& path = context.document.path;
    std::vector<PlacementFix> fixes;
    const auto match_path = [&path](MoveRequest& request) { return request.correct_class_in(path); };
    if (std::optional<Json> edit = offer_move(path, match_path, editor)) {
        fixes.push_back({"Make the namespace and the name match the path", std::move(*edit)});
    }
    std::string home;
    const auto move_home = [&](MoveRequest& request) {
        const std::optional<std::string_view> name =
            request.symbols().by_file().contains(path) ? request.symbols().main_class_of(path) : std::nullopt;
        home = name ? Placement(*context.input.project, path).path_for(*name).value_or(path) : path;
        // An editor may be unable to make the folder, and an offer must not.
        if (exists(home) || !is_folder(parent_of(home))) {
            return false;
        }
        request.add_path({path, home});
        return true;
    };
    if (std::optional<Json> edit =
            editor.capabilities.renames_files ? offer_move(path, move_home, editor) : std::nullopt) {
        fixes.push_back({"Move the file to " + path_from(context.input.project->base(), home), std::move(*edit)});
    }
    return fixes;
}

}  // namespace phpfqn
