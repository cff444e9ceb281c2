#include "rewriter/quick_fixes.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// The title and the resulting code of each fix that is offered with the cursor at `word`.
Strings fixes_at(const std::string& code, std::string_view word) {
    const std::string head = "<?php\nnamespace App;\n\n";
    const std::string source = head + code;
    SymbolIndex index({.usage = true});
    index.add("lib.php", scan_declarations("<?php namespace Lib; class Key {} class Lock {}"));
    const RewriteOptions options{.mode = Mode::normalize, .unknown = true};
    const Offset cursor = to_offset(source.find(word));

    Strings offered;
    for (const QuickFix& fix : quick_fixes(ModeRewrite(source, &index, options), {cursor, cursor})) {
        std::vector<Edit> edits;
        edits.reserve(fix.edits.size());
        for (const auto& [span, text] : fix.edits) {
            edits.push_back({span, text});
        }
        offered.push_back(fix.title);
        offered.push_back(apply_edits(source, edits).substr(head.size()));
    }
    return offered;
}

}  // namespace

TEST_CASE("a quick fix imports an unknown name, or marks its line") {
    CHECK(fixes_at("new Key;\n", "Key") == Strings{"Import Lib\\Key", "use Lib\\Key;\n\nnew Key;\n",
                                                   "Keep this line as it is", "new Key; // phpfqn:keep\n"});
}

TEST_CASE("a quick fix removes only the selected import") {
    CHECK(fixes_at("use Lib\\Key;\nuse Lib\\Lock;\n", "Lock") ==
          Strings{"Remove the import of Lib\\Lock", "use Lib\\Key;\n", "Keep this line as it is",
                  "use Lib\\Key;\nuse Lib\\Lock; // phpfqn:keep\n"});
}

TEST_CASE("a quick fix offers the other spelling of a name") {
    CHECK(fixes_at("use Lib\\Key;\nnew Key();\n", "Key(") ==
          Strings{"Write \\Lib\\Key in full", "use Lib\\Key;\nnew \\Lib\\Key();\n"});
    CHECK(fixes_at("new \\Lib\\Key(new \\Lib\\Key, new \\Lib\\Lock);\n", "Key") ==
          Strings{"Import Lib\\Key", "use Lib\\Key;\n\nnew Key(new Key, new \\Lib\\Lock);\n"});
}

TEST_CASE("a skipped file has no quick fixes") { CHECK(fixes_at("new Key; // phpfqn:skip-file\n", "Key").empty()); }

}  // namespace phpfqn::test
