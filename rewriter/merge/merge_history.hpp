// Answers one question: does each name in a merged text mean what it meant on the side that wrote its line?
#pragma once

#include <deque>
#include <unordered_map>

#include "rewriter/base/source_file.hpp"

namespace phpfqn {

/// A reference of a merged text, and the target that it should have.
struct ChangedName {
    std::size_t reference = 0;
    std::string target;
    bool was_undecided = false;  ///< It was a bare function or constant, so no full name is sure to mean the same.
};

/// The versions of a file before a merge. Refers to the texts, the index and the options.
class MergeHistory {
public:
    /// The base comes first, and then each parent. Throws SourceError if one does not parse.
    MergeHistory(std::span<const std::string_view> texts, const SymbolIndex* index, const RewriteOptions& options);

    [[nodiscard]] const SourceFile& file(std::size_t version) const { return versions_[version].file; }

    /// Whether a side has a line of the base with only its names written differently.
    [[nodiscard]] bool has_respelled_line() const { return has_respelled_line_; }

    /// What a reference of a version is to mean. Where another side has pointed its import at something else, that is a
    /// rename, and the reference follows. A name that PHP decides at run time has no namespace here.
    [[nodiscard]] std::string target_of(const Reference& reference, std::size_t version) const;

    /// A text that is equal for two targets if a merge can take them for one.
    [[nodiscard]] std::string_view comparable(Symbol target) const;

    /// A line that no parent has, such as one that a person resolved, is not judged.
    [[nodiscard]] std::vector<ChangedName> changed_names(std::string_view text, const ResolvedFile& names) const;

private:
    struct Version {
        Version(std::string_view text, const SymbolIndex* index, const RewriteOptions& options);

        SourceFile file;
        std::string_view space;               ///< Its last namespace.
        SymbolMap<std::string_view> aliases;  ///< What each short name means that is imported, or is used in code.
        SymbolSet imported;                   ///< The targets of its imports.
        SymbolSet named;                      ///< The targets of its references in code.
        std::unordered_multimap<std::string_view, Offset> lines;  ///< The start of each line with a name, by its text.
    };

    struct ImportRename {
        Symbol alias;
        std::string_view from;
        std::string_view to;
        std::size_t side = 0;
    };

    /// With several, a short name may have several meanings, so none is taken for renamed.
    [[nodiscard]] bool has_one_namespace() const;

    void find_renames(std::size_t side);
    void find_short_forms(std::size_t side);
    [[nodiscard]] std::optional<ChangedName> change_of(const Reference& name, std::string_view line,
                                                       Offset column) const;

    std::deque<Version> versions_;
    std::vector<ImportRename> renames_;
    SymbolSet bare_names_;  ///< The full names that a bare function or constant of some version may stand for.
    /// For a name that a side only wrote in full, the base's short name.
    std::unordered_map<const Reference*, const Reference*> short_forms_;
    bool has_respelled_line_ = false;
};

/// Whether a reference is sure to be one. A word in PHPDoc that no import explains may be prose.
inline bool is_sure_name(const Reference& name) {
    return name.origin == Origin::code ||
           (name.keep_reason == KeepReason::none && (name.via || name.rule == Rule::fully_qualified));
}

}  // namespace phpfqn
