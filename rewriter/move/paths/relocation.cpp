#include "rewriter/move/paths/relocation.hpp"

namespace phpfqn {
namespace {

/// As `Acme/Mail.php` spells `Acme_Mail`, which is how autoloaders of the time before Composer find it.
bool spells_class(std::string_view path, std::string_view name) {
    const std::size_t underscore = name.rfind('_');
    return underscore != std::string_view::npos && stem_of(path) == name.substr(underscore + 1);
}

class Relocator {
public:
    Relocator(const ProjectView& project, std::span<const ProjectFile> files, const MoveRequest& request,
              const FutureMaps& maps)
        : project_(project), files_(files), request_(request), symbols_(request.symbols()), maps_(maps) {}

    Relocation run() && {
        for (const PathMove& move : request_.path_moves()) {
            (project_.files().is_folder(move.from) ? result_.folders : result_.files)[move.from] = move.to;
        }
        for (const ProjectFile& file : files_) {
            if (const PathMove* const move = request_.path_move_of(file.path)) {
                result_.files[file.path] = path_after(move->from, move->to, file.path).value_or(file.path);
            } else if (symbols_.by_file().contains(file.path)) {
                follow_name(file.path);
            }
        }
        std::erase_if(result_.files, [](const auto& move) { return move.first == move.second; });
        for (const ProjectFile& file : files_) {
            check_autoloading(file.path);
        }
        check_destinations();
        return std::move(result_);
    }

private:
    [[nodiscard]] std::string new_path_of(const std::string& path) const {
        const auto found = result_.files.find(path);
        return found == result_.files.end() ? path : found->second;
    }

    void warn(const std::string& path, std::string message) {
        result_.warnings.emplace(path, warning(Code::autoload_in_doubt, std::move(message)));
    }

    [[nodiscard]] bool declares_what_moves(const std::string& path) const {
        return std::ranges::any_of(symbols_.by_file().at(path), [&](const Declaration& each) {
            return request_.renames_in(path).find({each.kind, each.name}) != nullptr;
        });
    }

    /// A file follows the class or alias that a map finds in it, or else its namespace's folder, or else its main
    /// class.
    void follow_name(const std::string& path) {
        const Renames& renames = request_.renames_in(path);
        const std::optional<std::string> alias = symbols_.alias_found_in(path);
        if (!alias && !declares_what_moves(path)) {
            return;
        }
        const Placement now(project_, path);
        const std::optional<std::string_view> main = symbols_.main_class_of(path);
        const std::optional<std::string> by_path = now.expected_class();
        if (const bool is_found = main && now.finds(*main); is_found || alias) {
            const Symbol symbol{SymbolKind::class_like, is_found ? *main : std::string_view(*alias)};
            follow_map(path, symbol.name, renames.new_name(symbol), renames.find(symbol));
        } else if (const Rename* const rename = by_path ? renames.find_prefix(namespace_of(*by_path)) : nullptr;
                   by_path && rename != nullptr && !(main && now.is_listed())) {
            follow_map(path, *by_path, renames.new_prefix(*by_path), rename);
        } else if (main && now.path_for(*main) && !request_.renames_copy(path)) {
            // A map has a place for the class, and the project loads it from elsewhere.
            rename_in_place(path, *main, renames.new_name({SymbolKind::class_like, *main}));
        } else if (main) {
            follow_map(path, *main, renames.new_name({SymbolKind::class_like, *main}), nullptr);
        }
    }

    void follow_map(const std::string& path, std::string_view name, const std::optional<std::string>& new_name,
                    const Rename* rename) {
        const Placement future = maps_.placement(path, path);
        if (!new_name || future.finds(*new_name)) {
            return;
        }
        const std::optional<std::string> new_path = future.path_for(*new_name);
        if (!new_path) {
            rename_in_place(path, name, new_name);
            return;
        }
        if (stem_of(*new_path).empty()) {
            throw Error(
                fmt::format("PSR-0 takes an underscore for a folder, so no file can be named after {}", *new_name),
                project_.files().shown(path));
        }
        move_file(path, *new_path);
        if (rename != nullptr && !rename->kind && !request_.keeps_files()) {
            add_folder_of_namespace(path, *new_path, name.substr(rename->from.size()));
        }
    }

    void rename_in_place(const std::string& path, std::string_view name, const std::optional<std::string>& new_name) {
        if (new_name && is_named_after(path, name) && !is_named_after(path, *new_name)) {
            const std::string_view ending = name_of(path).substr(stem_of(path).size());
            move_file(path, join_path(parent_of(path), fmt::format("{}{}", last_segment(*new_name), ending)));
        }
    }

    void move_file(const std::string& path, const std::string& new_path) {
        if (request_.keeps_files()) {
            warn(path, "the editor cannot rename files, so move this one to " + project_.files().shown(new_path));
        } else {
            result_.files[path] = new_path;
        }
    }

    /// `rest` is the part of the class's name below the namespace that moves.
    void add_folder_of_namespace(std::string path, std::string new_path, std::string_view rest) {
        for (auto levels = std::ranges::count(rest, '\\'); levels > 0; --levels) {
            path = parent_of(path);
            new_path = parent_of(new_path);
        }
        result_.folders.try_emplace(std::move(path), std::move(new_path));
    }

