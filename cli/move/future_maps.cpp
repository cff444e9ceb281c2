#include "cli/move/future_maps.hpp"

#include "cli/move/moved_paths.hpp"
#include "rewriter/move/written_names.hpp"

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

bool is_key(Span string, std::string_view json) {
    const std::size_t next = json.find_first_not_of(" \t\r\n", string.end + 1);
    return next != std::string_view::npos && json[next] == ':';
}

std::string in_json(std::string_view prefix) { return with_separator(prefix, R"(\\)"); }

/// The prefix after the renames of namespaces, with its final separator if it has one.
std::string renamed(const std::string& prefix, const Renames& renames) {
    const std::string_view separator = prefix.ends_with('\\') ? "\\" : "";
    const std::optional<std::string> name =
        renames.new_prefix(std::string_view(prefix).substr(0, prefix.size() - separator.size()));
    if (!name) {
        return prefix;
    }
    return name->empty() ? "" : *name + std::string(separator);
}

}  // namespace

FutureMaps::FutureMaps(Project& project, std::span<const InputFile> files, const MoveRequest& request)
    : project_(project), request_(request) {
    for (const InputFile& file : files) {
        const Packages::Chain& packages = project.packages().around(parent_of(file.path));
        if (!file.is_opaque && !file.is_excluded && !packages.empty()) {
            packages_by_manifest_.try_emplace(packages.front()->manifest, packages.front());
        }
    }
    for (const auto& [manifest, package] : packages_by_manifest_) {
        for (const Autoload& each : package->autoloads) {
            Autoload& future = future_by_present_.emplace(&each, each).first->second;
            future.prefix = new_prefix_of(each, *package);
            future.path = new_place_of(each);
            packages_.emplace(&future, package);
            if (!is_fixture(*package)) {
                of_project_.push_back(&future);
            }
        }
    }
}

bool FutureMaps::is_fixture(const Package& package) const {
    return lies_in_test_folder(path_from(project_.base(), package.manifest));
}

/// A prefix follows its namespace, unless the new one has a map already, to which the files then go.
std::string FutureMaps::new_prefix_of(const Autoload& map, const Package& package) const {
    const Renames& renames = request_.renames();
    std::string prefix = renamed(map.prefix, renames);
    if (prefix == map.prefix || request_.path_move_of(map.path) != nullptr) {
        return map.prefix;
    }
    const auto has_it = [&](const Autoload& other) {
        return other.is_map() && other.prefix == prefix && renamed(other.prefix, renames) == prefix;
    };
    for (const auto& [manifest, other] : packages_by_manifest_) {
        if ((other == &package || !is_fixture(*other)) && std::ranges::any_of(other->autoloads, has_it)) {
            return map.prefix;
        }
    }
    return prefix;
}

std::string FutureMaps::new_place_of(const Autoload& entry) const {
    const PathMove* const move = request_.path_move_of(entry.path);
    const std::optional<std::string> path =
        move == nullptr ? std::nullopt : path_after(move->from, move->to, entry.path);
    return path && !exists(*path) ? *path : entry.path;
}

Placement FutureMaps::placement(const std::string& path, const std::string& new_path) const {
    std::vector<const Autoload*> autoloads;
    for (const Package* const package : project_.packages().around(parent_of(path))) {
        for (const Autoload& each : package->autoloads) {
            if (const auto future = future_by_present_.find(&each); future != future_by_present_.end()) {
                autoloads.push_back(&future->second);
            }
        }
    }
    autoloads.insert(autoloads.end(), of_project_.begin(), of_project_.end());
    return {project_, new_path, std::move(autoloads)};
}

void FutureMaps::edit_manifest(const std::string& path, std::string_view source,
                               const std::function<std::string(const std::string&)>& new_path_of,
                               MoveResult& result) const {
    const auto package = packages_by_manifest_.find(path);
    if (package == packages_by_manifest_.end()) {
        return;
    }
    const std::vector<Autoload>& autoloads = package->second->autoloads;
    const std::string new_folder = parent_of(new_path_of(path));
    for (const Span span : json_strings_in(source)) {
        const std::string_view written = span.in(source);
        const std::string named = plain_path(written, parent_of(path));
        const auto entry = std::ranges::find_if(autoloads, [&](const Autoload& each) {
            return is_key(span, source) ? in_json(each.prefix) == written : each.path == named;
        });
        if (written.empty() || entry == autoloads.end()) {
            continue;
        }
        result.settled.push_back(span);
        if (!is_key(span, source)) {
            const std::string wanted = entry->is_map() ? future_by_present_.at(&*entry).path : new_path_of(named);
            if (plain_path(written, new_folder) != wanted) {
                result.replace(span, source, respelled_path(written, new_folder, wanted));
            }
        } else if (const std::string& prefix = future_by_present_.at(&*entry).prefix; prefix != entry->prefix) {
            result.replace(span, source, in_json(prefix));
        } else if (renamed(prefix, request_.renames()) != prefix) {
            result.warn(Code::left_namespace, span.begin,
                        fmt::format("the classes of {} go to another map, and this one was left as it is", prefix));
        }
    }
}

}  // namespace phpfqn
