// What the PHP grammar adds to PEGTL: a choice that dispatches on the next token, tree nodes,
// a nesting limit and error messages.
#pragma once

#include <fmt/format.h>

#include <tao/pegtl.hpp>

#include "grammar/php/parse_state.hpp"
#include "grammar/text/analysis.hpp"

namespace phpfqn::php {

namespace pegtl = tao::pegtl;
using pegtl::apply_mode;
using pegtl::rewind_mode;

using Input = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

/// A string literal as a template argument.
template <std::size_t Size>
struct Literal {
    std::array<char, Size> bytes{};

    // NOLINTNEXTLINE(*-avoid-c-arrays, *-explicit-*): a string literal is a C array, and must convert.
    constexpr Literal(const char (&text)[Size]) { std::ranges::copy(text, bytes.begin()); }
    [[nodiscard]] constexpr std::string_view view() const { return {bytes.data(), Size - 1}; }
};

/// The tokens that a rule can begin with.
struct Leads {
    std::array<std::uint64_t, (lead_count + 63) / 64> bits{};
    bool can_be_empty = false;

    [[nodiscard]] constexpr bool admits(Lead lead) const {
        return can_be_empty || ((bits[lead / 64] >> lead % 64) & 1U) != 0;
    }
    constexpr void add(Lead lead) { bits[lead / 64] |= std::uint64_t{1} << lead % 64; }

    static constexpr Leads of(std::string_view bytes) {
        Leads leads;
        for (const char c : bytes) {
            leads.add(byte(c));
        }
        return leads;
    }

    static constexpr Leads between(Lead first, Lead last) {
        Leads leads;
        for (Lead lead = first; lead <= last; ++lead) {
            leads.add(lead);
        }
        return leads;
    }

    friend constexpr Leads operator|(Leads a, const Leads& b) {
        for (std::size_t i = 0; i < a.bits.size(); ++i) {
            a.bits[i] |= b.bits[i];
        }
        a.can_be_empty = a.can_be_empty || b.can_be_empty;
        return a;
    }
};

template <class... Rules>
struct choice;

/// Derives a rule's leads from its structure. Only terminals state their own.
struct LeadsOf {
    static constexpr Leads nothing{.can_be_empty = true};

    template <class Rule>
    static constexpr Leads rule() {
        using Shape = Rule::rule_t;
        if constexpr (requires { Shape::leads; }) {
            return Shape::leads;
        } else {
            return shape(static_cast<Shape*>(nullptr), typename Rule::subs_t{});
        }
    }

    template <class First, class... Rest>
    static constexpr Leads shape(void* /*sequence*/, pegtl::type_list<First, Rest...> /*parts*/) {
        constexpr Leads first = rule<First>();
        if constexpr (first.can_be_empty && sizeof...(Rest) > 0) {
            return Leads{first.bits} | shape(static_cast<void*>(nullptr), pegtl::type_list<Rest...>{});
        } else {
            return first;
        }
    }

    template <class... Rules>
    static constexpr Leads shape(choice<Rules...>* /*rule*/, pegtl::type_list<Rules...> /*parts*/) {
        return (rule<Rules>() | ...);
    }

    template <class Rule>
    static constexpr Leads shape(pegtl::internal::opt<Rule>* /*rule*/, pegtl::type_list<Rule> /*parts*/) {
        return rule<Rule>() | nothing;
    }

    template <class Rule>
    static constexpr Leads shape(pegtl::internal::star<Rule>* /*rule*/, pegtl::type_list<Rule> /*parts*/) {
        return rule<Rule>() | nothing;
    }

    template <class Condition, class... Rules, class Parts>
    static constexpr Leads shape(pegtl::internal::if_must<true, Condition, Rules...>* /*opt_must*/, Parts /*parts*/) {
        return rule<Condition>() | nothing;
    }

    template <class Rule>
    static constexpr Leads shape(pegtl::internal::not_at<Rule>* /*rule*/, pegtl::type_list<Rule> /*parts*/) {
        return nothing;
    }
};

/// What to call a rule in "expected ...": its own `expected`, or that of its first part.
template <class Rule>
std::string describe() {
    if constexpr (requires { Rule::expected; }) {
        return std::string(Rule::expected);
    } else if constexpr (requires { Rule::spelling; }) {
        return fmt::format("'{}'", Rule::spelling);
    } else {
        return []<class First, class... Rest>(pegtl::type_list<First, Rest...>) {
            return describe<First>();
        }(typename Rule::subs_t{});
    }
}

/// Passes the state to terminals, reports errors, and discards the nodes of a failed attempt.
template <class Rule>
struct Control : pegtl::normal<Rule> {
    template <apply_mode A, rewind_mode M, template <class...> class Action, template <class...> class Self>
    PHPFQN_INLINE static bool match(Input& in, ParseState& state) {
        if constexpr (requires(scan::Cursor cursor) { Rule::read(cursor, state); }) {
            scan::Cursor cursor{in.current(), in.end()};
            if (!Rule::read(cursor, state)) {
                return false;
            }
            in.bump_in_this_line(static_cast<std::size_t>(cursor.at - in.current()));
            return true;
        } else if constexpr (requires { Rule::match(in); }) {
            return Rule::match(in);
        } else if constexpr (M != rewind_mode::required || requires { &Rule::run; }) {
            return Rule::template match<A, M, Action, Self>(in, state);
        } else {
            const std::size_t kept = state.node_count;
            if (Rule::template match<A, M, Action, Self>(in, state)) {
                return true;
            }
            state.node_count = kept;
            return false;
        }
    }

