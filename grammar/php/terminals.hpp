// The tokens of PHP. Each takes the white space and comments that follow it.
#pragma once

#include "grammar/php/combinators.hpp"

namespace phpfqn::php {

using scan::Cursor;

inline constexpr auto long_operators = words(
    "!=", "!==", "%=", "&&", "&=", "**", "**=", "*=", "++", "+=", "--", "-=", "->", "...", ".=", "/=", "::", "<<",
    "<<=", "<=", "<=>", "<>", "==", "===", "=>", ">=", ">>", ">>=", "?->", "?>", "?\?", "?\?=", "^=", "|=", "|>", "||");

/// Punctuation, unless it is the start of a longer operator.
template <Literal Text>
struct op : terminal<op<Text>> {
    static constexpr std::string_view spelling = Text.view();
    static constexpr Lead lead = spelling == "=>" ? double_arrow_lead : byte(spelling[0]);
    static constexpr Leads leads = Leads::between(lead, lead);

    PHPFQN_INLINE static bool read(Cursor& c, ParseState& state) {
        if (!c.sees(spelling) || sees_longer(c, std::make_index_sequence<long_operators.size()>{})) {
            return false;
        }
        c.at += spelling.size();
        state.skip_trivia(c);
        return true;
    }

private:
    template <std::size_t I>
    static constexpr bool is_longer = long_operators[I] != spelling && long_operators[I].starts_with(spelling);

    template <std::size_t... I>
    PHPFQN_INLINE static bool sees_longer(const Cursor& c, std::index_sequence<I...> /*all*/) {
        return ((is_longer<I> && c.sees(long_operators[I])) || ...);
    }
};

template <Literal... Texts>
using any_op = choice<op<Texts>...>;

/// A word or name whose lead lies in a range.
template <Lead First, Lead Last>
struct word_between : terminal<word_between<First, Last>> {
    static constexpr Leads leads = Leads::between(First, Last);
    static constexpr std::string_view expected = "a name";

    PHPFQN_INLINE static bool read(Cursor& c, ParseState& state) {
        const Lead lead = state.lead(c);
        if (lead < First || lead > Last) {
            return false;
        }
        c.at = state.word_end();
        state.skip_trivia(c);
        return true;
    }
};

using plain_word = word_between<plain_word_lead, plain_word_lead>;
using name = word_between<qualified_name_lead, plain_word_lead>;
using word_or_keyword = word_between<plain_word_lead, lead_count - 1>;
using name_or_keyword = word_between<qualified_name_lead, lead_count - 1>;

template <Literal Text>
struct kw : terminal<kw<Text>> {
    using Word = word_between<keyword_lead(Text.view()), keyword_lead(Text.view())>;
    static constexpr std::string_view spelling = Text.view();
    static constexpr Leads leads = Word::leads;

    PHPFQN_INLINE static bool read(Cursor& c, ParseState& state) { return Word::read(c, state); }
};

template <Literal... Texts>
using any_kw = choice<kw<Texts>...>;

/// A word that is special in one place, and a name everywhere else.
template <Literal Text>
struct soft_kw : terminal<soft_kw<Text>> {
    static constexpr std::string_view spelling = Text.view();
    static constexpr Leads leads = plain_word::leads;

    static bool read(Cursor& c, ParseState& state) {
        if (!equals_ignoring_case(scan::take_word(c), spelling)) {
            return false;
        }
        state.skip_trivia(c);
        return true;
    }
};

/// A name, recorded as a reference.
template <NodeKind Kind>
struct reference : terminal<reference<Kind>> {
    static constexpr Leads leads = name::leads;
    static constexpr std::string_view expected = "a name";

    static bool read(Cursor& c, ParseState& state) {
        const Offset begin = state.offset_of(c.at);
        if (!name::read(c, state)) {
            return false;
        }
        state.add_node({{begin, state.offset_of(state.word_end())}, Kind});
        return true;
    }
};

/// A name in an expression: a function before `(`, a class before `::`, and otherwise a constant.
struct name_as_operand : terminal<name_as_operand> {
    static constexpr Leads leads = name::leads;

