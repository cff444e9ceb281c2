#include "rewriter/move/paths/project_symbols.hpp"

#include <mutex>

namespace phpfqn {
namespace {

std::vector<Declaration> declarations_in(const ProjectFile& file, const ProjectView& project,
                                         const SymbolIndex& index) {
    if (index.scan_options().aliases && !file.content) {
        const std::span<const Declaration> indexed = index.declarations_in(file.path);
        return {indexed.begin(), indexed.end()};
    }
    try {
        return on_file(file.shown, [&] { return scan_file(project.text_of(file), {.aliases = true}).declarations; });
    } catch (const Error&) {
        return {};  // The plan for the file reports it.
    }
}

}  // namespace

ProjectSymbols::ProjectSymbols(const ProjectView& project, std::span<const ProjectFile> files, const SymbolIndex& index)
    : project_(project) {
    std::mutex mutex;
    project.in_parallel(files.size(), [&](std::size_t i) {
        if (!files[i].is_text && !files[i].is_excluded) {
            std::vector<Declaration> declarations = declarations_in(files[i], project, index);
            const std::scoped_lock lock(mutex);
            by_file_.emplace(files[i].path, std::move(declarations));
        }
    });
    for (const auto& [path, declarations] : by_file_) {
        for (const Declaration& each : declarations) {
            files_by_symbol_[{each.kind, each.name}].emplace_back(path);
            if (each.is_alias()) {
                aliases_.insert({each.kind, each.name});
            }
        }
    }
}

std::vector<std::string_view> ProjectSymbols::classes_in(const std::string& path) const {
    std::vector<std::string_view> names;
    std::set<std::string_view> seen;
    if (const auto file = by_file_.find(path); file != by_file_.end()) {
        for (const Declaration& each : file->second) {
            if (each.kind == SymbolKind::class_like && !each.is_alias() && seen.insert(each.name).second) {
                names.emplace_back(each.name);
            }
        }
    }
    return names;
}

std::optional<std::string_view> ProjectSymbols::main_class_of(const std::string& path) const {
    const std::vector<std::string_view> classes = classes_in(path);
    if (classes.size() == 1) {
        return classes.front();
    }
    auto main = std::ranges::find_if(classes, std::bind_front(&Placement::finds, Placement(project_, path)));
    if (main == classes.end()) {
        main = std::ranges::find_if(classes, std::bind_front(is_named_after, path));
    }
    return main == classes.end() ? std::nullopt : std::optional(*main);
}

std::optional<std::string> ProjectSymbols::alias_found_in(const std::string& path) const {
    std::optional<std::string> name = aliases_.empty() ? std::nullopt : Placement(project_, path).expected_class();
    return name && aliases_.contains({SymbolKind::class_like, *name}) ? name : std::nullopt;
}

std::span<const std::string_view> ProjectSymbols::files_declaring(Symbol symbol) const {
    const auto found = files_by_symbol_.find(symbol);
    return found == files_by_symbol_.end() ? std::span<const std::string_view>{} : found->second;
}

}  // namespace phpfqn
