#include "cli/workspace/indexer.hpp"

#include <tsl/robin_map.h>

#include <atomic>
#include <set>

#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"
#include "cli/workspace/declaration_cache.hpp"

namespace phpfqn {
namespace {

void add_scanned(SymbolIndex& index, Project& project, std::string_view path, const ScannedFile& scanned) {
    // What dependencies import says nothing of the project's habits.
    if (index.scan_options().usage && !project.outermost().is_installed(path)) {
        index.add_imports(path, scanned.imports);
        index.add_uses(path, scanned.uses);
    }
    if (scanned.computed_names != ComputedNames{} && !project.outermost().is_installed(path)) {
        index.add_computed_names(scanned.computed_names);
    }
    const std::vector<Declaration>& declarations = scanned.declarations;
    if (declarations.empty()) {
        return;
    }
    // The purpose of a class matters only to the search for unknown names, and finding it takes time.
    const bool matters = index.scan_options().usage || std::ranges::any_of(declarations, [](const Declaration& each) {
                             return each.kind != SymbolKind::class_like;
                         });
    index.add(path, declarations, matters ? project.purpose_of(path) : Purpose::production);
}

class Indexer {
public:
    Indexer(Project& project, std::span<InputFile> inputs, ScanOptions scan_options, const IndexTools& tools)
        : project_(project), tools_(tools), scan_options_(scan_options) {
        const std::optional<std::string>& root = project.root();
        if (root && !project.settings().no_cache && !scan_options_.members) {
            cache_.emplace(*root + (scan_options_.usage ? "\nwith usage" : "") +
                           (scan_options_.aliases ? "\nwith aliases" : ""));
        }
        inputs_.reserve(inputs.size());
        for (InputFile& input : inputs) {
            if (&input.project->index_owner() == &project && !input.content && !input.is_text) {
                inputs_.emplace(input.path, &input);
            }
        }
    }

    SymbolIndex build() && {
        add_named_paths(project_);
        while (!folders_.empty()) {
            const std::string folder = std::move(folders_.extract(folders_.begin()).value());
            if (!was_walked(folder)) {
                walked_.push_back(folder);
                for (const Error& error : tools_.walker.walk(folder, jobs(), std::bind_front(&Indexer::visit, this))) {
                    unreadable_.emplace(describe(error.place()), error.what());
                }
            }
        }
        scan_loose_files();
        for (const auto& [path, reason] : unreadable_) {
            index_.mark_incomplete();
            const std::string_view effect =
                project_.settings().rewrite.resolve.assume_global
                    ? ""
                    : "; bare functions and constants stay, unless you pass --assume-global";
            tools_.log.add(
                warning(Code::incomplete_input, fmt::format("not indexed: {}{}", reason, effect), in_file(path)));
        }
        if (cache_) {
            cache_->store();
        }
        for (const auto& [path, text] : tools_.buffers) {
            if (loose_files_.contains(path) || (project_.indexes(path) && was_walked(path))) {
                add_to_index(index_, project_, path, text);
            }
        }
        return std::move(index_);
    }

private:
    [[nodiscard]] std::optional<unsigned> jobs() const { return project_.settings().jobs; }

    [[nodiscard]] bool was_walked(std::string_view path) const {
        return std::ranges::any_of(walked_, [path](const std::string& folder) {
            const std::optional<std::string_view> rest = path_below(folder, path);
            return rest && !has(*rest, "node_modules");
        });
    }

    void add_named_paths(const Project& project) {
        if (const std::optional<std::string>& root = project.root()) {
            folders_.insert(*root);
        }
        for (const std::string& path : project.settings().index) {
            if (!exists(path)) {
                throw Error("the path to index does not exist", relative_to_current(path));
            }
            (is_folder(path) ? folders_ : loose_files_).insert(path);
        }
        if (project.outer() != nullptr) {
            add_named_paths(*project.outer());
        }
    }

    void scan_loose_files() {
        std::vector<std::string> paths;
        const auto add = [&](std::string_view path) {
            if (!was_walked(path) || !project_.indexes(path)) {
                paths.emplace_back(path);
            }
        };
        std::ranges::for_each(loose_files_, add);
        for (const auto& [path, input] : inputs_) {
            if (loose_files_.empty() || !loose_files_.contains(input->path)) {
                add(path);
            }
        }
        parallel_for(paths.size(), jobs(), [&](std::size_t i) {
            std::string record;
            scan(paths[i], record);
            const std::scoped_lock lock(mutex_);
            add_record(parent_of(paths[i]), record);
        });
    }

    /// Filling the table as the folders come keeps the other threads at work meanwhile.
    void add_record(const std::string& folder, std::string_view record) {
        std::string path = join_path(folder, "_");
        for (const std::size_t name_begin = path.size() - 1; !record.empty();) {
            const FileRecord file = FileRecord::take_from(record);
            file.decode_into(scanned_);
            if (!tools_.buffers.contains(path.erase(name_begin).append(file.name))) {
                add_scanned(index_, project_, path, scanned_);
            }
        }
    }

