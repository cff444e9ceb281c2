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

/// What the failure of a call says about its path.
enum class Cause : std::uint8_t {
    absent,   ///< Nothing is there.
    refused,  ///< This user may not do that, now or later.
    fault,    ///< Nothing: the disk has failed, or the machine is at a limit.
};

Cause cause_of(std::error_code code);

/// Throws "cannot read the file: Permission denied", as an Error or as a SystemFault.
[[noreturn]] inline void fail_to(std::string_view action, std::error_code code = last_error()) {
    const std::string message = fmt::format("cannot {}: {}", action, code.message());
    if (cause_of(code) == Cause::fault) {
        throw SystemFault(message);
    }
    throw Error(message);
}

/// For a question about a path that has failed: returns if nothing is there, and otherwise throws as `fail_to` does.
inline void fail_unless_absent(std::string_view action, std::error_code code = last_error()) {
    if (cause_of(code) != Cause::absent) {
        fail_to(action, code);
    }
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
