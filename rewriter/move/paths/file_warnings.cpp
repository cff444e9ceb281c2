#include "rewriter/move/paths/file_warnings.hpp"

namespace phpfqn {
namespace {

using Warnings = std::multimap<std::string, Diagnostic>;

bool is_dangling(const std::string& link, const Files& files) try {
    return !files.exists(files.real(link));
} catch (const Error&) {
    return false;  // It leads into a folder that only another user may enter.
}

std::optional<Diagnostic> check_link(const std::string& link, const MovedPaths& paths, const Files& files) {
    const std::optional<std::string> written = files.read_link(link);
    if (!written || is_dangling(link, files)) {
        return std::nullopt;
    }
    const auto target_from = [&written](const std::string& place) {
        const std::string_view root = root_of(*written);
        return plain_path(written->substr(root.size()), root.empty() ? parent_of(place) : std::string(root));
    };
    const std::string target = target_from(link);
    if (target_from(paths.new_path_of(link)) == paths.new_path_of(target) && !paths.loses_files(target)) {
        return std::nullopt;
    }
    return warning(Code::dangling_link, fmt::format("the link to {} will no longer lead to the same files", *written));
}

/// As `Crate.orm.xml` or `App.Entity.Crate.yml`, which Doctrine and Symfony look for.
std::optional<Diagnostic> check_file_name(std::string_view path, const OldNames& old_names) {
    std::string name(stem_of(path));
    std::ranges::replace(name, '.', '\\');
    for (std::string_view start = name; !start.empty(); start = namespace_of(start)) {
        const std::optional<OldName> old = old_names.find(start);
        const bool is_symbol =
            old && (old->relation == Relation::moving_symbol || old->relation == Relation::old_short_name ||
                    (old->relation == Relation::end_of_moving_name && (old->rename->kind || is_qualified(start))));
        if (is_symbol) {
            return warning(Code::left_file_name,
                           fmt::format("the file may be named after {}, and keeps its name", start));
        }
    }
    return std::nullopt;
}

/// As `CrateFactory.php`, which Laravel looks for beside a model.
std::optional<Diagnostic> check_class_file_name(std::string_view path, const OldNames& old_names) {
    const std::string_view stem = stem_of(path);
    const std::size_t last_capital = stem.find_last_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const std::optional<OldName> old =
        last_capital == std::string_view::npos ? std::nullopt : old_names.find(stem.substr(0, last_capital));
    if (!old || old->relation != Relation::old_short_name) {
        return std::nullopt;
    }
    return warning(Code::left_file_name,
                   fmt::format("the class may be named after {}, and keeps its name", old->rename->from));
}

std::optional<Diagnostic> check_left_behind(const std::string& path, const Relocation& relocation, const Files& files) {
    for (std::string folder = parent_of(path); folder != root_of(folder); folder = parent_of(folder)) {
        if (const auto moved = relocation.folders.find(folder); moved != relocation.folders.end()) {
            return warning(Code::left_file, fmt::format("the file stays, while the classes of {} go to {}",
                                                        files.shown(folder), files.shown(moved->second)));
        }
    }
    return std::nullopt;
}

}  // namespace

Warnings find_file_warnings(const ProjectView& project, std::span<const ProjectFile> files, const MoveRequest& request,
                            const Relocation& relocation, const MovedPaths& paths, const OldNames& old_names) {
    Warnings warnings = relocation.warnings;
    const auto add = [&warnings](const ProjectFile& file, std::optional<Diagnostic> found) {
        if (found) {
            warnings.emplace(file.path, std::move(*found));
        }
    };
    for (const ProjectFile& file : files) {
        const auto declared = request.symbols().by_file().find(file.path);
        const bool declares = declared != request.symbols().by_file().end() && !declared->second.empty();
        if (file.is_opaque) {
            add(file, check_link(file.path, paths, project.files()));
        }
        if (relocation.files.contains(file.path)) {
            continue;
        }
        if (declares) {
            add(file, check_class_file_name(file.path, old_names));
        } else {
            add(file, check_file_name(file.path, old_names));
            add(file, check_left_behind(file.path, relocation, project.files()));
        }
    }
    return warnings;
}

}  // namespace phpfqn
