// Planned changes to a source, and the edits that make them.
#pragma once

#include <span>
#include <vector>

#include "resolver/index/names.hpp"
#include "rewriter/base/codes.hpp"

namespace phpfqn {

struct Edit {
    Span span;  ///< The range of the original source that is replaced.
    std::string_view text;
};

/// One planned change. A run makes millions, so its message is formatted only if it is printed.
struct Change {
    Code code = Code::qualify_name;
    Span place;
    std::string_view subject;  ///< The name as written, or what is imported.
    std::string_view result;   ///< For a name, its new spelling.
    std::uint32_t first_edit = 0;
    std::uint32_t edit_count = 0;
};

/// Each edit belongs to one change. Changes to one run of imports may share their edits, which the first of them holds.
struct Changes {
    std::vector<Change> list;
    std::vector<Edit> edits;

    void add(Change change, std::span<const Edit> its_edits);
    void add(Change change, Edit edit) { add(change, {&edit, 1}); }

    /// Adds a change that writes its result in its place.
    void replace(Code code, Span place, std::string_view subject, std::string_view result) {
        add({code, place, subject, result}, Edit{place, result});
    }

    [[nodiscard]] std::span<const Edit> edits_of(const Change& change) const {
        return std::span(edits).subspan(change.first_edit, change.edit_count);
    }

    /// A finding for each change, with its edits as the fix.
    [[nodiscard]] std::vector<Diagnostic> findings() const;

    /// Copies all texts, so that the changes outlive the file that they were planned for.
    void keep_in(Arena& arena);
};

/// An edit that owns its text.
struct TextEdit {
    Span span;
    std::string text;

    friend bool operator==(const TextEdit&, const TextEdit&) = default;
};

/// Sorts edits and trims the bytes that they do not change, so that an editor's cursor and marks stay.
std::vector<TextEdit> smallest_edits(std::string_view source, std::vector<Edit> edits);

/// Throws ResultCheckError if edits overlap, or if the result would depend on their order.
std::string apply_edits(std::string_view source, std::vector<Edit> edits);

}  // namespace phpfqn
