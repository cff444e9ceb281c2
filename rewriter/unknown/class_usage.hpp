// What the code around a class name demands of the class.
#pragma once

#include "grammar/php/tokens.hpp"
#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// Whether a class of some kind can stand where a name does: `new A` rules out an interface.
bool fits_its_place(ClassKind class_kind, const Reference& name, const SyntaxTree& tree);

/// Whether a name stands in `A::class`, which works whether or not the class exists.
bool is_class_name_literal(const Reference& name, const SyntaxTree& tree);

struct StaticMember {
    std::string_view name;  ///< `b` in `A::b()`, or `$b` in `A::$b`.
    bool is_method = false;
};

/// `A::class` has none.
std::optional<StaticMember> static_member_after(const Reference& name, const SyntaxTree& tree);

/// A member is possible if the class may inherit it, or answer to any name.
enum class Presence : std::uint8_t { absent, possible, declared };

/// Whether a class has a static member, judged from the tokens of its file.
Presence presence_in(std::span<const Token> tokens, std::string_view class_name, StaticMember member);

}  // namespace phpfqn
