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

/// How many of the files a run would change, with these options.
std::size_t count_changing(std::span<const InputFile> files, const SymbolIndex* index, const Layer& layer);

}  // namespace phpfqn
