#include "cli/output/report.hpp"
#include "cli/output/json.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {
namespace {

/// A located finding that replaces the `A` on line 2.
Diagnostic sample_finding(std::string message, std::string replacement = "B") {
    Diagnostic item{.severity = Severity::information,
                    .code = Code::qualify_name,
                    .message = std::move(message),
                    .place = {.span = Span{10, 11}},
                    .fix = {{{10, 11}, std::move(replacement)}}};
    locate({&item, 1}, "a.php", "<?php\nnew A;\n");
    return item;
}

Json json_report(Format format, const std::vector<Diagnostic>& items) {
    const ReportFrame frame = frame_of(format);
    return Json::parse(fmt::format("{}{}{}", frame.head, render(format, "a b.php", items), frame.tail));
}

}  // namespace

TEST_CASE("each line format escapes what its reader would misread") {
    const std::vector items{sample_finding("5% <\"a\">\nb")};
    CHECK(render(Format::text, "a.php", items) == "a.php:2:5: 5% <\"a\">\\x0Ab\n");
    CHECK(render(Format::github, "a,b:.php", items) ==
          "::error file=a%2Cb%3A.php,line=2,col=5,title=phpfqn qualify-name::5%25 <\"a\">%0Ab\n");
    CHECK(render(Format::checkstyle, "a&b.php", items) == R"(  <file name="a&amp;b.php">
    <error line="2" column="5" severity="error" message="5% &lt;&quot;a&quot;&gt;\x0Ab" source="phpfqn.qualify-name"/>
  </file>
)");
    CHECK(render(Format::checkstyle, "a.php", {}).empty());
}

TEST_CASE("a JSON report has the fix, in base64 too if it is not UTF-8") {
    CHECK(json_report(Format::json, {sample_finding("m", "\xE4")}) == Json::parse(R"([{
        "path": "a b.php", "line": 2, "column": 5, "end_line": 2, "end_column": 6, "code": "qualify-name",
        "message": "m", "replacements": [{"offset": 10, "length": 1, "text": "\\xE4", "base64": "5A=="}]}])"));
    CHECK(json_report(Format::json, {}).dump() == "[]");
}

TEST_CASE("a GitLab fingerprint tells equal findings apart, and ignores their line") {
    Diagnostic moved = sample_finding("m");
    moved.place.range = Range{{7, 1}, {7, 2}};
    const Json both = json_report(Format::gitlab, {sample_finding("m"), moved});
    CHECK(both[1]["location"].dump() == R"({"path":"a b.php","lines":{"begin":7}})");
    CHECK(both[0]["fingerprint"].dump() != both[1]["fingerprint"].dump());
    CHECK(both[0]["fingerprint"].dump() == json_report(Format::gitlab, {moved})[0]["fingerprint"].dump());
}

TEST_CASE("a SARIF result has a URI, doubled braces and a fix") {
    const Json result = json_report(Format::sarif, {sample_finding("{a}")})["runs"][0]["results"][0];
    CHECK(result["message"].dump() == R"({"text":"{{a}}"})");
    CHECK(result["locations"][0]["physicalLocation"]["artifactLocation"].dump() == R"({"uri":"a%20b.php"})");
    CHECK(result["fixes"][0]["artifactChanges"][0]["replacements"][0]["insertedContent"].dump() == R"({"text":"B"})");
}

TEST_CASE("statistics count by the name of a code, the commonest first") {
    Changes changes;
    changes.list = {{Code::unused_import, {}, {}, {}}, {Code::obsolete_import, {}, {}, {}}};
    CHECK(render_statistics(Format::json, counts_of(changes, std::vector{sample_finding("m")})) ==
          R"([{"code":"unused-import","count":2},{"code":"qualify-name","count":1}])"
          "\n");
}

}  // namespace phpfqn::test
