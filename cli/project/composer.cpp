#include "cli/project/composer.hpp"

#include <boost/algorithm/string/replace.hpp>
#include <nlohmann/json.hpp>
#include <set>

#include "cli/options/path_patterns.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

using Json = nlohmann::ordered_json;

Json member_of(const Json& json, std::string_view key) {
    const auto found = json.find(std::string(key));
    return found == json.end() ? Json() : *found;
}

void add_keys(const Json& json, std::initializer_list<const char*> sections, auto names) {
    for (const char* const section : sections) {
        if (const Json table = member_of(json, section); table.is_object()) {
            for (const auto& each : table.items()) {
                *names++ = lower_case(each.key());
            }
        }
    }
}

/// An entry is a path, a list of them, or a table of either by prefix.
void add_autoloads(const Json& json, Autoload entry, Package& package) {
    if (json.is_string()) {
        std::string path = json;
        std::ranges::replace(path, '\\', '/');
        entry.path = real_path(join_path(package.folder, path));
        package.autoloads.push_back(std::move(entry));
    } else if (json.is_structured()) {
        for (const auto& each : json.items()) {
            entry.prefix = json.is_object() ? each.key() : entry.prefix;
            add_autoloads(each.value(), entry, package);
        }
    }
}

/// As Composer reads it: the environment wins, and `~` and `$HOME` are expanded.
std::string configured_folder(const Json& json, const char* key, const char* variable, const std::string& fallback) {
    const Json value = member_of(member_of(json, "config"), key);
    const bool is_set = value.is_string() && !value.get<std::string>().empty();
    std::string path = environment_variable(variable).value_or(is_set ? value.get<std::string>() : fallback);
    for (const std::string_view home : words("~/", "$HOME/")) {
        if (path.starts_with(home)) {
            path = join_path(environment_variable("HOME").value_or(""), path.substr(home.size()));
        }
    }
    return path;
}

/// What a vendor folder holds or stands in for. Some packages have no folder there.
std::set<std::string> installed_in(const std::string& vendor_folder) {
    const std::string path = join_path(vendor_folder, "composer/installed.json");
    const Json json = exists(path) ? Json::parse(read_text_file(path), nullptr, false) : Json();
    std::set<std::string> names;
    for (const Json& package : json.is_array() ? json : member_of(json, "packages")) {
        const Json name = member_of(package, "name");
        names.insert(name.is_string() ? lower_case(name.get<std::string>()) : "");
        add_keys(package, {"replace", "provide"}, std::inserter(names, names.end()));
    }
    return names;
}

std::optional<std::string> first_missing(const Package& package) {
    std::optional<std::set<std::string>> installed;
    for (const std::string& name : package.requirements) {
        if (!has(name, '/') || exists(join_path(package.vendor_folder, name))) {  // Without a slash it is part of PHP.
            continue;
        }
        if (!installed) {
            installed = installed_in(package.vendor_folder);
        }
        if (!installed->contains(name) && std::ranges::count(package.provisions, name) == 0) {
            return name;
        }
    }
    return std::nullopt;
}

Package package_of(const Json& json, const std::string& folder) {
    using enum AutoloadKind;
    Package package{.folder = folder};
    package.vendor_folder = real_path(configured_folder(json, "vendor-dir", "COMPOSER_VENDOR_DIR", "vendor"), folder);
    const std::string bin = configured_folder(json, "bin-dir", "COMPOSER_BIN_DIR", "{$vendor-dir}/bin");
    package.bin_folder = real_path(boost::replace_all_copy(bin, "{$vendor-dir}", package.vendor_folder), folder);
    for (const auto& [section, purpose] :
         {std::pair{"autoload", Purpose::production}, {"autoload-dev", Purpose::development}}) {
        for (const auto& [key, kind] :
             {std::pair{"psr-4", psr_4}, {"psr-0", psr_0}, {"classmap", classmap}, {"files", files}}) {
            add_autoloads(member_of(member_of(json, section), key), {kind, purpose, {}, {}}, package);
        }
    }
    add_keys(json, {"require", "require-dev"}, std::back_inserter(package.requirements));
    add_keys(json, {"replace", "provide"}, std::back_inserter(package.provisions));
    return package;
}

}  // namespace

bool Autoload::covers(std::string_view file) const {
    return has(path, '*') ? PathPatterns({&path, 1}).covers(file, EntryType::file) : path_below(path, file).has_value();
}

