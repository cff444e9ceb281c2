#include "grammar/text/diagnostic.hpp"

#include <fmt/format.h>

namespace phpfqn {
namespace {

Excerpt excerpt_of(std::string_view source, Span line, Offset offset) {
    constexpr Offset most_bytes = 100;
    offset = std::clamp(offset, line.begin, line.end);
    return {std::string(Span{offset - std::min(offset - line.begin, most_bytes), offset}.in(source)),
            std::string(Span{offset, std::min(line.end, offset + most_bytes)}.in(source))};
}

}  // namespace

void sort_by_place(std::vector<Diagnostic>& diagnostics) {
    const auto begin_of = [](const Diagnostic& each) { return each.place.span.value_or(Span{}).begin; };
    if (!std::ranges::is_sorted(diagnostics, {}, begin_of)) {
        std::ranges::stable_sort(diagnostics, {}, begin_of);
    }
}

Error located(const Error& error, const std::string& path, std::string_view source) {
    Diagnostic diagnostic = error.diagnostic();
    locate({&diagnostic, 1}, path, source);
    Error result(diagnostic.message, diagnostic.place);
    return result;
}

void locate(std::span<Diagnostic> diagnostics, const std::string& path, std::string_view source) {
    if (diagnostics.empty()) {
        return;
    }
    Lines places(source);
    Lines fixes = places;  // A copy, since `Lines::locate` is quick only while it moves in small steps.
    const auto range_of = [size = to_offset(source.size())](Span span, Lines& lines) {
        return Range{lines.locate(std::min(span.begin, size)), lines.locate(std::min(span.end, size))};
    };
    for (Diagnostic& each : diagnostics) {
        each.place.path = path;
        if (const std::optional<Span> span = each.place.span; span && !each.place.range) {
            each.place.range = range_of(*span, places);
            if (each.severity == Severity::error) {
                each.excerpt = excerpt_of(source, places.around(span->begin), span->begin);
            }
        }
        for (Replacement& replacement : each.fix) {
            const std::optional<Range> known = each.place.span == replacement.span ? each.place.range : std::nullopt;
            replacement.range = known ? *known : range_of(replacement.span, fixes);
        }
    }
}

Diagnostic diagnostic_of(const std::exception& error) {
    if (const auto* const failure = dynamic_cast<const Failure*>(&error)) {
        return failure->diagnostic();
    }
    if (const auto* const failed_check = dynamic_cast<const ResultCheckError*>(&error)) {
        return failed_check->diagnostic();
    }
    const bool lacks_memory = dynamic_cast<const std::bad_alloc*>(&error) != nullptr;
    return {.message = lacks_memory ? "there is not enough memory" : error.what()};
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string describe(const Place& place) {
    const std::string path = place.path.value_or("phpfqn");
    return place.range ? fmt::format("{}:{}:{}", path, place.range->begin.line, place.range->begin.column) : path;
}

}  // namespace phpfqn
