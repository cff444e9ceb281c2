// The standard streams, as bytes.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace phpfqn {

enum class Stream : std::uint8_t { input, output, error };

/// Waits for some of standard input, and returns how many bytes came: 0 at its end. Throws Error.
std::size_t read_input(std::span<char> buffer);

/// False on failure, which `last_error` explains.
bool write_to(Stream stream, std::string_view bytes);

/// Whether the last write failed because the pipe's reader has seen enough, as `head` has.
bool reader_has_left();

/// Whether the stream is a terminal that takes colours and cursor movements.
bool is_capable_terminal(Stream stream);

}  // namespace phpfqn
