#include "cli/server/renaming.hpp"

#include <ranges>

#include "cli/move/move_plan.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/uri.hpp"
#include "cli/writing/project_root.hpp"
#include "resolver/resolver.hpp"
#include "rewriter/move/declarations.hpp"
#include "rewriter/quick_fixes.hpp"

namespace phpfqn {
namespace {

struct SymbolInText {
    SymbolKind kind;
    std::string name;
    Span span;
};

std::optional<SymbolInText> find_symbol(const SyntaxTree& tree, const ResolvedFile& file, Span cursor) {
    for (const Reference& name : file.references) {
        if (!touches(cursor, name.span)) {
            continue;
        }
        if (name.is_undecided) {
            throw Error(
                fmt::format("what {} means is settled at run time: {}", name.written, explain(name.keep_reason)));
        }
        if (!equals_ignoring_case(last_segment(name.written), last_segment(name.target))) {
            throw Error(fmt::format("{} is an alias; rename {} in its import", name.written, name.target));
        }
        return SymbolInText{name.kind, std::string(name.target), name.span};
    }
    for (const Import& import : file.imports) {
        if (touches(cursor, import.name)) {
            return SymbolInText{import.kind, std::string(import.target), import.name};
        }
    }
    for (const auto [span, node_kind] : tree.nodes) {
        if (const std::optional<SymbolKind> kind = kind_declared_by(node_kind); kind && touches(cursor, span)) {
            const std::string_view space = file.blocks[file.block_at(span.begin)].name;
            return SymbolInText{*kind, std::string(file.arena->join(space, tree.text(span))), span};
        }
    }
    return std::nullopt;
}

/// Nothing for a variable or a member, which another server may rename.
std::optional<SymbolInText> renamable_symbol(const DocumentContext& context, Offset cursor) {
    ResolveOptions options = context.input.options->resolve;
    options.follows_mentions = true;
    const SyntaxTree tree = parse_source(context.document.text, options);
    std::optional<SymbolInText> symbol = find_symbol(tree, resolve(tree, &context.index, options), {cursor, cursor});
    const SymbolIndex::Entry* const entry = symbol ? context.index.find({symbol->kind, symbol->name}) : nullptr;
    if (entry != nullptr && (entry->is_built_in || context.input.project->is_installed(entry->file))) {
        throw Error(fmt::format("{} belongs to {}", entry->symbol.name, entry->is_built_in ? "PHP" : "a dependency"));
    }
    return symbol;
}

using FillRequest = std::function<void(MoveRequest&)>;

/// Gathers the edits of moves, and what the user should know of them.
class EditorMove {
public:
    explicit EditorMove(const Editor& editor) : editor_(editor), edit_(editor) {}

    void plan(const std::string& path_within, const FillRequest& fill, std::span<const std::string> moved_paths = {}) {
        const std::optional<std::string> root = editor_.documents.root_of_project(path_within);
        if (!root) {
            throw Error("the file lies in no project, so its uses cannot be found", relative_to_current(path_within));
        }
        OpenProject open(editor_.command_line, root, path_within, editor_.documents.buffers());
        Workspace& workspace = open.workspace();
        Project& project = workspace.main_project();
        std::vector<InputFile> files = workspace.find_all_files(project, moved_paths);
        const SymbolIndex& index = workspace.index_project(project, files, scan_options_for(project, files));
        for (const auto& [uri, document] : editor_.documents.all()) {
            if (!document.is_file && document.is_php && path_below(*root, document.path)) {
                files.emplace_back(workspace.input_file_at(document.path, uri)).content = document.text;
            }
        }
        MoveRequest request(project, files, index);
        if (!editor_.capabilities.renames_files) {
            request.keep_files();
        }
        fill(request);
        request.complete();
        const std::vector<FileMove> moves = plan_move(project, files, index, request);
        take(workspace.take_diagnostics());
        for (const FileMove& move : moves) {
            take(move, request);
        }
    }

    /// For an edit that the user has asked for, and not only been offered.
    void announce() const {
        // Neovim 0.7 applies the text edits, and then fails to rename a file into a folder that does not exist.
        for (const auto& [root, path] : new_paths_) {
            ProjectRoot(root).create_folders_for(path);
        }
        constexpr std::size_t most = 5;
        if (!warnings_.empty()) {
            show(Severity::warning,
                 fmt::format("{}{}", fmt::join(std::span(warnings_).first(std::min(warnings_.size(), most)), "\n"),
                             warnings_.size() > most ? "\nThe log has more." : ""));
            notify("window/logMessage", {{"type", 2}, {"message", fmt::to_string(fmt::join(warnings_, "\n"))}});
        }
    }

