#include "rewriter/move/paths/request.hpp"

#include "resolver/index/suggestions.hpp"
#include "resolver/resolver.hpp"
#include "rewriter/move/paths/own_symbols.hpp"
#include "rewriter/unknown/review.hpp"

namespace phpfqn {
namespace {

/// Strips what marks the kind, and returns it. A namespace has none.
std::optional<SymbolKind> take_kind(std::string& name) {
    std::ranges::replace(name, '/', '\\');
    const bool is_namespace = name.ends_with("\\*") || name == "*";
    const auto [kind, bare] = symbol_with_kind(is_namespace ? namespace_of(name) : std::string_view(name));
    name = std::string(bare.substr(bare.starts_with('\\') ? 1 : 0));
    return is_namespace ? std::nullopt : std::optional(kind);
}

bool has_only_helpers(const std::string& path, const ProjectView& project) {
    const ResolveOptions& options = project.options_for(path).resolve;
    try {
        return options.purpose == Purpose::development &&
               has_only_test_helpers(parse_source(project.files().read(path), options), options.purpose);
    } catch (const Error&) {
        return false;  // The plan for the file reports it.
    }
}

void refuse_malformed(const Rename& rename) {
    const auto& [kind, from, to] = rename;
    if (!is_full_name(from) || !(is_full_name(to) || (!kind && to.empty()))) {
        throw Error(fmt::format("'{}' is not a name that PHP takes", is_full_name(from) ? to : from));
    }
    if ((kind && is_reserved({*kind, last_segment(to)})) || equals_ignoring_case(first_segment(to), "namespace")) {
        throw Error(fmt::format("'{}' is reserved", to));
    }
}

}  // namespace

void MoveRequest::add_rename(const Rename& rename) {
    refuse_malformed(rename);
    if (!renames_->add(rename)) {
        throw Error(fmt::format("{} is given two new names", rename.from));
    }
}

void MoveRequest::refuse_foreign(const Rename& rename) const {
    const SymbolIndex::Entry* foreign = nullptr;
    for (const SymbolIndex::Entry& entry : index_.entries()) {
        if (rename.kind ? entry.symbol != Symbol{*rename.kind, rename.from}
                        : !lies_in_namespace(entry.symbol.name, rename.from)) {
            continue;
        }
        if (!entry.is_built_in && !project_.is_installed(entry.file)) {
            return;
        }
        foreign = &entry;
    }
    if (foreign != nullptr) {
        throw Error(fmt::format("{} belongs to {}", rename.from, foreign->is_built_in ? "PHP" : "a dependency"));
    }
}

void MoveRequest::add_rename_from(const std::string& path, const Rename& rename) {
    const bool is_declared_here =
        rename.kind == SymbolKind::class_like && is_one_of(path, symbols_.files_declaring({*rename.kind, rename.from}));
    if (!is_declared_here || !is_copy(path, rename.from, project_, symbols_, index_)) {
        refuse_foreign(rename);
        add_rename(rename);
        return;
    }
    refuse_malformed(rename);
    renames_by_file_[path] = std::make_shared<Renames>(renames_.get());
    renames_by_file_[path]->add(rename);
    renamed_copy_ = path;
}

bool MoveRequest::correct_class_in(const std::string& path) {
    if (!symbols_.by_file().contains(path)) {
        return false;
    }
    corrected_file_ = path;
    const std::optional<std::string_view> name = symbols_.main_class_of(path);
    if (!name || !is_copy(path, *name, project_, symbols_, index_)) {
        match_path(path);
        return !renames_->all().empty();
    }
    const std::optional<std::string> expected = Placement(project_, path).expected_class(name);
    if (expected) {
        add_rename_from(path, {SymbolKind::class_like, std::string(*name), *expected});
    }
    return expected.has_value();
}

void MoveRequest::add_names(std::string from, std::string to, Use use) {
    const std::optional<SymbolKind> kind = take_kind(from);
    if (const std::optional<SymbolKind> new_kind = take_kind(to);
        new_kind != kind && !(kind && new_kind == SymbolKind::class_like)) {
        throw Error(
            fmt::format("{} and {} are not of one kind; a namespace ends in /*, and a function in ()", from, to));
    }
    add_rename({kind, from, to});
    if (use == Use::required) {
        typed_.push_back(&renames_->all().back());
    }
}

void MoveRequest::add_path(const PathMove& move) {
    if (!move.is_by_editor) {
        for (const std::string& path : {move.from, move.to}) {
            if (path_below(project_.base(), path).value_or("").empty() || project_.is_installed(join_path(path, "_"))) {
                throw Error("the path lies outside the project", project_.files().shown(path));
            }
        }
    }
    path_moves_.push_back(move);
    const PathRenames found = renames_for_path(move.from, move.to, project_, symbols_, index_);
    for (const Rename& rename : found.everywhere) {
        add_rename(rename);
        if (!rename.kind) {
            folders_.emplace(&renames_->all().back(), move.from);
        }
    }
    const auto of_copies = std::make_shared<Renames>(renames_.get());
    for (const Rename& rename : found.of_copies) {
        refuse_malformed(rename);
        of_copies->add(rename);
    }
    for (const std::string& path : found.copies) {
        renames_by_file_[path] = of_copies;
    }
}

/// Another file that declares the same class stays as it is, unless it is asked to move too.
void MoveRequest::spare_namesakes(const PathMove& move) {
    for (auto file = symbols_.by_file().lower_bound(move.from);
         file != symbols_.by_file().end() && file->first.starts_with(move.from); ++file) {
        if (!path_below(move.from, file->first) || renames_by_file_.contains(file->first)) {
            continue;
        }
        for (const std::string_view name : symbols_.classes_in(file->first)) {
            const Symbol symbol{SymbolKind::class_like, name};
            for (const std::string_view other : symbols_.files_declaring(symbol)) {
                if (path_move_of(other) == nullptr) {
                    const auto own = std::make_shared<Renames>(renames_.get());
                    renames_by_file_.try_emplace(std::string(other), own).first->second->keep(symbol);
                }
            }
        }
    }
}

const PathMove* MoveRequest::path_move_of(std::string_view path) const {
    const PathMove* deepest = nullptr;
    for (const PathMove& move : path_moves_) {
        if (path_below(move.from, path) && (deepest == nullptr || move.from.size() > deepest->from.size())) {
            deepest = &move;
        }
    }
    return deepest;
}

const Renames& MoveRequest::renames_in(const std::string& path) const {
    const auto found = renames_by_file_.find(path);
    return found == renames_by_file_.end() ? *renames_ : *found->second;
}

SymbolIndex MoveRequest::future_index() const {
    SymbolIndex future = renames_->applied_to(index_);
    for (const auto& [path, renames] : renames_by_file_) {
        std::vector<Declaration> declarations = symbols_.by_file().at(path);
        for (Declaration& each : declarations) {
            each.name = renames->future_of({each.kind, each.name});
        }
        future.add(path, declarations, project_.purpose_of(path));
    }
    return future;
}

void MoveRequest::match_paths(const std::string& start) {
    for (const auto& [path, declarations] : symbols_.by_file()) {
        if (!declarations.empty() && path_below(start, path)) {
            match_path(path);
        }
    }
}

void MoveRequest::match_path(const std::string& path) {
    const Placement placement(project_, path);
    const std::vector<std::string_view> classes = symbols_.classes_in(path);
    const std::optional<Misplacement> misplaced = classes.empty() ? std::nullopt : placement.find_misplaced(classes);
    if (!misplaced) {
        return;
    }
    const Symbol symbol{SymbolKind::class_like, classes[misplaced->position]};
    const std::optional<std::string> expected = placement.expected_class(symbol.name);
    if (const bool is_polyfill = index_.is_built_in(symbol); is_polyfill || !expected) {
        return;
    }
    if (has_only_helpers(path, project_)) {
        return;
    }
    const std::optional<std::string> home = placement.path_for(symbol.name);
    if (home && is_one_of(*home, symbols_.files_declaring(symbol)) && !project_.files().are_one_file(*home, path)) {
        throw Error(fmt::format("{} is declared in {} too, so its uses could mean either", symbol.name,
                                project_.files().shown(*home)),
                    project_.files().shown(path));
    }
    add_rename({symbol.kind, std::string(symbol.name), *expected});
    if (home && !project_.files().exists(*home)) {
        earlier_moves_.emplace(*home, path);
    }
}

void MoveRequest::refuse_taken(Symbol symbol) {
    if (const SymbolIndex::Entry* const other = index_.find(symbol);
        other != nullptr && renames_->find(symbol) == nullptr) {
        refuse(Error(fmt::format("{} exists already", symbol.name),
                     other->is_built_in ? Place{} : in_file(project_.files().shown(std::string(other->file)))));
    }
}

void MoveRequest::complete() {
    limit_to_own_symbols(*renames_, folders_, project_, symbols_, index_);
    for (const auto& [path, renames] : renames_by_file_) {
        for (const std::string_view name : symbols_.classes_in(path)) {
            if (const auto new_name = renames->new_name({SymbolKind::class_like, name}); new_name && new_name != name) {
                refuse_taken({SymbolKind::class_like, *new_name});
            }
        }
    }
    std::ranges::for_each(path_moves_, std::bind_front(&MoveRequest::spare_namesakes, this));

    std::deque<std::string> names;
    SymbolMap<std::string_view> arriving;
    std::set<const Rename*> namespaces;
    for (const SymbolIndex::Entry& entry : index_.entries()) {
        const Symbol space{SymbolKind::class_like, namespace_of(entry.symbol.name)};
        if (const Rename* const rename = renames_->find(space);
            rename != nullptr && rename->kind && !entry.is_built_in && index_.find(space) == nullptr &&
            !project_.is_installed(entry.file) && namespaces.insert(rename).second) {
            refuse(Error(fmt::format("{0} is a namespace; to move it, give --move '{0}\\*'", rename->from)));
        }
        const std::optional<std::string> name = entry.is_built_in ? std::nullopt : renames_->new_name(entry.symbol);
        if (!name || project_.is_installed(entry.file)) {
            continue;
        }
        const Symbol symbol{entry.symbol.kind, names.emplace_back(*name)};
        refuse_taken(symbol);
        if (const std::string_view first = arriving.try_emplace(symbol, entry.symbol.name).first->second;
            !equals_ignoring_case(first, entry.symbol.name)) {
            refuse(Error(fmt::format("both {} and {} would become {}", first, entry.symbol.name, *name)));
        }
    }
}

void MoveRequest::check_used(const std::map<const Rename*, std::size_t>& files_by_rename) const {
    std::vector<Diagnostic> causes;
    for (const Rename* const rename : typed_) {
        const auto is_moved = [&](const SymbolIndex::Entry& entry) { return renames_->find(entry.symbol) == rename; };
        if (files_by_rename.contains(rename) || std::ranges::any_of(index_.entries(), is_moved)) {
            continue;
        }
        std::vector<std::string_view> known;
        for (const SymbolIndex::Entry& entry : index_.entries()) {
            if (!entry.is_built_in) {
                known.push_back(rename->kind ? entry.symbol.name : namespace_of(entry.symbol.name));
            }
        }
        causes.push_back({.message = fmt::format("nothing declares or uses {}{}", rename->from,
                                                 known.empty() ? "" : suggest(rename->from, known))});
    }
    if (!causes.empty()) {
        throw Refusal(std::move(causes));
    }
}

}  // namespace phpfqn
