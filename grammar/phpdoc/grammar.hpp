// The grammar of PHPDoc types and of the tags that carry them, as PHPStan and Psalm write them.
// Only text inside brackets may run across lines, and a union that breaks at a `|`.
#pragma once

#include <tao/pegtl.hpp>

#include "grammar/phpdoc/doc_names.hpp"
#include "grammar/text/analysis.hpp"
#include "grammar/text/cursor.hpp"
#include "grammar/text/limits.hpp"

namespace phpfqn::doc {

namespace pegtl = tao::pegtl;
using pegtl::at;
using pegtl::not_at;
using pegtl::one;
using pegtl::opt;
using pegtl::plus;
using pegtl::seq;
using pegtl::sor;
using pegtl::star;

using Input = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

struct State {
    const char* source = nullptr;
    std::vector<DocName>& names;
    bool has_html = false;
    int depth = 0;
};

/// Thrown when a bracket's content is not understood, so that no other reading of it is tried.
struct NotUnderstood : std::exception {};

/// Discards the names of a failed attempt.
template <class Rule>
struct Control : pegtl::normal<Rule> {
    template <pegtl::apply_mode A, pegtl::rewind_mode M, template <class...> class Action,
              template <class...> class Self>
    static bool match(Input& in, State& state) {
        if constexpr (requires { Rule::match(in); }) {
            return Rule::match(in);
        } else {
            const std::size_t kept = state.names.size();
            const bool matched = Rule::template match<A, M, Action, Self>(in, state);
            if (!matched && state.names.size() != kept) {
                state.names.resize(kept);
            }
            return matched;
        }
    }

    [[noreturn]] static void raise(const Input& /*in*/, State& /*state*/) { throw NotUnderstood(); }
};

template <class Rule>
bool attempt(Input& in, State& state) {
    using enum pegtl::rewind_mode;
    return Control<Rule>::template match<pegtl::apply_mode::action, required, pegtl::nothing, Control>(in, state);
}

/// The base of a rule that matches as Rule does, through `static bool run(Input&, State&)`.
template <class Self, class Rule>
struct wrapper {
    using rule_t = Self;
    using subs_t = pegtl::type_list<Rule>;
    using analyze_t = pegtl::analyze_seq_traits<Rule>;

    template <pegtl::apply_mode, pegtl::rewind_mode, template <class...> class, template <class...> class>
    static bool match(Input& in, State& state) {
        return Self::run(in, state);
    }
};

/// A word or qualified name, with the dashes of `non-empty-string`.
struct word {
    using rule_t = word;
    using subs_t = pegtl::empty_list;
    using analyze_t = pegtl::analyze_any_traits<>;

