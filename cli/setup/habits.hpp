// Learns the options of style from a project's code, by counting the files that each value would change.
#pragma once

#include "cli/project/input_files.hpp"

namespace phpfqn {

struct LearnedStyle {
    Layer layer;                        ///< The named style that fits best, and the options that differ from it.
    std::vector<std::string> evidence;  ///< A sentence for each habit that the code shows or lacks.
};

/// The files have the options that are `given`, which are not learned. The usual style holds where the code is silent.
LearnedStyle learn_style(std::span<const InputFile> files, const SymbolIndex& index, const Layer& given,
                         std::string_view usual_style);

struct FirstRun {
    std::size_t changing_count = 0;
    std::vector<Diagnostic> errors;  ///< Of the files that do not parse, in their order.
};

/// What a run with these options would do.
FirstRun try_first_run(std::span<const InputFile> files, const SymbolIndex* index, const Layer& layer);

}  // namespace phpfqn
