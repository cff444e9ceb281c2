#include "cli/project/composer.hpp"

#include <nlohmann/json.hpp>

#include "cli/options/path_patterns.hpp"
#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

using Json = nlohmann::ordered_json;

Json member_of(const Json& json, const char* key) { return json.contains(key) ? json[key] : Json(); }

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

Package package_of(const Json& json, const std::string& folder) {
    using enum AutoloadKind;
    Package package{.folder = folder, .autoloads = {}, .requirements = {}};
    for (const auto& [section, purpose] :
         {std::pair{"autoload", Purpose::production}, {"autoload-dev", Purpose::development}}) {
        for (const auto& [key, kind] :
             {std::pair{"psr-4", psr_4}, {"psr-0", psr_0}, {"classmap", classmap}, {"files", files}}) {
            add_autoloads(member_of(member_of(json, section), key), {kind, purpose, {}, {}}, package);
        }
    }
    for (const char* const section : {"require", "require-dev"}) {
        if (const Json required = member_of(json, section); required.is_object()) {
            for (const auto& each : required.items()) {
                package.requirements.push_back(lower_case(each.key()));
            }
        }
    }
    return package;
}

}  // namespace

bool Autoload::covers(std::string_view file) const {
    return has(path, '*') ? PathPatterns({&path, 1}).covers(file, EntryType::file) : path_below(path, file).has_value();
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

}  // namespace phpfqn
