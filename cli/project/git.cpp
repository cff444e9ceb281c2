#include "cli/project/git.hpp"

#include <sstream>

#include "cli/system/environment.hpp"
#include "cli/system/error.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/subprocess.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

std::string without_line_end(std::string text) {
    text.resize(text.size() - (text.ends_with('\n') ? 1 : 0));
    return text;
}

enum class DiffSide : std::uint8_t { before, after };

/// Reads the output of `--raw -z`: `:mode mode object object status NUL path NUL`. Of a rename, it takes the new path.
std::vector<IndexEntry> entries_in(const std::string& raw_diff, DiffSide side) {
    std::vector<IndexEntry> entries;
    std::istringstream in(raw_diff);
    IndexEntry before;
    IndexEntry after;
    std::string status;
    while (in.ignore(1) >> before.mode >> after.mode >> before.object >> after.object &&
           std::getline(in, status, '\0')) {
        IndexEntry& entry = side == DiffSide::before ? before : after;
        std::getline(in, entry.path, '\0');
        if (status.starts_with(" R")) {
            std::getline(in, entry.path, '\0');
        }
        if (entry.mode.starts_with("100") && status != " U") {
            entries.push_back(entry);
        }
    }
    return entries;
}

std::vector<std::string> records_in(const std::string& output) {
    std::vector<std::string> records;
    std::istringstream in(output);
    for (std::string record; std::getline(in, record, '\0');) {
        records.push_back(record);
    }
    return records;
}

/// All that git said, on one line. Its advice, as on `safe.directory`, follows the reason.
std::string on_one_line(std::string text) {
    std::ranges::replace_if(text, is_space, ' ');
    text.erase(std::ranges::unique(text, [](char a, char b) { return a == ' ' && b == ' '; }).begin(), text.end());
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

/// We read git's messages, and say ourselves how each path is to be matched.
EnvironmentChanges plain_variables() {
    return {{"LC_ALL", "C"},
            {"GIT_LITERAL_PATHSPECS", std::nullopt},
            {"GIT_GLOB_PATHSPECS", std::nullopt},
            {"GIT_NOGLOB_PATHSPECS", std::nullopt},
            {"GIT_ICASE_PATHSPECS", std::nullopt}};
}

}  // namespace

std::string git_folder_of(const std::string& top) {
    constexpr std::string_view key = "gitdir: ";
    const std::string path = join_path(top, ".git");
    const std::string text = is_folder(path) || !exists(path) ? "" : read_text_file(path);
    return text.starts_with(key) ? real_path(text.substr(key.size(), text.find_first_of("\r\n") - key.size()), top)
                                 : path;
}

// A hook inherits variables that hold for one repository, and only at its top. Just its index is worth keeping.
Repository::Repository(std::string top) : top_(std::move(top)), variables_(plain_variables()) {
    variables_.insert({{"GIT_DIR", std::nullopt}, {"GIT_WORK_TREE", std::nullopt}, {"GIT_COMMON_DIR", std::nullopt}});
    if (const std::optional<std::string> named = environment_variable("GIT_INDEX_FILE")) {
        const std::string index = real_path(*named, top_);
        const bool is_anothers = parent_of(index) != real_path(git_folder_of(top_)) && has(index, ".git/");
        variables_["GIT_INDEX_FILE"] = is_anothers ? std::nullopt : std::optional(index);
    }
}

std::string Repository::git(std::vector<std::string> arguments, std::string_view input,
                            const EnvironmentChanges& variables) const {
    const std::string command = arguments.front();
    arguments.insert(arguments.begin(), {"git", "-C", top_});
    EnvironmentChanges all_variables = variables;
    all_variables.insert(variables_.begin(), variables_.end());
    ProgramResult result = run_program(std::move(arguments), input, all_variables);
    if (!result.succeeded) {
        const std::string message = fmt::format("git {} failed: {}", command, on_one_line(result.errors));
        if (has(message, "not a git repository") || has(message, "invalid gitfile")) {
            throw Error(message);
        }
        throw GitRefusal(message);
    }
    return std::move(result.output);
}

std::string Repository::search(std::vector<std::string> arguments, std::string_view input) const {
    const std::string command = arguments.front();
    arguments.insert(arguments.begin(), {"git", "-C", top_});
    ProgramResult result = run_program(std::move(arguments), input, variables_);
    if (!result.succeeded && !result.errors.empty()) {
        throw GitRefusal(fmt::format("git {} failed: {}", command, on_one_line(result.errors)));
    }
    return std::move(result.output);
}

