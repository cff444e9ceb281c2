// Standard output and standard error, as bytes.
#pragma once

#include <cstdint>
#include <string_view>

namespace phpfqn {

enum class Stream : std::uint8_t { input, output, error };

/// False on failure, which `last_error` explains.
bool write_to(Stream stream, std::string_view bytes);

/// Whether the last write failed because the pipe's reader has seen enough, as `head` has.
bool reader_has_left();

/// Whether the stream is a terminal that takes colours and cursor movements.
bool is_capable_terminal(Stream stream);

}  // namespace phpfqn
