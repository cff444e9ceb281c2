#include "rewriter/unknown/baseline.hpp"

#include <fmt/ranges.h>

#include "grammar/text/diagnostic.hpp"

namespace phpfqn {

std::string text_of_baseline(const BaselineLines& lines, std::string_view line_end) {
    return fmt::format("{}{}", fmt::join(lines, line_end), lines.empty() ? "" : line_end);
}

Baseline::Baseline(std::string_view text) {
    text = arena_->keep(text);
    for (std::size_t begin = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0; begin < text.size();) {
        const std::size_t end = std::min(text.find('\n', begin), text.size());
        std::string_view line = text.substr(begin, end - begin);
        line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
        if (const Symbol symbol = symbol_with_kind(line); is_full_name(symbol.name)) {
            symbols_.insert(symbol);
        } else if (!line.empty() && !line.starts_with('#')) {
            throw SourceError(to_offset(begin), R"(expected one name, as in App\Cart, total() or const SIZE)");
        }
        begin = end + 1;
    }
}

}  // namespace phpfqn
