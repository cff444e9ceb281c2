// Tries a rule of the grammar at a place in a text, and keeps what it has captured.
#pragma once

#include <variant>

#include "grammar/blade/grammar.hpp"

namespace phpfqn::blade {

struct Capture {
    std::variant<Part, NodeKind> label;
    Span span;
};

class Matcher {
public:
    /// The text may change between matches, but not its size.
    explicit Matcher(std::string_view text) : text_(text) {}

    /// The end of the match that starts with the range. Throws SourceError if failures have cost too much.
    template <class Rule>
    std::optional<Offset> match(Span range) {
        captures_.clear();
        furthest_ = range.begin;
        Input in(text_.data() + range.begin, range.size(), "");
        if (pegtl::parse<Rule, pegtl::nothing, Control>(in, *this)) {
            return offset_of(in.current());
        }
        // Only a text that is made to have many long starts without an end comes near this, and would be quadratic.
        constexpr std::size_t most_rereadings = 200;
        wasted_ += furthest_ - range.begin;
        if (wasted_ > most_rereadings * text_.size()) {
            throw SourceError(range.begin, "too many tags, quotes or parentheses are not closed");
        }
        return std::nullopt;
    }

    /// Of the last match, inner ones first.
    [[nodiscard]] const std::vector<Capture>& captures() const { return captures_; }

    [[nodiscard]] std::optional<Span> captured(Part part) const {
        const auto found = std::ranges::find(captures_, std::variant<Part, NodeKind>(part), &Capture::label);
        return found == captures_.end() ? std::nullopt : std::optional(found->span);
    }

    /// How far the last attempt has read.
    [[nodiscard]] Offset furthest() const { return furthest_; }

private:
    /// Records captures, and discards those of a failed attempt.
    template <class Rule>
    struct Control : pegtl::normal<Rule> {
        template <pegtl::apply_mode A, pegtl::rewind_mode M, template <class...> class Action,
                  template <class...> class Self>
        static bool match(Input& in, Matcher& matcher) {
            const Offset begin = matcher.offset_of(in.current());
            const std::size_t kept = matcher.captures_.size();
            matcher.furthest_ = std::max(matcher.furthest_, begin);
            bool is_match = false;
            if constexpr (requires { Rule::skip; }) {
                is_match = matcher.skip(in, Rule::skip);
            } else {
                is_match = pegtl::normal<Rule>::template match<A, M, Action, Self>(in, matcher);
            }
            if (!is_match) {
                matcher.captures_.resize(kept);
            } else if constexpr (requires { Rule::label; }) {
                matcher.captures_.push_back({Rule::label, {begin, matcher.offset_of(in.current())}});
            }
            return is_match;
        }
    };

    [[nodiscard]] Offset offset_of(const char* position) const { return to_offset(position - text_.data()); }

    bool skip(Input& in, bool (*read)(scan::Cursor&)) {
        scan::Cursor c{in.current(), in.end()};
        const bool is_match = read(c);
        furthest_ = std::max(furthest_, offset_of(c.at));
        if (is_match) {
            in.bump_in_this_line(static_cast<std::size_t>(c.at - in.current()));
        }
        return is_match;
    }

    std::string_view text_;
    std::vector<Capture> captures_;
    Offset furthest_ = 0;
    std::size_t wasted_ = 0;
};

}  // namespace phpfqn::blade
