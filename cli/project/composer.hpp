// What a composer.json says. Nothing else reads that file.
#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cli/conventions/file_kinds.hpp"
#include "cli/conventions/frameworks.hpp"
#include "cli/system/walk.hpp"
#include "resolver/index/symbol_index.hpp"

namespace phpfqn {

enum class AutoloadKind : std::uint8_t { psr_4, psr_0, classmap, files };

struct Autoload {
    AutoloadKind kind = AutoloadKind::files;
    Purpose purpose = Purpose::production;
    std::string prefix;  ///< The namespace of a PSR map, as written.
    std::string path;    ///< The real one. That of a classmap may hold `*`.

    [[nodiscard]] bool covers(std::string_view file) const;
    [[nodiscard]] bool is_map() const { return kind == AutoloadKind::psr_4 || kind == AutoloadKind::psr_0; }

    /// Where a PSR map puts a class, and the reverse.
    [[nodiscard]] std::optional<std::string> path_for(std::string_view class_name) const;
    [[nodiscard]] std::optional<std::string> class_for(std::string_view file) const;
};

struct Package {
    std::string folder;
    std::vector<Autoload> autoloads{};
    std::vector<std::string> provisions{};    ///< What it replaces or provides itself.
    std::vector<std::string> requirements{};  ///< For production and for development.
    std::string vendor_folder{};
    std::string bin_folder{};

    /// The entry of the framework's packages that a requirement starts with, if there is one.
    [[nodiscard]] std::optional<std::string_view> requirement_for(const Framework& framework) const;

    /// Whether Composer fills this folder.
    [[nodiscard]] bool installs_into(std::string_view path) const {
        return (path == vendor_folder || path == bin_folder) && path != folder;
    }

    /// What the most specific entry that covers a file says. Production wins a tie.
    [[nodiscard]] std::optional<Purpose> purpose_of(std::string_view file) const;
};

/// Nothing if the folder has no composer.json. Throws Error if it is broken.
std::optional<Package> read_package(const std::string& folder);

/// Our name for the style that a formatter's file beside the package names, if that file exists.
std::optional<std::string> style_in(const StyleFile& file, const Package& package);

/// The packages of one project, each read once. Safe on any thread.
class Packages {
public:
    /// The nearest first.
    using Chain = std::vector<const Package*>;

    Packages(std::string root, DiagnosticLog& log) : root_(std::move(root)), log_(log) {}

    /// Those in a folder and above it, up to the root. The folder's listing saves a question to the system.
    const Chain& around(const std::string& folder, const Listing* listing = nullptr);

    /// A requirement of a folder's packages that is not installed. A part of a monorepo counts only if it has a lock
    /// file.
    std::optional<std::string> missing_requirement(const std::string& folder);

private:
    std::string root_;
    DiagnosticLog& log_;
    std::recursive_mutex mutex_;
    std::deque<Package> packages_;
    std::unordered_map<std::string, Chain> by_folder_;
    std::unordered_map<const Package*, std::optional<std::string>> missing_;
};

/// Whether a relative path lies below a folder named test, spec, stub, mock or fixture.
bool lies_in_test_folder(std::string_view path);

}  // namespace phpfqn
