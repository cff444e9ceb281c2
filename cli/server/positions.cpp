#include "cli/server/positions.hpp"

#include <fmt/ranges.h>

#include "cli/server/protocol.hpp"
#include "cli/system/error.hpp"
#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

std::size_t count_in(const Json& number) {
    if (!number.is_number_unsigned()) {
        throw ProtocolError(ErrorCode::invalid_params, "a position needs whole numbers from 0");
    }
    return std::min<std::size_t>(number.get<std::size_t>(), std::numeric_limits<Offset>::max());
}

}  // namespace

std::size_t Positions::units_in(char byte_of_text) const {
    if (encoding_ == Encoding::utf_8) {
        return 1;
    }
    const bool needs_surrogates = byte(byte_of_text) >= 0xF0;
    return (is_utf8_continuation(byte_of_text) ? 0U : 1U) + (needs_surrogates ? 1U : 0U);
}

Offset Positions::offset_of(const Json& position) const {
    const std::size_t wanted = count_in(position.at("character"));
    Offset offset = start_of(count_in(position.at("line")));
    std::size_t units = 0;
    while (offset < text_.size() && !is_line_end(text_[offset]) &&
           (units < wanted || is_utf8_continuation(text_[offset]))) {
        units += units_in(text_[offset++]);
    }
    return offset;
}

Span Positions::span_of(const Json& range) const {
    const Offset begin = offset_of(range.at("start"));
    return {begin, std::max(begin, offset_of(range.at("end")))};
}

Json Positions::position_of(Offset offset) const {
    const std::size_t line = lines_.number_of(offset) - 1;
    const Span before{start_of(line), offset};
    std::size_t units = 0;
    for (const char c : before.in(text_)) {
        units += units_in(c);
    }
    return {{"line", line}, {"character", units}};
}

Json Positions::range_of(Span span) const {
    return {{"start", position_of(span.begin)}, {"end", position_of(span.end)}};
}

Json Positions::text_edits(std::span<const TextEdit> edits) const {
    Json list = Json::array();
    for (const auto& [span, text] : edits) {
        if (!is_utf8(text) || !is_utf8(Span{start_of_line(text_, span.begin), span.end}.in(text_))) {
            throw Error(fmt::format("line {} is not UTF-8, so use the command line", lines_.number_of(span.begin)));
        }
        list.push_back({{"range", range_of(span)}, {"newText", text}});
    }
    return list;
}

std::vector<std::string> EditedLines::split(std::string_view text) {
    std::vector<std::string> lines;
    for (scan::Cursor c = scan::cursor_over(text); lines.empty() || has_line_end(lines.back());) {
        const char* const begin = c.at;
        c.seek<'\n', '\r'>();
        scan::take_line_end(c);
        lines.emplace_back(begin, c.at);
    }
    return lines;
}

void EditedLines::replace(const Json& range, std::string_view new_text) {
    // The lines around the range are taken too, since a CR and an LF may become one line end.
    Json shifted = range;
    const std::size_t start = count_in(range.at("start").at("line"));
    const std::size_t end = std::max(start, count_in(range.at("end").at("line")));
    const std::size_t first = std::min(start - std::min<std::size_t>(start, 1), lines_.size() - 1);
    const std::size_t last = std::min(end + 1, lines_.size() - 1);
    for (const char* const side : {"start", "end"}) {
        shifted[side]["line"] = std::max(count_in(range.at(side).at("line")), first) - first;
    }
    const auto at = [this](std::size_t line) { return lines_.begin() + static_cast<std::ptrdiff_t>(line); };
    std::string part = fmt::to_string(fmt::join(at(first), at(last + 1), ""));
    const Span span = Positions(part, encoding_).span_of(shifted);
    std::vector<std::string> parts = split(part.replace(span.begin, span.size(), new_text));
    parts.resize(parts.size() - (last + 1 < lines_.size() ? 1 : 0));
    const std::size_t kept = std::min(parts.size(), last + 1 - first);
    lines_.erase(at(first + kept), at(last + 1));
    lines_.insert(at(first + kept), parts.size() - kept, "");
    std::ranges::move(parts, at(first));
}

std::string EditedLines::text() const { return fmt::to_string(fmt::join(lines_, "")); }

}  // namespace phpfqn
