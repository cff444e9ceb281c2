// Draws two sides from a list of statements and their classes, so that the right merge is known without a resolver.
#include <random>

#include "tests/merging.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The class that each numbered statement names. Even numbers are the base's. The others are ours or theirs, in turn.
using Statements = std::map<std::size_t, std::string_view>;

constexpr std::size_t statement_count = 12;
constexpr std::array<std::string_view, 8> drawn_classes{"App\\Key",  "Lib\\Key", "Other\\Key", "Lib\\Door",
                                                        "App\\Door", "Lib\\Zed", "DateTime",   "App\\Near"};

struct DrawnFile {
    Statements statements;
    std::map<std::string_view, std::string_view> short_names{};  ///< The class that each stands for.

    /// Gives short names to some of the classes that have none.
    void shorten_some(std::mt19937& random) {
        for (const auto& [number, name] : statements) {
            if (random() % 3 != 0) {
                short_names.try_emplace(last_segment(name), name);
            }
        }
    }

    [[nodiscard]] std::string text() const {
        std::string imports;
        for (const auto& [alias, name] : short_names) {
            imports += name.starts_with("App\\") ? "" : fmt::format("use {};\n", name);
        }
        std::string code;
        for (std::size_t number = 0; number < statement_count; ++number) {
            code += fmt::format("// {}\n", number);
            if (const auto found = statements.find(number); found != statements.end()) {
                const auto alias = short_names.find(last_segment(found->second));
                const bool is_short = alias != short_names.end() && alias->second == found->second;
                code += is_short ? fmt::format("new {}({});\n", alias->first, number)
                                 : fmt::format("new \\{}({});\n", found->second, number);
            }
        }
        return fmt::format("<?php\nnamespace App;\n\n{}{}{}", imports, imports.empty() ? "" : "\n", code);
    }
};

/// A side may drop any import, but gives no short name of the base another meaning, which would be a rename.
DrawnFile side_of(const DrawnFile& base, std::size_t first_number, Statements& expected, std::mt19937& random) {
    DrawnFile side = base;
    for (std::size_t number = first_number; number < statement_count; number += 4) {
        expected[number] = side.statements[number] = drawn_classes.at(random() % drawn_classes.size());
    }
    const std::size_t deleted = random() % statement_count / 2 * 2;
    side.statements.erase(deleted);
    expected.erase(deleted);
    side.shorten_some(random);
    std::erase_if(side.short_names, [&](const auto& /*entry*/) { return random() % 3 == 0; });
    return side;
}

}  // namespace

TEST_CASE("sides that change different statements merge cleanly, and each statement keeps its class") {
    const RewriteOptions options;
    for (unsigned seed = 0; seed < 1000; ++seed) {
        std::mt19937 random(seed);
        DrawnFile base;
        for (std::size_t number = 0; number < statement_count; number += 2) {
            base.statements[number] = drawn_classes.at(random() % drawn_classes.size());
        }
        base.shorten_some(random);
        Statements expected = base.statements;
        const std::string ours = side_of(base, 1, expected, random).text();
        const std::string theirs = side_of(base, 3, expected, random).text();
        const MergeResult result = merged({base.text(), ours, theirs});
        CAPTURE(seed, base.text(), ours, theirs, result.text);
        REQUIRE_FALSE(result.has_conflict);

        const SourceFile file(result.text, nullptr, options);
        REQUIRE(file.names().count_fatal_imports() == 0);
        Statements found;
        for (const Reference& name : file.names().references) {
            found[std::stoul(result.text.substr(name.span.end + 1))] = name.target;
        }
        REQUIRE(found == expected);
    }
}

}  // namespace phpfqn::test
