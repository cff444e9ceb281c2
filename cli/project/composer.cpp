#include "cli/project/composer.hpp"

#include <nlohmann/json.hpp>

#include "cli/system/environment.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "grammar/text/cursor.hpp"
#include "grammar/text/nesting.hpp"

namespace phpfqn {
namespace {

using Json = nlohmann::ordered_json;

std::string read_json_file(const std::string& path) {
    std::string text = read_text_file(path);
    on_file(path, [&text] { refuse_deep_json(text); });
    return text;
}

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

void add_aliases(const Json& manifest, std::vector<std::string>& aliases) {
    for (const Framework& framework : all_frameworks()) {
        if (framework.aliases) {
            const Json section = member_of(member_of(manifest, "extra"), framework.aliases->extra_key);
            add_keys(section, {"aliases"}, std::back_inserter(aliases));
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

/// The folder of Composer's own files, such as its global `config.json`.
std::string composer_home() {
    if (const std::optional<std::string> named = environment_variable("COMPOSER_HOME")) {
        return with_slashes(*named);
    }
    if (const std::optional<std::string> windows = environment_variable("APPDATA")) {
        return join_path(with_slashes(*windows), "Composer");
    }
    const std::string home = home_folder().value_or("");
    std::string newer = join_path(environment_variable("XDG_CONFIG_HOME").value_or(home + "/.config"), "composer");
    try {
        return is_folder(newer) || !is_folder(home + "/.composer") ? newer : home + "/.composer";
    } catch (const Error&) {
        return newer;  // A container may run as one user with the home of another.
    }
}

/// The table `config` of the global `config.json`. Composer itself reports a broken one.
const Json& global_config() {
    static const Json config = [] {
        const std::string path = join_path(composer_home(), "config.json");
        try {
            return member_of(Json::parse(read_json_file(path), nullptr, false), "config");
        } catch (const Error&) {
            return Json();  // Composer too does without a file that it cannot read.
        }
    }();
    return config;
}

/// Replaces `~/`, `$NAME` or `%NAME%` at the start of a path.
std::string expand_start(const std::string& path) {
    if (path.starts_with("~/") || path.starts_with("~\\")) {
        return home_folder().value_or("") + path.substr(1);
    }
    scan::Cursor c = scan::cursor_over(path);
    const bool has_dollar = c.take("$");
    const std::string name(has_dollar || c.take("%") ? c.take_while<is_word_byte>() : "");
    if (name.empty() || (!has_dollar && !c.take("%"))) {
        return path;
    }
    return (name == "HOME" ? home_folder() : environment_variable(name.c_str())).value_or("") + std::string(c.rest());
}

/// A setting that names a folder, as Composer reads it: from the environment, the manifest or the global file. In its
/// value, `{$key}` stands for another one.
std::string configured_folder(const Json& manifest, const std::string& key, const std::string& base, int depth = 0) {
    std::string variable = "COMPOSER_" + key;
    std::ranges::transform(variable, variable.begin(),
                           [](char c) { return c == '-' ? '_' : static_cast<char>(std::toupper(byte(c))); });
    std::optional<std::string> path = key.ends_with("-dir") ? environment_variable(variable.c_str()) : std::nullopt;
    const Json defaults{{"vendor-dir", "vendor"}, {"bin-dir", "{$vendor-dir}/bin"}};
    for (const Json& config : {member_of(manifest, "config"), global_config(), defaults}) {
        if (const Json value = member_of(config, key);
            !path && value.is_string() && !value.get<std::string>().empty()) {
            path = value;
        }
    }
    std::string value = path.value_or(key == "home" ? composer_home() : "");
    const std::size_t open = value.find("{$");
    constexpr int deepest = 8;  // Settings may name each other in a circle.
    if (const std::size_t close = value.find('}', open); close != std::string::npos && depth < deepest) {
        const std::string other = value.substr(open + 2, close - open - 2);
        value.replace(open, close + 1 - open, configured_folder(manifest, other, base, depth + 1));
    }
    return key.ends_with("-dir") ? real_path(expand_start(value), base) : expand_start(value);
}

/// The name that COMPOSER gives the manifest, if it is set.
const std::optional<std::string>& chosen_manifest_name() {
    static const std::optional<std::string> name = [] {
        const std::optional<std::string> path = environment_variable("COMPOSER");
        return path ? std::optional<std::string>(name_of(with_slashes(*path))) : std::nullopt;
    }();
    return name;
}

/// The entries of installed.json, which Composer 1 writes as a bare list. Only what we use is kept, which is quicker.
Json read_installed(const std::string& path) {
    const auto is_used = [](int /*depth*/, Json::parse_event_t event, const Json& key) {
        return event != Json::parse_event_t::key ||
               !is_one_of(key.get_ref<const std::string&>(),
                          words("source", "dist", "require", "require-dev", "suggest", "conflict", "authors",
                                "keywords", "support", "funding", "branch-alias"));
    };
    const Json json = exists(path) ? Json::parse(read_json_file(path), is_used, false) : Json();
    return json.is_array() ? json : member_of(json, "packages");
}

/// The last part stays unresolved: a path repository is a link to code that may be the project's own.
std::string folder_of(const Json& entry, const std::string& vendor_folder) {
    const Json install_path = member_of(entry, "install-path");
    const std::string written =
        install_path.is_string() ? install_path.get<std::string>() : "../" + entry.at("name").get<std::string>();
    const std::string base =
        root_of(written).empty() ? join_path(vendor_folder, "composer") : std::string(root_of(written));
    return plain_path(written.substr(root_of(written).size()), base);
}

void add_dependency(const Json& entry, const Package& package, Dependencies& dependencies) {
    const Json name = member_of(entry, "name");
    if (!name.is_string()) {
        return;
    }
    const std::string folder = folder_of(entry, package.vendor_folder);
    const bool needs_folder =
        (member_of(entry, "install-path").is_string() || exists(folder)) && member_of(entry, "type") != "metapackage";
    if (needs_folder && !is_folder(folder)) {
        return;
    }
    dependencies.names.insert(lower_case(name.get<std::string>()));
    add_aliases(entry, dependencies.aliases);
    add_keys(entry, {"replace", "provide"}, std::inserter(dependencies.names, dependencies.names.end()));
    if (!path_below(package.vendor_folder, folder) && !path_below(folder, package.folder) &&
        kind_of_entry(folder) == EntryKind::folder) {
        dependencies.folders.insert(real_path(folder));
    }
    if (const Json maps = member_of(member_of(entry, "autoload"), "psr-4"); maps.is_object()) {
        for (const auto& map : maps.items()) {
            if (!map.key().empty()) {
                dependencies.namespaces.push_back(map.key());
            }
        }
    }
    for (const Json& file : member_of(member_of(entry, "autoload"), "files")) {
        if (file.is_string()) {
            dependencies.autoloaded_files.push_back(join_path(folder, file.get<std::string>()));
        }
    }
}

Package package_of(const Json& json, const std::string& manifest) {
    using enum AutoloadKind;
    const std::string folder = parent_of(manifest);
    Package package{.folder = folder, .manifest = manifest};
    if (const Json name = member_of(json, "name"); name.is_string()) {
        package.name = lower_case(name.get<std::string>());
    }
    package.vendor_folder = configured_folder(json, "vendor-dir", folder);
    package.bin_folder = configured_folder(json, "bin-dir", folder);
    for (const auto& [section, purpose] :
         {std::pair{"autoload", Purpose::production}, {"autoload-dev", Purpose::development}}) {
        for (const auto& [key, kind] :
             {std::pair{"psr-4", psr_4}, {"psr-0", psr_0}, {"classmap", classmap}, {"files", files}}) {
            add_autoloads(member_of(member_of(json, section), key), {kind, purpose, {}, {}}, package);
        }
    }
    for (const char* const section : {"autoload", "autoload-dev"}) {
        for (const Json& path : member_of(member_of(json, section), "exclude-from-classmap")) {
            for (Autoload& each : package.autoloads) {
                if (each.kind == classmap && path.is_string()) {
                    each.exclusions.push_back(plain_path(path.get<std::string>(), folder));
                }
            }
        }
    }
    // With `"target-dir": "Acme/Blog"`, Composer looks for `Acme\Blog\Post` in `Post.php` beside the manifest.
    if (const Json target_dir = member_of(json, "target-dir"); target_dir.is_string()) {
        const std::vector<Autoload> plain = package.autoloads;
        for (const Autoload& each : plain) {
            if (each.kind == psr_0) {
                package.autoloads.insert(package.autoloads.begin(), {psr_0, each.purpose, each.prefix, folder,
                                                                     plain_path(target_dir.get<std::string>(), "")});
            }
        }
    }
    add_keys(json, {"require", "require-dev"}, std::back_inserter(package.requirements));
    if (const Json type = member_of(json, "type"); type.is_string()) {
        package.type = type;
    }
    for (const Framework& framework : all_frameworks()) {
        if (package.uses(framework)) {
            package.frameworks.push_back(&framework);
        }
    }
    add_aliases(json, package.aliases);
    add_keys(json, {"suggest"}, std::back_inserter(package.suggestions));
    add_keys(json, {"replace", "provide"}, std::back_inserter(package.provisions));
    package.index_autoloads();
    return package;
}

}  // namespace

std::optional<std::string> manifest_in(const std::string& folder) {
    if (const std::optional<std::string>& name = chosen_manifest_name(); name && exists(join_path(folder, *name))) {
        return join_path(folder, *name);
    }
    return exists(join_path(folder, composer_name)) ? std::optional(join_path(folder, composer_name)) : std::nullopt;
}

bool has_manifest(const Listing& listing) {
    const std::optional<std::string>& name = chosen_manifest_name();
    return listing.has(composer_name) || (name && listing.has(*name));
}

std::optional<std::string> find_package_folder(const std::string& folder) {
    if (manifest_in(folder)) {
        return folder;
    }
    return folder == root_of(folder) ? std::nullopt : find_package_folder(parent_of(folder));
}

std::string message_of_json_error(const std::exception& error) {
    const std::string_view message = error.what();
    return std::string(message.substr(message.find("] ") + 2));
}

std::optional<Package> read_package(const std::string& folder) {
    const std::optional<std::string> manifest = manifest_in(folder);
    if (!manifest) {
        return std::nullopt;
    }
    const std::string shown = relative_to_current(*manifest);
    try {
        return package_of(Json::parse(read_json_file(shown)), *manifest);
    } catch (const Json::exception& error) {
        throw Error(message_of_json_error(error), shown);
    }
}

Dependencies read_dependencies(const Package& package) {
    Dependencies dependencies;
    for (const std::string& folder : {package.vendor_folder, package.bin_folder}) {
        if (!path_below(folder, package.folder)) {
            dependencies.folders.insert(folder);
        }
    }
    for (const Json& entry : read_installed(join_path(package.vendor_folder, "composer/installed.json"))) {
        add_dependency(entry, package, dependencies);
    }
    for (const std::vector<std::string>* const names : {&package.requirements, &package.suggestions}) {
        std::ranges::copy_if(*names, std::back_inserter(dependencies.missing), [&](const std::string& name) {
            const bool is_part_of_php = !has(name, '/');
            return !is_part_of_php && !dependencies.names.contains(name) && !is_one_of(name, package.provisions) &&
                   !is_folder(join_path(package.vendor_folder, name));
        });
    }
    return dependencies;
}

std::vector<Package> read_production_packages(const std::string& vendor_folder) {
    const std::string shown = relative_to_current(join_path(vendor_folder, "composer/installed.json"));
    if (!exists(shown)) {
        throw Error("the file does not exist; run composer install first", shown);
    }
    const Json json = Json::parse(read_json_file(shown), nullptr, false);
    Json entries = json.is_array() ? json : member_of(json, "packages");
    const auto has_name = [](const Json& entry) { return member_of(entry, "name").is_string(); };
    if (!entries.is_array() || !std::ranges::all_of(entries, has_name)) {
        throw Error("the file is not Composer's list of packages; run composer install", shown);
    }
    const Json development = member_of(json, "dev-package-names");
    std::vector<Package> packages;
    for (Json& entry : entries) {
        if (member_of(entry, "type") == "metapackage" ||
            std::ranges::find(development, entry.at("name")) != development.end()) {
            continue;
        }
        const std::string folder = folder_of(entry, vendor_folder);
        if (!is_folder(folder)) {
            throw Error("the package's folder does not exist; run composer install", relative_to_current(folder));
        }
        entry.erase("require-dev");
        entry.erase("autoload-dev");
        packages.push_back(package_of(entry, join_path(real_path(folder), composer_name)));
    }
    return packages;
}

std::optional<std::string> style_in(const StyleFile& file, const Package& package) {
    const std::string path = join_path(package.folder, file.name);
    if (!exists(path)) {
        return std::nullopt;
    }
    const Json value = member_of(Json::parse(read_json_file(path), nullptr, false), file.key);
    const std::string name = value.is_string() ? value.get<std::string>() : std::string(file.default_value);
    const auto other = std::ranges::find(file.other_names, name, [](const auto& row) { return row.first; });
    return other == file.other_names.end() ? name : std::string(other->second);
}

}  // namespace phpfqn
