// Standard output and standard error, shared by all threads.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "cli/options/settings.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// Text that is valid UTF-8: any other byte becomes `\xNN`.
std::string as_text(std::string_view bytes);

/// The same, and control characters other than a tab are escaped too, so that it is one harmless line.
std::string as_line(std::string_view bytes);

enum class Severity : std::uint8_t { warning, error };

/// `place: error: message`, with a line end.
std::string complaint(std::string_view place, Severity severity, std::string_view message);

bool wants_color(Color choice);

class Console {
public:
    /// Throws Error if standard output fails.
    void print(std::string_view text);
    void flush();

    void print_to_stderr(std::string_view text);
    void error(const Error& error);
    void warn(const Error& warning);

    /// Shown on a terminal, once the run has lasted a second.
    void show_progress(std::string_view activity, std::size_t done, std::optional<std::size_t> total);
    void clear_progress();

    void set_quiet(bool quiet) { is_quiet_ = quiet; }
    [[nodiscard]] std::size_t error_count() const { return error_count_; }

private:
    using Clock = std::chrono::steady_clock;

    static bool stderr_is_terminal();

    std::recursive_mutex mutex_;
    std::string buffer_;
    bool is_quiet_ = false;
    bool is_terminal_ = stderr_is_terminal();
    bool shows_progress_ = false;
    std::size_t error_count_ = 0;
    Clock::time_point next_progress_ = Clock::now() + std::chrono::seconds(1);
};

}  // namespace phpfqn
