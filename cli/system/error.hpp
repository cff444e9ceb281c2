// A fault outside any source: in the options, the configuration, the file system or git.
#pragma once

#include <fmt/format.h>

#include <cerrno>
#include <stdexcept>
#include <system_error>

namespace phpfqn {

class Error : public std::runtime_error {
public:
    /// `place` is a path, perhaps with a line and column.
    explicit Error(const std::string& message, std::string place = "phpfqn")
        : std::runtime_error(message), place_(std::move(place)) {}

    [[nodiscard]] const std::string& place() const { return place_; }

private:
    std::string place_;
};

/// "cannot read the file: Permission denied", from `errno`.
inline Error system_failure(std::string_view action, int code = errno) {
    return Error(fmt::format("cannot {}: {}", action, std::generic_category().message(code)));
}

enum class ExitStatus : std::uint8_t { clean = 0, findings = 1, error = 2 };

}  // namespace phpfqn
