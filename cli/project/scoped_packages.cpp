#include "cli/project/scoped_packages.hpp"

#include "cli/project/composer.hpp"
#include "grammar/text/glob.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view place_of_composer = "composer";

/// The last glob that matches decides. Without any but exclusions, all other packages are chosen.
bool is_chosen(std::string_view name, std::span<const std::string> globs) {
    bool chosen = std::ranges::all_of(globs, [](std::string_view glob) { return glob.starts_with('!'); });
    for (const std::string_view glob : globs) {
        if (matches_glob(lower_case(glob.substr(glob.starts_with('!') ? 1 : 0)), name)) {
            chosen = !glob.starts_with('!');
        }
    }
    return chosen;
}

/// `above` holds the real folders on the way here, so that a link back up ends the walk.
void add_files(const ScopedPackage& package, const std::string& below, std::vector<std::string> above,
               std::vector<ScopedFile>& files) {
    const std::string folder = below.empty() ? package.package.folder : join_path(package.package.folder, below);
    const Listing listing = list_folder(folder);
    const auto add_file = [&](std::string_view name) {
        const std::string path = join_path(folder, name);
        files.push_back({&package, path, relative_to_current(path), join_path(package.place, join_path(below, name))});
    };
    std::ranges::for_each(listing.files, add_file);
    for (const std::string_view name : listing.folders) {
        // A path repository is a work tree, with packages of its own.
        const bool has_own_packages =
            below.empty() && name == "vendor" && exists(join_path(folder, "vendor/composer/installed.json"));
        if (!is_folder_of_other_tool(name) && !has_own_packages) {
            add_files(package, join_path(below, name), above, files);
        }
    }
    for (const std::string_view name : listing.links) {
        const std::string target = real_path(join_path(folder, name));
        const auto leads_back = [&target](const std::string& each) { return path_below(target, each).has_value(); };
        above.push_back(real_path(folder));
        if (is_plain_file(target)) {
            add_file(name);
        } else if (is_folder(target) && std::ranges::none_of(above, leads_back)) {
            add_files(package, join_path(below, name), above, files);
        }
    }
}

}  // namespace

std::vector<ScopedPackage> find_scoped_packages(const std::string& vendor_folder, const Settings& settings) {
    std::vector<ScopedPackage> packages{
        {{.folder = join_path(vendor_folder, place_of_composer)}, std::string(place_of_composer)}};
    std::set<std::string> places;
    for (Package& package : read_production_packages(vendor_folder)) {
        const std::string name = package.name.value_or("");
        if (std::ranges::count(name, '/') != 1 || plain_path(name, "") != name || has('/' + name, "/.") ||
            !places.insert(name).second) {
            throw Error(fmt::format("'{}' is no name of a package, or is listed twice", name),
                        relative_to_current(join_path(vendor_folder, "composer/installed.json")));
        }
        packages.push_back({std::move(package), name, is_chosen(name, settings.scope_packages)});
    }
    for (const std::string& glob : settings.scope_packages) {
        const auto matches = [&glob](const std::string& name) { return matches_glob(lower_case(glob), name); };
        if (!glob.starts_with('!') && glob != "*" && std::ranges::none_of(places, matches)) {
            throw Error(fmt::format("scope-packages: no package that is installed for production matches '{}'", glob));
        }
    }
    return packages;
}

std::vector<ScopedFile> find_scoped_files(std::span<const ScopedPackage> packages, const Project& project) {
    std::vector<std::vector<ScopedFile>> by_package(packages.size());
    project.in_parallel(packages.size(), [&](std::size_t i) {
        if (packages[i].place != place_of_composer) {
            add_files(packages[i], "", {}, by_package[i]);
            return;
        }
        for (const std::string_view name : words("InstalledVersions.php", "installed.php", "LICENSE")) {
            if (const std::string path = join_path(packages[i].package.folder, name); is_plain_file(path)) {
                by_package[i].push_back(
                    {&packages[i], path, relative_to_current(path), join_path(place_of_composer, name)});
            }
        }
    });
    std::vector<ScopedFile> files;
    for (std::vector<ScopedFile>& each : by_package) {
        std::ranges::move(each, std::back_inserter(files));
    }
    return files;
}

}  // namespace phpfqn
