#include "cli/server/positions.hpp"

#include "cli/server/protocol.hpp"
#include "cli/system/error.hpp"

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

}  // namespace phpfqn
