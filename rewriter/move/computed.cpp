#include "rewriter/move/computed.hpp"

#include <fmt/format.h>

#include "grammar/php/scan.hpp"
#include "rewriter/move/texts.hpp"

namespace phpfqn {
namespace {

class ComputedMover {
public:
    ComputedMover(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> tokens,
                  std::span<const std::string_view> namespaces, const MoveContext& context, MoveResult& result)
        : tree_(tree), file_(file), tokens_(tokens), namespaces_(namespaces), context_(context), result_(result) {}

    void run() {
        for (std::size_t i = token_padding; i + token_padding < tokens_.size(); ++i) {
            if (tokens_[i].is("__DIR__", "__FILE__")) {
                follow_path(i);
            } else if (tokens_[i].is("__NAMESPACE__") && !follow_name(i)) {
                list_namespace(offset_of(i));
            }
        }
        std::ranges::for_each(file_.quoted, std::bind_front(&ComputedMover::list_sibling, this));
        for (const auto [span, kind] : tree_.nodes) {
            if (kind == NodeKind::attributes) {
                list_siblings_in(span);
            }
        }
    }

private:
    [[nodiscard]] Offset offset_of(std::size_t token) const {
        return to_offset(tokens_[token].text.data() - tree_.source.data());
    }

    /// The content of the string that is appended to a token, if nothing more is.
    [[nodiscard]] std::optional<Span> literal_after(std::size_t last) const {
        if (last + 3 >= tokens_.size() || !tokens_[last + 1].is(".") || !tokens_[last + 2].is("'", "\"") ||
            tokens_[last + 3].is(".", "{")) {
            return std::nullopt;
        }
        const Offset begin = offset_of(last + 2) + 1;
        return Span{begin, to_offset(tree_.source.find(tokens_[last + 2].text, begin))};
    }

    void replace(Span span, std::string_view text) {
        result_.changes.replace(Code::moved_name, span, tree_.text(span), result_.arena->keep(text));
    }

    /// Follows `__DIR__ . '/a'` and `dirname(__DIR__, 2) . '/a'`, and lists any other use of the file's place.
    void follow_path(std::size_t at) {
        int levels = tokens_[at].is("__FILE__") ? -1 : 0;
        std::size_t last = at;
        for (std::size_t first = at; tokens_[first - 1].is("(") && tokens_[first - 2].is("dirname", "\\dirname") &&
                                     last + token_padding < tokens_.size();
             first -= 2) {
            const std::string_view count = tokens_[last + 1].is(",") ? tokens_[last + 2].text : "1";
            last += tokens_[last + 1].is(",") ? 3U : 1U;
            levels = count.size() == 1 && is_digit(count.front()) && tokens_[last].is(")")
                         ? levels + count.front() - '0'
                         : -100;
        }
        const Span literal = literal_after(last).value_or(Span{});
        const std::string_view path = tree_.text(literal);
        const bool is_plain =
            levels >= 0 && path.starts_with('/') && path.find_first_of("\\$") == std::string_view::npos;
        const PathAnswer answer =
            is_plain ? context_.follow_path(levels, path) : PathAnswer{.is_in_doubt = context_.changes_folder};
        if (answer.literal) {
            replace(literal, *answer.literal);
        } else if (answer.is_in_doubt) {
            result_.warn(offset_of(at), fmt::format("a path from {} may no longer find its files", tokens_[at].text));
        }
    }

    /// For `__NAMESPACE__ . '\Thing'`. Returns whether that is settled.
    bool follow_name(std::size_t at) {
        const BlockId block = file_.block_at(offset_of(at));
        const Span literal = literal_after(at).value_or(Span{});
        const std::string_view text = tree_.text(literal).substr(0, tree_.text(literal).find("::"));
        const std::string_view separator = text.substr(0, text.find_first_not_of('\\'));
        std::string name = std::string(file_.blocks[block].name) + std::string(text);
        name.erase(std::ranges::unique(name, [](char a, char b) { return a == '\\' && b == '\\'; }).begin(),
                   name.end());
        if (separator.empty() || !is_full_name(name)) {
            return false;
        }
        const std::optional<SymbolKind> sure_kind = kind_declared_or_guarded_by(&tokens_[at]);
        const auto* const moved = std::ranges::find_if(
            symbol_kinds, [&](SymbolKind each) { return context_.renames.find({each, name}) != nullptr; });
        const Symbol symbol{sure_kind.value_or(moved == symbol_kinds.end() ? SymbolKind::class_like : *moved), name};
        const std::string wanted = context_.renames.new_name(symbol).value_or(name);
        const std::string home = std::string(namespaces_[block]) + '\\';
        if (wanted == home + name.substr(file_.blocks[block].name.size() + 1)) {
            return true;
        }
        if (!sure_kind && (wanted == name || !context_.changes_text)) {
            return false;
        }
        result_.used_renames.insert(context_.renames.find(symbol));
        const std::string_view quote = tokens_[at + 2].text;
        const std::string_view new_separator = quote == "'" ? separator : R"(\\)";
        const Span old{literal.begin, literal.begin + to_offset(text.size())};
        if (wanted.starts_with(home)) {
            replace(old, with_separator(wanted.substr(home.size() - 1), new_separator));
        } else {
            replace({offset_of(at), old.end}, std::string(quote) + with_separator(wanted, new_separator));
        }
        return true;
    }

    void list_namespace(Offset offset) {
        const BlockId block = file_.block_at(offset);
        const std::string_view space = file_.blocks[block].name;
        const auto leaves = [space](const Rename& each) {
            return equals_ignoring_case(namespace_of(each.from), space);
        };
        if (namespaces_[block] != space) {
            result_.warn(offset, "__NAMESPACE__ will have another value");
        } else if (const auto found = std::ranges::find_if(context_.renames.all(), leaves);
                   found != context_.renames.all().end()) {
            result_.warn(offset, fmt::format("a name built from __NAMESPACE__ may be {}", found->from));
        }
    }

    /// Doctrine reads `targetEntity: 'Thing'` within the namespace of the file.
    void list_sibling(Span word) {
        const BlockId block = file_.block_at(word.begin);
        const Symbol sibling{SymbolKind::class_like, file_.arena->join(file_.blocks[block].name, tree_.text(word))};
        const std::string future = context_.renames.new_name(sibling).value_or(std::string(sibling.name));
        if (context_.index.knows_spelling(sibling.name) &&
            future != file_.arena->join(namespaces_[block], tree_.text(word))) {
            result_.warn(word.begin, fmt::format("{} in an annotation's string may mean {}, and was left as it is",
                                                 tree_.text(word), sibling.name));
        }
    }

    void list_siblings_in(Span attributes) {
        for (scan::Cursor c = scan::cursor_over(tree_.text(attributes)); c.seek<'\'', '"'>(), !c.done();) {
            const char quote = *c.at++;
            const auto begin = to_offset(c.at - tree_.source.data());
            if (const std::string_view word = c.take_word_bytes(); !word.empty() && c.peek() == quote) {
                list_sibling({begin, begin + to_offset(word.size())});
            }
        }
    }

    const SyntaxTree& tree_;
    const ResolvedFile& file_;
    std::span<const Token> tokens_;
    std::span<const std::string_view> namespaces_;
    const MoveContext& context_;
    MoveResult& result_;
};

}  // namespace

void move_computed(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> padded_tokens,
                   std::span<const std::string_view> namespaces, const MoveContext& context, MoveResult& result) {
    ComputedMover(tree, file, padded_tokens, namespaces, context, result).run();
}

}  // namespace phpfqn
