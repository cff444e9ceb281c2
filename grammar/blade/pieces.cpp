#include "grammar/blade/pieces.hpp"

#include "grammar/blade/components.hpp"
#include "grammar/blade/directives.hpp"
#include "grammar/blade/matcher.hpp"

namespace phpfqn::blade {
namespace {

/// Stands for what an earlier pass has taken. It is neither a word nor white space.
constexpr char filler = '\1';

class PieceFinder {
public:
    PieceFinder(std::string_view source, ParseOptions options) : source_(source), options_(options), rest_(source) {}

    Template run() && {
        std::vector<Compiler> compilers = compilers_of(source_);
        if (compilers.front() == Compiler::livewire) {
            take_assets(/*may_be_compiled=*/compilers.size() > 1);
        }
        const Span all{0, to_offset(source_.size())};
        std::vector<Span> verbatim;
        for_each<verbatim_block>(all, "@verbatim", [&](Span span, Span content) {
            verbatim.push_back(content);
            fill(span, filler);
        });
        for_each<php_block>(all, "@php",
                            [this](Span span, Span content) { take({PieceKind::php_block, span, content}); });
        for_each<comment>(all, "{{--", [this](Span span, Span /*content*/) {
            pieces_.push_back({PieceKind::comment, span, span});
            fill(span, ' ');
        });
        // Blade does not look into a verbatim block, but PHP does.
        for (const Span content : verbatim) {
            take_php_tags(source_, content);
        }
        // PHP's tags are found before the components, since a component within one of them is part of a string.
        const std::vector<Span> markup = take_php_tags(rest_, all);
        const std::string without_php = rest_;
        take_component_tags(all);
        for (const Span span : markup) {
            take_directives(span);
            take_echoes(span);
        }
        std::vector<Piece> pieces = outermost_pieces();
        TemplateParts parts = find_parts(source_, without_php, std::move(compilers), pieces);
        return {std::move(pieces), std::move(parts)};
    }

private:
    void take_assets(bool may_be_compiled) {
        for (const Span asset : find_assets(source_)) {
            if (may_be_compiled) {
                pieces_.push_back({PieceKind::unknown_arguments, asset, asset});
            }
            fill(asset, filler);
        }
    }

    void fill(Span span, char byte) { std::fill_n(rest_.begin() + span.begin, span.size(), byte); }

    void take(const Piece& piece) {
        pieces_.push_back(piece);
        fill(piece.span, filler);
    }

    [[nodiscard]] std::optional<Offset> find(std::string_view text, Span range) const {
        const std::size_t found = range.in(rest_).find(text);
        return found == std::string_view::npos ? std::nullopt : std::optional(range.begin + to_offset(found));
    }

    [[nodiscard]] char byte_before(Offset offset) const { return offset == 0 ? filler : rest_[offset - 1]; }

    /// Visits each closed match in a range, with its content. An `@` in front escapes one that starts with `@`.
    template <class Rule>
    void for_each(Span range, std::string_view start, const auto& visit) {
        while (const std::optional<Offset> begin = find(start, range)) {
            if (start.starts_with('@') && byte_before(*begin) == '@') {
                range.begin = *begin + 1;
                continue;
            }
            range.begin = matcher_.match<Rule>({*begin, range.end}).value_or(range.end);
            if (const std::optional<Span> content = matcher_.captured(Part::content)) {
                visit(Span{*begin, range.begin}, *content);
            }
        }
    }

    /// Returns the markup between the tags. No directive or echo reaches from one such stretch into the next.
    std::vector<Span> take_php_tags(std::string_view text, Span range) {
        std::vector<Span> markup{range};
        scan::Cursor c = scan::cursor_over(range.in(text));
        const auto offset = [&] { return to_offset(c.at - text.data()); };
        for (scan::Tag tag = scan::seek_tag(c); tag != scan::Tag::none; tag = scan::seek_tag(c)) {
            const Offset begin = offset();
            c.advance(2);
            if (tag == scan::Tag::short_open && !options_.short_open_tag) {
                const std::string_view before_next = c.rest().substr(0, c.rest().find("<?"));
                const Span span{begin, offset() + to_offset(std::min(before_next.find("?>"), before_next.size()))};
                pieces_.push_back({PieceKind::short_tag, span, span});
            } else if (tag != scan::Tag::xml) {
                seek_closing_tag(c);
                c.take("?>");
                take({PieceKind::php_tag, {begin, offset()}, {begin, offset()}});
                markup.back().end = begin;
                markup.push_back({offset(), range.end});
            }
        }
        return markup;
    }

    void take_component_tags(Span range) {
        while (const std::optional<Offset> begin = find("<", range)) {
            const std::optional<Offset> end = matcher_.match<component_tag>({*begin, range.end});
            range.begin = end.value_or(*begin + 1);
            if (!end) {
                continue;
            }
            const std::vector<Capture> values = matcher_.captures();
            for (const auto& [label, span] : values) {
                if (const Part part = std::get<Part>(label); part == Part::text_value) {
                    take_echoes(span);
                } else {
                    take({part == Part::arguments ? PieceKind::arguments : PieceKind::expressions, span, span});
                }
            }
            fill({*begin, *end}, filler);
        }
    }

