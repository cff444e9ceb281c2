#include "cli/project/git.hpp"

#include <sstream>

#include "cli/system/environment.hpp"
#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/subprocess.hpp"

namespace phpfqn {
namespace {

std::string without_line_end(std::string text) {
    text.resize(text.size() - (text.ends_with('\n') ? 1 : 0));
    return text;
}

enum class Side : std::uint8_t { before, after };

/// Reads the output of `--raw -z`: `:mode mode object object status NUL path NUL`.
std::vector<IndexEntry> entries_in(const std::string& raw_diff, Side side) {
    std::vector<IndexEntry> entries;
    std::istringstream in(raw_diff);
    IndexEntry before;
    IndexEntry after;
    std::string status;
    while (in.ignore(1) >> before.mode >> after.mode >> before.object >> after.object &&
           std::getline(in, status, '\0')) {
        IndexEntry& entry = side == Side::before ? before : after;
        std::getline(in, entry.path, '\0');
        if (entry.mode.starts_with("100") && status != " U") {
            entries.push_back(entry);
        }
    }
    return entries;
}

}  // namespace

std::string Repository::git(std::vector<std::string> arguments, std::string_view input,
                            const std::vector<std::string>& variables) const {
    const std::string command = arguments.front();
    arguments.insert(arguments.begin(), {"git", "-C", top_});
    Finished finished = run_program(std::move(arguments), input, variables);
    if (!finished.succeeded) {
        throw Error(fmt::format("git {} failed: {}", command, finished.errors.substr(0, finished.errors.find('\n'))));
    }
    return std::move(finished.output);
}

Repository Repository::current() {
    return Repository(real_path(without_line_end(Repository(current_folder()).git({"rev-parse", "--show-toplevel"}))));
}

std::unordered_set<std::string> Repository::ignored_paths() const {
    std::unordered_set<std::string> paths;
    std::istringstream in(git({"ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"}));
    for (std::string path; std::getline(in, path, '\0');) {
        paths.insert(join_path(top_, path.substr(0, path.size() - (path.ends_with('/') ? 1 : 0))));
    }
    return paths;
}

std::vector<IndexEntry> Repository::staged_entries() const {
    return entries_in(git({"diff", "--cached", "--raw", "-z", "--no-renames", "--no-abbrev", "--no-color"}),
                      Side::after);
}

std::vector<IndexEntry> Repository::outdated_entries() const {
    return entries_in(git({"diff-files", "--raw", "-z", "--no-renames", "--no-abbrev"}), Side::before);
}

std::vector<std::string> Repository::read_objects(std::span<const IndexEntry> entries) const {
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
    }
    return contents;
}

std::string Repository::write_object(std::string_view content) const {
    return without_line_end(git({"hash-object", "-w", "--no-filters", "--stdin"}, content));
}

void Repository::update_index(std::span<const IndexEntry> entries) const {
    std::string request;
    for (const IndexEntry& entry : entries) {
        request += fmt::format("{} {}\t{}{}", entry.mode, entry.object, entry.path, '\0');
    }
    const std::vector<std::string> command{"update-index", "-z", "--index-info"};
    git(command, request);
    // `git commit PATH` shows hooks a temporary index. The one that it installs afterwards waits in `index.lock`.
    const std::string index = with_slashes(environment_variable("GIT_INDEX_FILE"));
    if (name_of(index).starts_with("next-index-")) {
        const std::string waiting = join_path(parent_of(real_path(index)), "index.lock");
        if (exists(waiting)) {
            git(command, request, {"GIT_INDEX_FILE=" + waiting});
        }
    }
}

std::string Repository::hooks_folder() const {
    const std::string folder = without_line_end(git({"rev-parse", "--git-path", "hooks"}));
    return real_path(folder, top_);
}

}  // namespace phpfqn
