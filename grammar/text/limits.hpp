// The limits on input, which bound time, memory and stack.
#pragma once

#include <cstddef>
#include <string_view>

namespace phpfqn {

inline constexpr std::size_t max_source_size = std::size_t{64} << 20U;
inline constexpr std::string_view source_too_large = "the file is larger than the limit of 64 MiB";
inline constexpr int max_nesting = 1000;
inline constexpr int max_settings_nesting = 512;  ///< As in PHP's `json_decode`.
inline constexpr int max_key_parts = 32;

/// Enough stack for `max_nesting` levels, in a debug build with sanitizers too.
inline constexpr std::size_t parser_stack_size = std::size_t{128} << 20U;

}  // namespace phpfqn
