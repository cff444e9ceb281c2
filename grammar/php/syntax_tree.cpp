#include "grammar/php/syntax_tree.hpp"

namespace phpfqn {

std::span<const Node> SyntaxTree::nodes_in(Span span) const {
    const auto begin_of = [](const Node& node) { return node.span.begin; };
    return {std::ranges::lower_bound(nodes, span.begin, {}, begin_of),
            std::ranges::lower_bound(nodes, span.end, {}, begin_of)};
}

std::span<const Span> SyntaxTree::comments_in(Span span) const {
    const auto first = std::ranges::lower_bound(comments, span.begin, {}, &Span::begin);
    if (first == comments.end() || first->begin >= span.end) {
        return {first, first};  // Most spans have none, and need no second search.
    }
    return {first, std::ranges::lower_bound(first, comments.end(), span.end, {}, &Span::begin)};
}

std::string_view SyntaxTree::code_before(Offset end, std::string_view skipped) const {
    for (;;) {
        end = to_offset(source.substr(0, end).find_last_not_of(skipped) + 1);
        const std::span<const Span> before = comments_in({0, end});
        if (before.empty() || before.back().end < end) {
            return source.substr(0, end);
        }
        end = before.back().begin;
    }
}

std::string SyntaxTree::print() const {
    std::string printed;
    Offset position = 0;
    const auto append = [&](Span span) {
        std::ranges::copy_if(text({position, span.begin}), std::back_inserter(printed), is_space);
        printed += text(span);
        position = span.end;
    };
    const auto append_after_comments = [&](Span span) {
        std::ranges::for_each(comments_in({position, span.begin}), append);
        append(span);
    };
    for (const Node& node : nodes) {
        if (is_top_level(node.kind)) {
            append_after_comments(node.span);
        }
    }
    append_after_comments({to_offset(source.size()), to_offset(source.size())});
    return printed;
}

}  // namespace phpfqn
