// The one way to represent a problem: in a source, the configuration, the file system or git.
#pragma once

#include <optional>
#include <stdexcept>
#include <vector>

#include "grammar/text/lines.hpp"

namespace phpfqn {

enum class Severity : std::uint8_t { information, warning, error };

/// `rewriter/base/codes.cpp` gives each code its name in reports, and its help.
enum class Code : std::uint8_t {
    // Findings, which `--check` counts.
    qualify_name,
    shorten_name,
    unused_import,
    obsolete_import,  ///< In use now, and not after the rewrite.
    repeated_import,
    redundant_import,
    add_import,
    unsorted_imports,
    import_style,
    draft_namespace,
    unknown_name,
    wrong_case,
    misplaced_class,
    merged_name,
    moved_name,
    moved_file,
    // Errors.
    file_error,
    internal_error,
    // What a move leaves to the user, with the likeliest breaks first.
    autoload_in_doubt,
    dangling_link,
    ignored_path,
    exposed_file,
    broken_convention,
    left_name,
    left_namespace,
    left_path,
    unreferenced_class,
    left_file_name,
    left_short_name,
    undeclared_name,
    left_file,
    left_in_prose,
    // Other warnings, which no report format has.
    short_tag,
    undeclared_draft_name,
    incomplete_input,
    idle_option,
};

constexpr bool is_left_by_move(Code code) { return code >= Code::autoload_in_doubt && code <= Code::left_in_prose; }

struct Range {
    Position begin;
    Position end;
};

/// A problem of the whole run has no path, and one of a whole file has no span.
struct Place {
    std::optional<std::string> path{};  ///< As the user would write it.
    std::optional<Span> span{};
    std::optional<Range> range{};  ///< The span as lines and columns, which `locate` fills in.
};

inline Place at_offset(Offset offset) { return {.span = Span{offset, offset}}; }
inline Place in_file(std::string path) { return {.path = std::move(path)}; }

struct Replacement {
    Span span;
    std::string text;
    Range range{};
};

/// The text of a line on either side of a place.
struct Excerpt {
    std::string before;
    std::string after;
};

struct Diagnostic {
    Severity severity = Severity::error;
    Code code = Code::file_error;
    std::string message;
    Place place{};
    std::vector<Replacement> fix{};
    std::optional<Excerpt> excerpt{};  ///< For an error in a source, from `locate`.
};

inline Diagnostic warning(Code code, std::string message, Place place = {}) {
    return {Severity::warning, code, std::move(message), std::move(place)};
}

/// Sorts diagnostics by offset, stably. Those of a whole file come first.
void sort_by_place(std::vector<Diagnostic>& diagnostics);

/// Gives the diagnostics of one source their path, and lines and columns if they lack them. It is quickest when they
/// are sorted.
void locate(std::span<Diagnostic> diagnostics, const std::string& path, std::string_view source);

/// "1 file" or "2 files".
std::string counted(std::size_t count, std::string_view noun);

/// `path:line:column`, as far as those are known.
std::string describe(const Place& place);

/// What stops the work on one file, or the whole run. Catch it to report or to clean up, never to go on without it.
class Failure : public std::runtime_error {
public:
    explicit Failure(const std::string& message, Place place = {})
        : std::runtime_error(message), place_(std::move(place)) {}
    Failure(const std::string& message, std::string path) : Failure(message, in_file(std::move(path))) {}

    [[nodiscard]] const Place& place() const { return place_; }
    [[nodiscard]] Diagnostic diagnostic() const { return {Severity::error, Code::file_error, what(), place_}; }

    void set_path(std::string path) { place_ = in_file(std::move(path)); }

private:
    Place place_;
};

/// Bad input, or a refusal of the system that would be the same next time, as for a file that the user may not read.
class Error : public Failure {
public:
    using Failure::Failure;
};

/// The same error, with its path and line.
Error located(const Error& error, const std::string& path, std::string_view source);

/// An Error with several causes. Its own message and place are those of the first.
class Refusal : public Error {
public:
    explicit Refusal(std::vector<Diagnostic> causes)
        : Error(causes.front().message, causes.front().place), causes_(std::move(causes)) {}

    [[nodiscard]] const std::vector<Diagnostic>& causes() const { return causes_; }

private:
    std::vector<Diagnostic> causes_;
};

/// A call has failed that might succeed next time, as on a failing disk. That says nothing about the file, so it is no
/// Error: code that does without a file after an Error must stop here.
class SystemFault : public Failure {
public:
    using Failure::Failure;
};

/// A source does not parse, or cannot be changed as was asked.
class SourceError : public Error {
public:
    explicit SourceError(const std::string& message) : Error(message) {}
    SourceError(Offset offset, const std::string& message) : Error(message, at_offset(offset)) {}

    /// The start of the source, if the error concerns all of it.
    [[nodiscard]] Offset offset() const { return place().span.value_or(Span{}).begin; }
};

/// A planned result has failed its check, which is always a bug of ours. It is no Error, so that no code can take it
/// for a refusal.
class ResultCheckError : public std::logic_error {
public:
    explicit ResultCheckError(const std::string& reason, Place place = {})
        : std::logic_error("internal error: " + reason + "; the file was left as it is"), place_(std::move(place)) {}

    [[nodiscard]] Diagnostic diagnostic() const { return {Severity::error, Code::internal_error, what(), place_}; }

private:
    Place place_;
};

/// Any exception as an error to report, with its place if it has one.
Diagnostic diagnostic_of(const std::exception& error);

/// Calls `work`, and names the file in a failure of it. Running out of memory becomes a SystemFault.
template <class Work>
decltype(auto) on_file(const std::string& path, Work&& work) {
    try {
        return std::forward<Work>(work)();
    } catch (Failure& failure) {
        failure.set_path(path);
        throw;
    } catch (const std::bad_alloc& error) {
        throw SystemFault(diagnostic_of(error).message, path);
    }
}

}  // namespace phpfqn
