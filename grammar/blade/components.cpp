#include "grammar/blade/components.hpp"

#include <map>

#include "grammar/php/scan.hpp"
#include "grammar/php/tokens.hpp"

namespace phpfqn::blade {
namespace {

constexpr std::size_t npos = std::string_view::npos;

/// Whether the first block has a statement that is nothing but an anonymous class.
bool starts_with_class(std::string_view source) {
    const std::size_t begin = source.find("<?php");
    if (begin == npos || !has(source, "class")) {
        return false;
    }
    const std::size_t code = begin + std::string_view("<?php").size();
    const std::vector<Token> tokens = tokenize(source.substr(code, source.find("?>", code) - code), {});
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        if (tokens[i].is("new") && tokens[tokens[i].parent].is("") && tokens[i - 1].is("", ";", "}", "return") &&
            (tokens[i + 1].is("class") || tokens[i + 1].text.starts_with('#'))) {
            return true;
        }
    }
    return false;
}

void blank_between(std::string& text, std::string_view open, std::string_view close) {
    for (std::size_t begin = text.find(open); begin != npos; begin = text.find(open, begin)) {
        const std::size_t end = text.find(close, begin);
        if (end == npos) {
            return;
        }
        std::fill_n(&text[begin], end + close.size() - begin, ' ');
    }
}

/// The elements that start a line or the view.
std::vector<Span> top_level_elements(std::string_view view, std::string_view name) {
    const std::string open = '<' + std::string(name);
    const std::string close = "</" + std::string(name) + '>';
    const std::size_t first = view.find_first_not_of(" \t\r\n");
    std::vector<Span> elements;
    for (std::size_t begin = view.find(open); begin != npos; begin = view.find(open, begin + 1)) {
        if (begin != first && view[begin - 1] != '\n') {
            continue;
        }
        const std::size_t end = view.find(close, begin);
        if (end == npos) {
            break;
        }
        if (!is_word_byte(view[begin + open.size()])) {
            elements.push_back({to_offset(begin), to_offset(end + close.size())});
            begin = end;
        }
    }
    return elements;
}

std::optional<PartKind> kind_of_part(std::string_view directive) {
    if (directive == "island") {
        return PartKind::island;
    }
    if (directive == "placeholder") {
        return PartKind::placeholder;
    }
    return directive == "volt" ? std::optional(PartKind::fragment) : std::nullopt;
}

std::vector<TemplatePart> find_cut_out(std::string_view markup) {
    std::vector<TemplatePart> parts;
    std::vector<std::size_t> open;
    for (std::size_t at = markup.find('@'); at != npos; at = markup.find('@', at + 1)) {
        const std::string_view word = scan::cursor_over(markup.substr(at + 1)).take_word_bytes();
        const bool is_end = word.starts_with("end");
        const std::optional<PartKind> kind = kind_of_part(word.substr(is_end ? 3 : 0));
        if (!kind || (at > 0 && markup[at - 1] == '@')) {
            continue;
        }
        const bool is_in_part = !open.empty();
        if (is_end && is_in_part && parts[open.back()].kind == kind) {
            parts[open.back()].span.end = to_offset(at);
            open.pop_back();
        } else if (!is_end && !(is_in_part && kind == PartKind::placeholder)) {  // An island keeps its placeholder.
            open.push_back(parts.size());
            parts.push_back({*kind, {to_offset(at), to_offset(at)}});
        }
    }
    std::erase_if(parts, [](const TemplatePart& part) { return part.span.empty(); });
    return parts;
}

}  // namespace

std::vector<Compiler> compilers_of(std::string_view source) {
    using enum Compiler;
    if (has(source, "@endvolt")) {
        return {volt, folio};
    }
    if (has(source, "Laravel\\Folio")) {
        return {folio};
    }
    if (has(source, "Livewire\\Volt")) {
        return {volt};
    }
    if (!starts_with_class(source)) {
        return {blade};
    }
    // A parent class of the application's own may be of either package.
    return has(source, "Livewire\\Component") ? std::vector{livewire} : std::vector{livewire, volt};
}

std::vector<Span> find_assets(std::string_view source) {
    std::string view(source);
    blank_between(view, "<?php", "?>");
    blank_between(view, "@verbatim", "@endverbatim");
    std::map<bool, Span> last_styles;  // By whether they are global.
    for (const Span style : top_level_elements(view, "style")) {
        last_styles[has(style.in(view).substr(0, style.in(view).find('>')), "global")] = style;
    }
    blank_between(view, "@script", "@endscript");
    blank_between(view, "@assets", "@endassets");
    std::vector<Span> assets = top_level_elements(view, "script");
    assets.erase(assets.begin(), assets.end() - (assets.empty() ? 0 : 1));
    for (const auto& [is_global, style] : last_styles) {
        assets.push_back(style);
    }
    return assets;
}

TemplateParts find_parts(std::string_view source, std::string_view markup, std::vector<Compiler> compilers,
                         std::span<const Piece> pieces) {
    TemplateParts parts{.compilers = std::move(compilers), .php_tags = {}, .cut_out = find_cut_out(markup)};
    for (const Piece& piece : pieces) {
        if (piece.kind == PieceKind::php_tag && piece.span.in(source).starts_with("<?php")) {
            parts.php_tags.push_back(piece.span);
        }
    }
    if (!parts.php_tags.empty()) {
        parts.first_new = to_offset(std::min(source.find("new", parts.php_tags.front().begin), source.size()));
    }
    return parts;
}

}  // namespace phpfqn::blade
