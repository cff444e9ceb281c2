// The base protocol: from bytes to messages, and back.
#pragma once

#include <optional>

#include "cli/output/json.hpp"

namespace phpfqn {

enum class ErrorCode : std::int32_t {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    not_initialized = -32002,
    request_failed = -32803,
};

class ProtocolError : public std::runtime_error {
public:
    ProtocolError(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

    [[nodiscard]] ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

/// Cuts a stream into the bodies of its messages.
class Framer {
public:
    void feed(std::string_view bytes) { buffer_ += bytes; }

    /// The next body, once it is complete. Throws ProtocolError for a bad header, and then skips to a good one.
    std::optional<std::string> next();

private:
    enum class State : std::uint8_t { between, in_header, in_body, skipping };

    void take_header(std::string_view line);

    std::string buffer_;
    State state_ = State::between;
    std::optional<std::size_t> length_;
};

/// Parses a body to an object whose `id`, if it has one, can be sent back. Throws ProtocolError.
Json parse_message(std::string_view body);

std::string framed(Json message);

}  // namespace phpfqn