Repository Repository::current() {
    const std::optional<std::string> nearest = find_upwards(current_folder(), ".git");
    Repository repository(nearest.value_or(current_folder()));
    // With GIT_DIR alone, as in a hook, git would take the current folder for the top. With both, the user means it.
    if (!nearest || environment_variable("GIT_WORK_TREE").value_or(".") != ".") {
        repository.variables_ = plain_variables();
        for (const char* const name : {"GIT_DIR", "GIT_WORK_TREE"}) {
            if (const std::optional<std::string> path = environment_variable(name)) {
                repository.variables_[name] = real_path(*path);
            }
        }
    }
    repository.top_ = real_path(without_line_end(repository.git({"rev-parse", "--show-toplevel"})));
    return repository;
}

std::string Repository::path_of(std::string_view listed) const { return in_stored_case(join_path(top_, listed)); }

bool Repository::tracks(const std::string& path) const {
    return !git({"ls-files", "-z", "--", ":(literal,icase)" + path_from(top_, path)}).empty();
}

bool Repository::is_unmerged(const std::string& path) const {
    return !git({"ls-files", "--unmerged", "-z", "--", ":(literal,icase)" + path_from(top_, path)}).empty();
}

std::unordered_set<std::string> Repository::ignored_paths() const {
    std::unordered_set<std::string> paths;
    for (const std::string& path :
         records_in(git({"ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"}))) {
        paths.insert(join_path(top_, path.substr(0, path.size() - (path.ends_with('/') ? 1 : 0))));
    }
    return paths;
}

std::unordered_set<std::string> Repository::ignored_among(std::span<const std::string> paths) const {
    std::string input;
    for (const std::string& path : paths) {
        input += "./" + path_from(top_, path) + '\0';
    }
    std::unordered_set<std::string> ignored;
    for (const std::string& path : records_in(search({"check-ignore", "-z", "--stdin", "--no-index"}, input))) {
        ignored.insert(plain_path(path, top_));
    }
    return ignored;
}

std::vector<IndexEntry> Repository::staged_entries() const {
    std::vector<IndexEntry> entries = entries_in(
        git({"diff", "--cached", "--raw", "-z", "--no-renames", "--no-abbrev", "--no-color"}), DiffSide::after);
    drop_merged_entries(entries);
    return entries;
}

/// A rewrite of what git merged by itself would hide changes in the merge commit.
void Repository::drop_merged_entries(std::vector<IndexEntry>& entries) const {
    const std::string merge_heads = join_path(git_folder_of(top_), "MERGE_HEAD");
    if (!exists(merge_heads)) {
        return;
    }
    const auto paths_in = [](const std::string& output) {
        const std::vector<std::string> records = records_in(output);
        return std::unordered_set<std::string>(records.begin(), records.end());
    };
    std::unordered_set<std::string> resolved;
    for (const std::string& record : records_in(git({"ls-files", "-z", "--resolve-undo"}))) {
        resolved.insert(record.substr(record.find('\t') + 1));
    }
    std::istringstream heads(read_text_file(merge_heads));
    for (std::string head; heads >> head;) {
        const auto merged = paths_in(git({"diff-tree", "-r", "-z", "--name-only", "--no-renames", "HEAD", head, "--"}));
        const auto unlike_theirs =
            paths_in(git({"diff-index", "--cached", "-z", "--name-only", "--no-renames", head, "--"}));
        std::erase_if(entries, [&](const IndexEntry& entry) {
            return !unlike_theirs.contains(entry.path) ||
                   (merged.contains(entry.path) && !resolved.contains(entry.path));
        });
    }
}

bool Repository::would_commit_nothing() const {
    return environment_variable("GIT_INDEX_FILE") && !exists(join_path(git_folder_of(top_), "MERGE_HEAD")) &&
           git({"diff", "--cached", "--raw", "--ignore-submodules=none"}).empty();
}

std::vector<IndexEntry> Repository::outdated_entries() const {
    return entries_in(git({"diff-files", "--raw", "-z", "--no-renames", "--no-abbrev"}), DiffSide::before);
}

std::vector<IndexEntry> Repository::all_entries(const EnvironmentChanges& variables) const {
    std::vector<IndexEntry> entries;
    // Each is `tag mode object stage TAB path`. The tag is S for skip-worktree, and in lower case for assume-unchanged.
    for (const std::string& record : records_in(git({"ls-files", "-z", "-v", "--stage"}, {}, variables))) {
        const std::size_t tab = record.find('\t');
        if (const char tag = record.front(); has("HShs", tag) && record.substr(2, 3) == "100") {
            entries.push_back({record.substr(tab + 1), record.substr(2, 6), record.substr(9, tab - 11), has("Ss", tag),
                               has("hs", tag)});
        }
    }
    return entries;
}

