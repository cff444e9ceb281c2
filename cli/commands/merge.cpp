#include "cli/commands/merge.hpp"

#include <charconv>

#include "cli/project/git_diff.hpp"
#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/subprocess.hpp"
#include "cli/system/threads.hpp"
#include "rewriter/merge/merge_file.hpp"

namespace phpfqn {
namespace {

/// git does not tell a driver of this setting.
ConflictStyle configured_style() {
    const std::string style = run_program({"git", "config", "merge.conflictStyle"}).output;
    if (style.starts_with("zdiff3")) {
        return ConflictStyle::zdiff3;
    }
    return style.starts_with("diff3") ? ConflictStyle::diff3 : ConflictStyle::merge;
}

/// Before 2.44, git passes the placeholders for the labels as they are.
Markers markers_from(const std::string& size, std::span<const std::string> labels) {
    constexpr std::size_t longest = 1000;
    Markers markers{.style = configured_style()};
    const auto [end, error] = std::from_chars(size.data(), size.data() + size.size(), markers.size);
    if (error != std::errc{} || end != size.data() + size.size() || markers.size == 0 || markers.size > longest) {
        throw Error(fmt::format("the size of the markers, '{}', is not a number from 1 to {}", size, longest));
    }
    if (labels[0] != "%S" && !labels[1].empty() && !labels[2].empty()) {
        markers.labels = {labels[0], labels[1], labels[2]};
    }
    return markers;
}

}  // namespace

ExitStatus run_merge_driver(const CommandLine& command_line) {
    const std::vector<std::string>& arguments = command_line.paths;
    if (arguments.size() != 8) {
        throw Error("--merge-driver takes git's %O %A %B %L %P %S %X %Y; --install-merge-driver sets that up");
    }
    const BySide<std::string> texts{read_file(arguments[0]), read_file(arguments[1]), read_file(arguments[2])};
    // git merges no binary file, and keeps our side of it.
    constexpr std::size_t inspected = 8000;
    const auto is_binary = [](std::string_view text) { return has(text.substr(0, inspected), '\0'); };
    if (is_binary(texts.base) || is_binary(texts.ours) || is_binary(texts.theirs)) {
        return ExitStatus::conflict;
    }
    const Markers markers = markers_from(arguments[3], std::span(arguments).last(3));
    const Language language = kind_of_file(arguments[4]) == FileKind::blade_template ? Language::blade : Language::php;
    MergeResult result;
    run_on_threads(
        1, [&] { result = merge_file({texts.base, texts.ours, texts.theirs}, language, diff_as_git_merge, markers); });
    replace_file(real_path(arguments[1]), texts.ours, result.text);
    return result.has_conflict ? ExitStatus::conflict : ExitStatus::clean;
}

}  // namespace phpfqn
