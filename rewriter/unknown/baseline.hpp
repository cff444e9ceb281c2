// The unknown names that a project has accepted, and the text in which it stores them.
#pragma once

#include <set>

#include "resolver/index/symbol_index.hpp"

namespace phpfqn {

/// Each is from `with_kind`.
using BaselineLines = std::set<std::string>;

std::string text_of_baseline(const BaselineLines& lines, std::string_view line_end);

class Baseline {
public:
    /// Throws SourceError for a malformed line.
    explicit Baseline(std::string_view text);

    [[nodiscard]] const SymbolSet& symbols() const { return symbols_; }

private:
    std::unique_ptr<Arena> arena_ = std::make_unique<Arena>();
    SymbolSet symbols_;
};

}  // namespace phpfqn