std::vector<IndexEntry> Repository::unwatched_entries() const {
    std::vector<IndexEntry> entries = all_entries({});
    std::erase_if(entries, [](const IndexEntry& each) { return !each.skips_work_tree && !each.is_assumed_unchanged; });
    return entries;
}

bool Repository::may_be_sparse() const { return exists(join_path(git_folder_of(top_), "info/sparse-checkout")); }

std::vector<std::string> Repository::changed_paths(const std::string& commit) const {
    std::string listing = git({"ls-files", "-z", "--others", "--exclude-standard"});
    if (commit == "HEAD" && git({"rev-list", "-1", "--ignore-missing", "HEAD", "--"}).empty()) {
        listing += git({"ls-files", "-z"});
    } else {
        std::string base;
        try {
            base = without_line_end(git({"merge-base", "--end-of-options", commit, "HEAD"}));
        } catch (const GitRefusal&) {
            throw Error(
                fmt::format("git finds no merge base of '{}' and HEAD; if it is a commit, fetch its history", commit));
        }
        listing += git({"diff", "-z", "--name-only", "--no-renames", "--no-relative", base, "--"});
    }
    std::vector<std::string> paths = records_in(listing);
    std::ranges::sort(paths);
    paths.erase(std::ranges::unique(paths).begin(), paths.end());
    std::ranges::transform(paths, paths.begin(), [this](const std::string& path) { return path_of(path); });
    return paths;
}

std::map<std::string, std::vector<IndexEntry>> Repository::versions_before_merge() const {
    // In a shallow clone, only the commit's own text still names its parents.
    const std::string head = git({"rev-list", "-1", "--ignore-missing", "HEAD", "--"});
    std::istringstream commit(head.empty() ? "" : git({"cat-file", "commit", "HEAD"}));
    std::vector<std::string> commits;
    for (std::string line; std::getline(commit, line) && !line.empty();) {
        if (constexpr std::string_view key = "parent "; line.starts_with(key)) {
            commits.push_back(line.substr(key.size()));
        }
    }
    if (commits.size() < 2) {
        return {};
    }
    std::vector<std::string> arguments{"merge-base", "--octopus"};
    arguments.insert(arguments.end(), commits.begin(), commits.end());
    const bool is_shallow = git({"rev-parse", "--is-shallow-repository"}).starts_with("true");
    const auto is_missing = [this](const std::string& each) {
        return git({"rev-list", "-1", "--ignore-missing", each, "--"}).empty();
    };
    const bool lacks_parent = is_shallow && std::ranges::any_of(commits, is_missing);
    commits.insert(commits.begin(), lacks_parent ? "" : without_line_end(search(arguments)));
    if (commits.front().empty()) {
        if (is_shallow) {
            throw Error(
                "this clone lacks the history of the merge; get it with git fetch --unshallow, or clone with no depth");
        }
        return {};  // Unrelated histories have no file that both changed.
    }
    std::map<std::string, std::vector<IndexEntry>> versions;
    for (std::size_t i = 0; i < commits.size(); ++i) {
        for (IndexEntry& entry :
             entries_in(git({"diff-tree", "-r", "--raw", "-z", "-M", "--no-abbrev", commits[i], "HEAD", "--"}),
                        DiffSide::before)) {
            std::vector<IndexEntry>& entries = versions[path_of(entry.path)];
            entries.resize(commits.size());
            entries[i] = std::move(entry);
        }
    }
    std::erase_if(versions, [](const auto& each) {
        return std::ranges::any_of(std::span(each.second).subspan(1), &std::string::empty, &IndexEntry::object);
    });
    return versions;
}

void Repository::mark_filtered(std::span<IndexEntry> entries) const {
    std::string request;
    for (const IndexEntry& entry : entries) {
        request += entry.path + '\0';
    }
    // Each answer is a path, the attribute and its value.
    const std::vector<std::string> records = records_in(git({"check-attr", "-z", "--stdin", "filter"}, request));
    for (std::size_t i = 0; i < entries.size(); ++i) {
        entries[i].is_filtered = !is_one_of(records.at(3 * i + 2), words("unspecified", "unset", "set"));
    }
}

std::vector<std::string> Repository::read_sources(std::span<IndexEntry> entries) const {
    if (entries.empty()) {
        return {};
    }
    mark_filtered(entries);
    std::string request;
    for (const IndexEntry& entry : entries) {
        request += entry.object + '\n';
    }
    std::istringstream in(git({"cat-file", "--batch=%(objectsize)"}, request));
    std::vector<std::string> contents;
    for (const IndexEntry& entry : entries) {
        std::size_t size = 0;
        in >> size;
        std::string& content = contents.emplace_back(in ? size : 0, '\0');
        if (!in.ignore(1).read(content.data(), static_cast<std::streamsize>(content.size()))) {
            throw Error("git does not have its staged content", entry.path);
        }
        // In a batch, git would announce the size before the filter.
        if (entry.is_filtered) {
            content = git({"cat-file", "--filters", "--path=" + entry.path, entry.object});
        }
    }
    return contents;
}