    std::vector<std::string> visit(const std::string& folder, const Listing& listing) {
        std::string_view cached = cache_ ? cache_->record_of(folder) : "";
        std::string record;
        record.reserve(cached.size());
        std::string path = join_path(folder, "_");
        const std::size_t name_begin = path.size() - 1;
        for (const std::string_view name : listing.files) {
            if (project_.indexes(name)) {
                path.erase(name_begin).append(name);
                if (!reuse(path, name, cached, record)) {
                    scan(path, record);
                }
            }
        }
        follow_links(folder, listing.links);
        if (has_manifest(listing) && !project_.outermost().is_installed(join_path(folder, composer_name))) {
            follow_composer(project_.outermost().packages().around(folder, &listing));
        }
        if (!record.empty()) {
            const std::scoped_lock lock(mutex_);
            add_record(folder, record);
            if (cache_) {
                cache_->keep(folder, record);
            }
        }
        tools_.on_progress(seen_ += listing.files.size());
        std::vector<std::string> subfolders;
        for (const std::string_view name : listing.folders) {
            if (!is_folder_of_other_tool(name)) {
                subfolders.push_back(join_path(folder, name));
            }
        }
        return subfolders;
    }

    /// Composer may install anywhere, outside the root too, and may load a file with any ending.
    void follow_composer(const PackageChain& packages) {
        for (const Package* const package : packages) {
            const Dependencies& dependencies = project_.outermost().packages().dependencies_of(*package);
            std::vector<std::string> files = dependencies.autoloaded_files;
            std::ranges::transform(package->autoloads, std::back_inserter(files), &Autoload::path);
            const std::scoped_lock lock(mutex_);
            std::ranges::copy_if(dependencies.folders, std::inserter(folders_, folders_.end()), is_folder);
            for (const std::string& file : files) {
                if (!project_.indexes(file) && is_plain_file(real_path(file))) {
                    loose_files_.insert(real_path(file));
                }
            }
        }
    }

    /// Composer's path repositories put links in `vendor`.
    void follow_links(const std::string& folder, std::span<const std::string_view> links) {
        for (const std::string_view name : links) {
            const std::string link = join_path(folder, name);
            try {
                const std::string target = real_path(link);
                const bool is_a_folder = is_folder(target);
                if (is_a_folder ? !is_folder_of_other_tool(name) && target != root_of(target)
                                : project_.indexes(name) && is_plain_file(target)) {
                    const std::scoped_lock lock(mutex_);
                    (is_a_folder ? folders_ : loose_files_).insert(target);
                }
            } catch (const Error& error) {
                note_unreadable(link, error);
            }
        }
    }

    void note_unreadable(const std::string& path, const Error& error) {
        const std::scoped_lock lock(mutex_);
        unreadable_.emplace(relative_to_current(path), error.what());
    }

    /// Takes a file's declarations from what is left of its folder's cached record, if the file is unchanged.
    bool reuse(const std::string& path, std::string_view name, std::string_view& cached, std::string& record) {
        FileRecord file;
        for (std::string_view rest = cached; !rest.empty() && file.name < name;) {
            file = FileRecord::take_from(rest);
            cached = file.name <= name ? rest : cached;
        }
        if (file.name != name) {
            return false;
        }
        thread_local FileReader reader;
        try {
            if (reader.stamp_of(path) != file.stamp) {
                return false;
            }
        } catch (const Failure&) {
            return false;  // The scan reports what is wrong with the file.
        }
        record += file.bytes;
        if (const auto input = inputs_.find(path); input != inputs_.end()) {
            input->second->stamp = file.stamp;
        }
        return true;
    }

    void scan(const std::string& path, std::string& record) {
        thread_local FileReader reader;
        const auto input = inputs_.find(path);
        try {
            const FileText source = reader.read(path);
            if (input != inputs_.end()) {
                input->second->stamp = reader.stamp();
            }
            const FileStamp stamp = reader.stamp();
            // No file has the empty stamp, so one that cannot be trusted is scanned again next time.
            FileRecord::append_to(record, name_of(path), cache_ && cache_->can_trust(stamp) ? stamp : FileStamp{},
                                  scan_file(source, scan_options_));
        } catch (const Error& error) {
            if (exists(path)) {  // A file may have gone since its folder was listed.
                note_unreadable(path, error);
            }
        } catch (const std::exception& error) {
            throw SystemFault(diagnostic_of(error).message, relative_to_current(path));
        }
    }

    Project& project_;
    const IndexTools& tools_;
    ScanOptions scan_options_;
    std::optional<DeclarationCache> cache_;
    tsl::robin_map<std::string_view, InputFile*> inputs_;
    std::vector<std::string> walked_;
    std::atomic<std::size_t> seen_ = 0;

    std::mutex mutex_;  ///< Guards all below.
    SymbolIndex index_{scan_options_};
    ScannedFile scanned_;                ///< Kept for its memory.
    std::set<std::string> folders_;      ///< Yet to be walked.
    std::set<std::string> loose_files_;  ///< Named, or behind a link.
    std::map<std::string, std::string> unreadable_;
};

}  // namespace

ScanOptions scan_options_for(const Project& project, std::span<const InputFile> inputs) {
    const auto reviews = [&project](const InputFile& input) {
        return &input.project->index_owner() == &project && input.options->reviews_names();
    };
    return {.members = project.settings().rewrite.dialect == Dialect::draft,
            .usage = std::ranges::any_of(inputs, reviews)};
}

ScanOptions scan_options_for_move(const Project& project, std::span<const InputFile> inputs) {
    ScanOptions options = scan_options_for(project, inputs);
    options.aliases = !options.members;
    return options;
}

SymbolIndex build_index(Project& project, std::span<InputFile> inputs, ScanOptions scan_options,
                        const IndexTools& tools) {
    return Indexer(project, inputs, scan_options, tools).build();
}

void add_to_index(SymbolIndex& index, Project& project, std::string_view path, std::string_view source) {
    add_scanned(index, project, path, scan_file(source, index.scan_options()));
}

}  // namespace phpfqn
