// Standard output and standard error, shared by all threads.
#pragma once

#include <chrono>
#include <mutex>
#include <string>

#include "cli/options/settings.hpp"
#include "cli/system/error.hpp"
#include "cli/system/streams.hpp"

namespace phpfqn {

/// Text that is valid UTF-8: any other byte becomes `\xNN`.
std::string as_text(std::string_view bytes);

/// Like `as_text`, but also escapes control characters other than a tab, so the result is one printable line.
std::string as_line(std::string_view bytes);

/// `place: error: message`, and below it the line of source with a caret if the diagnostic has one.
std::string render_for_people(const Diagnostic& diagnostic);

/// GitHub's runner obeys `::` at the start of a line and `##[` anywhere, on both streams. This escapes them.
std::string without_workflow_commands(std::string_view text);

enum class TextStyle : std::uint8_t { plain = 0, bold = 1, red = 31, green = 32, yellow = 33, cyan = 36 };

std::string styled(TextStyle style, std::string_view text);

bool wants_color(Color choice);

class Console {
public:
    /// Throws Error if standard output fails. After a closed pipe, output is dropped and the work goes on.
    void print(std::string_view text);
    void flush();

    void print_to_stderr(std::string_view text);
    void report(const Diagnostic& diagnostic);

    /// Prints a line to standard error, unless the run is quiet.
    void note(std::string_view text);

    /// Progress is shown only on a terminal, once the run has lasted a second.
    void show_progress(std::string_view activity, std::size_t done, std::optional<std::size_t> total);
    void clear_progress();

    void follow(const Settings& settings);

    /// Whether standard error is a terminal and the run is not quiet, so that progress and hints are welcome.
    [[nodiscard]] bool is_watched() const { return is_terminal_ && !is_quiet_; }

    /// Reports the error that ends the run. Buffered output is dropped, since standard output may have failed.
    void report_fatal(const Diagnostic& error);

private:
    using Clock = std::chrono::steady_clock;

    std::recursive_mutex mutex_;
    std::string buffer_;
    bool is_quiet_ = false;
    bool has_reader_ = true;
    bool is_in_workflow_ = false;
    bool is_terminal_ = is_capable_terminal(Stream::error);
    bool shows_progress_ = false;
    Clock::time_point next_progress_ = Clock::now() + std::chrono::seconds(1);
};

}  // namespace phpfqn
