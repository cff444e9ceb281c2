// Builds a project's symbol index from its files.
#pragma once

#include <atomic>

#include "cli/project/targets.hpp"
#include "resolver/symbol_index.hpp"

namespace phpfqn {

/// Holds small targets from when they are indexed, since opening one again costs more than copying it.
class ReadAhead {
public:
    ReadAhead();

    /// Nothing if the source is large, or the room is used up. Safe on any thread.
    std::optional<std::string_view> keep(std::string_view source);

private:
    static constexpr std::size_t room = std::size_t{48} << 20U;
    static constexpr std::size_t largest_file = std::size_t{24} << 10U;

    struct alignas(4096) Room {
        std::array<char, room> bytes;
    };

    std::unique_ptr<Room> room_ = std::make_unique_for_overwrite<Room>();  // Pages are taken only as they are filled.
    std::atomic<std::size_t> used_ = 0;
};

/// Takes the number of files seen so far. Called from any thread.
using OnProgress = std::function<void(std::size_t)>;

/// An editor's texts by their real paths. Each replaces its file, which need not exist.
using Buffers = std::map<std::string, std::string, std::less<>>;

/// What the indexes of all projects are built with.
struct IndexTools {
    Walker& walker;
    const Buffers& buffers;
    ReadAhead& read_ahead;
    Troubles& troubles;
    const OnProgress& on_progress;
};

/// What the options of a project's targets need of its index.
Extras extras_for(const Project& project, std::span<const Target> targets);

/// Covers the project's root, its `--index` paths and its targets, however few those are.
SymbolIndex build_index(Project& project, std::span<Target> targets, Extras extras, const IndexTools& tools);

/// Adds text that is not, or not yet, in a file.
void add_to_index(SymbolIndex& index, Project& project, std::string_view path, std::string_view source);

}  // namespace phpfqn
