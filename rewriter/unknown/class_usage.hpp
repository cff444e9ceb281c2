// What the code around a class name demands of the class.
#pragma once

#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// The reference must be one of the file's.
bool fits_its_place(ClassKind class_kind, const Reference& name, const ResolvedFile& file, const SyntaxTree& tree);

/// The word after `::`, with its `$`. Nothing for `::class`.
std::optional<std::string_view> static_member_after(const Reference& name, const SyntaxTree& tree);

/// A member is possible if the class may inherit it, or answer to any name.
enum class Presence : std::uint8_t { absent, possible, declared };

/// Judged from the text of the class's file.
Presence presence_in(std::string_view source, std::string_view member);

}  // namespace phpfqn