std::optional<std::string> Autoload::path_for(std::string_view class_name) const {
    if (!is_map() || !class_name.starts_with(prefix)) {
        return std::nullopt;
    }
    std::string rest(class_name.substr(kind == AutoloadKind::psr_4 ? prefix.size() : 0));
    if (kind == AutoloadKind::psr_0) {
        std::replace(rest.end() - std::ssize(last_segment(rest)), rest.end(), '_', '/');
    }
    std::ranges::replace(rest, '\\', '/');
    return join_path(path, fmt::format("{}.{}", rest, php_ending));
}

std::optional<std::string> Autoload::class_for(std::string_view file) const {
    const std::optional<std::string_view> below = path_below(path, file);
    if (!is_map() || !below || !has_ending(*below, php_ending)) {
        return std::nullopt;
    }
    std::string name = (kind == AutoloadKind::psr_4 ? prefix : "") + std::string(below->substr(0, below->rfind('.')));
    std::ranges::replace(name, '/', kind == AutoloadKind::psr_0 && prefix.ends_with('_') ? '_' : '\\');
    return is_full_name(name) && path_for(name) == file ? std::optional(name) : std::nullopt;
}

std::optional<std::string_view> Package::requirement_for(const Framework& framework) const {
    for (const std::string_view start : framework.packages) {
        if (std::ranges::any_of(requirements, [start](std::string_view name) { return name.starts_with(start); })) {
            return start;
        }
    }
    return std::nullopt;
}

std::optional<Purpose> Package::purpose_of(std::string_view file) const {
    const Autoload* nearest = nullptr;
    for (const Autoload& each : autoloads) {
        if ((nearest == nullptr || each.path.size() > nearest->path.size()) && each.covers(file)) {
            nearest = &each;
        }
    }
    return nearest == nullptr ? std::nullopt : std::optional(nearest->purpose);
}

std::optional<Package> read_package(const std::string& folder) {
    if (!exists(join_path(folder, composer_name))) {
        return std::nullopt;
    }
    const std::string path = relative_to_current(join_path(folder, composer_name));
    try {
        return package_of(Json::parse(read_text_file(path)), folder);
    } catch (const Json::exception& error) {
        const std::string_view message = error.what();
        throw Error(std::string(message.substr(message.find("] ") + 2)), path);
    }
}

std::optional<std::string> style_in(const StyleFile& file, const Package& package) {
    const std::string path = join_path(package.folder, file.name);
    if (!exists(path)) {
        return std::nullopt;
    }
    const Json value = member_of(Json::parse(read_text_file(path), nullptr, false), file.key);
    const std::string name = value.is_string() ? value.get<std::string>() : std::string(file.default_value);
    const auto other = std::ranges::find(file.other_names, name, [](const auto& row) { return row.first; });
    return other == file.other_names.end() ? name : std::string(other->second);
}

const Packages::Chain& Packages::around(const std::string& folder, const Listing* listing) {
    const std::scoped_lock lock(mutex_);
    if (const auto known = by_folder_.find(folder); known != by_folder_.end()) {
        return known->second;
    }
    const std::optional<std::string_view> inside = path_below(root_, folder);
    Chain chain = inside && !inside->empty() ? around(parent_of(folder)) : Chain{};
    try {
        if (inside && (listing == nullptr || listing->has(composer_name))) {
            if (std::optional<Package> package = read_package(folder)) {
                chain.insert(chain.begin(), &packages_.emplace_back(std::move(*package)));
            }
        }
    } catch (const Error& error) {
        if (!lies_in_test_folder(join_path(inside.value_or(""), composer_name))) {
            log_.add(warning(Code::incomplete_input, fmt::format("not read: {}", error.what()), error.place()));
        }
    }
    return by_folder_[folder] = std::move(chain);
}

std::optional<std::string> Packages::missing_requirement(const std::string& folder) {
    const std::scoped_lock lock(mutex_);
    const Chain& chain = around(folder);
    for (const Package* const package : chain) {
        const auto [entry, is_new] = missing_.try_emplace(package);
        if (is_new && !lies_in_test_folder(join_path(path_from(root_, package->folder), composer_name)) &&
            (package == chain.back() || exists(join_path(package->folder, "composer.lock")))) {
            entry->second = first_missing(*package);
        }
        if (entry->second) {
            return entry->second;
        }
    }
    return std::nullopt;
}

bool lies_in_test_folder(std::string_view path) {
    for (std::size_t slash = path.find('/'); slash != std::string_view::npos; slash = path.find('/')) {
        const std::string_view folder = path.substr(0, slash);
        const std::string_view singular = folder.substr(0, slash - (ends_with_ignoring_case(folder, "s") ? 1 : 0));
        if (is_one_of_ignoring_case(singular, words("test", "spec", "stub", "mock", "fixture"))) {
            return true;
        }
        path.remove_prefix(slash + 1);
    }
    return false;
}

}  // namespace phpfqn
