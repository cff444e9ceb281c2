#include "rewriter/unknown/facts/hosts.hpp"

#include <fmt/format.h>
#include <map>
#include <mutex>

#include "rewriter/base/source_file.hpp"
#include "rewriter/unknown/review.hpp"

namespace phpfqn {
namespace {

constexpr std::size_t sample_size = 150;
constexpr std::size_t header_size = 8192;  // As much as WordPress reads.

/// From this many names or files in the sample on, they show how the project works. Fewer are taken for exceptions.
constexpr std::size_t many = 12;

/// A plugin uses its host in at least one of so many files. An application has an optional library in far fewer.
constexpr std::size_t files_per_use_of_host = 8;

/// What the sample of a project's files shows.
struct Survey {
    std::size_t file_count = 0;
    std::size_t unexplained_file_count = 0;  ///< The files that have one of `code_names`.
    std::set<std::string> code_names;        ///< The unexplained classes and functions, in lower case.
    std::map<const Host*, std::size_t> marked_file_counts;
    std::set<const Host*> marked_at_root;

    void add_names(std::span<const Symbol> unexplained) {
        for (const Symbol each : unexplained) {
            code_names.insert(lower_case(each.name));
        }
        ++file_count;
        unexplained_file_count += unexplained.empty() ? 0U : 1U;
    }

    [[nodiscard]] std::optional<std::string> marked_host() const {
        // An application's own plugins may have the same kind of header.
        for (const Host& host : all_hosts()) {
            const auto marked = marked_file_counts.find(&host);
            const bool is_marked = marked != marked_file_counts.end();
            if (marked_at_root.contains(&host) ||
                (is_marked && (2 * marked->second > file_count || code_names.contains(lower_case(host.symbol))))) {
                return std::string(host.name);
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] bool has_many_names_throughout() const {
        return code_names.size() >= many && unexplained_file_count * files_per_use_of_host >= file_count;
    }
};

/// The stubs of tests do not count.
bool is_indexed(const Host& host, const SymbolIndex& index) {
    return std::ranges::any_of(symbol_kinds, [&](SymbolKind kind) {
        const SymbolIndex::Entry* const entry = index.find({kind, host.symbol});
        return entry != nullptr && entry->purpose == Purpose::production;
    });
}

/// Some of the files that are spread evenly, and those where a plugin's header would be.
std::vector<std::string> sample_of(const ProjectView& project) {
    std::vector<std::string> files = project.php_files();
    std::erase_if(files, [&project](const std::string& path) {
        return lies_in_test_folder(path_from(project.base(), path)) ||
               project.is_excluded_by_user(parent_of(path), EntryType::folder);
    });
    std::vector<std::string> sample;
    const std::size_t step = files.size() / sample_size + 1;
    std::size_t position = 0;
    for (const std::string& path : files) {
        const std::string folder = parent_of(path);
        const bool may_be_main_file =
            folder == project.base() || name_of(path) == fmt::format("{}.{}", name_of(folder), php_ending);
        if (position++ % step == 0 || (may_be_main_file && sample.size() < 2 * sample_size)) {
            sample.push_back(path);
        }
    }
    return sample;
}

/// A mark counts in a comment or in the guard of a file, and not where code only speaks of a host.
bool has_mark(const SyntaxTree& tree, std::string_view mark) {
    const std::size_t at = tree.source.substr(0, header_size).find(mark);
    if (at == std::string_view::npos) {
        return false;
    }
    const std::string_view before = tree.source.substr(0, tree.source.substr(0, at).find_last_not_of("('\" ") + 1);
    const bool is_first_statement =
        std::ranges::count(tree.nodes_in({0, to_offset(at)}), NodeKind::statement, &Node::kind) <= 1;
    return mark.ends_with(':') ? touches_any(tree.comments, {to_offset(at), to_offset(at + 1)}) && is_first_statement
                               : last_word(before) == "defined" && is_first_statement;
}

}  // namespace

std::optional<std::string> absent_host_of(const Package& package, const SymbolIndex& index) {
    for (const Host& host : all_hosts()) {
        const auto is_its_type = [&package](std::string_view start) { return package.type.starts_with(start); };
        if (std::ranges::any_of(host.package_types, is_its_type) && !is_indexed(host, index)) {
            return std::string(host.name);
        }
    }
    return std::nullopt;
}

RuntimeFacts survey_project(const ProjectView& project, const SymbolIndex& index, const RuntimeFacts& facts) {
    const std::vector<std::string> sample = sample_of(project);
    std::mutex mutex;
    Survey survey;
    for (const Host& host : all_hosts()) {
        if (host.manifest && project.files().exists(join_path(project.base(), *host.manifest)) &&
            !is_indexed(host, index)) {
            survey.marked_at_root.insert(&host);
        }
    }
    project.in_parallel(sample.size(), [&](std::size_t i) {
        const RewriteOptions& options = project.options_for(sample[i]);
        try {
            const FileText text = project.files().read(sample[i]);
            const SourceFile file(text, &index, options);
            const FileContext file_context{.path = sample[i], .facts = &facts};
            const std::vector<Symbol> found =
                unexplained_global_names({file.layout(), file.names(), index, options, file_context});
            const std::scoped_lock lock(mutex);
            survey.add_names(found);
            for (const Host& host : all_hosts()) {
                if (std::ranges::any_of(host.marks,
                                        [&file](std::string_view mark) { return has_mark(file.tree(), mark); }) &&
                    !is_indexed(host, index)) {
                    ++survey.marked_file_counts[&host];
                    if (parent_of(sample[i]) == project.base()) {
                        survey.marked_at_root.insert(&host);
                    }
                }
            }
        } catch (const Error&) {
            return;  // A file that cannot be read shows nothing.
        }
    });
    // Before `composer install`, the names throughout an application are those of its framework.
    const PackageChain& packages = project.packages_around(project.base());
    const bool lacks_framework = facts.lacks_dependencies && packages.back()->type == "project";
    std::optional<std::string> host = survey.marked_host();
    if (!host && survey.has_many_names_throughout() && !lacks_framework) {
        host = "the application that loads this code";
    }
    RuntimeFacts found{.absent_host = std::move(host),
                       .has_unseen_code = survey.code_names.size() >= many || survey.unexplained_file_count >= many};
    for (const std::string& name : survey.code_names) {
        ++found.unseen_by_prefix[std::string(underscore_prefix_of(name))];
    }
    return found;
}

}  // namespace phpfqn
