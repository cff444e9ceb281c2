#include "grammar/php/tokens.hpp"

#include <utility>

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

class Tokenizer {
public:
    Tokenizer(std::string_view source, ParseOptions options) : source_(source), options_(options) {
        constexpr std::size_t most_reserved = 4096;
        tokens_.reserve(std::min(source.size() / 4, most_reserved) + (2 * std::size_t{token_padding}));
        tokens_.resize(token_padding, {.text = source.substr(0, 0)});
    }

    void add_code(std::string_view code) {
        for (c_ = scan::cursor_over(code); scan::skip_trivia(c_), !c_.done();) {
            step();
        }
    }

    void add_file() {
        c_ = scan::cursor_over(source_);
        skip_markup();
        add_code(c_.rest());
    }

    void end_stretch(Offset end) {
        open_.resize(1);
        add(source_.substr(end, 0));
    }

    std::vector<Token> finish() && {
        tokens_.resize(tokens_.size() + token_padding, {.text = source_.substr(source_.size())});
        return std::move(tokens_);
    }

private:
    struct Bracket {
        std::uint32_t token = 0;
        std::uint32_t commas = 0;
        std::optional<scan::Quoted> string{};  ///< For the brace in `"{$a}"`, the string that resumes after it closes.
    };

    void step() {
        const std::string_view rest = c_.rest();
        const std::string_view first = rest.substr(0, 1);
        if (c_.peek() == '$' || c_.peek() == '\\' || is_word_byte(c_.peek())) {
            skip_word();
            add({rest.data(), c_.at});
        } else if (const auto string = scan::take_string_start(c_)) {
            add(first);
            continue_string(*string);
        } else if (c_.peek() == '\'') {
            add(first);
            const bool is_closed = scan::skip_single_quoted(c_);
            set_string(Syntax::single_quoted, {rest.data() + 1, c_.at - (is_closed ? 1 : 0)});
        } else if (c_.take("?>")) {
            add(rest.substr(0, 2));
            skip_markup();
        } else if (c_.take("(") || c_.take("[") || c_.take("{")) {
            open(first);
        } else if (c_.take(")") || c_.take("]") || c_.take("}")) {
            close(first);
        } else {
            skip_operator();
            add({rest.data(), c_.at});
            open_.back().commas += first == "," ? 1U : 0U;
        }
    }

    void skip_word() {
        const char* const begin = c_.at;
        c_.take("$");
        c_.take_word_bytes();
        if (c_.peek() == '\\') {
            scan::take_name(c_);
        }
        c_.advance(c_.at == begin ? 1 : 0);
    }

    void skip_operator() {
        static constexpr auto operators =
            words("->", "=>", "::", "===", "!==", "<=>", "**=", "<<=", ">>=", "?\?=", "?->", "...", "++", "--", "&&",
                  "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", ".=", "%=", "&=", "|=", "^=", "|>");
        const auto takes = [this](std::string_view each) { return each.front() == c_.peek() && c_.take(each); };
        if (is_space(c_.peek(1)) || std::ranges::none_of(operators, takes)) {
            c_.advance();
        }
    }

    void skip_markup() {
        using scan::Tag;
        for (;;) {
            const Tag tag = scan::seek_tag(c_);
            c_.advance(tag == Tag::php ? 5 : 2);
            const bool is_markup = tag == Tag::xml || (tag == Tag::short_open && !options_.short_open_tag);
            if (!is_markup) {
                return;
            }
        }
    }

    void set_string(Syntax syntax, std::string_view content) {
        tokens_.back().syntax = syntax;
        tokens_.back().content = content;
    }

    /// The content of a heredoc ends with its label.
    void continue_string(const scan::Quoted& string) {
        using Kind = scan::Quoted::Kind;
        const char* const begin = c_.at;
        const bool opens_code = scan::skip_to_embedded_code(c_, string);
        std::string_view content(begin, c_.at);
        if (opens_code || string.kind != Kind::heredoc) {
            content.remove_suffix(std::min<std::size_t>(opens_code && content.ends_with("${") ? 2 : 1, content.size()));
        }
        const Syntax unquoted = string.heredoc.interpolates ? Syntax::heredoc : Syntax::nowdoc;
        set_string(string.kind == Kind::double_quotes ? Syntax::double_quoted : unquoted, content);
        if (opens_code) {
            open({c_.at - 1, c_.at}, string);
        }
    }

