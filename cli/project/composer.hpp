// What a composer.json says. Nothing else reads that file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "resolver/symbol_index.hpp"

namespace phpfqn {

inline constexpr std::string_view composer_name = "composer.json";

enum class AutoloadKind : std::uint8_t { psr_4, psr_0, classmap, files };

struct Autoload {
    AutoloadKind kind = AutoloadKind::files;
    Purpose purpose = Purpose::production;
    std::string prefix;  ///< The namespace of a PSR map, as written.
    std::string path;    ///< The real one. That of a classmap may hold `*`.

    [[nodiscard]] bool covers(std::string_view file) const;
};

struct Package {
    std::string folder;
    std::vector<Autoload> autoloads;
    std::vector<std::string> requirements;  ///< For production and for development.

    /// What the most specific entry that covers a file says. Production wins a tie.
    [[nodiscard]] std::optional<Purpose> purpose_of(std::string_view file) const;
};

/// Nothing if the folder has no composer.json. Throws Error if it is broken.
std::optional<Package> read_package(const std::string& folder);

}  // namespace phpfqn
