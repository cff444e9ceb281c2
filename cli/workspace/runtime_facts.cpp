#include "cli/workspace/runtime_facts.hpp"

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/copied_libraries.hpp"
#include "grammar/php/fragments.hpp"
#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

/// The keys of the arrays in the value of `'aliases' => ...`, which may merge several.
std::vector<std::string> aliases_in(std::string_view source) {
    const std::vector<Token> tokens = tokenize(source.substr(std::min(source.find("<?"), source.size())), {});
    const auto key_at = [&](std::size_t i) -> std::optional<std::string> {
        if (!tokens[i].is("'", "\"") || !tokens[i + 1].is("=>")) {
            return std::nullopt;
        }
        const std::string_view rest = source.substr(to_offset(tokens[i].text.data() - source.data()) + 1);
        return std::string(rest.substr(0, rest.find(tokens[i].text)));
    };
    std::vector<std::string> aliases;
    std::optional<std::uint32_t> parent;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        if (parent && ((tokens[i].is(",") && tokens[i].parent == parent) || i == tokens[*parent].partner)) {
            parent.reset();
        } else if (std::optional<std::string> key = key_at(i); key && parent) {
            aliases.push_back(std::move(*key));
        } else if (key == "aliases") {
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

void add_generated_names(const Package& package, std::vector<std::string>& known) {
    for (const Framework& framework : all_frameworks()) {
        if (package.requirement_for(framework)) {
            std::ranges::copy(framework.generated_names, std::back_inserter(known));
        }
    }
}

void add_aliases(const Package& package, const Dependencies& dependencies, std::vector<std::string>& known) {
    for (const Framework& framework : all_frameworks()) {
        if (!framework.aliases || !is_in_use(framework, package, dependencies)) {
            continue;
        }
        std::ranges::copy(framework.aliases->own, std::back_inserter(known));
        const std::string file = join_path(package.folder, framework.aliases->file);
        const std::vector<std::string> configured =
            is_plain_file(file) ? aliases_in(read_text_file(file)) : std::vector<std::string>{};
        for (const std::vector<std::string>* const names : {&configured, &package.aliases, &dependencies.aliases}) {
            for (const std::string& name : *names) {
                known.push_back('\\' + name);
            }
        }
    }
}

bool holds_archive(const std::string& folder) {
    try {
        const Listing listing = list_folder(folder);
        return std::ranges::any_of(listing.files,
                                   [](std::string_view name) { return kind_of_file(name) == FileKind::php_archive; });
    } catch (const Error&) {
        return false;
    }
}

/// A package's namespace is usually one half of its name, as `PHPStan` is for `phpstan/phpstan`.
void add_unseen_vendors(const Package& package, const Dependencies& dependencies, std::vector<std::string>& vendors) {
    const auto add = [&vendors](std::string half) {
        std::erase(half, '-');
        vendors.push_back(std::move(half));
    };
    std::set<std::string> names = dependencies.names;
    names.insert(package.requirements.begin(), package.requirements.end());
    for (const std::string& name : names) {
        const std::string vendor = name.substr(0, name.find('/'));
        if (has(name, '/') && holds_archive(join_path(package.vendor_folder, name))) {
            const bool has_suffix = name.ends_with("-shim") || name.ends_with("-phar");
            add(vendor);
            add(std::string(name_of(has_suffix ? name.substr(0, name.rfind('-')) : name)));
        } else if (is_missing(name, package, dependencies) && !is_folder(join_path(package.vendor_folder, vendor))) {
            add(vendor);
        }
    }
}

}  // namespace

ProjectFacts::ProjectFacts(Project& project, const SymbolIndex& index, Walker& walker)
    : project_(project), index_(index) {
    // Without a root the index holds only the named files, so any name may be missing from it.
    if (project.root()) {
        of_project_ = survey_project(project, index, facts_of(project.packages().around(project.base())), walker);
    }
}

const RuntimeFacts& ProjectFacts::for_file(const std::string& path) {
    const std::scoped_lock lock(mutex_);
    return for_folder(parent_of(path));
}

const RuntimeFacts& ProjectFacts::for_folder(const std::string& folder) {
    if (const auto known = by_folder_.find(folder); known != by_folder_.end()) {
        return *known->second;
    }
    const PackageChain& packages = project_.packages().around(folder);
    const std::string_view path = path_below(project_.base(), folder).value_or("");
    const RuntimeFacts* const above = path.empty() ? nullptr : &for_folder(parent_of(folder));
    std::optional<std::string> library = above == nullptr ? std::nullopt : above->copied_library;
    const bool starts_library = above != nullptr && !library && is_copied_library(folder, project_, index_.catalog());
    const bool starts_package = !packages.empty() && packages.front()->folder == folder;
    if (above != nullptr && !starts_library && !starts_package) {
        return *(by_folder_[folder] = above);
    }
    RuntimeFacts& facts = facts_.emplace_back(facts_of(packages));
    facts.copied_library = starts_library ? std::optional<std::string>(path) : std::move(library);
    return *(by_folder_[folder] = &facts);
}

RuntimeFacts ProjectFacts::facts_of(const PackageChain& packages) const {
    RuntimeFacts facts = of_project_;
    for (const Package* const package : packages) {
        if (std::optional<std::string> host = absent_host_of(*package, index_)) {
            facts.absent_host = std::move(host);
        }
        const Dependencies& dependencies = project_.packages().dependencies_of(*package);
        facts.lacks_dependencies |=
            package == packages.back() && first_missing(*package, dependencies) && !is_folder(package->vendor_folder);
        add_generated_names(*package, facts.known);
        add_aliases(*package, dependencies, facts.known);
        add_unseen_vendors(*package, dependencies, facts.unseen_vendors);
        for (const std::vector<std::string>* const names : {&package->requirements, &package->suggestions}) {
            for (const std::string& name : *names) {
                if (constexpr std::string_view start = "ext-"; name.starts_with(start)) {
                    facts.extensions.push_back(name.substr(start.size()));
                } else if (is_missing(name, *package, dependencies)) {
                    facts.absent_packages.push_back(name);
                }
            }
        }
    }
    return facts;
}

Digest digest_of(const RuntimeFacts& facts) {
    const std::string texts =
        fmt::format("{}\n{}\n{}\n{}\n{}\n{}", facts.absent_host.value_or(""), fmt::join(facts.known, " "),
                    fmt::join(facts.extensions, " "), fmt::join(facts.unseen_vendors, " "),
                    fmt::join(facts.absent_packages, " "), facts.copied_library.value_or(""));
    return digest_from(texts, facts.lacks_dependencies, facts.includes_by_hand, facts.has_unseen_code,
                       facts.has_unseen_constants);
}

}  // namespace phpfqn
