// Helpers for the unit tests.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "grammar/text/diagnostic.hpp"
#include "tests/catch.hpp"

namespace phpfqn::test {

using Strings = std::vector<std::string>;

inline std::string repeat(std::string_view text, int times) {
    std::string result;
    for (int i = 0; i < times; ++i) {
        result += text;
    }
    return result;
}

/// `line:column: message` of the SourceError that `work` throws, or nothing.
std::string error_of(std::string_view source, auto work) {
    try {
        work(source);
    } catch (const SourceError& error) {
        const Position position = Lines(source).locate(error.offset());
        return fmt::format("{}:{}: {}", position.line, position.column, error.what());
    }
    return {};
}

}  // namespace phpfqn::test
