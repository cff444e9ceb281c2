// What the parts of one file's move share.
#pragma once

#include <functional>
#include <set>

#include "rewriter/base/edit.hpp"
#include "rewriter/base/options.hpp"
#include "rewriter/check/intent.hpp"
#include "rewriter/conventions/name_parameters.hpp"
#include "rewriter/move/text/old_names.hpp"

namespace phpfqn {

/// How sure it is that a text means something that moves. A reference in code is surer still, and is not graded.
enum class Grade : std::uint8_t { unrelated, mention, exact_match };

struct PathAnswer {
    Grade grade = Grade::unrelated;
    std::string reason{};    ///< What happens to the path, as the start of a sentence.
    std::string new_text{};  ///< For an exact match.
};

/// What becomes of the paths that one file has. It is empty if no path changes.
struct PathGrader {
    /// For a literal that follows the file's own folder, or one some levels above. It is empty or starts with a slash.
    std::function<PathAnswer(int levels_up, std::string_view literal)> from_own_folder;

    /// For any word or path in a text.
    std::function<PathAnswer(std::string_view path)> in_text;
};

struct MoveContext {
    const Renames& renames;
    const OldNames& old_names;
    const SymbolIndex& index;
    const SymbolIndex& future_index;
    const RewriteOptions& options;
    PathGrader paths;
    bool changes_text = true;  ///< Whether exact matches follow, or are only listed.
    bool lists_mentions = true;
    bool changes_folder = false;
    bool adds_prefix = false;  ///< Every new name is an old one with a prefix, so names that are built follow too.
    std::optional<std::string_view> prefix_of_generated{};  ///< For the global classes that the file's code generates.
    bool corrects_namespace = false;  ///< The file's namespace is a mistake, so an undeclared name in it is one too.

    /// The only lines of the file that can mention anything, if that is known.
    std::optional<std::span<const Span>> lines{};

    [[nodiscard]] std::vector<Span> parts_to_search(std::string_view source) const {
        return lines ? std::vector(lines->begin(), lines->end()) : std::vector{Span{0, to_offset(source.size())}};
    }

    /// A function or a constant may be declared under its guard, so the guard follows even where text does not.
    [[nodiscard]] bool changes_name_in(std::optional<NameUse> use) const {
        return changes_text || use == NameUse::function_guard || use == NameUse::constant_guard;
    }
};

struct MoveResult {
    std::unique_ptr<Arena> arena = std::make_unique<Arena>();  ///< Holds the texts of the changes.
    Changes changes;
    std::vector<Diagnostic> warnings;  ///< What may depend on an old name or path, and was not changed.
    std::vector<Span> settled;         ///< What has been dealt with, so that the search of the text passes over it.
    std::set<const Rename*> used_renames;
    std::optional<Offset> new_namespace{};  ///< Where a file that had no `namespace` line gets one.
    Intent intent;
    std::string text;

    /// Returns whether there is an edit. There is none if a literal cannot hold its new value.
    bool replace(std::string_view source, std::optional<LiteralEdit> edit) {
        if (edit) {
            changes.replace(Code::moved_name, edit->span, edit->span.in(source), arena->keep(edit->text));
            intent.literals.push_back(std::move(*edit));
        }
        return edit.has_value();
    }

    void warn(Code code, Offset offset, std::string message) {
        warnings.push_back(warning(code, std::move(message), at_offset(offset)));
    }
};

}  // namespace phpfqn