    static bool read(Cursor& c, ParseState& state) {
        if (!reference<NodeKind::constant_name>::read(c, state)) {
            return false;
        }
        if (c.sees("(")) {
            state.nodes[state.node_count - 1].kind = NodeKind::function_name;
        } else if (c.sees("::")) {
            state.nodes[state.node_count - 1].kind = NodeKind::class_name;
        }
        return true;
    }
};

struct simple_variable : terminal<simple_variable> {
    static constexpr Leads leads = Leads::of("$");
    static constexpr std::string_view expected = "a variable";

    PHPFQN_INLINE static bool read(Cursor& c, ParseState& state) {
        if (!c.take("$") || scan::take_word(c).empty()) {
            return false;
        }
        state.skip_trivia(c);
        return true;
    }
};

struct number : terminal<number> {
    static constexpr Leads leads = Leads::of("0123456789.");

    static bool read(Cursor& c, ParseState& state) {
        if (!is_digit(c.peek(c.peek() == '.' ? 1 : 0))) {
            return false;
        }
        if (c.peek() == '0' && to_lower(c.peek(1)) == 'x' && is_hex_digit(c.peek(2))) {
            c.at += 2;
            skip_digits<is_hex_digit>(c);
        } else if (c.peek() == '0' && has("bBoO", c.peek(1)) && is_digit(c.peek(2))) {
            c.at += 2;
            skip_digits<is_digit>(c);
        } else {
            skip_decimal(c);
        }
        state.skip_trivia(c);
        return true;
    }

private:
    static bool is_hex_digit(char c) { return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f'); }

    template <bool (*IsDigit)(char)>
    static void skip_digits(Cursor& c) {
        while (!c.take_while<IsDigit>().empty() && c.peek() == '_' && IsDigit(c.peek(1))) {
            ++c.at;
        }
    }

    static void skip_decimal(Cursor& c) {
        skip_digits<is_digit>(c);
        if (c.take(".")) {
            skip_digits<is_digit>(c);
        }
        const std::ptrdiff_t exponent = c.peek(1) == '+' || c.peek(1) == '-' ? 2 : 1;
        if (to_lower(c.peek()) == 'e' && is_digit(c.peek(exponent))) {
            c.at += exponent;
            skip_digits<is_digit>(c);
        }
    }
};

/// A cast such as `(int)`, which is a single token.
template <Literal... Types>
struct cast_to : terminal<cast_to<Types...>> {
    static constexpr Leads leads = Leads::of("(");

    static bool read(Cursor& c, ParseState& state) {
        if (!c.take("(")) {
            return false;
        }
        c.take_while<is_blank>();
        const std::string_view type = scan::take_word(c);
        c.take_while<is_blank>();
        if (!c.take(")") || !(equals_ignoring_case(type, Types.view()) || ...)) {
            return false;
        }
        state.skip_trivia(c);
        return true;
    }
};

/// After `->`, PHP reads `#[` as the start of a comment and not of an attribute.
struct bracket_comment : terminal<bracket_comment> {
    static constexpr Leads leads = Leads::of("#");

    static bool read(Cursor& c, ParseState& state) {
        if (!c.sees("#[")) {
            return false;
        }
        scan::skip_comment(c);
        state.skip_trivia(c);
        return true;
    }
};

/// Markup, through the next opening tag.
struct markup : terminal<markup> {
    using analyze_t = pegtl::analyze_opt_traits<>;
    static constexpr Leads leads = LeadsOf::nothing;

    static bool read(Cursor& c, ParseState& state) {
        state.skip_markup(c);
        return true;
    }
};

/// The white space and comments before the first token of a fragment.
struct leading_trivia : terminal<leading_trivia> {
    using analyze_t = pegtl::analyze_opt_traits<>;
    static constexpr Leads leads = LeadsOf::nothing;
    static constexpr std::string_view expected = "code";

