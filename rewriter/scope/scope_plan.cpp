#include "rewriter/scope/scope_plan.hpp"

#include "rewriter/move/names/planner.hpp"
#include "rewriter/move/text/texts.hpp"
#include "rewriter/scope/serialized.hpp"

namespace phpfqn {
namespace {

bool is_autoloaded(const ScopedFile& file) {
    return std::ranges::any_of(file.package->package.autoloads_around(file.path), [&file](const Autoload* each) {
        return each->lists(file.path) || each->class_for(file.path);
    });
}

/// The tests of a package may declare stubs for the names of a host.
void read_and_scan(ScopedFile& file, const Files& files) {
    file.text = files.read(file.path);
    const Package& package = file.package->package;
    const FileKind kind = kind_of_file(file.path);
    const auto names_it = [&file](const Autoload* each) { return each->path == file.path; };
    file.is_code = kind == FileKind::php || kind == FileKind::php_include ||
                   std::ranges::any_of(package.autoloads_around(file.path), names_it);
    if (file.is_code) {
        file.declarations = scan_file(file.text, {.aliases = true}).declarations;
    }
    const auto is_found = [&](const Declaration& each) { return package.finds(each.name, file.path); };
    const auto lists_it = [&file](const Autoload* each) { return each->lists(file.path); };
    if (lies_in_test_folder(path_from(package.folder, file.path)) &&
        std::ranges::none_of(file.declarations, is_found) &&
        std::ranges::none_of(package.autoloads_around(file.path), lists_it)) {
        file.declarations.clear();
        file.is_code = false;
    }
}

/// Sorts them by place, and leaves out the old names in prose, which cannot break the code.
std::vector<Diagnostic> warnings_to_show(std::vector<Diagnostic> warnings) {
    std::erase_if(warnings, [](const Diagnostic& each) { return each.code == Code::left_in_prose; });
    sort_by_place(warnings);
    return warnings;
}

class ScopePlanner {
public:
    ScopePlanner(std::span<const ScopedFile> files, const SymbolIndex& index, const ScopeOptions& options)
        : index_(index),
          global_prefix_(options.with_underscores()),
          renames_(prefix_table(files, index, options)),
          future_index_(renames_.applied_to(index)),
          old_names_(renames_, index),
          for_versions_(&renames_) {
        // InstalledVersions asks the first of Composer's loaders, which may be another plugin's, if there is one.
        const std::string loader = R"(Composer\Autoload\ClassLoader)";
        for_versions_.add({SymbolKind::class_like, loader, fmt::format("{}\\Absent\\{}", options.prefix, loader)});
    }

    [[nodiscard]] const Renames& renames() const { return renames_; }

    void rewrite(ScopedFile& file) const {
        // No import is added, removed or sorted, so that each line keeps its number.
        RewriteOptions options = options_for_move({.kind_order = std::nullopt, .sort = SortOrder::none});
        options.keep_unused = options.no_new_imports = true;
        const FileKind kind = kind_of_file(file.path);
        options.resolve.language = kind == FileKind::blade_template ? Language::blade : Language::php;
        const bool is_versions = file.place == "composer/InstalledVersions.php";
        const std::optional<OldNames> names_of_versions =
            is_versions ? std::optional<OldNames>(std::in_place, for_versions_, index_) : std::nullopt;
        MoveContext context =
            context_for(is_versions ? for_versions_ : renames_, is_versions ? *names_of_versions : old_names_, options);
        if (file.package->is_prefixed) {
            context.prefix_of_generated = global_prefix_;
        }
        MoveResult result;
        try {
            if (file.is_code || kind == FileKind::blade_template) {
                result = move_in_php(file.text, context);
            } else if (starts_as_serialized(file.text)) {
                file.text = move_in_serialized(file.text, renames_);
            } else if (!lies_in_test_folder(path_from(file.package->package.folder, file.path))) {
                result = move_in_data(file.path, file.text, context);
            }
        } catch (const SourceError& error) {
            // A template for generated code may be named as PHP, and not parse.
            const bool is_needed = is_autoloaded(file) && !file.declarations.empty();
            result.warnings = {is_needed ? error.diagnostic()
                                         : warning(Code::left_name,
                                                   fmt::format("the file was copied as it is: {}", error.what()),
                                                   error.place())};
        } catch (const ResultCheckError& error) {
            result.warnings = {error.diagnostic()};
        }
        const bool changes = !result.changes.edits.empty();
        if (changes && std::ranges::count(result.text, '\n') != std::ranges::count(file.text, '\n')) {
            result.warnings.push_back(
                warning(Code::left_name, "a group of imports had to be split, so the lines below it have moved"));
        }
        file.diagnostics = warnings_to_show(std::move(result.warnings));
        locate(file.diagnostics, file.shown, file.text);
        if (changes) {
            file.text = std::move(result.text);
        }
    }

