#include "cli/project/packages.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// Composer names the lock file after the manifest.
bool has_lock_file(const Package& package) {
    return exists(package.manifest.substr(0, package.manifest.rfind('.')) + ".lock");
}

}  // namespace

const PackageChain& Packages::around(const std::string& folder, const Listing* listing) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = by_folder_.find(folder); known != by_folder_.end()) {
        return known->second;
    }
    // A dependency may lie outside the project, but no folder above the root belongs to either.
    const bool holds_root = path_below(folder, root_) || folder == root_of(folder);
    PackageChain chain = holds_root ? PackageChain{} : around(parent_of(folder));
    const bool may_have_package = (!holds_root || folder == root_) && (listing == nullptr || has_manifest(*listing));
    try {
        if (std::optional<Package> package = may_have_package ? read_package(folder) : std::nullopt) {
            chain.insert(chain.begin(), &packages_.emplace_back(std::move(*package)));
        }
    } catch (const Error& error) {
        if (!is_fixture_or_dependency(folder, chain)) {
            log_.add(warning(Code::incomplete_input, fmt::format("not read: {}", error.what()), error.place()));
            broken_.emplace(folder, error);
        }
    }
    return by_folder_[folder] = std::move(chain);
}

bool Packages::is_fixture_or_dependency(const std::string& folder, const PackageChain& above) {
    const std::string manifest = join_path(folder, composer_name);
    const std::optional<std::string_view> inside = path_below(root_, manifest);
    if (!inside || lies_in_test_folder(*inside) || lies_in_vendor(*inside)) {
        return true;
    }
    const auto is_for_development = [&](const Package* each) {
        return each->purpose_of(manifest) == Purpose::development;
    };
    return folder != root_ && (dependency_folder_of(folder) || std::ranges::any_of(above, is_for_development));
}

std::vector<const Framework*> Packages::frameworks() {
    const std::scoped_lock lock(mutex_);
    std::vector<const Framework*> all;
    for (const Package& package : packages_) {
        std::ranges::copy(package.frameworks, std::back_inserter(all));
    }
    return all;
}

const Dependencies& Packages::dependencies_of(const Package& package) {
    const std::scoped_lock lock(mutex_);
    const auto known = dependencies_.find(&package);
    return known != dependencies_.end() ? known->second : dependencies_[&package] = read_dependencies(package);
}

std::optional<std::string> Packages::dependency_folder_of(std::string_view path) {
    // The root's dependencies may lie outside it, where it is not among the packages around them.
    for (const std::string& start : {root_, parent_of(path)}) {
        for (const Package* const package : around(start)) {
            for (const std::string& folder : dependencies_of(*package).folders) {
                if (path_below(folder, path)) {
                    return folder;
                }
            }
        }
    }
    return std::nullopt;
}

std::optional<Error> Packages::broken_manifest_around(const std::string& folder) {
    const std::scoped_lock lock(mutex_);
    around(folder);
    const auto found = std::ranges::find_if(
        broken_, [&folder](const auto& each) { return path_below(each.first, folder).has_value(); });
    return found == broken_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> Packages::missing_requirement(const std::string& folder) {
    const std::scoped_lock lock(mutex_);
    const PackageChain& chain = around(folder);
    for (const Package* const package : chain) {
        const auto [entry, is_new] = missing_.try_emplace(package);
        if (is_new && !lies_in_test_folder(path_from(root_, package->manifest)) &&
            (package == chain.back() || has_lock_file(*package))) {
            entry->second = dependencies_of(*package).first_missing_for(*package);
        }
        if (entry->second) {
            return entry->second;
        }
    }
    return std::nullopt;
}

}  // namespace phpfqn
