// A project in a map, for the unit tests of what decides about more than one file.
#pragma once

#include <map>

#include "rewriter/project/project_view.hpp"

namespace phpfqn::test {

/// Its root is `/p`, which holds its only package. Paths are given without that root.
// NOLINTNEXTLINE(misc-multiple-inheritance): both are interfaces, with a few helpers.
class MemoryProject final : public ProjectView, private Files {
public:
    MemoryProject(const std::map<std::string, std::string>& texts, std::vector<Autoload> autoloads)
        : package_{.folder = base_, .manifest = "/p/composer.json", .autoloads = std::move(autoloads)} {
        for (const auto& [name, text] : texts) {
            const std::string path = join_path(base_, name);
            texts_.emplace(path, text);
            const bool is_php = kind_of_file(path) == FileKind::php;
            all_files.push_back({.path = path,
                                 .shown = name,
                                 .options = &options,
                                 .is_text = !is_php,
                                 .is_opaque = is_installed(path)});
            const ScannedFile scanned = is_php ? scan_file(text, {.usage = true}) : ScannedFile{};
            index.add(path, scanned.declarations, purpose_of(path));
            index.add_imports(path, scanned.imports);
            index.add_uses(path, scanned.uses);
            index.add_computed_names(scanned.computed_names);
        }
    }

    [[nodiscard]] const Files& files() const override { return *this; }
    [[nodiscard]] const std::string& base() const override { return base_; }
    [[nodiscard]] const PackageChain& packages_around(const std::string& /*folder*/) const override { return chain_; }
    [[nodiscard]] const Dependencies& dependencies_of(const Package& /*package*/) const override {
        return dependencies_;
    }
    [[nodiscard]] const RewriteOptions& options_for(const std::string& /*path*/) const override { return options; }
    [[nodiscard]] bool is_installed(std::string_view path) const override { return lies_in_vendor(path); }
    [[nodiscard]] bool is_excluded_by_user(std::string_view /*path*/, EntryType /*type*/) const override {
        return false;
    }

    [[nodiscard]] Purpose purpose_of(std::string_view path) const override {
        return lies_in_test_folder(path) ? Purpose::development : Purpose::production;
    }

    [[nodiscard]] std::vector<std::string> php_files() const override {
        std::vector<std::string> paths;
        for (const ProjectFile& file : all_files) {
            if (!file.is_text && !file.is_opaque) {
                paths.push_back(file.path);
            }
        }
        return paths;
    }

    void in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) const override {
        for (std::size_t i = 0; i < count; ++i) {
            work(i);
        }
    }

    RewriteOptions options;
    SymbolIndex index{{.usage = true}};
    std::vector<ProjectFile> all_files;

private:
    [[nodiscard]] std::optional<EntryKind> kind_of(const std::string& path) const override {
        const auto below = texts_.lower_bound(path + '/');
        if (below != texts_.end() && below->first.starts_with(path + '/')) {
            return EntryKind::folder;
        }
        return texts_.contains(path) ? std::optional(EntryKind::file) : std::nullopt;
    }

    [[nodiscard]] std::vector<std::string> names_in(const std::string& folder) const override {
        std::vector<std::string> names;
        for (const auto& [path, text] : texts_) {
            if (parent_of(path) == folder) {
                names.emplace_back(name_of(path));
            }
        }
        return names;
    }

    [[nodiscard]] std::string real(const std::string& path) const override { return path; }
    [[nodiscard]] FileText read(const std::string& path) const override { return FileText(texts_.at(path)); }
    [[nodiscard]] std::optional<std::string> read_link(const std::string& /*path*/) const override { return {}; }
    [[nodiscard]] bool are_one_file(const std::string& a, const std::string& b) const override { return a == b; }
    [[nodiscard]] std::string shown(const std::string& path) const override { return path_from(base_, path); }

    std::string base_ = "/p";
    std::map<std::string, std::string> texts_;
    Package package_;
    PackageChain chain_{&package_};
    Dependencies dependencies_;
};

inline Autoload psr_4(std::string prefix, const std::string& folder) {
    return {AutoloadKind::psr_4, Purpose::production, std::move(prefix), "/p/" + folder};
}

}  // namespace phpfqn::test
