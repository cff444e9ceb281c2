#include "rewriter/move/text/computed.hpp"

#include <fmt/format.h>

#include "rewriter/move/text/text_context.hpp"

namespace phpfqn {
namespace {

struct Appended {
    Literal literal;
    bool is_whole = false;  ///< Nothing more is appended.
};

struct OwnFolder {
    int levels_up = 0;
    std::size_t last_token = 0;
};

class ComputedMover {
public:
    ComputedMover(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> tokens,
                  std::span<const std::string_view> namespaces, const MoveContext& context, MoveResult& result)
        : tree_(tree), file_(file), tokens_(tokens), namespaces_(namespaces), context_(context), result_(result) {}

    void run() {
        for (std::size_t i = token_padding; i + token_padding < tokens_.size(); ++i) {
            if (context_.adds_prefix && takes_own_name_apart(i)) {
                result_.warn(Code::left_name, offset_of(i),
                             "this takes a name apart, which will start with the prefix");
            } else if (context_.prefix_of_generated && (tokens_[i].syntax || tokens_[i].is("eval"))) {
                prefix_generated_class(i, *context_.prefix_of_generated);
            } else if (context_.paths.from_own_folder && tokens_[i].is("__DIR__", "__FILE__")) {
                follow_path(i);
            } else if (tokens_[i].is("__NAMESPACE__") && !follow_name(i) && !context_.adds_prefix) {
                list_namespace(offset_of(i));
            } else if (is_own_autoloader(i)) {
                result_.warn(Code::autoload_in_doubt, offset_of(i),
                             "this autoloader may not find the classes that gain or lose a namespace");
            } else if (reads_source(i)) {
                result_.warn(Code::left_namespace, offset_of(i),
                             "this reads PHP source, in which classes gain or lose a namespace");
            } else if (context_.changes_folder && tokens_[i].is("getFileName") && tokens_[i - 2].is(")")) {
                result_.warn(Code::left_path, offset_of(i),
                             "the file moves, so a path from reflection may no longer find its files");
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
    [[nodiscard]] Offset offset_of(std::size_t token) const { return tree_.span_of(tokens_[token].text).begin; }

    /// Template engines name their classes as in `'__TwigTemplate_' . $hash`, and reuse one that exists.
    void prefix_generated_class(std::size_t at, std::string_view prefix) {
        const Token& token = tokens_[at];
        const std::string_view text = token.content;
        if (!token.syntax) {
            result_.warn(Code::left_name, offset_of(at),
                         "a class that this declares under a name without the prefix is shared with other copies");
        } else if (text.size() > 4 && text.starts_with("__") && text.ends_with('_') && to_lower(text[2]) != text[2] &&
                   std::ranges::any_of(text, [](char c) { return c >= 'a' && c <= 'z'; }) &&
                   std::ranges::all_of(text, is_word_byte)) {
            const Span span = tree_.span_of(text);
            const std::string value = fmt::format("{}_{}", prefix, text);
            result_.settled.push_back(span);
            result_.replace(tree_.source, edit_literal(tree_.source, {span, *token.syntax}, span, value, value));
        }
    }

    [[nodiscard]] bool takes_own_name_apart(std::size_t at) const {
        const Token& token = tokens_[at];
        const std::string_view word = token.text.substr(token.text.starts_with('\\') ? 1 : 0);
        const bool gives_name =
            is_one_of(word, words("get_class", "get_called_class", "__CLASS__", "__NAMESPACE__", "__METHOD__")) ||
            (word == "class" && tokens_[at - 1].is("::"));
        return gives_name && tokens_[token.parent].is("(") && takes_name_apart(tokens_[token.parent - 1]);
    }

    [[nodiscard]] bool is_own_autoloader(std::size_t at) const {
        return context_.old_names.adds_or_removes_namespace() && tokens_[at + 1].is("(") &&
               tokens_[at].is("spl_autoload_register", "\\spl_autoload_register", "__autoload");
    }

    /// As a script does that joins a library into one file.
    [[nodiscard]] bool reads_source(std::size_t at) const {
        return context_.old_names.adds_or_removes_namespace() && tokens_[at + 1].is("(") &&
               is_one_of_ignoring_case(last_segment(tokens_[at].text), words("token_get_all", "php_strip_whitespace"));
    }

    /// The start of a string that is appended to a token: up to its end, or to any code within it.
    [[nodiscard]] std::optional<Appended> literal_after(std::size_t last) const {
        const Token& string = tokens_[last + 2];
        if (!tokens_[last + 1].is(".") || !string.is("'", "\"")) {
            return std::nullopt;
        }
        const std::string_view text =
            string.content.substr(0, string.is("'") ? std::string_view::npos : string.content.find_first_of("${"));
        return Appended{{tree_.span_of(text), string.syntax.value_or(Syntax::plain)},
                        text.size() == string.content.size() && !tokens_[last + 3].is(".", "{")};
    }

    /// Reads `__DIR__`, or any `dirname(__DIR__, 2)` around it. Nothing for `__FILE__` alone, or a computed level.
    [[nodiscard]] std::optional<OwnFolder> own_folder_at(std::size_t at) const {
        OwnFolder folder{.levels_up = tokens_[at].is("__FILE__") ? -1 : 0, .last_token = at};
        for (std::size_t first = at; tokens_[first - 1].is("(") && tokens_[first - 2].is("dirname", "\\dirname");
             first -= 2) {
            const bool has_count = tokens_[folder.last_token + 1].is(",");
            const std::string_view count = has_count ? tokens_[folder.last_token + 2].text : "1";
            folder.last_token += has_count ? 3U : 1U;
            if (count.size() != 1 || !is_digit(count.front()) || !tokens_[folder.last_token].is(")")) {
                return std::nullopt;
            }
            folder.levels_up += count.front() - '0';
        }
        return folder.levels_up >= 0 ? std::optional(folder) : std::nullopt;
    }

    /// The whole path that is appended to a token, or the folders before the part that is computed or a wildcard.
    [[nodiscard]] std::optional<Literal> path_after(std::size_t last) const {
        auto [literal, is_whole] = literal_after(last).value_or(Appended{});
        std::string_view path = tree_.text(literal.span);
        if (const std::size_t end = path.find_first_of("\\*?[{%"); !is_whole || end != std::string_view::npos) {
            path = path.substr(0, path.rfind('/', end) + 1);
        }
        literal.span = tree_.span_of(path);
        return path.size() > 1 && path.starts_with('/') ? std::optional(literal) : std::nullopt;
    }

    /// Follows `__DIR__ . '/a'` and `dirname(__DIR__, 2) . '/a'`, and lists any other use of the file's place.
    void follow_path(std::size_t at) {
        const std::optional<OwnFolder> folder = own_folder_at(at);
        const std::optional<Literal> path = folder ? path_after(folder->last_token) : std::nullopt;
        const PathAnswer answer =
            folder ? context_.paths.from_own_folder(folder->levels_up, path ? tree_.text(path->span) : "")
                   : PathAnswer{};
        if (path) {
            result_.settled.push_back(path->span);
        }
        const bool follows = path && answer.grade == Grade::exact_match &&
                             result_.replace(tree_.source, edit_literal(tree_.source, *path, path->span,
                                                                        answer.new_text, answer.new_text));
        if (!follows && (answer.grade != Grade::unrelated || (!path && context_.changes_folder))) {
            result_.warn(Code::left_path, offset_of(at),
                         fmt::format("{}, so a path from {} may no longer find its files",
                                     answer.reason.empty() ? "the file moves" : answer.reason, tokens_[at].text));
        }
    }

    /// For `__NAMESPACE__ . '\Thing'`. Returns whether that is settled.
    bool follow_name(std::size_t at) {
        const BlockId block = file_.block_at(offset_of(at));
        const auto [literal, is_whole] = literal_after(at).value_or(Appended{});
        const std::string_view text = tree_.text(literal.span).substr(0, tree_.text(literal.span).find("::"));
        const std::string_view separator = text.substr(0, text.find_first_not_of('\\'));
        std::string name = std::string(file_.blocks[block].name) + std::string(text);
        name.erase(std::ranges::unique(name, [](char a, char b) { return a == '\\' && b == '\\'; }).begin(),
                   name.end());
        if (!is_whole || separator.empty() || !is_full_name(name)) {
            return false;
        }
        result_.settled.push_back(literal.span);
        const std::optional<NameUse> use = use_of_argument(tokens_, at);
        const std::optional<SymbolKind> sure_kind = kind_named(use, tree_.text(literal.span).substr(text.size()));
        const auto* const moved = std::ranges::find_if(
            symbol_kinds, [&](SymbolKind each) { return context_.renames.find({each, name}) != nullptr; });
        const Symbol symbol{sure_kind.value_or(moved == symbol_kinds.end() ? SymbolKind::class_like : *moved), name};
        const std::string wanted = context_.renames.future_of(symbol);
        const std::string home = std::string(namespaces_[block]) + '\\';
        if (wanted == home + name.substr(file_.blocks[block].name.size() + 1)) {
            return true;
        }
        if (sure_kind ? !context_.changes_name_in(use) : wanted == name || !context_.changes_text) {
            return false;
        }
        result_.used_renames.insert(context_.renames.find(symbol));
        const std::string_view quote = tokens_[at + 2].text;
        const std::string_view new_separator = quote == "'" ? separator : R"(\\)";
        const std::string value = wanted.substr(wanted.starts_with(home) ? home.size() - 1 : 0);
        std::optional<LiteralEdit> edit =
            edit_literal(tree_.source, literal, tree_.span_of(text), value, with_separator(value, new_separator));
        if (edit && !wanted.starts_with(home)) {
            edit->span.begin = offset_of(at);
            edit->text.insert(0, quote);
        }
        return result_.replace(tree_.source, std::move(edit));
    }

    void list_namespace(Offset offset) {
        const BlockId block = file_.block_at(offset);
        const std::string_view space = file_.blocks[block].name;
        if (namespaces_[block] != space) {
            result_.warn(Code::left_namespace, offset, "__NAMESPACE__ will have another value");
        } else if (const std::optional<OldName> changed = context_.old_names.find_changed_namespace(space)) {
            result_.warn(Code::left_namespace, offset,
                         "a name built from __NAMESPACE__ may be " + changed->rename->from);
        }
    }

    /// Doctrine reads `targetEntity: 'Thing'` within the namespace of the file.
    void list_sibling(Span word) {
        const BlockId block = file_.block_at(word.begin);
        const Symbol sibling{SymbolKind::class_like, file_.arena->join(file_.blocks[block].name, tree_.text(word))};
        const std::string future = context_.renames.future_of(sibling);
        const bool is_exact_match = is_qualified(sibling.name) && sibling.name == tree_.text(word);
        if (!is_exact_match && context_.index.knows_spelling(sibling.name) &&
            future != file_.arena->join(namespaces_[block], tree_.text(word))) {
            result_.settled.push_back(word);
            result_.warn(Code::left_short_name, word.begin,
                         fmt::format("{} in an annotation's string may mean {}, and was left as it is",
                                     tree_.text(word), sibling.name));
        }
    }

    void list_siblings_in(Span attributes) {
        const auto start_of = [](const Token& token) { return token.text.data(); };
        for (auto token = std::ranges::lower_bound(tokens_, tree_.text(attributes).data(), {}, start_of);
             tree_.span_of(token->text).begin < attributes.end; ++token) {
            if (!token->content.empty() && std::ranges::all_of(token->content, is_word_byte)) {
                list_sibling(tree_.span_of(token->content));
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

bool takes_name_apart(const Token& function) {
    return is_one_of_ignoring_case(last_segment(function.text),
                                   words("explode", "substr", "strtok", "strtr", "strstr", "strrchr", "str_replace",
                                         "preg_match", "preg_replace", "preg_split", "class_basename", "getShortName"));
}

void move_computed(const SyntaxTree& tree, const ResolvedFile& file, std::span<const Token> padded_tokens,
                   std::span<const std::string_view> namespaces, const MoveContext& context, MoveResult& result) {
    ComputedMover(tree, file, padded_tokens, namespaces, context, result).run();
}

}  // namespace phpfqn