    void take_directives(Span range) {
        Offset unknown_end = 0;
        while (const std::optional<Offset> begin = find("@", range)) {
            // An e-mail address is text. The compiler's regular expression knows only ASCII words.
            const bool follows_word = is_word_byte(byte_before(*begin)) && byte(byte_before(*begin)) < 0x80;
            const std::optional<Offset> head_end =
                follows_word ? std::nullopt : matcher_.match<directive_head>({*begin, range.end});
            range.begin = head_end.value_or(*begin + 1);
            if (!head_end || !range.in(rest_).starts_with('(')) {
                continue;
            }
            const std::string_view name = matcher_.captured(Part::name).value_or(Span{}).in(source_);
            if (const std::optional<DirectiveKind> kind = kind_of_directive(name)) {
                range.begin = take_known_directive(*kind, *begin, range);
            } else if (*begin >= unknown_end) {
                const Span arguments = unknown_arguments_at(range);
                if (!name.starts_with('@')) {
                    pieces_.push_back({PieceKind::unknown_arguments, arguments, arguments});
                }
                unknown_end = arguments.end;
                // The compiler's match for the directive ends at the first `)`, and hides any directive before that.
                range.begin = find(")", arguments).value_or(range.begin);
            }
        }
    }

    /// The range starts with the arguments. Returns their end.
    Offset take_known_directive(DirectiveKind kind, Offset begin, Span range) {
        const std::optional<Offset> end = matcher_.match<directive_arguments>(range);
        if (!end) {
            if (kind != DirectiveKind::ignores_arguments) {
                throw SourceError(range.begin, "this parenthesis is not closed");
            }
            return range.begin;
        }
        const Span span{begin, *end};
        const Span arguments{range.begin, *end};
        switch (kind) {
            case DirectiveKind::ignores_arguments: fill(span, filler); break;
            case DirectiveKind::call: take({PieceKind::arguments, span, arguments}); break;
            case DirectiveKind::foreach: take({PieceKind::foreach_head, span, arguments}); break;
            case DirectiveKind::for_loop: take({PieceKind::for_head, span, arguments}); break;
            case DirectiveKind::extends: take({PieceKind::footer_arguments, span, arguments}); break;
            case DirectiveKind::component: take({PieceKind::component_arguments, span, arguments}); break;
            case DirectiveKind::use: take({PieceKind::import, span, arguments}); break;
            case DirectiveKind::inject:
                take({PieceKind::expressions, span, {find(",", arguments).value_or(arguments.begin) + 1, *end - 1}});
                break;
        }
        return *end;
    }

    /// The text may be CSS or prose, so a parenthesis without a partner is taken to end with its line.
    Span unknown_arguments_at(Span range) {
        const std::optional<Offset> end =
            unclosed_arguments_ > most_unclosed_arguments ? std::nullopt : matcher_.match<directive_arguments>(range);
        unclosed_arguments_ += end ? 0U : 1U;
        return {range.begin, end ? *end : find("\n", range).value_or(range.end)};
    }

    void take_echoes(Span range) {
        // An escaped echo of the first two kinds is left for the last pass, in which `@{{` is text.
        const auto take_unless_escaped = [this](Span span, Span content) {
            if (byte_before(span.begin) != '@') {
                take({PieceKind::expressions, span, content});
            }
        };
        for_each<raw_echo>(range, "{!!", take_unless_escaped);
        for_each<triple_echo>(range, "{{{", take_unless_escaped);
        for_each<plain_echo>(range, "{{", take_unless_escaped);
    }

    /// What an early pass finds within a comment is removed, and within PHP it can only be part of a string.
    std::vector<Piece> outermost_pieces() {
        std::ranges::sort(pieces_, {}, [](const Piece& each) { return std::pair(each.span.begin, ~each.span.end); });
        std::vector<Piece> outermost;
        Offset taken_end = 0;
        for (const Piece& piece : pieces_) {
            if (piece.span.begin >= taken_end || piece.kind == PieceKind::comment) {
                outermost.push_back(piece);
                const bool is_text = piece.kind == PieceKind::unknown_arguments || piece.kind == PieceKind::short_tag;
                taken_end = std::max(taken_end, is_text ? 0 : piece.span.end);
            }
        }
        return outermost;
    }

    /// Each costs a search to the end of the template.
    static constexpr unsigned most_unclosed_arguments = 50;

    std::string_view source_;
    ParseOptions options_;
    std::string rest_;  ///< The source without what the passes so far have taken.
    Matcher matcher_{rest_};
    std::vector<Piece> pieces_;
    unsigned unclosed_arguments_ = 0;
};

}  // namespace

Template find_pieces(std::string_view source, ParseOptions options) { return PieceFinder(source, options).run(); }

}  // namespace phpfqn::blade