    void add(std::string_view text) {
        tokens_.push_back({.text = text, .parent = open_.back().token, .position = open_.back().commas});
    }

    void open(std::string_view text, const std::optional<scan::Quoted>& string = std::nullopt) {
        add(text);
        tokens_.back().partner = to_offset(tokens_.size() - 1);
        open_.push_back({.token = tokens_.back().partner, .string = string});
    }

    void close(std::string_view text) {
        if (open_.size() == 1) {
            return;
        }
        const Bracket closed = open_.back();
        open_.pop_back();
        add(text);
        tokens_.back().partner = closed.token;
        tokens_[closed.token].partner = to_offset(tokens_.size() - 1);
        if (closed.string) {
            continue_string(*closed.string);
        }
    }

    std::string_view source_;
    scan::Cursor c_{};
    ParseOptions options_;
    std::vector<Token> tokens_;
    std::vector<Bracket> open_{{.token = token_padding - 1}};
};

}  // namespace

std::vector<Token> tokenize(std::string_view code, ParseOptions options) {
    Tokenizer tokenizer(code, options);
    tokenizer.add_code(code);
    return std::move(tokenizer).finish();
}

std::vector<Token> tokenize_file(std::string_view source, ParseOptions options) {
    Tokenizer tokenizer(source, options);
    tokenizer.add_file();
    return std::move(tokenizer).finish();
}

std::vector<Token> tokenize(const SyntaxTree& tree) {
    if (tree.language == Language::php) {
        return tokenize_file(tree.source, tree.options);
    }
    Tokenizer tokenizer(tree.source, tree.options);
    for (Span code : tree.embedded_code) {
        for (const Span comment : tree.comments_in(code)) {
            tokenizer.add_code(tree.text({code.begin, comment.begin}));
            code.begin = std::min(comment.end, code.end);
        }
        tokenizer.add_code(tree.text(code));
        tokenizer.end_stretch(code.end);
    }
    return std::move(tokenizer).finish();
}

std::vector<std::string_view> quoted_words(const Token& string) {
    std::vector<std::string_view> found;
    for (scan::Cursor c = scan::cursor_over(string.content); !c.done(); c.seek<'\'', '"'>(), c.advance()) {
        const std::string_view word = c.take_word_bytes();
        if (!word.empty() && (word.size() == string.content.size() || (c.take("\\"), has("'\"", c.peek())))) {
            found.push_back(word);
        }
    }
    return found;
}

std::vector<Literal> literals_in(const SyntaxTree& tree, std::span<const Token> tokens) {
    std::vector<Literal> literals;
    for (std::size_t i = token_padding; i < tokens.size(); ++i) {
        if (const std::optional<Syntax> syntax = tokens[i].syntax) {
            const bool follows_namespace = tokens[i - 2].is("__NAMESPACE__") && tokens[i - 1].is(".");
            literals.push_back(
                {tree.span_of(tokens[i].content), *syntax,
                 follows_namespace ? std::optional(tree.span_of(tokens[i - 2].text).begin) : std::nullopt});
        }
    }
    const Span whole{0, to_offset(tree.source.size())};
    Offset markup_begin = 0;
    for (const Span code : tree.language == Language::php ? std::span(&whole, 1) : tree.embedded_code) {
        literals.push_back({{std::exchange(markup_begin, code.end), code.begin}});
        std::ranges::transform(tree.comments_in(code), std::back_inserter(literals),
                               [](Span each) { return Literal{each}; });
    }
    literals.push_back({{markup_begin, whole.end}});
    std::ranges::sort(literals, {}, [](const Literal& each) { return each.span.end; });
    return literals;
}

}  // namespace phpfqn
