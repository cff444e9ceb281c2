// Builds a project's symbol index from its files.
#pragma once

#include "cli/project/input_files.hpp"
#include "resolver/index/symbol_index.hpp"

namespace phpfqn {

/// Takes the number of files seen so far. Called from any thread.
using OnProgress = std::function<void(std::size_t)>;

/// An editor's texts by their real paths. Each replaces its file, which need not exist.
using Buffers = std::map<std::string, std::string, std::less<>>;

/// What the indexes of all projects are built with.
struct IndexTools {
    Walker& walker;
    const Buffers& buffers;
    DiagnosticLog& log;
    const OnProgress& on_progress;
};

/// What the options of a project's input files need of its index.
ScanOptions scan_options_for(const Project& project, std::span<const InputFile> inputs);
ScanOptions scan_options_for_move(const Project& project, std::span<const InputFile> inputs);

/// Covers the root and the `--index` paths of the project and of those around it, and its input files.
SymbolIndex build_index(Project& project, std::span<InputFile> inputs, ScanOptions scan_options,
                        const IndexTools& tools);

/// Adds text that is not, or not yet, in a file.
void add_to_index(SymbolIndex& index, Project& project, std::string_view path, std::string_view source);

}  // namespace phpfqn
