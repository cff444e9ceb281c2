#include "rewriter/move/move_plan.hpp"

#include "tests/memory_project.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

using Texts = std::map<std::string, std::string>;

/// The new text under the new path of each file that changes. Warnings and errors stand under `!` and the old path.
Texts moved(const Texts& texts, const std::function<void(MoveRequest&)>& fill) {
    const MemoryProject project(texts, {psr_4("App\\", "src")});
    MoveRequest request(project, project.all_files, project.index);
    fill(request);
    request.complete();
    Texts outcome;
    for (const FileMove& move : plan_move(project, project.all_files, project.index, request)) {
        if (move.changes()) {
            outcome[project.files().shown(move.new_path)] =
                move.result.changes.edits.empty() ? texts.at(move.file->shown) : move.result.text;
        }
        for (const Diagnostic& each : move.error ? std::vector{*move.error} : move.result.warnings) {
            outcome['!' + move.file->shown] += each.message;
        }
    }
    return outcome;
}

Texts moved(const Texts& texts, const std::string& from, const std::string& to) {
    return moved(texts, [&](MoveRequest& request) { request.add_names(from, to, MoveRequest::Use::required); });
}

}  // namespace

TEST_CASE("a class takes its file, its uses and its exact matches along") {
    CHECK(moved({{"src/Crate.php", "<?php namespace App; class Crate extends Base {}"},
                 {"src/Base.php", "<?php namespace App; class Base {}"},
                 {"a.php", "<?php use App\\Crate; new Crate('App\\Crate');"},
                 {"a.json", R"(["App\\Crate", "src/Crate.php"])"},
                 {"a.md", "App\\Crate"}},
                "App/Crate", "App/Stock/Box") ==
          Texts{{"src/Stock/Box.php", "<?php namespace App\\Stock;\n\nuse App\\Base;\n\nclass Box extends Base {}"},
                {"a.php", "<?php use App\\Stock\\Box; new Box('App\\Stock\\Box');"},
                {"a.json", R"(["App\\Stock\\Box", "src/Stock/Box.php"])"},
                {"!a.md", "App\\Crate moves, and was left as it is"}});
}

TEST_CASE("the names follow a folder") {
    const auto move_folder = [](MoveRequest& request) { request.add_path({"/p/src/Old", "/p/src/New"}); };
    CHECK(moved({{"src/Old/A.php", "<?php namespace App\\Old; class A {}"},
                 {"src/Old/a.css", "a"},
                 {"b.php", "<?php new App\\Old\\A;"}},
                move_folder) == Texts{{"src/New/A.php", "<?php namespace App\\New; class A {}"},
                                      {"src/New/a.css", "a"},
                                      {"b.php", "<?php new App\\New\\A;"}});
}

TEST_CASE("a name or a path that is taken refuses the move") {
    const Texts texts{{"src/A.php", "<?php namespace App; class A {}"},
                      {"src/B.php", "<?php namespace App; class B {}"},
                      {"src/C.php", ""}};
    CHECK_THROWS_WITH(moved(texts, "App/A", "App/B"), contains("App\\B exists already"));
    CHECK_THROWS_WITH(moved(texts, "App/A", "App/C"), contains("the file exists already"));
    CHECK_THROWS_WITH(moved(texts, "App/Z", "App/Y"), contains("nothing declares or uses App\\Z"));
}

TEST_CASE("a bare call keeps its target when a function comes into its namespace") {
    const Texts texts{{"f.php", "<?php namespace Lib; function trim() {} function hosted() {}"},
                      {"a.php", "<?php namespace App; trim(); hosted();"}};
    CHECK(moved(texts, "Lib/*", "App/*").at("a.php") == "<?php namespace App; \\trim(); \\hosted();");
}

TEST_CASE("a call that PHP decides at run time stops the move of one of its candidates") {
    const Texts texts{{"f.php", "<?php namespace App; function trim() {}"}, {"a.php", "<?php namespace App; trim();"}};
    CHECK_THAT(moved(texts, "App/trim()", "App/cut()").at("!a.php"), contains("PHP decides at run time"));
}

TEST_CASE("a call that moves onto one that PHP inlines is written bare, or refused") {
    const auto result = [](const std::string& code) {
        const Texts outcome = moved({{"vendor/f.php", "<?php namespace Lib; function call() {}"}, {"a.php", code}},
                                    "Lib/call()", "call_user_func()");
        return outcome.begin()->second;
    };
    CHECK(result("<?php namespace App; \\Lib\\call($f);") == "<?php namespace App; call_user_func($f);");
    CHECK_THAT(result("<?php namespace App; use function Lib\\call; call($f);"), contains("PHP would inline"));
    CHECK_THAT(result("<?php Lib\\call($f);"), contains("PHP would inline"));
}

}  // namespace phpfqn::test
