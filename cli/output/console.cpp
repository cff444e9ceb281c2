#include "cli/output/console.hpp"

#include "cli/system/environment.hpp"
#include "cli/system/streams.hpp"
#include "grammar/text/cursor.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

constexpr bool is_control(char c) { return (byte(c) < 0x20 && c != '\t') || c == 0x7F; }
constexpr bool is_printable_ascii(char c) { return byte(c) >= 0x20 && byte(c) < 0x7F; }
constexpr bool never(char /*c*/) { return false; }

template <bool (*MustEscape)(char)>
std::string escape(std::string_view bytes) {
    std::string text;
    scan::Cursor c = scan::cursor_over(bytes);
    text += c.take_while<is_printable_ascii>();
    while (!c.done()) {
        const std::size_t length = utf8_length(c.rest());
        if (length == 0 || MustEscape(*c.at)) {
            text += fmt::format("\\x{:02X}", byte(*c.at));
        } else {
            text.append(c.at, length);
        }
        c.at += std::max<std::size_t>(length, 1);
        text += c.take_while<is_printable_ascii>();
    }
    return text;
}

}  // namespace

std::string as_text(std::string_view bytes) { return escape<never>(bytes); }
std::string as_line(std::string_view bytes) { return escape<is_control>(bytes); }

std::string render_for_people(const Diagnostic& diagnostic) {
    std::string head =
        fmt::format("{}: {}: {}\n", as_line(describe(diagnostic.place)),
                    diagnostic.severity == Severity::error ? "error" : "warning", as_line(diagnostic.message));
    if (!diagnostic.excerpt) {
        return head;
    }
    const std::string before = as_line(diagnostic.excerpt->before);
    std::string padding;
    for (const char c : before) {
        if (!is_utf8_continuation(c)) {
            padding += c == '\t' ? '\t' : ' ';
        }
    }
    return fmt::format("{}{}{}\n{}^\n", head, before, as_line(diagnostic.excerpt->after), padding);
}

std::string without_workflow_commands(std::string_view text) {
    std::string escaped;
    char last = '\n';  // The runner skips white space and invisible characters, so only visible ASCII counts.
    for (const char c : text) {
        const bool starts_command = (c == ':' && last == '\n') || (c == '[' && last == '#');
        escaped += starts_command ? fmt::format("\\x{:02X}", byte(c)) : std::string(1, c);
        if (c == '\n' || (byte(c) > ' ' && byte(c) < 0x7F)) {
            last = c;
        }
    }
    return escaped;
}

std::string styled(TextStyle style, std::string_view text) {
    return style == TextStyle::plain ? std::string(text)
                                     : fmt::format("\x1b[{}m{}\x1b[m", static_cast<int>(style), text);
}

bool wants_color(Color choice) {
    return choice == Color::always ||
           (choice == Color::automatic && is_capable_terminal(Stream::output) && !environment_variable("NO_COLOR"));
}

void Console::print(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    buffer_ += text;
    if (buffer_.size() >= std::size_t{1} << 16U) {
        flush();
    }
}

void Console::flush() {
    const std::scoped_lock lock(mutex_);
    clear_progress();
    const bool has_failed = has_reader_ && !write_to(Stream::output, buffer_);
    buffer_.clear();
    if (has_failed) {
        if (!reader_has_left()) {
            fail_to("write to standard output");
        }
        has_reader_ = false;
    }
}

void Console::print_to_stderr(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    flush();
    // A failure to write to standard error has nowhere to be reported.
    write_to(Stream::error, is_in_workflow_ ? without_workflow_commands(text) : std::string(text));
}

void Console::report(const Diagnostic& diagnostic) {
    if (diagnostic.severity == Severity::error || !is_quiet_) {
        print_to_stderr(render_for_people(diagnostic));
    }
}

void Console::report_fatal(const Diagnostic& error) {
    buffer_.clear();
    report(error);
}

void Console::note(std::string_view text) {
    const std::scoped_lock lock(mutex_);
    flush();
    if (!is_quiet_ && has_reader_) {
        print_to_stderr(fmt::format("phpfqn: {}\n", as_line(text)));
    }
}

void Console::follow(const Settings& settings) {
    is_quiet_ = settings.quiet;
    is_in_workflow_ = settings.format == Format::github;
}

void Console::show_progress(std::string_view activity, std::size_t done, std::optional<std::size_t> total) {
    if (!is_watched()) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    if (Clock::now() >= next_progress_) {
        next_progress_ = Clock::now() + std::chrono::milliseconds(100);
        print_to_stderr(fmt::format("{} {}{} files", activity, done, total ? fmt::format("/{}", *total) : ""));
        shows_progress_ = true;
    }
}

void Console::clear_progress() {
    const std::scoped_lock lock(mutex_);
    if (std::exchange(shows_progress_, false)) {
        write_to(Stream::error, "\r\x1b[K");
    }
}

}  // namespace phpfqn
