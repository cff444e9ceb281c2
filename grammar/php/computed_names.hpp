// Hints at the symbols that code makes or loads under a computed name, which no scan for declarations shows.
#pragma once

#include <span>
#include <string>
#include <vector>

namespace phpfqn {

struct Token;

struct ComputedNames {
    /// The quoted words in capitals, if the file has `define(` in code or a string. It may define them in a loop, or be
    /// an installer that writes the file which does.
    std::vector<std::string> constants{};

    /// The keys of entries such as `'str' => 'Lib\Str'`. They count only if some file makes aliases from variables.
    std::vector<std::string> aliases{};
    bool makes_aliases = false;

    bool registers_autoloader = false;

    friend bool operator==(const ComputedNames&, const ComputedNames&) = default;
};

ComputedNames find_computed_names(std::span<const Token> tokens);

}  // namespace phpfqn
