#include "rewriter/move/paths/own_symbols.hpp"

namespace phpfqn {
namespace {

/// What is declared in a namespace that moves.
struct Members {
    std::vector<Symbol> own;
    std::vector<Symbol> others;
    bool has_production_code = false;
};

bool has_dependency_in(std::string_view space, const ProjectView& project, const SymbolIndex& index) {
    return !space.empty() && std::ranges::any_of(index.entries(), [&](const SymbolIndex::Entry& entry) {
        return !entry.is_built_in && lies_in_namespace(entry.symbol.name, space) && project.is_installed(entry.file);
    });
}

}  // namespace

void limit_to_own_symbols(Renames& renames, const std::map<const Rename*, std::string>& folders,
                          const ProjectView& project, const ProjectSymbols& symbols, const SymbolIndex& index) {
    std::map<const Rename*, Members> members_by_rename;
    const auto add = [&](Symbol symbol, std::span<const std::string_view> own_files) {
        const Rename* const rename = renames.find(symbol);
        if (rename == nullptr || rename->kind) {
            return;
        }
        const auto folder = folders.find(rename);
        const bool is_own = std::ranges::any_of(own_files, [&](std::string_view file) {
            return folder == folders.end() || path_below(folder->second, file);
        });
        Members& members = members_by_rename[rename];
        (is_own ? members.own : members.others).push_back(symbol);
        members.has_production_code |= is_own && project.purpose_of(own_files.front()) == Purpose::production;
    };
    for (const auto& [path, declarations] : symbols.by_file()) {
        for (const Declaration& each : declarations) {
            add({each.kind, each.name}, symbols.files_declaring({each.kind, each.name}));
        }
    }
    for (const SymbolIndex::Entry& entry : index.entries()) {
        if (renames.find(entry.symbol) != nullptr && symbols.files_declaring(entry.symbol).empty()) {
            const bool is_foreign = entry.is_built_in || project.is_installed(entry.file);
            add(entry.symbol, std::span(&entry.file, is_foreign ? 0 : 1));
        }
    }
    for (const auto& [rename, members] : members_by_rename) {
        // Tests may declare a stub or a mock in a library's namespace.
        const bool has_only_stubs = !members.has_production_code && !folders.contains(rename) &&
                                    (!members.others.empty() || has_dependency_in(rename->to, project, index));
        if (!members.own.empty() && !has_only_stubs) {
            std::ranges::for_each(members.own, std::bind_front(&Renames::add_own, &renames));
            std::ranges::for_each(members.others, std::bind_front(&Renames::keep, &renames));
        }
    }
}

}  // namespace phpfqn
