#include "rewriter/move/paths/broken_conventions.hpp"

#include "grammar/php/scan.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/conventions/derivations.hpp"

namespace phpfqn {
namespace {

constexpr bool is_tag_byte(char c) { return is_word_byte(c) || c == '-' || c == '.' || c == '\\'; }
constexpr bool may_precede_tag(char c) { return is_space(c) || c == '\'' || c == '"' || c == '`'; }

bool applies_to(const Convention& convention, const std::map<std::string, const ClassFile*>& lineage) {
    const auto is_there = [&lineage](std::string_view word) {
        return std::ranges::any_of(lineage, [word](const auto& file) { return file.second->words.contains(word); });
    };
    return std::ranges::any_of(convention.only_with, is_there) && std::ranges::none_of(convention.unless, is_there);
}

/// The code follows the move, and the rows that it is compared with do not.
void list_stored_names(std::string_view column, std::string_view source, MoveResult& result) {
    std::optional<Offset> last_line;
    for (const Change& change : result.changes.list) {
        const Offset line = start_of_line(source, change.place.begin);
        const std::string_view before = Span{line, change.place.begin}.in(source);
        const std::size_t found = before.rfind(column);
        if (found != std::string_view::npos && !is_word_byte(source[line + found + column.size()]) &&
            last_line != line) {
            last_line = line;
            result.warn(
                Code::broken_convention, change.place.begin,
                fmt::format("rows may store the old name of {}; update them, or add a morph map", change.subject));
        }
    }
}

}  // namespace

BrokenConventions::BrokenConventions(const ProjectView& project, const SymbolIndex& index, const MoveRequest& request)
    : index_(index), renames_(request.renames()), lineages_(project, index) {
    for (const auto& [path, declarations] : request.symbols().by_file()) {
        for (const std::string_view name : request.symbols().classes_in(path)) {
            check_uses_of_own_name(path, name);
            for (const Framework* const framework : project.options_for(path).frameworks) {
                for (const Convention& convention : framework->conventions) {
                    check(convention, path, name);
                }
            }
        }
    }
}

/// As in `strtolower(class_basename(static::class))`, which a class may inherit.
void BrokenConventions::check_uses_of_own_name(const std::string& path, std::string_view name) {
    const std::optional<std::string> new_name = renames_.new_name({SymbolKind::class_like, name});
    if (!new_name || last_segment(*new_name) == last_segment(name)) {
        return;
    }
    for (const auto& [its_path, file] : lineages_.of(path)) {
        for (const Offset offset : file->uses_of_own_name) {
            classes_by_use_[its_path].try_emplace(offset, name);
        }
    }
}

void BrokenConventions::check(const Convention& convention, const std::string& path, std::string_view name) {
    const std::string future = renames_.future_of({SymbolKind::class_like, name});
    const bool is_companion = convention.link == Convention::Link::companion;
    if (future == name && !is_companion) {
        return;
    }
    const std::set<std::string> before = derive(convention, name);
    const std::set<std::string> after = future == name ? before : derive(convention, future);
    const SymbolIndex::Entry* const entry = index_.find({SymbolKind::class_like, name});
    const bool is_trait = entry != nullptr && entry->info.class_kind == ClassKind::trait;
    const auto message = [&] { return fmt::format(fmt::runtime(convention.reason), name); };
    for (const std::string& result : before) {
        if (after.contains(is_companion ? renames_.future_of({SymbolKind::class_like, result}) : result)) {
            continue;
        }
        if (is_companion) {
            if (const SymbolIndex::Entry* const companion = index_.find({SymbolKind::class_like, result})) {
                messages_by_file_[std::string(companion->file)].insert(message());
            }
        } else if (!convention.tag_starts.empty()) {
            for (const std::string_view start : convention.tag_starts) {
                tags_[start].try_emplace(result, Tag{message(), renames_.find({SymbolKind::class_like, name})});
            }
        } else if (!is_trait && (convention.only_with.empty() || applies_to(convention, lineages_.of(path)))) {
            messages_by_file_[path].insert(message());
        }
    }
}

void BrokenConventions::list_tags(std::string_view source, MoveResult& result) const {
    for (const auto& [start, tags] : tags_) {
        for (std::size_t at = source.find(start); at != std::string_view::npos; at = source.find(start, at + 1)) {
            scan::Cursor c = scan::cursor_over(source.substr(at + start.size()));
            c.take_while<may_precede_tag>();
            const std::string_view tag = last_segment(c.take_while<is_tag_byte>());
            if (const auto found = tags.find(tag.substr(0, tag.find_last_not_of('.') + 1)); found != tags.end()) {
                result.warn(Code::broken_convention, to_offset(tag.data() - source.data()), found->second.message);
                result.used_renames.insert(found->second.rename);
            }
        }
    }
}

void BrokenConventions::list_in(const ProjectFile& file, std::string_view source, MoveResult& result) const {
    if (const auto found = messages_by_file_.find(file.path); found != messages_by_file_.end()) {
        for (const std::string& message : found->second) {
            result.warnings.push_back(warning(Code::broken_convention, message));
        }
    }
    if (const auto found = classes_by_use_.find(file.path); found != classes_by_use_.end()) {
        for (const auto& [offset, name] : found->second) {
            result.warn(Code::broken_convention, offset,
                        fmt::format("this may derive a value from the name of {}", name));
        }
    }
    if (kind_of_file(file.path) != FileKind::document) {
        list_tags(source, result);
    }
    for (const Framework* const framework : file.options->frameworks) {
        if (framework->class_column) {
            list_stored_names(*framework->class_column, source, result);
        }
    }
}

}  // namespace phpfqn
