// Tells from a text's words alone whether a move can concern it.
#pragma once

#include <map>

#include "rewriter/move/renames.hpp"

namespace phpfqn {

/// However a name or a path is written, each of its words is somewhere in the file.
class Prefilter {
public:
    Prefilter(const Renames& renames, const std::map<std::string, std::string>& moves,
              std::span<const std::string> vanishing_paths);

    [[nodiscard]] bool may_concern(std::string_view text) const;

private:
    void add(std::string_view words_needed);

    Arena arena_;
    SymbolMap<std::size_t> ids_;
    std::uint64_t initials_ = 0;
    std::vector<std::vector<std::size_t>> needs_;
};

}  // namespace phpfqn