    [[noreturn, gnu::cold]] static void raise(const Input& in, ParseState& state) {
        throw SourceError(state.offset_of(in.current()), "expected " + describe<Rule>());
    }
};

template <class Rule>
bool attempt(Input& in, ParseState& state) {
    return Control<Rule>::template match<apply_mode::action, rewind_mode::required, pegtl::nothing, Control>(in, state);
}

/// The base of a terminal, which has `leads` and `static bool read(scan::Cursor&, ParseState&)`.
template <class Self>
struct terminal {
    using rule_t = Self;
    using subs_t = pegtl::empty_list;
    using analyze_t = pegtl::analyze_any_traits<>;
};

/// The base of a rule with parts, which has `static bool run(Input&, ParseState&)` and rewinds if it fails.
template <class Self, class... Parts>
struct compound {
    using rule_t = Self;
    using subs_t = pegtl::type_list<Parts...>;
    using analyze_t = pegtl::analyze_seq_traits<Parts...>;

    template <apply_mode, rewind_mode, template <class...> class, template <class...> class>
    PHPFQN_INLINE static bool match(Input& in, ParseState& state) {
        return Self::run(in, state);
    }
};

/// An ordered choice like `sor`, which tries only the alternatives that can begin with the next token.
template <class... Rules>
struct choice : compound<choice<Rules...>, Rules...> {
    using analyze_t = pegtl::analyze_sor_traits<Rules...>;
    using Candidates = std::conditional_t<sizeof...(Rules) <= 8, std::uint8_t, std::uint64_t>;  // A bit for each.
    static_assert(sizeof...(Rules) <= 64);

    PHPFQN_INLINE static bool run(Input& in, ParseState& state) {
        static constexpr auto candidates_by_lead = [] {
            std::array<Candidates, lead_count> table{};
            std::uint64_t bit = 1;
            for (const Leads& leads : {LeadsOf::rule<Rules>()...}) {
                for (Lead lead = 0; lead < lead_count; ++lead) {
                    table[lead] |= static_cast<Candidates>(leads.admits(lead) ? bit : 0);
                }
                bit <<= 1U;
            }
            return table;
        }();
        const Candidates candidates = candidates_by_lead[state.lead({in.current(), in.end()})];
        return candidates != 0 && try_each(candidates, in, state, std::index_sequence_for<Rules...>{});
    }

private:
    // Out of line, so that the look at the next token is small enough to be inlined everywhere.
    template <std::size_t... I>
    [[gnu::noinline]] static bool try_each(std::uint64_t candidates, Input& in, ParseState& state,
                                           std::index_sequence<I...> /*all*/) {
        return ((((candidates >> I) & 1U) != 0 && attempt<Rules>(in, state)) || ...);
    }
};

/// Records what its rules match as a node of the tree.
template <NodeKind Kind, class... Rules>
struct node : compound<node<Kind, Rules...>, pegtl::seq<Rules...>> {
    static bool run(Input& in, ParseState& state) {
        const std::size_t index = state.node_count;
        state.add_node({.span = {.begin = state.offset_of(in.current())}, .kind = Kind});
        if (!attempt<pegtl::seq<Rules...>>(in, state)) {
            state.node_count = index;
            return false;
        }
        state.nodes[index].span.end = state.end_of_token_before(in.current());
        return true;
    }
};

/// One level of nesting. Every cycle in the grammar passes through this rule, which bounds the stack.
template <class... Rules>
struct nested : compound<nested<Rules...>, pegtl::seq<Rules...>> {
    static bool run(Input& in, ParseState& state) {
        if (++state.depth > max_nesting) {
            state.refuse_nesting(in.current());
        }
        const bool matched = attempt<pegtl::seq<Rules...>>(in, state);
        --state.depth;
        return matched;
    }
};

/// Gives a rule a name for error messages.
template <Literal Name, class Rule>
struct called : pegtl::seq<Rule> {
    static constexpr std::string_view expected = Name.view();
};

}  // namespace phpfqn::php
