#include "cli/project/project.hpp"

#include "cli/system/threads.hpp"

namespace phpfqn {
namespace {

bool has_any_ending(std::string_view name, const auto& endings) {
    return std::ranges::any_of(endings, [name](std::string_view ending) { return has_ending(name, ending); });
}

Config load_config(const std::optional<std::string>& root, std::optional<std::string> path) {
    if (!path && root && exists(join_path(*root, config_name))) {
        path = relative_to_current(join_path(*root, config_name));
    }
    return path ? parse_config(read_text_file(*path), *path) : Config{};
}

/// A pattern with a slash is anchored at the root. One typed in a subfolder is also tried from there.
std::vector<std::string> with_local_patterns(std::vector<std::string> patterns, std::span<const std::string> typed,
                                             const std::string& base) {
    const std::string_view here = path_below(base, current_folder()).value_or("");
    if (here.empty()) {
        return patterns;
    }
    for (const std::string_view pattern : typed) {
        const std::string_view negation = pattern.substr(0, pattern.starts_with('!') ? 1 : 0);
        if (has(pattern.substr(0, pattern.size() - 1), '/')) {
            patterns.push_back(fmt::format("{}{}/{}", negation, here, pattern.substr(negation.size())));
        }
    }
    return patterns;
}

/// Actions and the manner of reporting change no result.
Digest digest_of_layers(std::span<const Layer* const> layers) {
    Digest digest = 0;
    for (const Layer* const layer : layers) {
        for (const auto& [option, values] : *layer) {
            if (option->scope != OptionScope::action && option->role != OptionRole::one_run) {
                digest = digest_from(digest, option->name, values.size(),
                                     fmt::to_string(fmt::join(values, std::string_view("\0", 1))));
            }
        }
    }
    return digest;
}

}  // namespace

Project::Project(std::optional<std::string> root, Project* outer, const CommandLine& command_line, Walker& walker,
                 DiagnosticLog& log)
    : command_line_(command_line),
      walker_(walker),
      root_(std::move(root)),
      base_(root_.value_or(current_folder())),
      outer_(outer),
      config_(load_config(root_, command_line.settings.config)) {
    if (outer == nullptr || manifest_in(base_)) {
        own_packages_.emplace(base_, log);
    }
    // An editor takes whatever is printed for its new text, and a move is written only when that is asked for.
    if (command_line.settings.names_action() || command_line.settings.command == Command::move ||
        command_line.settings.command == Command::scope || command_line.reads_stdin()) {
        std::erase_if(config_.layer, [](const Assignment& each) { return each.option->scope == OptionScope::action; });
    }
    settings_ = settings_of(layers_with({}));
    exclusions_ = PathPatterns(with_local_patterns(settings_.exclude, command_line.settings.exclude, base_));
    const std::size_t configured = settings_.index.size() - command_line.settings.index.size();
    for (std::size_t i = 0; i < settings_.index.size(); ++i) {
        std::string& path = settings_.index[i];
        path = real_path(path, i < configured ? base_ : current_folder());
    }
    if (settings_.baseline) {
        settings_.baseline = real_path(*settings_.baseline, command_line.settings.baseline ? current_folder() : base_);
    }
    if (settings_.scope_prefix) {
        settings_.scope_dir = real_path(settings_.scope_dir.value_or("vendor-prefixed"),
                                        command_line.settings.scope_dir ? current_folder() : base_);
    }
    const bool is_run_from_within = path_below(base_, current_folder()).has_value();
    if (!is_run_from_within) {
        typed_exclusions_ = PathPatterns(command_line.settings.exclude);
    }
    if (outer != nullptr) {
        const Settings& outer_settings = outer->settings();
        shares_index_ = configured == 0 && settings_.no_cache == outer_settings.no_cache &&
                        settings_.rewrite.dialect == outer_settings.rewrite.dialect &&
                        std::ranges::all_of(settings_.extensions,
                                            [outer](const std::string& each) { return outer->indexes("a." + each); });
        // Whoever works in a subproject means it, even if the project around it leaves all of it out.
        heeds_outer_exclusions_ = !is_run_from_within || !outer->is_excluded_by_user(base_, EntryType::folder);
    }
}

std::vector<const Layer*> Project::layers_with(std::span<const std::size_t> overrides) const {
    std::vector<const Layer*> layers{&config_.layer};
    for (const std::size_t position : overrides) {
        layers.push_back(&config_.overrides[position].layer);
    }
    layers.push_back(&command_line_.layer);
    return layers;
}

std::vector<std::string> Project::configured_paths() const {
    std::vector<std::string> paths;
    paths.reserve(settings_.paths.size());
    for (const std::string& path : settings_.paths) {
        paths.push_back(real_path(path, base_));
    }
    return paths;
}

std::string_view Project::relative(std::string_view path) const { return path_below(base_, path).value_or(path); }

const RewriteOptions& Project::options_for(const std::string& path) const {
    const std::vector<std::size_t> matching = config_.overrides_for(relative(path));
    const Purpose purpose = purpose_of(path);
    const Language language = kind_of_file(path) == FileKind::blade_template ? Language::blade : Language::php;
    const PackageChain& chain = packages().around(parent_of(path));
    const std::scoped_lock lock(mutex_);
    const auto [entry, is_new] =
        options_.try_emplace({matching, purpose, language, chain.empty() ? nullptr : chain.front()});
    if (is_new) {
        const std::vector<const Layer*> layers = layers_with(matching);
        entry->second = settings_of(layers).rewrite;
        entry->second.resolve.purpose = purpose;
        entry->second.resolve.language = language;
        Digest digest = digest_from(digest_of_layers(layers), purpose, language);
        for (const Package* const package : chain) {
            for (const Framework* const framework : package->frameworks) {
                entry->second.frameworks.push_back(framework);
                digest = digest_from(digest, framework - all_frameworks().data());
            }
        }
        digests_[&entry->second] = digest;
    }
    return entry->second;
}

Purpose Project::purpose_of(std::string_view path) const {
    // Only the folders below the project count, or for a file outside it, those below its dependency folder.
    const bool is_outside = !path_below(base_, path);
    const std::string outside =
        is_outside ? common_start(packages().dependency_folder_of(path).value_or(base_), path) : "";
    const std::string& top = is_outside ? outside : base_;
    // Stubs that are named with --index stand for what production has.
    for (const std::string& named : settings_.index) {
        if (const auto below = path_below(named, path); below && (named.size() > top.size() || top != base_)) {
            return lies_in_test_folder(*below) ? Purpose::development : Purpose::production;
        }
    }
    if (outer_ != nullptr) {
        return outer_->purpose_of(path);
    }
    if (lies_in_test_folder(path_below(top, path).value_or(path))) {
        return Purpose::development;
    }
    for (const Package* const package : packages().around(parent_of(path))) {
        if (const std::optional<Purpose> purpose = package->purpose_of(path)) {
            return *purpose;
        }
    }
    return Purpose::production;
}

bool Project::excludes(std::string_view path, EntryType type) const {
    return (!settings_.blade && type == EntryType::file && kind_of_file(path) == FileKind::blade_template) ||
           is_excluded_by_user(path, type);
}

bool Project::is_excluded_by_user(std::string_view path, EntryType type) const {
    return exclusions_.covers(relative(path), type) ||
           (!typed_exclusions_.empty() &&
            typed_exclusions_.covers(path_below(current_folder(), path).value_or(""), type)) ||
           (heeds_outer_exclusions_ && outer_->is_excluded_by_user(path, type));
}

bool Project::takes(std::string_view name) const { return has_any_ending(name, settings_.extensions); }

bool Project::enters(const std::string& folder) const {
    const std::string_view name = name_of(folder);
    return !name.starts_with('.') && !is_vendor_folder(folder) && folder != settings_.scope_dir &&
           name != "node_modules" &&
           std::ranges::none_of(packages().around(parent_of(folder)), [&](const Package* each) {
               return packages().dependencies_of(*each).folders.contains(folder);
           });
}

std::vector<std::string> Project::php_files() const {
    std::mutex mutex;
    std::vector<std::string> paths;
    const auto visit = [&](const std::string& folder, const Listing& listing) {
        std::vector<std::string> next;
        for (const std::string_view name : listing.folders) {
            if (std::string path = join_path(folder, name); enters(path)) {
                next.push_back(std::move(path));
            }
        }
        const std::scoped_lock lock(mutex);
        for (const std::string_view name : listing.files) {
            if (kind_of_file(name) == FileKind::php || takes(name)) {
                paths.push_back(join_path(folder, name));
            }
        }
        return next;
    };
    std::ignore = walker_.walk(base_, settings_.jobs, visit);  // The index has reported the errors.
    std::ranges::sort(paths);
    return paths;
}

void Project::in_parallel(std::size_t count, const std::function<void(std::size_t)>& work) const {
    parallel_for(count, settings_.jobs, work);
}

bool Project::is_installed(std::string_view path) const {
    const std::optional<std::string_view> inside = path_below(base_, path);
    return !inside || lies_in_vendor(*inside) ||
           (settings_.scope_prefix && path_below(settings_.scope_dir.value_or(""), path)) ||
           packages().dependency_folder_of(path).has_value();
}

bool Project::is_php(const std::string& path) const {
    if (takes(path) || kind_of_file(path) == FileKind::php || kind_of_file(path) == FileKind::blade_template) {
        return true;
    }
    try {
        const std::string text(has(name_of(path), '.') ? FileText() : disk.read(path));
        return text.starts_with("#!") && has(text.substr(0, text.find('\n')), "php");
    } catch (const Error&) {
        return false;
    }
}

bool Project::indexes(std::string_view name) const {
    return has_any_ending(name, indexed_endings()) || has_any_ending(name, settings_.extensions) ||
           (outer_ != nullptr && outer_->indexes(name));
}

}  // namespace phpfqn