    static bool match(Input& in) {
        scan::Cursor c{in.current(), in.end()};
        if (scan::take_name(c).empty()) {
            return false;
        }
        while (c.peek() == '-' && is_word_start(c.peek(1))) {
            ++c.at;
            scan::take_word(c);
        }
        in.bump_in_this_line(static_cast<std::size_t>(c.at - in.current()));
        return true;
    }
};

template <DocRole Role>
struct name : wrapper<name<Role>, word> {
    static bool run(Input& in, State& state) {
        const char* const begin = in.current();
        if (!word::match(in)) {
            return false;
        }
        const bool is_pseudo = Role != DocRole::local && is_pseudo_type({begin, in.current()});
        state.names.push_back({{to_offset(begin - state.source), to_offset(in.current() - state.source)},
                               is_pseudo ? DocRole::pseudo_type : Role});
        return true;
    }
};

/// One level of nesting, whose content must match.
template <class... Rules>
struct nested : wrapper<nested<Rules...>, seq<Rules...>> {
    static bool run(Input& in, State& state) {
        if (++state.depth > max_nesting || !attempt<seq<Rules...>>(in, state)) {
            throw NotUnderstood();
        }
        --state.depth;
        return true;
    }
};

/// `Foo <Bar>` is a generic type, but `Foo <b>bold</b>` is not.
template <class Rule>
struct unless_html : wrapper<unless_html<Rule>, Rule> {
    static bool run(Input& in, State& state) { return !state.has_html && attempt<Rule>(in, state); }
};

/// Matches directly after a word that can take a signature, as in `callable(int): void`.
struct after_callable : wrapper<after_callable, pegtl::success> {
    static bool run(Input& in, State& state) {
        const Span last = state.names.back().span;
        const std::string_view text(state.source + last.begin, state.source + last.end);
        return in.current() == state.source + last.end &&
               (ends_with_ignoring_case(text, "callable") || ends_with_ignoring_case(text, "closure"));
    }
};

// clang-format off

template <char... Text> using keyword = seq<pegtl::string<Text...>, not_at<pegtl::identifier_other>>;

struct blanks : star<pegtl::blank> {};
struct line_break : seq<plus<one<'\n', '\r'>>, blanks, opt<one<'*'>>> {};
struct line_comment : seq<pegtl::two<'/'>, star<pegtl::not_one<'\n', '\r'>>> {};
struct gap : star<sor<pegtl::blank, line_break, line_comment>> {};

template <char C> using mark = seq<gap, one<C>, gap>;
template <char Open, class Content, char Close> using enclosed = seq<one<Open>, nested<gap, Content, gap, one<Close>>>;
template <class Item> using items = opt<Item, star<mark<','>, Item>, opt<mark<','>>>;
template <char Quote>
using quoted = seq<one<Quote>, star<sor<seq<one<'\\'>, pegtl::any>, pegtl::not_one<Quote, '\n', '\r'>>>, one<Quote>>;

struct type;
struct atom;

struct variable : seq<one<'$'>, word> {};
struct number : seq<opt<one<'-', '+'>>, opt<one<'.'>>, pegtl::digit, star<sor<pegtl::identifier_other, one<'.'>>>> {};
struct literal : sor<number, quoted<'\''>, quoted<'"'>> {};

// A type between brackets, where it may be conditional.
struct inner_type;
struct branches : seq<gap, keyword<'i', 's'>, nested<gap, opt<keyword<'n', 'o', 't'>, gap>, type, mark<'?'>, inner_type,
                                                     mark<':'>, inner_type>> {};
struct inner_type : sor<seq<type, opt<branches>>, seq<variable, branches>> {};

struct variance : seq<sor<TAO_PEGTL_STRING("covariant"), TAO_PEGTL_STRING("contravariant")>, plus<pegtl::blank>> {};
struct generics : enclosed<'<', items<sor<one<'*'>, seq<opt<variance>, inner_type>>>, '>'> {};

struct key_end : seq<gap, opt<one<'?'>>, mark<':'>, not_at<one<':'>>> {};
struct shape_item : sor<seq<pegtl::ellipsis, opt<generics>>,
                        seq<word, key_end, inner_type>,
                        seq<inner_type, opt<key_end, inner_type>>> {};
struct shape : enclosed<'{', items<shape_item>, '}'> {};

struct parameter_name : seq<gap, opt<one<'&'>, gap>, opt<pegtl::ellipsis, gap>, opt<variable>> {};
struct callable_parameter : seq<sor<inner_type, at<one<'$', '&', '.'>>>, parameter_name, opt<mark<'='>>> {};
struct return_type : seq<blanks, one<':'>, blanks, at<sor<word, one<'(', '?', '$', '\'', '"', '-'>, pegtl::digit>>,
                         nested<atom>> {};
struct signature : seq<after_callable, blanks, enclosed<'(', items<callable_parameter>, ')'>, opt<return_type>> {};

struct class_constant : seq<pegtl::two<':'>, plus<sor<one<'*'>, word, pegtl::digit>>> {};
struct named : seq<name<DocRole::type>,
                   opt<sor<generics, shape, class_constant, signature,
                           unless_html<seq<plus<pegtl::blank>, generics>>>>> {};
struct atom : seq<opt<one<'?'>, blanks>,
                  sor<named, enclosed<'(', inner_type, ')'>, literal, keyword<'$', 't', 'h', 'i', 's'>>,
                  star<enclosed<'[', opt<inner_type>, ']'>>> {};
struct type : seq<atom, star<gap, one<'|', '&'>, gap, atom>> {};

// ---- What follows each kind of tag

struct whole_type : seq<type, not_at<one<'(', '\\', '|'>>> {};
struct variable_type : sor<seq<variable, plus<pegtl::blank>, whole_type>, whole_type> {};
struct assertion : seq<opt<one<'!'>>, opt<one<'='>>, whole_type> {};

struct bound : seq<plus<pegtl::blank>, sor<keyword<'o', 'f'>, keyword<'a', 's'>, TAO_PEGTL_STRING("super")>,
                   plus<pegtl::blank>, nested<whole_type>> {};
struct template_declaration : seq<name<DocRole::local>, star<bound>,
                                  opt<blanks, one<'='>, nested<blanks, whole_type>>> {};
struct alias_declaration : seq<name<DocRole::local>, gap, opt<one<'='>, gap>, whole_type> {};
struct imported_alias : seq<name<DocRole::local>, gap, keyword<'f', 'r', 'o', 'm'>, gap, name<DocRole::type>,
                            not_at<blanks, keyword<'a', 's'>>> {};
struct renamed_alias : seq<word, gap, keyword<'f', 'r', 'o', 'm'>, gap, name<DocRole::type>, blanks, keyword<'a', 's'>,
                           blanks, name<DocRole::local>> {};
struct alias_import : sor<imported_alias, renamed_alias> {};

struct default_value;
struct array_value : seq<default_value, opt<gap, pegtl::string<'=', '>'>, gap, default_value>> {};
struct default_value : sor<literal, enclosed<'[', items<array_value>, ']'>,
                           seq<TAO_PEGTL_ISTRING("array"), enclosed<'(', items<array_value>, ')'>>,
                           seq<name<DocRole::type>, class_constant>, name<DocRole::mention>> {};
struct method_parameter : seq<sor<type, at<one<'$', '&', '.'>>>, parameter_name, opt<mark<'='>, default_value>> {};
struct method_head : seq<word, blanks, at<one<'(', '<'>>, opt<enclosed<'<', items<template_declaration>, '>'>>,
                         enclosed<'(', items<method_parameter>, ')'>, opt<blanks, one<':'>, blanks, whole_type>> {};
struct typed_method : seq<whole_type, plus<pegtl::blank>, opt<one<'&'>>, method_head> {};
struct method : sor<seq<TAO_PEGTL_STRING("static"), plus<pegtl::blank>, typed_method>, typed_method, method_head> {};

// The target of `@see` must not go on as a URL, an email address or a file name.
struct see_end : not_at<sor<one<'/', '@', '\\'>, seq<one<':'>, not_at<sor<one<':'>, pegtl::space>>>,
                            seq<one<'.'>, pegtl::alnum>>> {};
struct see_target : sor<seq<name<DocRole::see_function>, at<one<'('>>>, seq<name<DocRole::see>, see_end>,
                        name<DocRole::mention>> {};
struct see_member : seq<opt<pegtl::two<':'>, opt<one<'$'>>, word>,
                        opt<one<'('>, star<pegtl::not_one<')', '@', '\n', '\r'>>, one<')'>>> {};
struct see_conjunction : seq<sor<keyword<'a', 'n', 'd'>, keyword<'o', 'r'>>, gap> {};
struct see_separator : seq<blanks, sor<seq<one<',', '|', ';'>, gap, opt<see_conjunction>>, see_conjunction>> {};
struct further_see_targets : star<see_member, see_separator, name<DocRole::mention>> {};

// clang-format on

}  // namespace phpfqn::doc
