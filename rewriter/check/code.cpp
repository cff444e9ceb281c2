#include "rewriter/check/comparisons.hpp"

#include <boost/algorithm/string/erase.hpp>

namespace phpfqn {
namespace {

/// A stretch of the source, to be compared without its names.
class Skeleton {
public:
    Skeleton(const SyntaxTree& tree, const ResolvedFile& file, Span span)
        : source_(tree.source),
          rest_(span),
          end_(file.references.end()),
          next_(std::ranges::lower_bound(file.references, span.begin, {},
                                         [](const Reference& r) { return r.span.begin; })) {}

    /// The text up to the next name, or nothing at the end.
    std::optional<std::string_view> next_piece() {
        if (is_done_) {
            return std::nullopt;
        }
        if (next_ == end_ || next_->span.end > rest_.end) {
            is_done_ = true;
            return rest_.in(source_);
        }
        const Span piece{rest_.begin, next_->span.begin};
        rest_.begin = next_->span.end;
        ++next_;
        return piece.in(source_);
    }

    friend bool operator==(Skeleton a, Skeleton b) {
        for (;;) {
            const auto piece = a.next_piece();
            if (piece != b.next_piece()) {
                return false;
            }
            if (!piece) {
                return true;
            }
        }
    }

private:
    std::string_view source_;
    Span rest_;
    std::vector<Reference>::const_iterator end_;
    std::vector<Reference>::const_iterator next_;
    bool is_done_ = false;
};

struct Version {
    const SyntaxTree& tree;
    const ResolvedFile& file;
    NamespaceLines namespace_lines;

    [[nodiscard]] Skeleton skeleton(Span span) const { return {tree, file, span}; }

    /// For a template: all its code and markup, without names, `@use` directives and empty `@php` blocks. The white
    /// space goes too, since those take their lines with them.
    [[nodiscard]] std::string template_skeleton() const {
        std::string text;
        const auto append = [&](Span part) {
            Skeleton pieces = skeleton(part);
            for (bool is_first = true; const auto piece = pieces.next_piece(); is_first = false) {
                text.append(is_first ? 0 : 1, '\0');
                std::ranges::remove_copy_if(*piece, std::back_inserter(text), is_space);
            }
        };
        for (Span rest : code()) {
            for (const Node& node : tree.nodes_in(rest)) {
                if (node.kind == NodeKind::import_directive) {
                    append({rest.begin, node.span.begin});
                    rest.begin = node.span.end;
                }
            }
            append(rest);
        }
        return boost::erase_all_copy(text, "@php@endphp");
    }

    /// The top-level nodes other than imports.
    [[nodiscard]] std::vector<Span> code() const {
        std::vector<Span> spans;
        for (const Node& node : tree.nodes) {
            if (is_top_level(node.kind) && node.kind != NodeKind::import &&
                (node.kind != NodeKind::namespace_head || namespace_lines == NamespaceLines::compared)) {
                spans.push_back(node.span);
            }
        }
        return spans;
    }

    /// The comments outside `code`, by their text without names.
    [[nodiscard]] std::multimap<std::string, Span> loose_comments(std::vector<Span> code) const {
        std::multimap<std::string, Span> comments;
        Offset begin = 0;
        code.push_back({to_offset(tree.source.size()), to_offset(tree.source.size())});
        for (const Span span : code) {
            for (const Span comment : tree.comments_in({begin, span.begin})) {
                std::string text;
                Skeleton pieces = skeleton(comment);
                while (const auto piece = pieces.next_piece()) {
                    text.append(*piece).push_back('\0');
                }
                comments.emplace(std::move(text), comment);
            }
            begin = span.end;
        }
        return comments;
    }

    [[nodiscard]] bool is_on_line_of_import(Span comment) const {
        const auto next = std::ranges::upper_bound(file.import_statements, comment.begin, {},
                                                   [](const ImportStatement& each) { return each.span.begin; });
        if (next == file.import_statements.begin()) {
            return false;
        }
        return !has_line_end(tree.text({std::min(std::prev(next)->span.end, comment.begin), comment.begin}));
    }
};

}  // namespace

void compare_code(const ResolvedText& old_text, const ResolvedText& new_text, NamespaceLines namespace_lines) {
    const Version before{old_text.tree, old_text.file, namespace_lines};
    const Version after{new_text.tree, new_text.file, namespace_lines};
    const std::vector<Span> old_code = before.code();
    const std::vector<Span> new_code = after.code();
    const auto [old_span, new_span] = std::ranges::mismatch(
        old_code, new_code, [&](Span a, Span b) { return before.skeleton(a) == after.skeleton(b); });
    const bool is_template = before.tree.language == Language::blade;
    if ((old_span != old_code.end() || new_span != new_code.end()) &&
        !(is_template && before.template_skeleton() == after.template_skeleton())) {
        throw ResultCheckError("the rewrite would change code outside names and imports",
                               old_span == old_code.end() ? Place{} : at_offset(old_span->begin));
    }
    // Of comments with the same text, those beside an import are the ones that may have gone with it.
    auto remaining = after.loose_comments(new_code);
    const auto old_comments = before.loose_comments(old_code);
    for (const bool may_go : {false, true}) {
        for (const auto& [text, comment] : old_comments) {
            if (before.is_on_line_of_import(comment) != may_go) {
                continue;
            }
            if (const auto match = remaining.find(text); match != remaining.end()) {
                remaining.erase(match);
            } else if (!may_go) {
                throw ResultCheckError("the rewrite would lose this comment", at_offset(comment.begin));
            }
        }
    }
    if (!remaining.empty()) {
        throw ResultCheckError("the rewrite would change a comment");
    }
}

}  // namespace phpfqn
