// Failures of the system, the log of a run's diagnostics, and its exit status.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdint>
#include <mutex>
#include <system_error>
#include <utility>
#include <vector>

#include "grammar/text/diagnostic.hpp"

namespace phpfqn {

/// Why this thread's last call to the system failed.
std::error_code last_error();

/// "cannot read the file: Permission denied"
inline Error system_failure(std::string_view action, std::error_code code = last_error()) {
    return Error(fmt::format("cannot {}: {}", action, code.message()));
}

/// Gathers the diagnostics that stop no other work, for whoever prints. Safe on any thread.
class DiagnosticLog {
public:
    void add(Diagnostic diagnostic) {
        const std::scoped_lock lock(mutex_);
        gathered_.push_back(std::move(diagnostic));
    }

    /// The diagnostics that were added since the last call.
    std::vector<Diagnostic> take() {
        const std::scoped_lock lock(mutex_);
        return std::exchange(gathered_, {});
    }

private:
    std::mutex mutex_;
    std::vector<Diagnostic> gathered_;
};

enum class ExitStatus : std::uint8_t { clean = 0, findings = 1, error = 2, conflict = 3 };

}  // namespace phpfqn
