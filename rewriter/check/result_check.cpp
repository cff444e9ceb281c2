#include "rewriter/check/result_check.hpp"

#include <fmt/format.h>

#include <boost/algorithm/string/erase.hpp>
#include <map>

#include "grammar/php/parser.hpp"
#include "resolver/resolver.hpp"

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
            if (is_top_level(node.kind) && node.kind != NodeKind::import) {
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

bool escapes_inlining(const Reference& call) { return concerns_inlining(call.keep_reason) && call.is_late_bound; }

/// Whether inlining would show depends on the calls around, which a move may rename. A bare call is safe in any case.
bool are_compiled_alike(const Reference& wanted, const Reference& result) {
    return wanted.is_retargeted || (wanted.is_late_bound && result.is_late_bound) ||
           escapes_inlining(wanted) == escapes_inlining(result);
}

void compare_mentioned_imports(const ResolvedFile& before, const ResolvedFile& after) {
    for (const Import& import : before.imports) {
        const auto id = after.find_import(import.block, {import.kind, import.alias});
        if (import.is_mentioned && (!id || after.imports[*id].target != import.target)) {
            throw ResultCheckError("the rewrite would remove an import that a comment or markup mentions",
                                   at_offset(import.item.begin));
        }
    }
}

void compare_versions(const Version& before, const Version& after) {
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

void compare_references(const ResolvedFile& wanted, const ResolvedFile& after) {
    const auto [old_name, new_name] =
        std::ranges::mismatch(wanted.references, after.references, [](const Reference& a, const Reference& b) {
            if (a.keep_reason == KeepReason::left_as_prose) {
                return b.origin == Origin::phpdoc;
            }
            // The kind of `@see Name` shows only in its import.
            return a.origin == b.origin && (a.kind == b.kind || a.origin == Origin::phpdoc) &&
                   are_same_name(a.kind, a.target, b.target) && a.is_undecided == b.is_undecided &&
                   are_compiled_alike(a, b);
        });
    if (old_name != wanted.references.end()) {
        throw ResultCheckError(fmt::format("the rewrite would change the meaning of {}", old_name->written),
                               at_offset(old_name->span.begin));
    }
    if (new_name != after.references.end()) {
        throw ResultCheckError("the rewrite would add a reference");
    }
}

struct ResolvedText {
    SyntaxTree tree;
    ResolvedFile file;
};

ResolvedText resolve_result(std::string_view text, const SymbolIndex* index, const ResolveOptions& options) {
    try {
        SyntaxTree tree = parse_source(text, options);
        ResolvedFile file = resolve(tree, index, options);
        return {std::move(tree), std::move(file)};
    } catch (const SourceError& error) {
        throw ResultCheckError(fmt::format("the rewrite would not be valid PHP ({})", error.what()));
    }
}

}  // namespace

void check_result(const SourceFile& file, const Plan& plan, std::string_view result) {
    if (result.size() > max_source_size) {
        throw SourceError("the rewritten file would be larger than the limit of 64 MiB");
    }
    const ResolveOptions& options = file.options().resolve;
    const ResolvedText after = resolve_result(result, plan.index, options);
    compare_references(file.names(), after.file);
    if (after.file.declared != file.names().declared) {
        throw ResultCheckError("the file would not declare the planned names");
    }
    if (plan.other_changes.edits.empty()) {
        compare_versions({file.tree(), file.names()}, {after.tree, after.file});
        compare_mentioned_imports(file.names(), after.file);
        return;
    }
    // The plan's edits to declarations and strings are meant, so the rest is compared with a text that has them.
    const std::string expected_text = apply_edits(file.text(), plan.other_changes.edits);
    const ResolvedText expected = resolve_result(expected_text, plan.index, options);
    compare_versions({expected.tree, expected.file}, {after.tree, after.file});
}

}  // namespace phpfqn
