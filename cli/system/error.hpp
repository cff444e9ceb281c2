// A fault outside any source: in the options, the configuration, the file system or git.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdint>
#include <mutex>
#include <stdexcept>
#include <system_error>
#include <utility>
#include <vector>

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

/// Why this thread's last call to the system failed.
std::error_code last_error();

/// "cannot read the file: Permission denied"
inline Error system_failure(std::string_view action, std::error_code code = last_error()) {
    return Error(fmt::format("cannot {}: {}", action, code.message()));
}

enum class Severity : std::uint8_t { warning, error };

/// A fault that does not stop the other work.
struct Trouble {
    Severity severity;
    Error error;
};

/// Gathers them for whoever prints. Safe on any thread.
class Troubles {
public:
    void warn(const Error& error) { add({Severity::warning, error}); }
    void fail(const Error& error) { add({Severity::error, error}); }

    /// Those since the last call.
    std::vector<Trouble> take() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(gathered_, {});
    }

private:
    void add(const Trouble& trouble) {
        const std::scoped_lock lock(mutex_);
        gathered_.push_back(trouble);
    }

    std::mutex mutex_;
    std::vector<Trouble> gathered_;
};

enum class ExitStatus : std::uint8_t { clean = 0, findings = 1, error = 2 };

}  // namespace phpfqn
