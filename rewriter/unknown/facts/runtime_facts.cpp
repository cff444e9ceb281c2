#include "rewriter/unknown/facts/runtime_facts.hpp"

#include <fmt/ranges.h>
#include <boost/algorithm/string/erase.hpp>

#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

/// The keys of the arrays in the value of `'aliases' => ...`, which may merge several.
std::vector<std::string> aliases_in(std::string_view source) {
    const std::vector<Token> tokens = tokenize_file(source, {});
    std::vector<std::string> aliases;
    bool is_in_value = false;
    std::uint32_t parent = 0;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        if (is_in_value && ((tokens[i].is(",") && tokens[i].parent == parent) || i == tokens[parent].partner)) {
            is_in_value = false;
        } else if (const bool is_key = tokens[i].syntax && tokens[i + 1].is("=>"); is_key && is_in_value) {
            aliases.emplace_back(tokens[i].content);
        } else if (is_key && tokens[i].content == "aliases") {
            is_in_value = true;
            parent = tokens[i].parent;
        }
    }
    return aliases;
}

/// An application may get its framework through another package.
bool is_in_use(const Framework& framework, const Package& package, const Dependencies& dependencies) {
    const auto is_installed = [&names = dependencies.names](std::string_view start) {
        return std::ranges::any_of(names, [start](std::string_view name) { return name.starts_with(start); });
    };
    return package.requirement_for(framework) || std::ranges::any_of(framework.packages, is_installed);
}

void add_aliases(const Package& package, const Dependencies& dependencies, const Files& files,
                 std::vector<std::string>& known) {
    for (const Framework& framework : all_frameworks()) {
        if (!framework.aliases || !is_in_use(framework, package, dependencies)) {
            continue;
        }
        std::ranges::copy(framework.aliases->own, std::back_inserter(known));
        const std::string file = join_path(package.folder, framework.aliases->file);
        const std::vector<std::string> configured =
            files.kind_of(file) == EntryKind::file ? aliases_in(files.read(file)) : std::vector<std::string>{};
        for (const std::vector<std::string>* const names : {&configured, &package.aliases, &dependencies.aliases}) {
            for (const std::string& name : *names) {
                known.push_back('\\' + name);
            }
        }
    }
}

/// A package's namespace is usually one half of its name, as `PHPStan` is for `phpstan/phpstan`.
std::string as_namespace(std::string_view half) { return boost::erase_all_copy(std::string(name_of(half)), "-"); }

void add_unseen_vendors(const Package& package, const Dependencies& dependencies, const Files& files,
                        std::vector<std::string>& vendors) {
    std::set<std::string> names = dependencies.names;
    names.insert(package.requirements.begin(), package.requirements.end());
    for (const std::string& name : names) {
        const std::string vendor = name.substr(0, name.find('/'));
        if (has(name, '/') && std::ranges::count(files.names_in(join_path(package.vendor_folder, name)),
                                                 FileKind::php_archive, kind_of_file) > 0) {
            const bool has_suffix = name.ends_with("-shim") || name.ends_with("-phar");
            vendors.push_back(as_namespace(vendor));
            vendors.push_back(as_namespace(has_suffix ? name.substr(0, name.rfind('-')) : name));
        } else if (is_one_of(name, dependencies.missing) &&
                   !files.is_folder(join_path(package.vendor_folder, vendor))) {
            vendors.push_back(as_namespace(vendor));
        }
    }
}

}  // namespace

void ProjectFacts::survey() {
    of_project_ = survey_project(project_, index_, facts_of(project_.packages_around(project_.base())));
}

const RuntimeFacts& ProjectFacts::for_file(const std::string& path) {
    const PackageChain& packages = project_.packages_around(parent_of(path));
    const std::scoped_lock lock(mutex_);
    const auto known = by_packages_.find(packages);
    return known != by_packages_.end() ? known->second
                                       : by_packages_.emplace(packages, facts_of(packages)).first->second;
}

RuntimeFacts ProjectFacts::facts_of(const PackageChain& packages) const {
    RuntimeFacts facts = of_project_;
    for (const Package* const package : packages) {
        if (std::optional<std::string> host = absent_host_of(*package, index_)) {
            facts.absent_host = std::move(host);
        }
        const Dependencies& dependencies = project_.dependencies_of(*package);
        facts.lacks_dependencies |= package == packages.back() && dependencies.first_missing_for(*package) &&
                                    !project_.files().is_folder(package->vendor_folder);
        std::ranges::transform(dependencies.missing, std::back_inserter(facts.absent_packages), as_namespace);
        std::ranges::copy(dependencies.namespaces, std::back_inserter(facts.installed_namespaces));
        add_aliases(*package, dependencies, project_.files(), facts.known);
        add_unseen_vendors(*package, dependencies, project_.files(), facts.unseen_vendors);
        for (const std::vector<std::string>* const names : {&package->requirements, &package->suggestions}) {
            for (const std::string& name : *names) {
                if (constexpr std::string_view start = "ext-"; name.starts_with(start)) {
                    facts.extensions.push_back(name.substr(start.size()));
                }
            }
        }
    }
    const std::string texts =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{}\n{}", facts.absent_host.value_or(""), facts.installed_namespaces,
                    facts.known, facts.extensions, facts.unseen_vendors, facts.absent_packages, facts.unseen_by_prefix);
    facts.digest = digest_from(texts, facts.lacks_dependencies, facts.has_unseen_code);
    return facts;
}

}  // namespace phpfqn
