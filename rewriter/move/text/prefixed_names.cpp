#include "rewriter/move/text/prefixed_names.hpp"

namespace phpfqn {

bool follows_prefix(const Occurrence& found, const MoveContext& context) {
    const auto& [source, written, old, around] = found;
    const std::string_view head = found.before();
    const std::string_view rest = found.after();
    const std::string_view keyword = found.word_before();
    const bool goes_on = around.is_concatenated || (!rest.empty() && has("{$%", rest.front()));
    const auto starts_moving_name = [&](const SymbolIndex::Entry& entry) {
        return entry.symbol.name.starts_with(found.written.name) && context.renames.find(entry.symbol) != nullptr;
    };
    if (old.relation == Relation::undeclared_name) {
        return goes_on && !written.is_prefix && std::ranges::any_of(context.index.entries(), starts_moving_name);
    }
    if (!found.is_word()) {
        return false;
    }
    if (old.relation == Relation::left_namespace) {
        return written.name.ends_with('_') && (starts_value(source, written.span) || goes_on || head.ends_with('^'));
    }
    if (!old.rename->kind) {
        return keyword == "namespace" && written.name == old.rename->from &&
               (rest.starts_with(';') || rest.starts_with(" {"));
    }
    if (old.relation != Relation::moving_symbol || old.rename->kind == SymbolKind::constant ||
        around.use == NameUse::key) {
        return false;
    }
    const bool is_telling = has(written.name, '_');
    const bool is_whole = found.is_value() && !rest.starts_with("::") && keyword != "new" && has("'\"\\", head.back());
    if (old.rename->kind == SymbolKind::function) {
        const bool is_key = rest.substr(std::min<std::size_t>(rest.size(), 1)).starts_with(" =>") ||
                            head.substr(0, head.size() - 1).ends_with('[');
        return is_telling && !head.ends_with("->") && !head.ends_with("::") && keyword != "function" &&
               (rest.starts_with('(') || (is_whole && !is_key));
    }
    return rest.starts_with("::") || found.is_in_code_of_string() ||
           (keyword == "new" && (is_telling || rest.starts_with('(') || rest.starts_with(';'))) ||
           (is_telling && is_whole);
}

}  // namespace phpfqn