    static bool read(Cursor& c, ParseState& state) {
        state.skip_trivia(c);
        return true;
    }
};

/// Exactly this text, without what follows it.
template <Literal Text>
struct bare : terminal<bare<Text>> {
    static constexpr std::string_view spelling = Text.view();
    static constexpr Leads leads = Leads::of(spelling.substr(0, 1));

    static bool read(Cursor& c, ParseState& /*state*/) { return c.take(spelling); }
};

/// Matches nothing, and only when the file is read as a release before the given one.
template <Release Newer>
struct before : terminal<before<Newer>> {
    using analyze_t = pegtl::analyze_opt_traits<>;
    static constexpr Leads leads = LeadsOf::nothing;

    static bool read(Cursor& /*c*/, ParseState& state) { return state.release < Newer; }
};

[[noreturn]] inline void refuse_open_string(const char* begin, std::string_view closing, const ParseState& state) {
    throw SourceError(state.offset_of(begin), fmt::format("expected {} to close this string", closing));
}

inline void skip_binary_prefix(Cursor& c) { c.at += to_lower(c.peek()) == 'b' ? 1 : 0; }

struct single_quoted : terminal<single_quoted> {
    static constexpr Leads leads = Leads::of("'");

    static bool read(Cursor& c, ParseState& state) {
        const char* const begin = c.at;
        skip_binary_prefix(c);
        if (c.peek() != '\'') {
            return false;
        }
        if (!scan::skip_single_quoted(c)) {
            refuse_open_string(begin, "a quote", state);
        }
        state.skip_trivia(c);
        return true;
    }
};

/// Matches the code at the cursor inside a string. Kept out of line, since most strings have none.
template <class Code>
[[gnu::noinline]] const char* skip_embedded(Cursor c, ParseState& state) {
    Input in(c.at, c.end, "");
    attempt<pegtl::must<Code>>(in, state);
    return in.current();
}

/// A string in double quotes or backticks, with Code at each `{$` and `${`.
template <Literal Quote, class Code>
struct interpolated : terminal<interpolated<Quote, Code>> {
    using analyze_t = pegtl::analyze_any_traits<pegtl::star<Code>>;
    static constexpr Leads leads = Leads::of(Quote.view());

    static bool read(Cursor& c, ParseState& state) {
        const char* const begin = c.at;
        skip_binary_prefix(c);
        if (!c.take(Quote.view())) {
            return false;
        }
        while (scan::skip_string_text<Quote.bytes[0]>(c), !c.take(Quote.view())) {
            if (c.done()) {
                refuse_open_string(begin, "a quote", state);
            }
            c.at = skip_embedded<Code>(c, state);
        }
        state.skip_trivia(c);
        return true;
    }
};

/// A heredoc, with Code at each `{$` and `${`, or a nowdoc.
template <class Code>
struct heredoc : terminal<heredoc<Code>> {
    using analyze_t = pegtl::analyze_any_traits<pegtl::star<Code>>;
    static constexpr Leads leads = Leads::of("<");

    static bool read(Cursor& c, ParseState& state) {
        const char* const begin = c.at;
        skip_binary_prefix(c);
        auto start = scan::take_heredoc_start(c);
        if (!start) {
            return false;
        }
        start->flexible = state.release >= Release::php_7_3;
        while (!scan::skip_heredoc_text(c, *start)) {
            if (c.done()) {
                refuse_open_string(begin, start->label, state);
            }
            c.at = skip_embedded<Code>(c, state);
        }
        state.skip_trivia(c);
        return true;
    }
};

/// The data after `__halt_compiler();`.
struct rest_of_file : terminal<rest_of_file> {
    using analyze_t = pegtl::analyze_opt_traits<>;
    static constexpr Leads leads = LeadsOf::nothing;

    static bool read(Cursor& c, ParseState& /*state*/) {
        c.at = c.end;
        return true;
    }
};

}  // namespace phpfqn::php
