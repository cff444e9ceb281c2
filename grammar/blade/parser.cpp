#include "grammar/blade/parser.hpp"

#include <ranges>

#include "grammar/blade/matcher.hpp"
#include "grammar/blade/pieces.hpp"

namespace phpfqn {
namespace {

using blade::Piece;
using blade::PieceKind;

/// The PHP grammar reads copies of the source, which are as long as it is. So all offsets are true.
class TemplateParser {
public:
    TemplateParser(std::string_view source, ParseOptions options, std::vector<Piece> pieces)
        : source_(source), options_(options), pieces_(std::move(pieces)), code_(source) {
        for (const Piece& piece : pieces_) {
            if (piece.kind == PieceKind::comment) {
                std::fill_n(code_.begin() + piece.span.begin, piece.span.size(), ' ');
            }
        }
    }

    SyntaxTree run() && {
        tree_ = parse(blocks_as_php(), {.short_open_tag = true});
        tree_.source = source_;
        tree_.options = options_;
        tree_.language = Language::blade;
        refuse_halt();
        for (std::size_t i = 0; i < pieces_.size(); ++i) {
            add(i);
        }
        std::ranges::stable_sort(tree_.nodes, {}, [](const Node& node) { return node.span.begin; });
        merge_comments();
        if (tree_.may_have_spaced_names) {
            refuse_comments_in_code();
        }
        return std::move(tree_);
    }

private:
    /// The blocks are read as one file, since a statement may open in one and close in another.
    [[nodiscard]] std::string blocks_as_php() const {
        std::string text(source_.size(), ' ');
        for (const auto& [kind, span, content] : pieces_) {
            if (kind == PieceKind::php_block || kind == PieceKind::php_tag) {
                text.replace(content.begin, content.size(), content.in(code_));
            }
            if (kind != PieceKind::php_block) {
                continue;
            }
            if (!is_space(source_[content.begin])) {
                throw SourceError(span.begin,
                                  "Blade takes all from this @php to the next @endphp for one block, which must start "
                                  "with white space");
            }
            text.replace(content.begin - 2, 2, "<?");
            text.replace(content.end, 2, "?>");
        }
        return text;
    }

    void add(std::size_t position) {
        const auto& [kind, span, content] = pieces_[position];
        switch (kind) {
            case PieceKind::comment: tree_.comments.push_back(span); break;
            case PieceKind::php_block:
            case PieceKind::php_tag: tree_.embedded_code.push_back(content); break;
            case PieceKind::short_tag: add_text(NodeKind::short_tag, position); break;
            case PieceKind::unknown_arguments: add_text(NodeKind::unknown_arguments, position); break;
            case PieceKind::expressions: add_code(content, Fragment::expressions); break;
            case PieceKind::arguments: add_code(content, Fragment::arguments); break;
            case PieceKind::foreach_head: add_code(content, Fragment::foreach_head); break;
            case PieceKind::for_head: add_code(content, Fragment::for_head); break;
            case PieceKind::import: add_import(span, content); break;
            case PieceKind::footer_arguments:
                tree_.nodes.push_back({content, NodeKind::footer});
                add_code(content, Fragment::arguments);
                break;
            case PieceKind::component_arguments:
                if (const std::string_view first = content.in(code_).substr(0, content.in(code_).find(','));
                    !has(first, "::class")) {
                    tree_.nodes.push_back(
                        {{content.begin, content.begin + to_offset(first.size())}, NodeKind::read_as_text});
                }
                add_code(content, Fragment::arguments);
                break;
        }
    }

    void add_code(Span span, Fragment fragment) {
        const SyntaxTree part = parse_fragment(code_, span, fragment);
        tree_.nodes.insert(tree_.nodes.end(), part.nodes.begin(), part.nodes.end());
        tree_.comments.insert(tree_.comments.end(), part.comments.begin(), part.comments.end());
        tree_.may_have_spaced_names = tree_.may_have_spaced_names || part.may_have_spaced_names;
        tree_.embedded_code.push_back(span);
    }

    /// Adds a node for each stretch of a piece that lies outside the pieces within it.
    void add_text(NodeKind kind, std::size_t position) {
        Span rest = pieces_[position].span;
        for (const Piece& inner : std::span(pieces_).subspan(position + 1)) {
            if (inner.span.begin >= rest.end) {
                break;
            }
            if (inner.span.begin > rest.begin) {
                tree_.nodes.push_back({{rest.begin, inner.span.begin}, kind});
            }
            rest.begin = std::clamp(inner.span.end, rest.begin, rest.end);
        }
        if (!rest.empty()) {
            tree_.nodes.push_back({rest, kind});
        }
    }

    void add_import(Span directive, Span arguments) {
        blade::Matcher matcher(code_);
        if (!matcher.match<blade::import_arguments>(arguments)) {
            throw SourceError(matcher.furthest(), "expected a name to import, with an alias or a group at most");
        }
        tree_.nodes.push_back({directive, NodeKind::import_directive});
        // Of two nodes that begin at one offset, the outer one was captured last.
        for (const auto& each : std::views::reverse(matcher.captures())) {
            tree_.nodes.push_back({each.span, std::get<NodeKind>(each.label)});
        }
    }

    /// PHP takes all after `__halt_compiler` for data, but Blade still compiles the directives there.
    void refuse_halt() const {
        for (const auto [span, kind] : tree_.nodes) {
            if (kind == NodeKind::statement && equals_ignoring_case(first_word_of(span), "__halt_compiler")) {
                throw SourceError(span.begin, "a template cannot use __halt_compiler");
            }
        }
    }

    [[nodiscard]] std::string_view first_word_of(Span span) const {
        return scan::cursor_over(span.in(source_)).take_word_bytes();
    }

    /// In a name with white space, which PHP 7 allows, the resolver can skip only PHP's own comments.
    void refuse_comments_in_code() const {
        for (const Piece& piece : pieces_) {
            if (piece.kind == PieceKind::comment && touches_any(tree_.embedded_code, piece.span)) {
                throw SourceError(piece.span.begin, "a Blade comment in code that has white space within a name");
            }
        }
    }

    /// One of Blade's comments may lie within one of PHP's.
    void merge_comments() {
        std::ranges::sort(tree_.comments, {}, &Span::begin);
        std::vector<Span> comments;
        for (const Span comment : tree_.comments) {
            if (comments.empty() || comment.begin >= comments.back().end) {
                comments.push_back(comment);
            }
        }
        tree_.comments = std::move(comments);
    }

    std::string_view source_;
    ParseOptions options_;
    std::vector<Piece> pieces_;
    std::string code_;  ///< The source, with blanks for Blade's comments.
    SyntaxTree tree_;
};

/// Once a directive above them is removed, these bytes would make the template look like UTF-16.
void refuse_binary_data(std::string_view source) {
    const std::size_t first = std::min({source.find('\0'), source.find("\xFF\xFE"), source.find("\xFE\xFF")});
    if (first != std::string_view::npos) {
        throw SourceError(to_offset(first), "the template holds binary data");
    }
}

}  // namespace

SyntaxTree parse_template(std::string_view source, ParseOptions options) {
    refuse_unreadable(source);
    refuse_binary_data(source);
    auto [pieces, parts] = blade::find_pieces(source, options);
    SyntaxTree tree = TemplateParser(source, options, std::move(pieces)).run();
    tree.parts = std::make_shared<TemplateParts>(std::move(parts));
    return tree;
}

}  // namespace phpfqn