    [[nodiscard]] FileMove plan(const ProjectFile& file, std::string_view source) const {
        const RewriteOptions options = options_for_move(*file.options);
        const MoveContext context = context_for(renames_, old_names_, options);
        FileMove move{&file, file.path, std::string(source)};
        try {
            move.result = file.is_text ? move_in_data(file.path, source, context) : move_in_php(source, context);
            move.result.warnings = warnings_to_show(std::move(move.result.warnings));
        } catch (const SourceError& error) {
            move.result.warnings = {
                warning(Code::left_name, fmt::format("the file was left as it is: {}", error.what()), error.place())};
        } catch (const ResultCheckError& error) {
            locate({&move.error.emplace(error.diagnostic()), 1}, file.shown, source);
        }
        if (move.result.changes.edits.empty()) {
            move.result.text = source;
        }
        return move;
    }

private:
    [[nodiscard]] MoveContext context_for(const Renames& renames, const OldNames& old_names,
                                          const RewriteOptions& options) const {
        return {.renames = renames,
                .old_names = old_names,
                .index = index_,
                .future_index = future_index_,
                .options = options,
                .paths = {},
                .adds_prefix = true};
    }

    /// A document or a manifest describes the original, and a file of an unknown kind is only listed.
    static MoveResult move_in_data(std::string_view path, std::string_view source, const MoveContext& context) {
        const FileKind kind = kind_of_file(path);
        const bool is_template_of_code = kind == FileKind::other && has(source, "<?php") && !has(source, '\0');
        MoveResult result;
        if (kind == FileKind::configuration || is_template_of_code) {
            move_in_text(source, is_template_of_code ? TextKind::unknown : TextKind::configuration,
                         format_of_file(path), context, result);
        }
        return result;
    }

    const SymbolIndex& index_;
    std::string global_prefix_;
    Renames renames_;
    SymbolIndex future_index_;
    OldNames old_names_;
    Renames for_versions_;
};

}  // namespace

ScopePlan plan_scope(const ProjectView& project, const std::string& folder, std::span<const ScopedPackage> packages,
                     std::span<ScopedFile> files, std::span<const ProjectFile> own_files, const ScopeOptions& options) {
    project.in_parallel(files.size(), [&](std::size_t i) { read_and_scan(files[i], project.files()); });
    SymbolIndex index;
    for (const ScopedFile& file : files) {
        index.add(file.path, file.declarations);
    }
    const ProjectSymbols own_symbols(project, own_files, index);
    const PackageChain& chain = project.packages_around(project.base());
    OwnCode own{chain.empty() ? nullptr : chain.back()};
    for (const auto& [path, declarations] : own_symbols.by_file()) {
        index.add(path, declarations, project.purpose_of(path));
        if (project.purpose_of(path) == Purpose::production && Placement(project, path).is_listed()) {
            for (const std::string_view name : own_symbols.classes_in(path)) {
                own.paths_by_class.emplace(name, path);
            }
        }
    }

    const ScopePlanner planner(files, index, options);
    project.in_parallel(files.size(),
                        [&](std::size_t i) { on_file(files[i].shown, [&] { planner.rewrite(files[i]); }); });
    std::vector<std::optional<FileMove>> moves(own_files.size());
    project.in_parallel(own_files.size(), [&](std::size_t i) {
        const ProjectFile& file = own_files[i];
        if (!file.is_excluded && !file.is_opaque &&
            (!file.is_text || kind_of_file(file.path) == FileKind::configuration)) {
            if (FileMove move = planner.plan(file, project.text_of(file));
                move.changes() || move.error || !move.result.warnings.empty()) {
                moves[i] = std::move(move);
            }
        }
    });
    ScopePlan plan{autoloader_text(folder, packages, files, own, planner.renames()), {}};
    for (std::optional<FileMove>& move : moves) {
        if (move) {
            plan.own_files.push_back(std::move(*move));
        }
    }
    return plan;
}

}  // namespace phpfqn
