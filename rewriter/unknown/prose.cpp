#include "rewriter/unknown/prose.hpp"

#include "grammar/text/cursor.hpp"

namespace phpfqn {
namespace {

/// Whether there is a class that a word may lack the import of. Code that has no namespace and no import does not.
bool may_be_meant(const Reference& word, const ReviewContext& context) {
    const bool uses_namespaces = !context.file.blocks[word.block].name.empty() || !context.file.imports.empty();
    const auto is_spelled_so = [&word](std::string_view name) { return last_segment(name) == word.written; };
    return uses_namespaces &&
           std::ranges::any_of(context.index.catalog().named({SymbolKind::class_like, word.written}), is_spelled_so);
}

/// Whether the second word continues a sentence, as in `Cache of files`. In `Cache the store` it starts a description.
bool continues_sentence(std::string_view word) {
    return word == lower_case(word) && !is_one_of(word, words("a", "an", "the", "if", "when", "instance", "object"));
}

}  // namespace

bool may_start_prose(const Reference& name, const ReviewContext& context) {
    const std::string_view word = name.written;
    scan::Cursor after = scan::cursor_over(context.layout.tree().source.substr(name.span.end));
    // No type is followed by these, as `N/A` and `Mode: fast` are.
    if (!is_qualified(word) && (after.take("/") || after.take(": "))) {
        return true;
    }
    // As in `@return HTML`.
    if (word.size() > 1 && std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; })) {
        return !may_be_meant(name, context);
    }
    after.take(",");
    const bool has_blank = !after.take_while<is_blank>().empty();
    if (word == "The" && has_blank) {
        return true;  // As in `@return The $text, trimmed`.
    }
    const std::string_view next = has_blank ? after.take_while<is_word_byte>() : "";
    const bool is_plain_word = !is_qualified(word) && !has(word, '_') && word.substr(1) == lower_case(word.substr(1));
    if (!is_plain_word || next.empty()) {
        return false;
    }
    static constexpr auto common = words("A", "All", "An", "Any", "If", "List", "New", "No", "None", "Not", "Number",
                                         "On", "One", "Return", "Returns", "Set", "The", "This", "When", "Whether");
    return is_one_of(word, common) || (continues_sentence(next) && word != "Exception") || !may_be_meant(name, context);
}

}  // namespace phpfqn
