#include "rewriter/unknown/baseline.hpp"

#include <fmt/ranges.h>

#include "grammar/text/diagnostic.hpp"

namespace phpfqn {
namespace {

constexpr std::string_view constant_start = "const ";
constexpr std::string_view function_end = "()";

Symbol symbol_in(std::string_view line) {
    if (line.starts_with(constant_start)) {
        return {SymbolKind::constant, line.substr(constant_start.size())};
    }
    return line.ends_with(function_end)
               ? Symbol{SymbolKind::function, line.substr(0, line.size() - function_end.size())}
               : Symbol{SymbolKind::class_like, line};
}

}  // namespace

std::string line_for(Symbol symbol) {
    return fmt::format("{}{}{}", symbol.kind == SymbolKind::constant ? constant_start : "", symbol.name,
                       symbol.kind == SymbolKind::function ? function_end : "");
}

std::string text_of_baseline(const BaselineLines& lines, std::string_view line_end) {
    return fmt::format("{}{}", fmt::join(lines, line_end), lines.empty() ? "" : line_end);
}

Baseline::Baseline(std::string_view text) {
    text = arena_->keep(text);
    for (std::size_t begin = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0; begin < text.size();) {
        const std::size_t end = std::min(text.find('\n', begin), text.size());
        std::string_view line = text.substr(begin, end - begin);
        line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
        if (const Symbol symbol = symbol_in(line); is_full_name(symbol.name)) {
            symbols_.insert(symbol);
        } else if (!line.empty() && !line.starts_with('#')) {
            throw SourceError(to_offset(begin), R"(expected one name, as in App\Cart, total() or const SIZE)");
        }
        begin = end + 1;
    }
}

}  // namespace phpfqn
