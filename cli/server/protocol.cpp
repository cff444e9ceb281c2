#include "cli/server/protocol.hpp"

#include <fmt/format.h>

#include <charconv>

#include "grammar/text/limits.hpp"

namespace phpfqn {
namespace {

constexpr std::size_t longest_body = max_source_size;
constexpr std::size_t longest_header = 1024;
constexpr int deepest_nesting = 100;

}  // namespace

std::optional<std::string> Framer::next() {
    while (state_ != State::in_body) {
        const std::size_t end = buffer_.find('\n');
        if (end == std::string::npos) {
            buffer_.erase(0, buffer_.size() - std::min(buffer_.size(), longest_header));
            return std::nullopt;
        }
        const std::size_t begin = end - std::min(end, longest_header);
        const std::string line = lower_case(std::string_view(buffer_).substr(begin, end - begin));
        buffer_.erase(0, end + 1);
        take_header(std::string_view(line).substr(0, line.find_last_not_of("\r \t") + 1));
    }
    const std::size_t length = length_.value_or(0);
    if (buffer_.size() < length) {
        return std::nullopt;
    }
    std::string body = buffer_.substr(0, length);
    buffer_.erase(0, length);
    state_ = State::between;
    length_.reset();
    return body;
}

// A skipped body has no line end, so the next header may begin within a line.
void Framer::take_header(std::string_view line) {
    constexpr std::string_view name = "content-length:";
    if (const std::size_t at = line.rfind(name); at != std::string_view::npos) {
        line.remove_prefix(std::min(line.find_first_not_of(" \t", at + name.size()), line.size()));
        std::size_t length = 0;
        const auto [end, error] = std::from_chars(line.data(), line.data() + line.size(), length);
        state_ = State::skipping;
        length_.reset();
        if (error == std::errc::invalid_argument || end != line.data() + line.size()) {
            throw ProtocolError(ErrorCode::parse_error, "Content-Length is not a number");
        }
        if (error != std::errc{} || length > longest_body) {
            throw ProtocolError(ErrorCode::invalid_request, "the message is larger than the limit of 64 MiB");
        }
        state_ = State::in_header;
        length_ = length;
    } else if (state_ == State::between && !line.empty()) {
        state_ = State::in_header;
    } else if (state_ == State::in_header && line.empty()) {
        state_ = length_ ? State::in_body : State::skipping;
        if (!length_) {
            throw ProtocolError(ErrorCode::parse_error, "the header has no Content-Length");
        }
    }
}

Json parse_message(std::string_view body) {
    // Copying a JSON value recurses, so deep nesting would overflow the stack.
    const auto limit_depth = [](int depth, Json::parse_event_t /*event*/, const Json& /*value*/) {
        if (depth > deepest_nesting) {
            throw ProtocolError(ErrorCode::parse_error, "the message is nested too deeply");
        }
        return true;
    };
    Json message = Json::parse(body, limit_depth, /*allow_exceptions=*/false);
    if (message.is_discarded()) {
        throw ProtocolError(ErrorCode::parse_error, "the message is not JSON in UTF-8");
    }
    if (!message.is_object() ||
        (message.contains("id") && (message["id"].is_structured() || message["id"].is_boolean()))) {
        throw ProtocolError(ErrorCode::invalid_request, "the message is no request, response or notification");
    }
    return message;
}

std::string framed(Json message) {
    message["jsonrpc"] = "2.0";
    const std::string body = message.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
    return fmt::format("Content-Length: {}\r\n\r\n{}", body.size(), body);
}

}  // namespace phpfqn
