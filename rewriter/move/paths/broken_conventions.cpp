#include "rewriter/move/paths/broken_conventions.hpp"

#include "grammar/php/scan.hpp"
#include "grammar/php/tokens.hpp"
#include "grammar/text/lines.hpp"
#include "rewriter/conventions/derivations.hpp"

namespace phpfqn {
namespace {

constexpr bool is_tag_byte(char c) { return is_word_byte(c) || c == '-' || c == '.'; }

/// The last segment of each token in a class's file, and in those of the project's traits that it uses.
void add_words(const std::string& path, const ProjectView& project, const SymbolIndex& index,
               std::set<std::string>& seen, std::set<std::string>& words) {
    if (!seen.insert(path).second) {
        return;
    }
    const std::string text = project.files().read(path);
    for (const Token& token : tokenize_file(text, {})) {
        if (!words.emplace(last_segment(token.text)).second) {
            continue;
        }
        for (const SymbolIndex::Entry* const entry : index.classes_named_like(token.text)) {
            if (entry->info.class_kind == ClassKind::trait && !project.is_installed(entry->file)) {
                add_words(std::string(entry->file), project, index, seen, words);
            }
        }
    }
}

bool applies_to(const Convention& convention, const std::string& path, const ProjectView& project,
                const SymbolIndex& index) {
    if (convention.only_with.empty()) {
        return true;
    }
    std::set<std::string> seen;
    std::set<std::string> words;
    add_words(path, project, index, seen, words);
    const auto is_there = [&words](std::string_view word) { return words.contains(std::string(word)); };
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
    : project_(project), index_(index), request_(request) {
    for (const auto& [path, declarations] : request.symbols().by_file()) {
        for (const Framework* const framework : project.options_for(path).frameworks) {
            for (const std::string_view name : framework->conventions.empty() ? std::vector<std::string_view>{}
                                                                              : request.symbols().classes_in(path)) {
                for (const Convention& convention : framework->conventions) {
                    check(convention, path, name);
                }
            }
        }
    }
}

void BrokenConventions::check(const Convention& convention, const std::string& path, std::string_view name) {
    const auto future_of = [this](std::string_view each) {
        return request_.renames().future_of({SymbolKind::class_like, each});
    };
    const std::string future = future_of(name);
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
        if (after.contains(is_companion ? future_of(result) : result)) {
            continue;
        }
        if (is_companion) {
            if (const SymbolIndex::Entry* const companion = index_.find({SymbolKind::class_like, result})) {
                messages_by_file_[std::string(companion->file)].insert(message());
            }
        } else if (!convention.tag_starts.empty()) {
            for (const std::string_view start : convention.tag_starts) {
                tags_[start].try_emplace(result, message());
            }
        } else if (!is_trait && applies_to(convention, path, project_, index_)) {
            messages_by_file_[path].insert(message());
        }
    }
}

void BrokenConventions::list_tags(std::string_view source, MoveResult& result) const {
    for (const auto& [start, messages] : tags_) {
        for (std::size_t at = source.find(start); at != std::string_view::npos; at = source.find(start, at + 1)) {
            const std::string_view tag = scan::cursor_over(source.substr(at + start.size())).take_while<is_tag_byte>();
            if (const auto found = messages.find(tag.substr(0, tag.find_last_not_of('.') + 1));
                found != messages.end()) {
                result.warn(Code::broken_convention, to_offset(at + start.size()), found->second);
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
