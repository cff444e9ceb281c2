#include "cli/output/report.hpp"

#include <fmt/compile.h>

#include <boost/algorithm/string/replace.hpp>
#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>
#include <boost/crc.hpp>

#include "cli/options/version.hpp"
#include "cli/output/console.hpp"
#include "cli/output/json.hpp"
#include "cli/system/uri.hpp"

namespace phpfqn {
namespace {

using Escapes = std::initializer_list<std::pair<const char*, const char*>>;

std::string escaped(std::string text, Escapes escapes) {
    for (const auto& [from, to] : escapes) {
        boost::replace_all(text, from, to);
    }
    return text;
}

std::string base64(std::string_view bytes) {
    using namespace boost::archive::iterators;
    using Encoder = base64_from_binary<transform_width<const char*, 6, 8>>;
    std::string text(Encoder(bytes.data()), Encoder(bytes.data() + bytes.size()));
    return text.append((3 - bytes.size() % 3) % 3, '=');
}

bool is_error(const Diagnostic& item) { return item.severity == Severity::error; }

/// A finding fails the run, and what a move leaves to the user does not.
std::string_view level_of(const Diagnostic& item) { return is_left_by_move(item.code) ? "warning" : "error"; }

/// Every format needs a line, so a problem of the whole file is given its start.
Range range_of(const Diagnostic& item) { return item.place.range.value_or(Range{}); }

std::string text_item(std::string_view path, const Diagnostic& item, bool color) {
    if (color) {
        return fmt::format(
            "{}{} {}\n", styled(TextStyle::bold, path),
            styled(TextStyle::cyan, fmt::format(":{}:{}:", range_of(item).begin.line, range_of(item).begin.column)),
            styled(TextStyle::yellow, as_line(item.message)));
    }
    return fmt::format(FMT_COMPILE("{}:{}:{}: {}\n"), path, range_of(item).begin.line, range_of(item).begin.column,
                       as_line(item.message));
}

std::string github_item(std::string_view path, const Diagnostic& item) {
    const Escapes in_message{{"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}};
    return "::" +
           without_workflow_commands(fmt::format(
               "{} file={},line={},col={},title=phpfqn {}::{}\n", level_of(item),
               escaped(escaped(as_text(path), in_message), {{":", "%3A"}, {",", "%2C"}}), range_of(item).begin.line,
               range_of(item).begin.column, name_of(item.code), escaped(as_text(item.message), in_message)));
}

/// XML 1.0 has no way to write most control characters, U+FFFE or U+FFFF.
std::string xml_attribute(std::string_view bytes) {
    return escaped(as_line(bytes), {{"&", "&amp;"},
                                    {"<", "&lt;"},
                                    {">", "&gt;"},
                                    {"\"", "&quot;"},
                                    {"\t", "&#9;"},
                                    {"\xEF\xBF\xBE", R"(\xEF\xBF\xBE)"},
                                    {"\xEF\xBF\xBF", R"(\xEF\xBF\xBF)"}});
}

std::string checkstyle_item(const Diagnostic& item) {
    return fmt::format(R"(    <error line="{}" column="{}" severity="{}" message="{}" source="phpfqn.{}"/>)"
                       "\n",
                       range_of(item).begin.line, range_of(item).begin.column, level_of(item),
                       xml_attribute(item.message), name_of(item.code));
}

Json json_item(std::string_view path, const Diagnostic& item) {
    Json replacements = Json::array();
    for (const Replacement& each : item.fix) {
        Json& added = replacements.emplace_back(
            Json{{"offset", each.span.begin}, {"length", each.span.size()}, {"text", as_text(each.text)}});
        if (!is_utf8(each.text)) {
            added["base64"] = base64(each.text);
        }
    }
    return {{"path", as_text(path)},
            {"line", range_of(item).begin.line},
            {"column", range_of(item).begin.column},
            {"end_line", range_of(item).end.line},
            {"end_column", range_of(item).end.column},
            {"code", name_of(item.code)},
            {"message", as_text(item.message)},
            {"replacements", std::move(replacements)}};
}

/// GitLab tracks a finding across commits by its fingerprint, so that leaves out the line.
Json gitlab_item(std::string_view path, const Diagnostic& item, std::size_t occurrence) {
    const std::string identity = fmt::format("{}\n{}\n{}\n{}", path, name_of(item.code), item.message, occurrence);
    boost::crc_optimal<64, 0x42F0E1EBA9EA3693> fingerprint;
    fingerprint.process_bytes(identity.data(), identity.size());
    return {{"description", as_text(item.message)},
            {"check_name", name_of(item.code)},
            {"fingerprint", fmt::format("{:016x}", fingerprint.checksum())},
            {"severity", is_error(item) ? "major" : "minor"},
            {"location", {{"path", as_text(path)}, {"lines", {{"begin", range_of(item).begin.line}}}}}};
}

Json sarif_region(Range range) {
    const auto [begin, end] = range;
    return {{"startLine", begin.line}, {"startColumn", begin.column}, {"endLine", end.line}, {"endColumn", end.column}};
}

/// A viewer applies one fix at a time, and a file's replacements depend on each other. So its first finding with a
/// replacement gets them all as one fix.
std::vector<Replacement> whole_fix_of(std::span<const Diagnostic> items) {
    std::vector<Replacement> fix;
    for (const Diagnostic& item : items) {
        fix.insert(fix.end(), item.fix.begin(), item.fix.end());
    }
    std::ranges::sort(fix, {}, [](const Replacement& each) { return std::pair(each.span.begin, each.span.end); });
    return fix;
}

Json sarif_item(std::string_view path, const Diagnostic& item, std::span<const Replacement> fix) {
    const Json artifact{{"uri", uri_of(path)}};
    const Json location{
        {"physicalLocation", {{"artifactLocation", artifact}, {"region", sarif_region(range_of(item))}}}};
    // Braces mark placeholders in a SARIF message.
    Json result{{"ruleId", name_of(item.code)},
                {"level", is_error(item) ? "error" : "warning"},
                {"message", {{"text", escaped(as_text(item.message), {{"{", "{{"}, {"}", "}}"}})}}},
                {"locations", Json::array({location})}};
    Json replacements = Json::array();
    for (const auto& [span, text, range] : fix) {
        const Json content = is_utf8(text) ? Json{{"text", text}} : Json{{"binary", base64(text)}};
        Json region = sarif_region(range);
        region.update({{"byteOffset", span.begin}, {"byteLength", span.size()}});
        replacements.push_back({{"deletedRegion", std::move(region)}, {"insertedContent", content}});
    }
    if (!replacements.empty()) {
        const Json change{{"artifactLocation", artifact}, {"replacements", std::move(replacements)}};
        result["fixes"] = Json::array({Json{{"description", {{"text", "Fix all names in the file"}}},
                                            {"artifactChanges", Json::array({change})}}});
    }
    return result;
}

std::string sarif_head() {
    Json rules = Json::array();
    for (const CodeInfo& kind : all_codes()) {
        if (rules.empty() || rules.back()["id"] != kind.name) {
            rules.push_back({{"id", kind.name},
                             {"shortDescription", {{"text", kind.summary}}},
                             {"fullDescription", {{"text", kind.description}}},
                             {"help", {{"text", kind.help}}}});
        }
    }
    const Json tool{{"driver", {{"name", "phpfqn"}, {"version", program_version()}, {"rules", std::move(rules)}}}};
    return fmt::format(R"({{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0",)"
                       R"("runs":[{{"tool":{},"columnKind":"unicodeCodePoints","results":[)",
                       tool.dump());
}

}  // namespace

CountsByCode counts_of(const Changes& changes, std::span<const Diagnostic> other_findings) {
    std::array<std::size_t, static_cast<std::size_t>(Code::file_error)> numbers{};
    for (const Change& change : changes.list) {
        ++numbers[static_cast<std::size_t>(change.code)];
    }
    for (const Diagnostic& each : other_findings) {
        ++numbers[static_cast<std::size_t>(each.code)];
    }
    CountsByCode counts;
    for (std::size_t i = 0; i < numbers.size(); ++i) {
        if (numbers[i] > 0) {
            counts[all_codes()[i].name] += numbers[i];
        }
    }
    return counts;
}

std::string render_statistics(Format format, const CountsByCode& counts) {
    std::vector<std::pair<std::string_view, std::size_t>> rows(counts.begin(), counts.end());
    std::ranges::stable_sort(rows, std::greater{}, [](const auto& row) { return row.second; });
    std::string text;
    Json json = Json::array();
    for (const auto& [code, count] : rows) {
        text +=
            fmt::format("{:7}  {:18}{}\n", count, code, std::ranges::find(all_codes(), code, &CodeInfo::name)->summary);
        json.push_back({{"code", code}, {"count", count}});
    }
    return format == Format::json ? json.dump() + '\n' : text;
}

ReportFrame frame_of(Format format) {
    switch (format) {
        case Format::json:
        case Format::gitlab: return {"[", ",", "\n]\n"};
        case Format::sarif: return {sarif_head(), ",", "\n]}]}\n"};
        case Format::checkstyle:
            return {fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<checkstyle version=\"{}\">\n",
                                program_version()),
                    "", "</checkstyle>\n"};
        default: return {};
    }
}

std::string render(Format format, std::string_view path, std::span<const Diagnostic> items, bool color) {
    std::string text;
    const std::string path_as_line = as_line(path);
    std::unordered_map<std::string_view, std::size_t> occurrences;
    std::vector<Replacement> sarif_fix = format == Format::sarif ? whole_fix_of(items) : std::vector<Replacement>{};
    const auto add_json = [&text](const Json& json) { text.append(text.empty() ? "\n" : ",\n").append(json.dump()); };
    for (const Diagnostic& item : items) {
        switch (format) {
            case Format::text: text += text_item(path_as_line, item, color); break;
            case Format::github: text += github_item(path, item); break;
            case Format::checkstyle: text += checkstyle_item(item); break;
            case Format::json: add_json(json_item(path, item)); break;
            case Format::gitlab: add_json(gitlab_item(path, item, occurrences[item.message]++)); break;
            case Format::sarif:
                add_json(sarif_item(path, item, item.fix.empty() ? item.fix : std::exchange(sarif_fix, {})));
                break;
        }
    }
    if (format == Format::checkstyle && !items.empty()) {
        return fmt::format("  <file name=\"{}\">\n{}  </file>\n", xml_attribute(path), text);
    }
    return text;
}

}  // namespace phpfqn
