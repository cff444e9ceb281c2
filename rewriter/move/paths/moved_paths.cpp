#include "rewriter/move/paths/moved_paths.hpp"

namespace phpfqn {
namespace {

/// Without the dots and slashes at its start, and the slashes at its end.
std::string_view trimmed(std::string_view path) {
    while (path.starts_with('/') || path.starts_with("./") || path.starts_with("../")) {
        path.remove_prefix(path.find('/') + 1);
    }
    return path.substr(0, path.find_last_not_of('/') + 1);
}

bool ends_with_segments(std::string_view path, std::string_view end) {
    return path.ends_with(end) && (path.size() == end.size() || path[path.size() - end.size() - 1] == '/');
}

std::string_view without_last_segment(std::string_view path) {
    return has(path, '/') ? path.substr(0, path.rfind('/')) : std::string_view{};
}

}  // namespace

MovedPaths::MovedPaths(const ProjectView& project, std::span<const ProjectFile> files, const Relocation& relocation,
                       const PathMap& earlier_moves)
    : project_(project), files_(relocation.files), earlier_moves_(earlier_moves) {
    find_whole_folders(files, relocation.folders);
    for (const auto& [from, to] : whole_folders_) {
        add_changed(from, Change::moves);
    }
    for (const auto& [from, to] : files_) {
        add_move(from, to);
    }
    for (const auto& [from, to] : earlier_moves) {
        former_paths_.emplace(to, from);
        add_move(from, to);
    }
}

/// The topmost folders at or below the candidates whose files all go along, to a folder that is new.
void MovedPaths::find_whole_folders(std::span<const ProjectFile> files, const PathMap& candidates) {
    std::map<std::string, std::optional<std::string>> destinations;
    for (const ProjectFile& file : files) {
        const auto move = files_.find(file.path);
        std::vector<std::string> folders{parent_of(file.path)};
        while (!candidates.contains(folders.back()) && path_below(project_.base(), folders.back())) {
            folders.push_back(parent_of(folders.back()));
        }
        const auto candidate = candidates.find(folders.back());
        if (candidate == candidates.end()) {
            continue;
        }
        const auto& [from, to] = *candidate;
        const bool goes_along = move != files_.end() && move->second == path_after(from, to, file.path);
        for (const std::string& folder : folders) {
            std::optional<std::string>& destination =
                destinations.try_emplace(folder, path_after(from, to, folder)).first->second;
            if (!goes_along) {
                destination.reset();
            }
        }
    }
    for (const auto& [folder, destination] : destinations) {
        const bool is_new =
            destination && (!project_.files().exists(*destination) ||
                            project_.files().are_one_file(folder, *destination) || candidates.contains(*destination));
        if (is_new && new_path_of(folder) == folder) {
            whole_folders_.emplace(folder, *destination);
        }
    }
}

void MovedPaths::add_move(const std::string& from, const std::string& to) {
    if (join_path(new_path_of(parent_of(from)), name_of(from)) != to) {
        add_changed(from, Change::moves);
    }
    for (std::string folder = parent_of(from); path_below(project_.base(), folder) && folder != project_.base();
         folder = parent_of(folder)) {
        if (!path_below(new_path_of(folder), to) && losing_folders_.insert(folder).second) {
            add_changed(folder, Change::loses_files);
        }
    }
}

void MovedPaths::add_changed(const std::string& path, Change change) {
    changed_by_name_[std::string(name_of(path))].push_back({path_from(project_.base(), path), change});
}

std::vector<std::string_view> MovedPaths::changed_names() const {
    std::vector<std::string_view> names;
    names.reserve(changed_by_name_.size());
    for (const auto& [name, paths] : changed_by_name_) {
        names.push_back(name);
    }
    return names;
}

std::string MovedPaths::new_path_of(const std::string& path) const {
    if (const auto file = files_.find(path); file != files_.end()) {
        return file->second;
    }
    for (std::string folder = path; !whole_folders_.empty() && folder != root_of(folder); folder = parent_of(folder)) {
        if (const auto whole = whole_folders_.find(folder); whole != whole_folders_.end()) {
            return path_after(folder, whole->second, path).value_or(path);
        }
    }
    return path;
}

bool MovedPaths::changes_folder(const std::string& file) const {
    const auto former = former_paths_.find(file);
    return parent_of(former == former_paths_.end() ? new_path_of(file) : former->second) != parent_of(file);
}

std::string MovedPaths::reason_for(const ChangedPath& path) const {
    if (path.change == Change::loses_files) {
        return fmt::format("files leave {}", path.from_root);
    }
    const bool is_gone = earlier_moves_.contains(join_path(project_.base(), path.from_root));
    return fmt::format("the path {} {}", path.from_root, is_gone ? "is gone" : "will be gone");
}

PathAnswer MovedPaths::grade(std::string_view written, const std::string& base, const std::string& new_base) const {
    const std::string target = plain_path(written, base);
    const std::string from_root = path_from(project_.base(), target);
    if (losing_folders_.contains(target) || earlier_moves_.contains(target)) {
        const Change change = losing_folders_.contains(target) ? Change::loses_files : Change::moves;
        return {Grade::mention, reason_for({from_root, change})};
    }
    const std::string new_target = new_path_of(target);
    if (plain_path(written, new_base) == new_target) {
        return {};
    }
    return {Grade::exact_match,
            new_target == target ? "the file moves away from " + from_root : reason_for({from_root, Change::moves}),
            respelled_path(written, new_base, new_target)};
}

PathAnswer MovedPaths::grade_from_own_folder(const std::string& file, int levels_up, std::string_view literal) const {
    const auto above = [levels_up](const std::string& path) {
        std::string folder = parent_of(path);
        for (int level = 0; level < levels_up; ++level) {
            folder = parent_of(folder);
        }
        return folder;
    };
    const std::string_view written = literal.substr(literal.empty() ? 0 : 1);
    if (const auto former = former_paths_.find(file); former != former_paths_.end() &&
                                                      !project_.files().exists(plain_path(written, above(file))) &&
                                                      above(former->second) != above(file)) {
        return {Grade::mention, "the file has come from " + path_from(project_.base(), former->second)};
    }
    PathAnswer answer = grade(written, above(file), above(new_path_of(file)));
    answer.new_text.insert(0, "/");
    return answer;
}

/// Nothing if the path leads nowhere from the file's folder, from the packages around it, and from the root.
std::optional<PathAnswer> MovedPaths::grade_as_whole(const ProjectFile& file, std::string_view written) const {
    const auto leads_somewhere = [&](const std::string& base) {
        const std::string target = plain_path(written, base);
        return project_.files().exists(target) || earlier_moves_.contains(target) || losing_folders_.contains(target);
    };
    const std::string own_folder = parent_of(file.path);
    std::vector<std::string> bases;
    for (const Package* const package : project_.packages_around(own_folder)) {
        bases.push_back(package->folder);
    }
    bases.push_back(project_.base());
    // Configuration takes a path from its own folder. PHP takes it from the current one, and only an include from both.
    if (leads_somewhere(own_folder) && (file.is_text || !is_one_of(own_folder, bases) || changes_folder(file.path))) {
        PathAnswer answer = grade(written, own_folder, parent_of(new_path_of(file.path)));
        answer.grade = file.is_text ? answer.grade : std::min(answer.grade, Grade::mention);
        return answer;
    }
    if (const auto former = former_paths_.find(file.path);
        former != former_paths_.end() && leads_somewhere(parent_of(former->second))) {
        return PathAnswer{Grade::mention, "the file has come from " + path_from(project_.base(), former->second)};
    }
    const auto base = std::ranges::find_if(bases, leads_somewhere);
    if (base == bases.end() || written.starts_with("../")) {
        return std::nullopt;
    }
    return grade(written, *base, new_path_of(*base));
}

/// The text may start from any folder, or have anything before the path from the root, such as a variable or a URL.
PathAnswer MovedPaths::grade_as_part(std::string_view written) const {
    const std::string_view whole = trimmed(written);
    for (std::string_view start = whole; !start.empty(); start = without_last_segment(start)) {
        const auto candidates = changed_by_name_.find(name_of(start));
        if (candidates == changed_by_name_.end()) {
            continue;
        }
        for (const ChangedPath& path : candidates->second) {
            const bool is_specific = has(path.from_root, '/') || has(path.from_root, '.');
            const bool matches =
                ends_with_segments(path.from_root, start) || (is_specific && ends_with_segments(start, path.from_root));
            if (matches && (path.change == Change::moves || start == whole)) {
                return {Grade::mention, reason_for(path)};
            }
        }
    }
    return {};
}

bool MovedPaths::has_changed_segment(std::string_view written) const {
    for (; !written.empty(); written = without_last_segment(written)) {
        if (changed_by_name_.contains(name_of(written))) {
            return true;
        }
    }
    return false;
}

PathGrader MovedPaths::grader_for(const ProjectFile& file) const {
    const auto in_text = [this, &file, has_new_folder = changes_folder(file.path)](std::string_view written) {
        const bool may_be_relative = has_new_folder && !trimmed(written).empty() && !written.ends_with('.') &&
                                     written.find_first_of("/.") != std::string_view::npos;
        if (!may_be_relative && !has_changed_segment(written)) {
            return PathAnswer{};
        }
        std::optional<PathAnswer> answer = written.starts_with('/') ? std::nullopt : grade_as_whole(file, written);
        if (!answer) {
            return grade_as_part(written);
        }
        // `admin/` may well be a URL, and in PHP so may `admin/users`, or it may start from another folder.
        const bool names_file = has(name_of(written), '.');
        if (!names_file && !(file.is_text && (written.starts_with('.') || has(trimmed(written), '/')))) {
            answer->grade = std::min(answer->grade, Grade::mention);
        }
        return *answer;
    };
    return {[this, &file](int levels_up, std::string_view literal) {
                return grade_from_own_folder(file.path, levels_up, literal);
            },
            in_text};
}

std::string respelled_path(std::string_view model, const std::string& folder, const std::string& path) {
    const std::string way = path_from(folder, path);
    return fmt::format("{}{}{}", model.starts_with("./") && !way.starts_with("..") ? "./" : "", way,
                       model.ends_with('/') ? "/" : "");
}

}  // namespace phpfqn
