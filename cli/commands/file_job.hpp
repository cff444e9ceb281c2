// All that happens to one file: read, rewrite, report, write.
#pragma once

#include "cli/project/targets.hpp"
#include "resolver/symbol_index.hpp"

namespace phpfqn {

/// What a run does with each file.
struct Actions {
    bool print = false;
    bool in_place = false;
    bool diff = false;
    bool check = false;
    bool list = false;
    bool quiet = false;
    bool color = false;
    Format format = Format::text;
    const Repository* repository = nullptr;
};

struct Outcome {
    std::string output;
    std::string complaints;
    std::string staged_object;  ///< The rewritten content's name in git, which is yet to be staged.
    std::size_t undecided_names = 0;
    bool needs_change = false;
    bool failed = false;
};

/// A bad file gives a failed outcome, not an exception.
Outcome process(const Target& target, const SymbolIndex* index, const Actions& actions);

}  // namespace phpfqn
