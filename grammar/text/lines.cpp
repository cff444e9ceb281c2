#include "grammar/text/lines.hpp"

#include <boost/locale/encoding_utf.hpp>
#include <tao/pegtl.hpp>

#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

bool is_ascii(std::string_view text) {
    scan::Cursor c = scan::cursor_over(text);
    return !c.seek_in_blocks([](const char* at) { return scan::block_at(at); }) &&
           std::ranges::all_of(c.rest(), [](char each) { return byte(each) < 0x80; });
}

}  // namespace

Offset start_of_line(std::string_view source, Offset offset) {
    while (offset > 0 && !is_line_end(source[offset - 1])) {
        --offset;
    }
    return offset;
}

std::size_t utf8_length(std::string_view text) {
    namespace pegtl = tao::pegtl;
    pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*> in(text.data(), text.size(), "");
    return pegtl::utf8::any::match(in) ? in.byte() : 0;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = byte(text.front()) < 0x80 ? 1 : utf8_length(text);
        if (length == 0) {
            return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

std::optional<std::string> from_utf16(std::string_view bytes) {
    const bool is_little_endian = bytes.starts_with("\xFF\xFE");
    if (!is_little_endian && !bytes.starts_with("\xFE\xFF")) {
        return std::nullopt;
    }
    std::u16string units;
    for (std::size_t i = 2; i + 1 < bytes.size(); i += 2) {
        const unsigned first = byte(bytes[i]);
        const unsigned second = byte(bytes[i + 1]);
        units += static_cast<char16_t>(is_little_endian ? second << 8U | first : first << 8U | second);
    }
    return boost::locale::conv::utf_to_utf<char>(units);
}

Lines::Lines(std::string_view source) : source_(source), starts_{0} {
    for (scan::Cursor c = scan::cursor_over(source); c.seek<'\n', '\r'>(), !c.done();) {
        scan::take_line_end(c);
        starts_.push_back(to_offset(c.at - source.data()));
    }
}

std::size_t Lines::number_of(Offset offset) const {
    return static_cast<std::size_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin());
}

Span Lines::line_numbered(std::size_t number) const {
    Span line{starts_[number - 1], number < starts_.size() ? starts_[number] : to_offset(source_.size())};
    while (!line.empty() && is_line_end(source_[line.end - 1])) {
        --line.end;
    }
    if (number == 1 && source_.starts_with(byte_order_mark)) {
        line.begin = to_offset(byte_order_mark.size());
    }
    return line;
}

Position Lines::locate(Offset offset) {
    const std::size_t number = last_line_.contains(offset) ? last_position_.line : number_of(offset);
    if (number != last_position_.line) {
        last_line_ = line_numbered(number);
        last_position_ = {.line = number, .column = 1};
        last_offset_ = last_line_.begin;
        last_line_has_long_characters_ = !is_ascii(last_line_.in(source_)) && is_utf8(last_line_.in(source_));
    }
    offset = std::max(offset, last_line_.begin);
    const Span between{std::min(offset, last_offset_), std::max(offset, last_offset_)};
    std::size_t columns = between.size();
    if (last_line_has_long_characters_) {
        columns -= static_cast<std::size_t>(std::ranges::count_if(between.in(source_), is_utf8_continuation));
    }
    last_position_.column = offset < last_offset_ ? last_position_.column - columns : last_position_.column + columns;
    last_offset_ = offset;
    return last_position_;
}

}  // namespace phpfqn
