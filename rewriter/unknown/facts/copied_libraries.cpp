#include "rewriter/unknown/facts/copied_libraries.hpp"

namespace phpfqn {
namespace {

constexpr auto third_party_folders = words("3rdparty", "3rd-party", "3rd_party", "external", "pear", "third-party",
                                           "third_party", "thirdparty", "vendors");

/// These hold a project's own code as often as that of others.
constexpr auto library_folders =
    words("class", "classes", "ext", "include", "includes", "lib", "libraries", "library", "libs");

constexpr auto licence_files = words("COPYING", "LICENCE", "LICENSE");

std::string_view vendor_of(std::string_view package_name) { return package_name.substr(0, package_name.find('/')); }

/// Whether the nearest package is the project's: a part of a monorepo, or an application with packages of its own.
bool is_own_package(const PackageChain& packages, const Files& files) {
    const Package& package = *packages.front();
    const Package& root = *packages.back();
    if (&package == &root) {
        return files.is_folder(package.vendor_folder);
    }
    return !package.name || (root.name && vendor_of(*root.name) == vendor_of(*package.name)) ||
           is_one_of(*package.name, root.requirements) || is_one_of(*package.name, root.provisions);
}

bool maps_namespace(const Package& package, std::string_view name) {
    return std::ranges::any_of(package.autoloads, [name](const Autoload& each) {
        return each.is_map() && equals_ignoring_case(each.prefix.substr(0, each.prefix.find_first_of("\\_")), name);
    });
}

/// Whether classes are declared under a name, as they are under `Twig` by `Twig\Node` or `Twig_Node`.
bool starts_class_names(std::string_view name, const Catalog& catalog) {
    return !name.empty() && (catalog.knows_namespace(name) ||
                             catalog.knows_prefix_of({SymbolKind::class_like, std::string(name) + '_'}));
}

bool is_licence(std::string_view name) {
    return is_one_of_ignoring_case(name.substr(0, name.find('.')), licence_files) &&
           kind_of_file(name) != FileKind::php;
}

}  // namespace

bool is_copied_library(const std::string& folder, const ProjectView& project, const Catalog& catalog) {
    const std::string_view path = path_below(project.base(), folder).value_or("");
    // A folder of the root may hold the whole application with its licence, as `htdocs` does.
    if (!has(path, '/')) {
        return false;
    }
    const std::string_view name = name_of(path).substr(0, name_of(path).find_first_of("-_."));  // Without a version.
    const PackageChain& packages = project.packages_around(folder);
    const bool is_package = !packages.empty() && packages.front()->folder == folder;
    if (is_package ? is_own_package(packages, project.files())
                   : !packages.empty() && maps_namespace(*packages.front(), name)) {
        return false;
    }
    return is_one_of_ignoring_case(name_of(parent_of(folder)), third_party_folders) ||
           std::ranges::any_of(project.files().names_in(folder), is_licence) ||
           (lies_below(path, library_folders) && (is_package || starts_class_names(name, catalog)));
}

}  // namespace phpfqn
