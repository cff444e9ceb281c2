#include "rewriter/project/package.hpp"

#include <fmt/format.h>

#include "grammar/text/path_patterns.hpp"
#include "grammar/text/paths.hpp"

namespace phpfqn {
namespace {

/// Turns the separators after the namespace into underscores, if the prefix or the model's short name has any.
std::string with_underscores(std::string name, std::string_view prefix, std::optional<std::string_view> model) {
    const bool follows_model = model && has(last_segment(*model), '_') && !has(last_segment(name), '_') &&
                               name.starts_with(model->substr(0, model->rfind('\\') + 1));
    if (follows_model || has(last_segment(prefix), '_')) {
        const std::string_view space = namespace_of(follows_model ? *model : prefix);
        const auto start = std::min(std::ssize(space) + 1, std::ssize(name));
        std::replace(name.begin() + start, name.end(), '\\', '_');
    }
    return name;
}

}  // namespace

bool Autoload::covers(std::string_view file) const {
    return has(path, '*') ? PathPatterns({&path, 1}).covers(file, EntryType::file) : path_below(path, file).has_value();
}

bool Autoload::lists(std::string_view file) const {
    return !is_map() && covers(file) && !PathPatterns(exclusions).covers(file, EntryType::file);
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
    rest = plain_path(rest, "") + (rest.ends_with('/') ? "/" : "");  // `A__B` is in `A//B.php`.
    if (target_dir && !rest.starts_with(*target_dir + '/')) {
        return std::nullopt;
    }
    rest.erase(0, target_dir ? target_dir->size() + 1 : 0);
    return join_path(path, fmt::format("{}.{}", rest, php_ending));
}

std::optional<std::string> Autoload::class_for(std::string_view file, std::optional<std::string_view> model) const {
    const std::optional<std::string_view> below = path_below(path, file);
    if (!is_map() || !below || !has_ending(*below, php_ending)) {
        return std::nullopt;
    }
    const std::string stem = join_path(target_dir.value_or(""), below->substr(0, below->rfind('.')));
    std::string name = kind == AutoloadKind::psr_4 ? prefix + stem : stem;
    std::ranges::replace(name, '/', '\\');
    if (kind == AutoloadKind::psr_0) {
        name = with_underscores(name, prefix, model);
    }
    return is_full_name(name) && path_for(name) == file ? std::optional(name) : std::nullopt;
}

std::optional<std::string_view> Package::requirement_for(const Framework& framework) const {
    for (const std::string_view start : framework.packages) {
        if (std::ranges::any_of(requirements, [start](std::string_view each) { return each.starts_with(start); })) {
            return start;
        }
    }
    return std::nullopt;
}

bool Package::uses(const Framework& framework) const {
    const auto starts_with_any = [](std::string_view text, std::span<const std::string_view> starts) {
        return std::ranges::any_of(starts, [text](std::string_view start) { return text.starts_with(start); });
    };
    return requirement_for(framework) || (name && starts_with_any(*name, framework.packages)) ||
           starts_with_any(type, framework.package_types);
}

void Package::index_autoloads() {
    for (const Autoload& each : autoloads) {
        autoloads_by_path.add(each.path.substr(0, each.path.find('*')));
        autoloads_by_prefix.add(each.prefix);
        digest_of_autoloads = digest_from(digest_of_autoloads, each.kind, each.purpose, each.prefix, each.path);
    }
}

namespace {

std::vector<const Autoload*> autoloads_starting(std::string_view text, const PrefixIndex& index,
                                                std::span<const Autoload> all) {
    std::vector<const Autoload*> found;
    if (index.size() != all.size()) {
        std::ranges::transform(all, std::back_inserter(found), [](const Autoload& each) { return &each; });
    } else {
        std::ranges::transform(index.starting(text), std::back_inserter(found),
                               [all](std::size_t i) { return &all[i]; });
    }
    return found;
}

}  // namespace

std::vector<const Autoload*> Package::autoloads_around(std::string_view file) const {
    return autoloads_starting(file, autoloads_by_path, autoloads);
}

std::vector<const Autoload*> Package::autoloads_for(std::string_view class_name) const {
    return autoloads_starting(class_name, autoloads_by_prefix, autoloads);
}

bool Package::finds(std::string_view class_name, const std::string& file) const {
    return std::ranges::any_of(autoloads_for(class_name),
                               [&](const Autoload* each) { return each->path_for(class_name) == file; });
}

std::optional<Purpose> Package::purpose_of(std::string_view file) const {
    const Autoload* nearest = nullptr;
    for (const Autoload* const each : autoloads_around(file)) {
        if ((nearest == nullptr || each->path.size() > nearest->path.size()) && each->covers(file)) {
            nearest = each;
        }
    }
    return nearest == nullptr ? std::nullopt : std::optional(nearest->purpose);
}

bool lies_below(std::string_view path, std::span<const std::string_view> folder_names) {
    for (std::size_t slash = path.find('/'); slash != std::string_view::npos; slash = path.find('/')) {
        if (is_one_of_ignoring_case(path.substr(0, slash), folder_names)) {
            return true;
        }
        path.remove_prefix(slash + 1);
    }
    return false;
}

bool lies_in_test_folder(std::string_view path) {
    static constexpr auto names =
        words("test", "tests", "spec", "specs", "stub", "stubs", "mock", "mocks", "fixture", "fixtures");
    return lies_below(path, names);
}

bool is_vendor_folder(std::string_view folder) {
    if (name_of(folder) != "vendor") {
        return false;
    }
    return std::ranges::none_of(all_frameworks(), [folder](const Framework& each) {
        return std::ranges::any_of(each.own_vendor_folders,
                                   [folder](std::string_view own) { return folder.ends_with(own); });
    });
}

bool lies_in_vendor(std::string_view path) {
    constexpr std::string_view name = "vendor";
    for (std::size_t at = path.find("vendor/"); at != std::string_view::npos; at = path.find("vendor/", at + 1)) {
        if (is_vendor_folder(path.substr(0, at + name.size()))) {
            return true;
        }
    }
    return false;
}

}  // namespace phpfqn