    Json json() && { return std::move(edit_).json(); }

private:
    void take(std::span<const Diagnostic> diagnostics) {
        for (const Diagnostic& each : diagnostics) {
            if (each.code == Code::internal_error) {
                throw std::logic_error(described(each));
            }
            if (each.severity == Severity::error) {
                throw Error(each.message, each.place);
            }
            warnings_.push_back(described(each));
        }
    }

    void take(const FileMove& move, const MoveRequest& request) {
        const InputFile& file = *move.file;
        if (move.error) {
            take({&*move.error, 1});
        }
        take(move.warnings_after());
        if (!move.result.changes.edits.empty()) {
            edit_.change(file.path, move.source, smallest_edits(move.source, move.result.changes.edits));
        }
        if (move.new_path != file.path && request.path_move_of(file.path) == nullptr) {
            edit_.rename(file.path, move.new_path);
            new_paths_.emplace_back(file.project->base(), move.new_path);
        }
    }

    const Editor& editor_;
    WorkspaceEdit edit_;
    std::vector<std::string> warnings_;
    std::vector<std::pair<std::string, std::string>> new_paths_;  ///< Each after the root of its project.
};

}  // namespace

Json prepare_rename(const DocumentContext& context, const Json& position, const Editor& editor) {
    const Positions positions(context.document.text, editor.capabilities.encoding);
    const Offset cursor = positions.offset_of(position);
    const std::optional<SymbolInText> symbol = renamable_symbol(context, cursor);
    if (!symbol) {
        return nullptr;
    }
    const std::string_view short_name = last_segment(symbol->name);
    const Span last{symbol->span.end - std::min(symbol->span.size(), to_offset(short_name.size())), symbol->span.end};
    const bool is_on_last = cursor >= last.begin;
    return {{"range", positions.range_of(is_on_last ? last : symbol->span)},
            {"placeholder", is_on_last ? short_name : symbol->name}};
}

Json rename_symbol(const DocumentContext& context, const Json& position, const std::string& new_name,
                   const Editor& editor) {
    const auto symbol =
        renamable_symbol(context, Positions(context.document.text, editor.capabilities.encoding).offset_of(position));
    if (!symbol) {
        throw Error("only a class, a function or a constant can be renamed");
    }
    const std::string_view space = is_qualified(new_name) ? "" : namespace_of(symbol->name);
    const std::string to =
        fmt::format("{}{}{}", space, space.empty() ? "" : "\\", new_name.substr(new_name.starts_with('\\') ? 1 : 0));
    EditorMove move(editor);
    move.plan(context.document.path,
              [&](MoveRequest& request) { request.add_rename({symbol->kind, symbol->name, to}); });
    move.announce();
    return std::move(move).json();
}

Json follow_files(const Json& files, const Editor& editor) {
    std::map<std::string, std::map<std::string, std::string>> by_root;
    for (const Json& file : files) {
        const std::optional<std::string> from = path_of_uri(file.at("oldUri").get<std::string>());
        const std::optional<std::string> to = path_of_uri(file.at("newUri").get<std::string>());
        if (!from || !to) {
            continue;
        }
        if (const std::optional<std::string> root = editor.documents.root_of_project(real_path(*from))) {
            // The new name is taken as it is: on a file system that ignores case, it may resolve to the old one.
            by_root[*root][real_path(*from)] = join_path(real_path(parent_of(*to)), name_of(*to));
        }
    }
    try {
        EditorMove move(editor);
        for (const auto& project : by_root) {
            std::vector<std::string> old_paths;
            std::ranges::copy(std::views::keys(project.second), std::back_inserter(old_paths));
            const auto fill = [&project](MoveRequest& request) {
                for (const auto& [from, to] : project.second) {
                    request.add_path({.from = from, .to = to, .is_by_editor = true});
                }
            };
            move.plan(old_paths.front(), fill, old_paths);
        }
        move.announce();
        return std::move(move).json();
    } catch (const Error& error) {
        show(Severity::error, "No name follows the move. " + described(error.diagnostic()));
        return nullptr;
    }
}

std::optional<Json> match_path(const Document& document, const Editor& editor) {
    try {
        EditorMove move(editor);
        bool renames = false;
        move.plan(document.path, [&](MoveRequest& request) {
            request.match_paths(document.path);
            renames = !request.renames().all().empty();
        });
        return renames ? std::optional(std::move(move).json()) : std::nullopt;
    } catch (const Error&) {
        return std::nullopt;
    }
}

}  // namespace phpfqn