std::string Repository::object_of_file(const std::string& listed) const {
    return without_line_end(git({"hash-object", "--", listed}));
}

/// One process stores all sources, but for those that need a filter.
std::vector<std::string> Repository::write_objects(std::span<const NewSource> sources) const {
    std::string request;
    for (const auto& [entry, text] : sources) {
        if (!entry->is_filtered) {
            request += fmt::format("blob\nmark :1\ndata {}\n{}\nget-mark :1\n", text.size(), text);
        }
    }
    std::istringstream names(git({"fast-import", "--quiet", "--done", "--depth=0"}, request + "done\n"));
    std::vector<std::string> objects;
    for (const auto& [entry, text] : sources) {
        std::string& object = objects.emplace_back();
        if (entry->is_filtered) {
            object = without_line_end(git({"hash-object", "-w", "--path=" + entry->path, "--stdin"}, text));
        } else if (!(names >> object)) {
            throw Error("git has not stored the new content", entry->path);
        }
    }
    return objects;
}

/// The lock keeps `git add` out from the comparison of the entries to their update.
std::vector<std::string> Repository::restage_in(const std::string& index, std::span<const NewSource> sources,
                                                std::span<const std::string> objects) const {
    LockFile lock(index);
    const EnvironmentChanges variables{{"GIT_INDEX_FILE", lock.path()}};
    const std::vector<IndexEntry> entries = all_entries(variables);
    std::vector<std::string> changed;
    std::string request;
    std::map<std::string, std::string> names_by_flag;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const IndexEntry& read = *sources[i].entry;
        const auto now = std::ranges::lower_bound(entries, read.path, {}, &IndexEntry::path);
        if (now == entries.end() || now->path != read.path || now->object != read.object) {
            changed.push_back(read.path);
            continue;
        }
        request += fmt::format("{} {}\t{}{}", now->mode, objects[i], now->path, '\0');
        if (now->skips_work_tree) {
            names_by_flag["--skip-worktree"] += now->path + '\0';
        }
        if (now->is_assumed_unchanged) {
            names_by_flag["--assume-unchanged"] += now->path + '\0';
        }
    }
    if (request.empty()) {
        return changed;
    }
    git({"update-index", "-z", "--index-info"}, request, variables);
    git({"update-index", "-q", "--unmerged", "--ignore-missing", "--ignore-submodules", "--refresh"}, {}, variables);
    for (const auto& [flag, names] : names_by_flag) {
        git({"update-index", flag, "-z", "--stdin"}, names, variables);
    }
    lock.commit();
    return changed;
}

std::vector<std::string> Repository::restage(std::span<const NewSource> sources) const {
    const std::vector<std::string> objects = write_objects(sources);
    const std::string index = real_path(without_line_end(git({"rev-parse", "--git-path", "index"})), top_);
    std::vector<std::string> changed = restage_in(index, sources, objects);
    // `git commit PATH` shows hooks a temporary index. The one that it installs afterwards waits in `index.lock`.
    if (const std::string waiting = join_path(parent_of(index), "index.lock");
        name_of(index).starts_with("next-index-") && exists(waiting)) {
        restage_in(waiting, sources, objects);
    }
    return changed;
}

std::string Repository::common_folder() const {
    return real_path(without_line_end(git({"rev-parse", "--git-common-dir"})), top_);
}

std::vector<std::string> Repository::settings(const std::string& key) const {
    return records_in(search({"config", "-z", "--type=path", "--get-all", key}));
}

void Repository::configure(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), {"config", "--local"});
    git(std::move(arguments));
}

HooksFolder Repository::hooks_folder() const {
    const std::string path = real_path(without_line_end(git({"rev-parse", "--git-path", "hooks"})), top_);
    std::string nearest = path;
    while (!exists(nearest)) {
        nearest = parent_of(nearest);
    }
    if (!is_folder(nearest) || git({"config", "--default=unset", "core.hooksPath"}) == "\n") {
        throw Error("git runs no hooks here, since core.hooksPath names no folder; unset it, and try again");
    }
    const auto setting = [this](const char* scope) {
        return with_slashes(git({"config", scope, "--type=path", "--default=", "core.hooksPath"}));
    };
    // A relative path means another folder in each repository.
    const bool is_set_for_all = setting("--local") == "\n" && !root_of(setting("--includes")).empty();
    return {path, is_set_for_all || !(path_below(top_, path) || path_below(common_folder(), path))};
}

}  // namespace phpfqn
