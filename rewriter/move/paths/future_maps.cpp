#include "rewriter/move/paths/future_maps.hpp"

#include "rewriter/move/paths/moved_paths.hpp"

namespace phpfqn {
namespace {

/// The strings in the sections `autoload` and `autoload-dev`, keys included.
std::vector<Literal> autoload_strings_in(std::string_view json) {
    std::vector<Literal> strings;
    std::ptrdiff_t depth = 0;
    Offset seen = 0;
    bool is_in_section = false;
    for (const Literal& string : literals_in(json, DataFormat::json)) {
        const std::string_view between = Span{std::exchange(seen, string.span.end), string.span.begin}.in(json);
        depth += std::ranges::count(between, '{') - std::ranges::count(between, '}');
        if (depth == 1) {
            is_in_section = is_one_of(string.span.in(json), words("autoload", "autoload-dev"));
        } else if (is_in_section) {
            strings.push_back(string);
        }
    }
    return strings;
}

/// Composer would miss the classes, so a move that cannot say where they are is refused.
void replace_in_manifest(std::string_view json, const Literal& string, Span part, const std::string& value,
                         MoveResult& result) {
    if (!result.replace(json, edit_literal(json, string, part, value, encode(value, Syntax::json)))) {
        throw SourceError(part.begin, "the new name or path cannot be written in JSON");
    }
}

bool is_key(Span string, std::string_view json) {
    const std::size_t next = json.find_first_not_of(" \t\r\n", string.end + 1);
    return next != std::string_view::npos && json[next] == ':';
}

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

FutureMaps::FutureMaps(const ProjectView& project, std::span<const ProjectFile> files, const MoveRequest& request)
    : project_(project), request_(request) {
    for (const ProjectFile& file : files) {
        const PackageChain& packages = project.packages_around(parent_of(file.path));
        if (!file.is_opaque && !file.is_excluded && !packages.empty()) {
            packages_by_manifest_.try_emplace(packages.front()->manifest, packages.front());
        }
    }
    std::vector<const Package*> owners;
    for (const auto& [manifest, package] : packages_by_manifest_) {
        Package& future = future_by_present_[package];
        future.autoloads = package->autoloads;
        for (Autoload& each : future.autoloads) {
            each.prefix = new_prefix_of(each, *package);
            each.path = new_place_of(each.path);
            std::ranges::transform(each.exclusions, each.exclusions.begin(),
                                   std::bind_front(&FutureMaps::new_place_of, this));
            packages_.emplace(&each, package);
        }
        future.index_autoloads();
        if (!is_fixture(*package)) {
            std::ranges::copy(future.autoloads, std::back_inserter(whole_project_.autoloads));
            owners.resize(whole_project_.autoloads.size(), package);
        }
    }
    whole_project_.index_autoloads();
    for (std::size_t i = 0; i < owners.size(); ++i) {
        packages_.emplace(&whole_project_.autoloads[i], owners[i]);
    }
}

const Autoload& FutureMaps::future_of(const Autoload& map, const Package& package) const {
    return future_by_present_.at(&package).autoloads[static_cast<std::size_t>(&map - package.autoloads.data())];
}

bool FutureMaps::is_fixture(const Package& package) const {
    return lies_in_test_folder(path_from(project_.base(), package.manifest));
}

/// A prefix follows its namespace, unless the new one has a map already, to which the files then go.
std::string FutureMaps::new_prefix_of(const Autoload& map, const Package& package) const {
    const Renames& renames = request_.renames();
    std::string prefix = renamed(map.prefix, renames);
    const bool loses_its_folder =
        request_.path_move_of(map.path) != nullptr && request_.path_move_of(package.manifest) == nullptr;
    if (prefix == map.prefix || loses_its_folder) {
        return map.prefix;
    }
    const auto has_it = [&](const Autoload* other) {
        return other->is_map() && other->prefix == prefix && renamed(prefix, renames) == prefix;
    };
    for (const auto& [manifest, other] : packages_by_manifest_) {
        if (std::ranges::any_of(other->autoloads_for(prefix), has_it) && (other == &package || !is_fixture(*other))) {
            return map.prefix;
        }
    }
    return prefix;
}

std::string FutureMaps::new_place_of(const std::string& entry) const {
    const PathMove* const move = request_.path_move_of(entry);
    const std::optional<std::string> path = move == nullptr ? std::nullopt : path_after(move->from, move->to, entry);
    return path && !project_.files().exists(*path) ? *path : entry;
}

Placement FutureMaps::placement(const std::string& path, const std::string& new_path) const {
    PackageChain packages;
    for (const Package* const package : project_.packages_around(parent_of(path))) {
        if (const auto future = future_by_present_.find(package); future != future_by_present_.end()) {
            packages.push_back(&future->second);
        }
    }
    packages.push_back(&whole_project_);
    return {project_, new_path, std::move(packages)};
}

bool FutureMaps::will_load(const Package& package, std::string_view class_name, const std::string& file) const {
    const auto found = future_by_present_.find(&package);
    const Placement placement(project_, file, {found == future_by_present_.end() ? &package : &found->second});
    return placement.finds(class_name) || placement.is_listed();
}

void FutureMaps::edit_manifest(const std::string& path, std::string_view source,
                               const std::function<std::string(const std::string&)>& new_path_of,
                               MoveResult& result) const {
    const auto package = packages_by_manifest_.find(path);
    if (package == packages_by_manifest_.end()) {
        return;
    }
    const std::string new_folder = parent_of(new_path_of(path));
    for (const Literal& string : autoload_strings_in(source)) {
        const Span span = string.span;
        result.settled.push_back(span);
        if (is_key(span, source)) {
            edit_prefix(*package->second, string, source, result);
            continue;
        }
        // `exclude-from-classmap` may start a path with a slash.
        const Span relative{span.begin + (span.in(source).starts_with('/') ? 1U : 0U), span.end};
        const std::string written = decode(relative.in(source), Syntax::json);
        const std::string named = plain_path(written, parent_of(path));
        const std::vector<const Autoload*> around = package->second->autoloads_around(named);
        const auto map = std::ranges::find_if(
            around, [&named](const Autoload* each) { return each->is_map() && each->path == named; });
        const std::string wanted = map != around.end() ? future_of(**map, *package->second).path : new_path_of(named);
        if (plain_path(written, new_folder) != wanted) {
            replace_in_manifest(source, string, relative, respelled_path(written, new_folder, wanted), result);
        }
    }
}

void FutureMaps::edit_prefix(const Package& package, const Literal& key, std::string_view source,
                             MoveResult& result) const {
    const std::string written = decode(key.span.in(source), Syntax::json);
    const std::vector<const Autoload*> maps = package.autoloads_for(written);
    const auto map = std::ranges::find(maps, written, &Autoload::prefix);
    if (map == maps.end()) {
        return;
    }
    if (const std::string& prefix = future_of(**map, package).prefix; prefix != written) {
        replace_in_manifest(source, key, key.span, prefix, result);
    } else if (renamed(prefix, request_.renames()) != prefix) {
        result.warn(Code::left_namespace, key.span.begin,
                    fmt::format("the classes of {} go to another map, and this one was left as it is", prefix));
    }
}

}  // namespace phpfqn
