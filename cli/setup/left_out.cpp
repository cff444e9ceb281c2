#include "cli/setup/left_out.hpp"

namespace phpfqn {
namespace {

/// Takes the real path of a file.
using FileTest = std::function<bool(const std::string&)>;

bool is_generated_code(std::string_view path) {
    static constexpr auto names = words("generated", "_generated", "__generated__");
    return lies_below(path, names) || std::ranges::any_of(all_frameworks(), [path](const Framework& framework) {
               return std::ranges::any_of(framework.generated_folders, [path](std::string_view folder) {
                   return has('/' + std::string(path), fmt::format("/{}/", folder));
               });
           });
}

/// A map of a package's whole folder also covers its tests, which are still not shipped.
bool is_fixture(const std::string& real, std::string_view path, const Project& project) {
    static constexpr auto names = words("fixture", "fixtures", "__fixtures__", "_files", "testdata", "__snapshots__");
    const auto ships_it = [&real](const Package* package) { return package->purpose_of(real) == Purpose::production; };
    return lies_below(path, names) && (lies_below(path, words("tests", "spec")) ||
                                       std::ranges::none_of(project.packages_around(parent_of(real)), ships_it));
}

/// phpfqn.toml holds only UTF-8, so `?` stands for any other byte.
std::string pattern_for(std::string_view path) {
    std::string pattern;
    while (!path.empty()) {
        const std::size_t length = utf8_length(path);
        pattern += has("*?[\\", path.front()) ? "\\" : "";
        pattern += length == 0 ? "?" : path.substr(0, length);
        path.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return pattern;
}

class Excluder {
public:
    Excluder(std::vector<InputFile>& files, const std::string& root) : files_(files), root_(root) {}

    /// The pattern is taken if it covers the same files. If not, they are listed, as whole folders where that is right.
    void leave_out(const FileTest& test, const std::optional<std::string>& pattern,
                   const std::optional<std::string>& source) {
        const auto left = std::ranges::stable_partition(files_, std::not_fn(test), &InputFile::path);
        const std::span kept(files_.begin(), left.begin());
        if (const PathPatterns patterns(std::array{pattern.value_or("")}); pattern && !left.empty()) {
            const auto is_covered = [&](const InputFile& file) {
                return patterns.covers(relative(file.path), EntryType::file);
            };
            if (std::ranges::all_of(left, is_covered) && std::ranges::none_of(kept, is_covered)) {
                result.push_back({*pattern, left.size(), source});
                files_.erase(left.begin(), left.end());
                return;
            }
        }
        std::map<std::string, std::size_t> counts;
        for (const InputFile& file : left) {
            ++counts[highest_left_out(file.path, test, kept)];
        }
        for (const auto& [path, count] : counts) {
            result.push_back({'/' + pattern_for(relative(path)), count, source});
        }
        files_.erase(left.begin(), left.end());
    }

    [[nodiscard]] std::string_view relative(std::string_view path) const {
        return path_below(root_, path).value_or(path);
    }

    std::vector<LeftOut> result;

private:
    /// A folder ends in a slash. It stands for its files only if a new file there would be left out too.
    [[nodiscard]] std::string highest_left_out(const std::string& path, const FileTest& test,
                                               std::span<const InputFile> kept) const {
        for (std::size_t slash = path.find('/', root_.size() + 1); slash != std::string::npos;
             slash = path.find('/', slash + 1)) {
            std::string folder = path.substr(0, slash + 1);
            const auto next = std::ranges::lower_bound(kept, folder, {}, &InputFile::path);
            if ((next == kept.end() || !next->path.starts_with(folder)) && test(folder + "-.php")) {
                return folder;
            }
        }
        return path;
    }

    std::vector<InputFile>& files_;  ///< Sorted by path.
    const std::string& root_;
};

}  // namespace

std::vector<LeftOut> leave_out(std::vector<InputFile>& files, const std::string& root, const Package& package,
                               std::span<const Formatter> formatters, Coverage coverage) {
    if (files.empty()) {
        return {};
    }
    std::ranges::sort(files, {}, &InputFile::path);
    const Project& project = *files.front().project;
    Excluder excluder(files, root);
    const auto in_package = [&package](auto test) {
        return [&package, test](const std::string& path) {
            const std::optional<std::string_view> below = path_below(package.folder, path);
            return below && test(std::string(*below));
        };
    };
    if (!formatters.empty() && coverage == Coverage::as_formatters) {
        const auto is_outside = [formatters](const std::string& path) {
            return std::ranges::none_of(formatters, [&path](const Formatter& each) { return each.covers(path); });
        };
        excluder.leave_out(in_package(is_outside), std::nullopt, formatters.front().file);
    }
    for (const Formatter& formatter : formatters) {
        for (const Exclusion& each : formatter.exclusions) {
            const auto is_excluded = [&](const std::string& path) { return formatter.is_excluded_by(each, path); };
            excluder.leave_out(in_package(is_excluded), each.pattern, formatter.file);
        }
    }
    const auto is_no_source = [&](const std::string& path) {
        return is_generated_code(excluder.relative(path)) || is_fixture(path, excluder.relative(path), project);
    };
    excluder.leave_out(is_no_source, std::nullopt, std::nullopt);
    return std::move(excluder.result);
}

}  // namespace phpfqn
