#include "rewriter/unknown/prose.hpp"

#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

/// Whether there is a class that a word may lack the import of. Code that has no namespace and no import does not.
bool may_be_meant(const Reference& word, const ReviewContext& context) {
    const bool uses_namespaces = !context.file.blocks[word.block].name.empty() || !context.file.imports.empty();
    return uses_namespaces && !context.index.catalog().named({SymbolKind::class_like, word.written}).empty();
}

}  // namespace

bool may_start_prose(const Reference& name, const ReviewContext& context) {
    const std::string_view word = name.written;
    // As in `@return HTML`.
    if (word.size() > 1 && std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; })) {
        return !may_be_meant(name, context);
    }
    const bool is_plain_word = !is_qualified(word) && !has(word, '_') && word.substr(1) == lower_case(word.substr(1));
    scan::Cursor after = scan::cursor_over(context.layout.tree().source.substr(name.span.end));
    // No type is followed by these, as `N/A` and `Mode: fast` are.
    if (!is_qualified(word) && (after.take("/") || after.take(": "))) {
        return true;
    }
    after.take(",");
    const bool has_blank = !after.take_while<is_blank>().empty();
    if (word == "The" && has_blank) {
        return true;  // As in `@return The $text, trimmed`.
    }
    const bool is_in_sentence = has_blank && is_word_byte(after.peek());
    if (!is_plain_word || !is_in_sentence) {
        return false;
    }
    static constexpr auto common = words("A", "All", "An", "Any", "If", "List", "New", "No", "None", "Not", "Number",
                                         "On", "One", "Return", "Returns", "Set", "The", "This", "When", "Whether");
    return is_one_of(word, common) || !may_be_meant(name, context);
}

}  // namespace phpfqn
