#include "cli/move/request.hpp"

#include <nlohmann/json.hpp>

#include "cli/project/placement.hpp"
#include "cli/system/paths.hpp"
#include "cli/workspace/workspace.hpp"
#include "resolver/index/suggestions.hpp"

namespace phpfqn {
namespace {

/// Strips what marks the kind, and returns it. A namespace has none.
std::optional<SymbolKind> take_kind(std::string& name) {
    std::ranges::replace(name, '/', '\\');
    std::optional<SymbolKind> kind = SymbolKind::class_like;
    if (name.ends_with("\\*") || name == "*") {
        name.resize(name.size() - std::min<std::size_t>(name.size(), 2));
        kind.reset();
    } else if (name.ends_with("()")) {
        name.resize(name.size() - 2);
        kind = SymbolKind::function;
    } else if (name.starts_with("const ")) {
        name.erase(0, name.find_first_not_of(' ', 5));
        kind = SymbolKind::constant;
    }
    name.erase(0, name.starts_with('\\') ? 1 : 0);
    return kind;
}

/// The real path, but in the letter case that was typed, which may be all that a move changes.
std::string destination_of(const std::string& typed) {
    const std::string real = real_path(typed);
    const std::string plain = plain_path(with_slashes(typed), current_folder());
    return equals_ignoring_case(real, plain) ? plain : real;
}

}  // namespace

std::vector<std::string> classes_in(std::string_view source) {
    std::vector<std::string> names;
    for (Declaration& each : scan_declarations(source)) {
        if (each.kind == SymbolKind::class_like) {
            names.push_back(std::move(each.name));
        }
    }
    return names;
}

void MoveRequest::add_rename(const Rename& rename) {
    const auto& [kind, from, to] = rename;
    if (!is_full_name(from) || !(is_full_name(to) || (!kind && to.empty()))) {
        throw Error(fmt::format("'{}' is not a name that PHP takes", is_full_name(from) ? to : from));
    }
    if ((kind && is_reserved({*kind, last_segment(to)})) || equals_ignoring_case(first_segment(to), "namespace")) {
        throw Error(fmt::format("'{}' is reserved", to));
    }
    if (!renames_.add(rename)) {
        throw Error(fmt::format("{} is given two new names", from));
    }
}

void MoveRequest::add_names(std::string from, std::string to) {
    const std::optional<SymbolKind> kind = take_kind(from);
    if (const std::optional<SymbolKind> new_kind = take_kind(to);
        new_kind != kind && !(kind && new_kind == SymbolKind::class_like)) {
        throw Error(
            fmt::format("{} and {} are not of one kind; a namespace ends in /*, and a function in ()", from, to));
    }
    add_rename({kind, from, to});
}

void MoveRequest::add(const std::string& from, const std::string& to) {
    if (has_ending(from, php_ending) || is_folder(from)) {
        const std::string path = real_path(from);
        add_path(path,
                 destination_of(!is_folder(path) && !has_ending(to, php_ending) ? join_path(to, name_of(path)) : to));
    } else {
        add_names(from, to);
    }
    typed_.push_back(&renames_.all().back());
}

void MoveRequest::add_path(const std::string& from, const std::string& to) {
    if (const std::optional<std::string> reason = why_unreachable(from)) {
        throw Error("cannot open the path: " + *reason, relative_to_current(from));
    }
    const auto expected_at = [this](const std::string& path, std::string_view probe) {
        const std::optional<std::string> name = Placement(project_, join_path(path, probe)).expected_class();
        if (!name) {
            throw Error(path_below(project_.base(), path)
                            ? "no PSR-4 or PSR-0 map of composer.json gives this path a name"
                            : "the path lies outside the project",
                        relative_to_current(path));
        }
        return *name;
    };
    if (is_folder(from)) {
        const std::string any_class = fmt::format("A.{}", php_ending);
        folders_[from] = to;
        add_rename({std::nullopt, std::string(namespace_of(expected_at(from, any_class))),
                    std::string(namespace_of(expected_at(to, any_class)))});
        return;
    }
    const std::optional<std::string> name = main_class_of(from);
    if (!name) {
        throw Error("the file has no class of its own to move", relative_to_current(from));
    }
    add_rename({SymbolKind::class_like, *name, expected_at(to, "")});
}

std::optional<std::string> MoveRequest::main_class_of(const std::string& path) const {
    const auto file = std::ranges::find(files_, path, &InputFile::path);
    const std::vector<std::string> classes =
        classes_in(Workspace::read(file == files_.end() ? InputFile{path, {}} : *file));
    const auto main = std::ranges::find_if(classes, std::bind_front(&Placement::finds, Placement(project_, path)));
    if (main == classes.end() && classes.size() != 1) {
        return std::nullopt;
    }
    return main == classes.end() ? classes.front() : *main;
}

void MoveRequest::add_editor_move(const std::string& from, const std::string& to) {
    editor_moves_[from] = to;
    const auto is_mapped_class = [&](const InputFile& file) {
        return !file.is_text && path_below(from, file.path) &&
               (Placement(project_, file.path).expected_class() ||
                (file.path == from && Placement(project_, to).expected_class())) &&
               main_class_of(file.path);
    };
    if (std::ranges::any_of(files_, is_mapped_class)) {
        add_path(from, to);
    }
}

std::optional<std::string> MoveRequest::path_after_editor_move(const std::string& path) const {
    for (const auto& [from, to] : editor_moves_) {
        if (const std::optional<std::string_view> rest = path_below(from, path)) {
            return rest->empty() ? to : join_path(to, *rest);
        }
    }
    return std::nullopt;
}

void MoveRequest::add_map(const std::string& path) {
    maps_.insert(real_path(path));
    try {
        const auto map = nlohmann::ordered_json::parse(read_text_file(path));
        if (!map.is_object() || !std::ranges::all_of(map, [](const auto& each) { return each.is_string(); })) {
            throw Error("expected an object of old and new names");
        }
        for (const auto& each : map.items()) {
            add_names(each.key(), each.value());
        }
    } catch (const std::exception& error) {
        const std::string_view message = error.what();
        throw Error(std::string(message.substr(message.starts_with('[') ? message.find("] ") + 2 : 0)), path);
    }
}

void MoveRequest::match_paths(std::span<const InputFile> files) {
    for (const InputFile& file : files) {
        const Placement placement(project_, file.path);
        const std::optional<std::string> expected =
            file.is_text || file.is_excluded ? std::nullopt : placement.expected_class();
        const std::vector<std::string> classes =
            expected ? classes_in(Workspace::read(file)) : std::vector<std::string>{};
        const std::vector<std::string_view> views(classes.begin(), classes.end());
        if (const auto misplaced = views.empty() ? std::nullopt : placement.find_misplaced(views);
            misplaced && expected) {
            const std::string& name = classes[misplaced->position];
            if (const auto home = placement.path_for(name); home && exists(*home) &&
                                                            is_one_of(name, classes_in(FileReader().read(*home))) &&
                                                            !are_one_file(*home, file.path)) {
                throw Error(fmt::format("{} is declared in {} too, so its uses could mean either", name,
                                        relative_to_current(*home)),
                            file.shown);
            }
            add_rename({SymbolKind::class_like, name, *expected});
        }
    }
}

void MoveRequest::check() const {
    std::deque<std::string> names;
    SymbolMap<std::string_view> arriving;
    for (const SymbolIndex::Entry& entry : index_.entries()) {
        const Symbol space{SymbolKind::class_like, namespace_of(entry.symbol.name)};
        if (const Rename* const rename = renames_.find(space); rename != nullptr && rename->kind &&
                                                               !entry.is_built_in && index_.find(space) == nullptr &&
                                                               !project_.is_installed(entry.file)) {
            throw Error(fmt::format("{0} is a namespace; to move it, give --move '{0}\\*'", rename->from));
        }
        const std::optional<std::string> name = entry.is_built_in ? std::nullopt : renames_.new_name(entry.symbol);
        if (!name || project_.is_installed(entry.file)) {
            continue;
        }
        const Symbol symbol{entry.symbol.kind, names.emplace_back(*name)};
        if (const SymbolIndex::Entry* const other = index_.find(symbol);
            other != nullptr && renames_.find(symbol) == nullptr) {
            throw Error(fmt::format("{} exists already", *name),
                        other->is_built_in ? Place{} : in_file(relative_to_current(std::string(other->file))));
        }
        if (const std::string_view first = arriving.try_emplace(symbol, entry.symbol.name).first->second;
            !equals_ignoring_case(first, entry.symbol.name)) {
            throw Error(fmt::format("both {} and {} would become {}", first, entry.symbol.name, *name));
        }
    }
}

void MoveRequest::check_used(const std::set<const Rename*>& used_renames) const {
    for (const Rename* const rename : typed_) {
        const auto is_moved = [&](const SymbolIndex::Entry& entry) { return renames_.find(entry.symbol) == rename; };
        if (used_renames.contains(rename) || std::ranges::any_of(index_.entries(), is_moved)) {
            continue;
        }
        std::vector<std::string_view> known;
        for (const SymbolIndex::Entry& entry : index_.entries()) {
            if (!entry.is_built_in) {
                known.push_back(rename->kind ? entry.symbol.name : namespace_of(entry.symbol.name));
            }
        }
        throw Error(fmt::format("nothing declares or uses {}{}", rename->from,
                                known.empty() ? "" : suggest(rename->from, known)));
    }
}

}  // namespace phpfqn
