#include "rewriter/move/paths/path_renames.hpp"

namespace phpfqn {
namespace {

std::optional<std::string> namespace_at(const std::string& folder, const ProjectView& project) {
    const std::string any_file = join_path(folder, fmt::format("A.{}", php_ending));
    const std::optional<std::string> name = Placement(project, any_file).expected_class();
    return name ? std::optional<std::string>(namespace_of(*name)) : std::nullopt;
}

class PathRenamer {
public:
    PathRenamer(const std::string& from, const std::string& to, const ProjectView& project,
                const ProjectSymbols& symbols, const SymbolIndex& index)
        : from_(from), to_(to), project_(project), symbols_(symbols), index_(index) {}

    PathRenames rename_file() && {
        if (const std::optional<std::string_view> name = symbols_.main_class_of(from_)) {
            add_class(from_, *name);
        } else if (const std::optional<std::string> alias = symbols_.alias_found_in(from_)) {
            add_class(from_, *alias);
        }
        return std::move(result_);
    }

    PathRenames rename_folder() && {
        const std::optional<std::string> old_space = namespace_at(from_, project_);
        const std::optional<std::string> new_space = namespace_at(to_, project_);
        std::vector<std::string> files;
        bool declares_in_namespace = false;
        for (const auto& [path, declarations] : symbols_.by_file()) {
            if (path_below(from_, path) && !moves_with_its_package(path)) {
                files.push_back(path);
                declares_in_namespace |= old_space && std::ranges::any_of(declarations, [&](const Declaration& each) {
                                             return lies_in_namespace(each.name, *old_space);
                                         });
            }
        }
        if (declares_in_namespace && new_space && !old_space->empty() && old_space != new_space) {
            of_namespace_.add(result_.everywhere.emplace_back(Rename{std::nullopt, *old_space, *new_space}));
        }
        for (const std::string& path : files) {
            const std::optional<std::string_view> name = symbols_.main_class_of(path);
            if (name && (!old_space || Placement(project_, path).finds(*name) || has_original(path, *name))) {
                add_class(path, *name);
            }
        }
        return std::move(result_);
    }

private:
    /// The names in a package that moves as a whole stay, unless a map around the package finds them too.
    bool moves_with_its_package(const std::string& path) {
        const PackageChain& packages = project_.packages_around(parent_of(path));
        if (packages.empty() || !path_below(from_, packages.front()->folder)) {
            return false;
        }
        const std::optional<std::string_view> name = symbols_.main_class_of(path);
        return !name || std::ranges::none_of(project_.packages_around(parent_of(from_)),
                                             [&](const Package* outer) { return outer->finds(*name, path); });
    }

    bool has_original(const std::string& path, std::string_view name) {
        return is_copy(path, name, project_, symbols_, index_);
    }

    std::string new_name_of(const std::string& path, std::string_view name) {
        const std::string new_path = path_after(from_, to_, path).value_or(path);
        const Autoload* const map = Placement(project_, path).map_for(name);
        const Placement destination(project_, new_path);
        const std::optional<std::string> expected = destination.expected_class(name);
        if (expected && (map != nullptr || !destination.is_listed())) {
            return *expected;
        }
        const bool takes_map_along = map != nullptr && path_below(from_, map->path) && !project_.files().exists(to_);
        if (map != nullptr && !takes_map_along && !destination.is_listed()) {
            throw Error("no PSR-4 or PSR-0 map of composer.json gives this path a name", project_.files().shown(to_));
        }
        if (!is_named_after(path, name) || !is_full_name(stem_of(new_path))) {
            return std::string(name);
        }
        return fmt::format("{}{}", name.substr(0, name.size() - last_segment(name).size()), stem_of(new_path));
    }

    void add_class(const std::string& path, std::string_view name) {
        Rename rename{SymbolKind::class_like, std::string(name), new_name_of(path, name)};
        if (has_original(path, name)) {
            result_.copies.push_back(path);
            result_.of_copies.push_back(std::move(rename));
        } else if (rename.to != of_namespace_.new_name({SymbolKind::class_like, name}).value_or(rename.from)) {
            result_.everywhere.push_back(std::move(rename));
        }
    }

    const std::string& from_;
    const std::string& to_;
    const ProjectView& project_;
    const ProjectSymbols& symbols_;
    const SymbolIndex& index_;
    Renames of_namespace_;
    PathRenames result_;
};

}  // namespace

PathRenames renames_for_path(const std::string& from, const std::string& to, const ProjectView& project,
                             const ProjectSymbols& symbols, const SymbolIndex& index) {
    PathRenamer renamer(from, to, project, symbols, index);
    return project.files().is_folder(from) ? std::move(renamer).rename_folder() : std::move(renamer).rename_file();
}

bool is_copy(const std::string& path, std::string_view class_name, const ProjectView& project,
             const ProjectSymbols& symbols, const SymbolIndex& index) {
    const Symbol symbol{SymbolKind::class_like, class_name};
    const SymbolIndex::Entry* const entry = index.find(symbol);
    if (entry == nullptr || !entry->has_several_files || Placement(project, path).finds(class_name)) {
        return false;
    }
    const auto rank = [&](std::string_view file) {
        const Placement placement(project, std::string(file));
        return std::tuple(placement.finds(class_name), placement.is_listed(), is_named_after(file, class_name));
    };
    const std::span<const std::string_view> files = symbols.files_declaring(symbol);
    if (std::ranges::any_of(files, [&](std::string_view other) { return rank(other) > rank(path); })) {
        return true;
    }
    // The original may be a dependency's.
    const Placement placement(project, path);
    return placement.expected_class() && !placement.is_listed();
}

std::optional<std::string> path_after(const std::string& from, const std::string& to, std::string_view path) {
    const std::optional<std::string_view> rest = path_below(from, path);
    if (!rest) {
        return std::nullopt;
    }
    return rest->empty() ? to : join_path(to, *rest);
}

}  // namespace phpfqn
