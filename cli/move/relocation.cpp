#include "cli/move/relocation.hpp"

#include "cli/project/placement.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/workspace.hpp"
#include "cli/writing/project_root.hpp"

namespace phpfqn {
namespace {

/// The content of each string in a JSON text, keys included.
std::vector<Span> json_strings_in(std::string_view json) {
    std::vector<Span> strings;
    for (std::size_t begin = json.find('"'); begin != std::string_view::npos;) {
        std::size_t end = begin + 1;
        while (end < json.size() && json[end] != '"') {
            end += json[end] == '\\' ? 2U : 1U;
        }
        strings.push_back({to_offset(begin + 1), to_offset(std::min(end, json.size()))});
        begin = json.find('"', end + 1);
    }
    return strings;
}

}  // namespace

Relocation::Relocation(Project& project, std::span<const InputFile> files, const SymbolIndex& index,
                       const MoveRequest& request, DiagnosticLog& log)
    : project_(project), request_(request) {
    std::map<std::string_view, std::string_view> declaring;
    for (const SymbolIndex::Entry& entry : index.entries()) {
        if (!entry.is_built_in && request.renames().find(entry.symbol) != nullptr &&
            !project.is_installed(entry.file)) {
            declaring.emplace(entry.file, entry.symbol.name);
        }
    }
    for (const InputFile& file : files) {
        if (!file.is_excluded && declaring.erase(file.path) > 0 && !request.path_after_editor_move(file.path)) {
            relocate(file, log);
        }
    }
    for (const auto& [from, to] : request.folders()) {
        for (const InputFile& file : files) {
            if (const auto rest = path_below(from, file.path); rest && !request.path_after_editor_move(file.path)) {
                moves_.try_emplace(file.path, join_path(to, *rest));
            }
        }
    }
    if (!declaring.empty()) {
        const auto [path, name] = *declaring.begin();
        throw Error(fmt::format("the file declares {}, but is excluded, ignored or hidden", name),
                    relative_to_current(std::string(path)));
    }
    const ProjectRoot root(project.base());
    std::set<std::string_view> destinations;
    for (const auto& [from, to] : moves_) {
        if (!path_below(project.base(), to) || project.is_installed(to)) {
            throw Error("the file would leave the project, for " + relative_to_current(to), relative_to_current(from));
        }
        root.check(to);
        refuse_folder_in_other_case(to, files);
        if ((exists(to) && !moves_.contains(to) && !are_one_file(from, to)) || !destinations.insert(to).second) {
            throw Error(fmt::format("the file exists already, so {} cannot move there", relative_to_current(from)),
                        relative_to_current(to));
        }
    }
    moves_.insert(request.editor_moves().begin(), request.editor_moves().end());
}

/// Where letter case is ignored, `src/Util` can become `src/util` only if all its files go along.
void Relocation::refuse_folder_in_other_case(const std::string& destination, std::span<const InputFile> files) const {
    for (std::string folder = parent_of(destination); in_stored_case(folder) != folder; folder = parent_of(folder)) {
        const std::string stored = in_stored_case(folder);
        const auto stays = [&](const InputFile& file) {
            return path_below(stored, new_path_of(file.path)).has_value();
        };
        if (exists(stored) && std::ranges::any_of(files, stays)) {
            throw Error(fmt::format("the folder keeps other files, and this file system takes {} for the same one",
                                    relative_to_current(folder)),
                        relative_to_current(stored));
        }
    }
}

// A file follows the class that a map finds in it, or its only class. One of functions follows its namespace's folder.
void Relocation::relocate(const InputFile& file, DiagnosticLog& log) {
    const Renames& renames = request_.renames();
    const Placement placement(project_, file.path);
    const std::vector<std::string> classes = classes_in(Workspace::read(file));
    const auto found = std::ranges::find_if(classes, std::bind_front(&Placement::finds, &placement));
    const std::optional<std::string> by_path = placement.expected_class();
    std::optional<std::string> name;
    if (found != classes.end() || classes.size() == 1) {
        name = renames.new_name({SymbolKind::class_like, found == classes.end() ? classes.front() : *found});
    } else if (by_path && renames.find_namespace(namespace_of(*by_path)) != nullptr) {
        name = renames.new_name({SymbolKind::class_like, *by_path});
    }
    if (!name || placement.finds(*name)) {
        return;
    }
    if (const std::optional<std::string> path = placement.path_for(*name); path && request_.keeps_files()) {
        log.add(warning(Code::left_by_move,
                        "the editor cannot rename files, so move this one to " + relative_to_current(*path),
                        in_file(file.shown)));
    } else if (path) {
        moves_[file.path] = *path;
    } else {
        constexpr auto text =
            "no PSR-4 or PSR-0 map has a place for {}, so its file stays; composer.json may need its namespace";
        log.add(warning(Code::left_by_move, fmt::format(text, *name), in_file(file.shown)));
    }
}

std::string Relocation::new_path_of(const std::string& path) const {
    const auto found = moves_.find(path);
    return found == moves_.end() ? request_.path_after_editor_move(path).value_or(path) : found->second;
}

bool Relocation::loses_files(const std::string& folder) const {
    return std::ranges::any_of(moves_, [&folder](const auto& move) {
        return path_below(folder, move.first) && !path_below(folder, move.second);
    });
}

std::vector<std::string> Relocation::vanishing_paths(std::span<const InputFile> files) const {
    std::set<std::string> lasting;
    for (const InputFile& file : files) {
        for (std::string path = new_path_of(file.path);
             path_below(project_.base(), path) && lasting.insert(path).second;) {
            path = parent_of(path);
        }
    }
    std::set<std::string> paths;
    for (const auto& [from, to] : moves_) {
        // A single word, such as `src`, would be found everywhere.
        std::string path = from;
        while (!lasting.contains(parent_of(path)) && has(path_from(project_.base(), parent_of(path)), '/') &&
               path_below(project_.base(), parent_of(path))) {
            path = parent_of(path);
        }
        if (!lasting.contains(path) && has(path_from(project_.base(), path), '/')) {
            paths.insert(path_from(project_.base(), path));
        }
    }
    return {paths.begin(), paths.end()};
}

PathAnswer Relocation::follow_path(const std::string& file, int levels_up, std::string_view literal) const {
    std::string base = parent_of(file);
    std::string new_base = parent_of(new_path_of(file));
    for (int level = 0; level < levels_up; ++level) {
        base = parent_of(base);
        new_base = parent_of(new_base);
    }
    const std::string relative = '.' + std::string(literal);
    const std::string target = plain_path(relative, base);
    if (loses_files(target) && !moves_.contains(target)) {
        return {.is_in_doubt = true};
    }
    if (plain_path(relative, new_base) == new_path_of(target)) {
        return {};
    }
    return {fmt::format("/{}{}", path_from(new_base, new_path_of(target)), literal.ends_with('/') ? "/" : "")};
}

void Relocation::follow_autoloads(const std::string& path, std::string_view source, MoveResult& result) const {
    const std::string folder = parent_of(path);
    const std::optional<Package> package = read_package(folder);
    if (!package) {
        return;
    }
    for (const Span span : json_strings_in(source)) {
        const std::string_view written = span.in(source);
        const std::string named = plain_path(written, folder);
        const auto is_list_entry = [&named](const Autoload& each) { return !each.is_map() && each.path == named; };
        if (new_path_of(named) != named) {
            const std::string text = (written.starts_with("./") ? "./" : "") + path_from(folder, new_path_of(named));
            result.changes.replace(Code::moved_name, span, written, result.arena->keep(text));
        } else if (!written.empty() && std::ranges::any_of(package->autoloads, is_list_entry) && loses_files(named)) {
            result.warn(span.begin, fmt::format("files leave {}, which was left as it is", written));
        }
    }
}

}  // namespace phpfqn