    void check_autoloading(const std::string& path) {
        const std::string new_path = new_path_of(path);
        const bool is_concerned = symbols_.by_file().contains(path) && (new_path != path || declares_what_moves(path));
        const std::optional<std::string_view> name = is_concerned ? symbols_.main_class_of(path) : std::nullopt;
        if (!name || result_.warnings.contains(path)) {
            return;
        }
        const std::string new_name = request_.renames_in(path).future_of({SymbolKind::class_like, *name});
        const Placement now(project_, path);
        const Placement future = maps_.placement(path, new_path);
        if (const Autoload* const map = future.map_for(new_name)) {
            check_new_map(path, new_name, *map);
            check_earlier_files(path, new_name, future);
            // In a monorepo, both the root and the package may have a map for a file.
            for (const Package* const package : project_.packages_around(parent_of(new_path))) {
                if (package->finds(*name, path) && !maps_.will_load(*package, new_name, new_path)) {
                    warn(path,
                         fmt::format(
                             "the map of {} will not find {}; to take the files along, move their folder by its path",
                             project_.files().shown(package->manifest), new_name));
                }
            }
            return;
        }
        const bool follows_its_file = project_.is_autoloaded_file(path);
        const bool was_loaded = now.finds(*name) || now.is_listed();
        const bool needs_autoloader = !now.path_for(*name) && project_.purpose_of(path) == Purpose::production;
        const bool changes_place =
            namespace_of(new_name) != namespace_of(*name) || parent_of(new_path) != parent_of(path);
        const bool leaves_its_path = spells_class(path, *name) && !spells_class(new_path, new_name);
        if (!future.is_listed() && !follows_its_file &&
            (was_loaded || leaves_its_path || (needs_autoloader && changes_place))) {
            warn(path, fmt::format("{}no PSR-4 or PSR-0 map has a place for {}{}",
                                   now.is_listed() ? "no classmap will take the file, and " : "", new_name,
                                   parent_of(new_path) == parent_of(path) ? ", so its file stays in its folder" : ""));
        }
    }

    void check_earlier_files(const std::string& path, const std::string& new_name, const Placement& future) {
        for (const std::string& other : future.tried_before(new_name)) {
            if (project_.files().exists(other) && !result_.files.contains(other) &&
                !project_.files().are_one_file(other, path)) {
                warn(path,
                     fmt::format("Composer will look for {} in {} first", new_name, project_.files().shown(other)));
            }
        }
    }

    void check_new_map(const std::string& path, const std::string& new_name, const Autoload& map) {
        const Package& package = maps_.package_of(map);
        const PackageChain& packages = project_.packages_around(parent_of(path));
        if (map.purpose == Purpose::development && project_.purpose_of(path) == Purpose::production) {
            warn(path, fmt::format("only autoload-dev will find {}", new_name));
        } else if (std::ranges::find(packages, &package) == packages.end()) {
            warn(path, fmt::format("{} goes to the package of {}; check what each package requires", new_name,
                                   project_.files().shown(package.manifest)));
        }
    }

    void check_destinations() const {
        std::set<std::string_view> destinations;
        std::set<std::string> checked_folders;
        std::vector<Diagnostic> causes;
        for (const auto& [from, to] : result_.files) {
            const PathMove* const given = request_.path_move_of(from);
            if (given != nullptr && given->is_by_editor) {
                continue;
            }
            if (given == nullptr && (!path_below(project_.base(), to) || project_.is_installed(to))) {
                causes.push_back({.message = "the file would leave the project, for " + project_.files().shown(to),
                                  .place = in_file(project_.files().shown(from))});
                continue;
            }
            if (checked_folders.insert(parent_of(to)).second) {
                refuse_folder_in_other_case(parent_of(to));
            }
            const bool is_taken =
                project_.files().exists(to) && !result_.files.contains(to) &&
                !project_.files().are_one_file(from, to) &&
                !(project_.files().kind_of(from) == EntryKind::folder && project_.files().is_folder(to));
            if (is_taken || !destinations.insert(to).second) {
                causes.push_back({.message = fmt::format("the file exists already, so {} cannot move there",
                                                         project_.files().shown(from)),
                                  .place = in_file(project_.files().shown(to))});
            }
        }
        if (!causes.empty()) {
            throw Refusal(std::move(causes));
        }
    }

    /// Where letter case is ignored, `src/Util` can become `src/util` only if all its files go along.
    void refuse_folder_in_other_case(std::string folder) const {
        for (std::string stored;
             (stored = project_.files().real(folder)) != folder && equals_ignoring_case(stored, folder);
             folder = parent_of(folder)) {
            const auto stays = [&](const ProjectFile& file) {
                return path_below(stored, new_path_of(file.path)).has_value();
            };
            if (project_.files().exists(stored) && std::ranges::any_of(files_, stays)) {
                throw Error(fmt::format("the folder keeps other files, and this file system takes {} for the same one",
                                        project_.files().shown(folder)),
                            project_.files().shown(stored));
            }
        }
    }

    const ProjectView& project_;
    std::span<const ProjectFile> files_;
    const MoveRequest& request_;
    const ProjectSymbols& symbols_;
    const FutureMaps& maps_;
    Relocation result_;
};

}  // namespace

Relocation relocate(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index,
                    const MoveRequest& request, const FutureMaps& maps) {
    for (const SymbolIndex::Entry& entry : index.entries()) {
        if (!entry.is_built_in && request.renames().find(entry.symbol) != nullptr &&
            !project.is_installed(entry.file) && request.symbols().files_declaring(entry.symbol).empty()) {
            throw Error(fmt::format("the file declares {}, but is excluded, ignored or hidden", entry.symbol.name),
                        project.files().shown(std::string(entry.file)));
        }
    }
    return Relocator(project, files, request, maps).run();
}

}  // namespace phpfqn
