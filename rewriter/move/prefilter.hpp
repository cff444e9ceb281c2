// Tells from a PHP file's words alone whether its code can name what moves.
#pragma once

#include "rewriter/base/renames.hpp"

namespace phpfqn {

/// However a name is written, each of its words is somewhere in the file.
class Prefilter {
public:
    explicit Prefilter(const Renames& renames);

    [[nodiscard]] bool may_concern(std::string_view text) const;

private:
    void add(std::string_view name);

    SymbolSet words_;
    SymbolMap<std::vector<std::string_view>> names_by_last_word_;
};

}  // namespace phpfqn
