#include "grammar/php/tokens.hpp"

#include "grammar/php/scan.hpp"

namespace phpfqn {
namespace {

class Tokenizer {
public:
    Tokenizer(std::string_view code, ParseOptions options)
        : c_(scan::cursor_over(code)), options_(options), tokens_(token_padding, {.text = code.substr(0, 0)}) {}

    std::vector<Token> run() && {
        while (scan::skip_trivia(c_), !c_.done()) {
            step();
        }
        tokens_.resize(tokens_.size() + token_padding, {.text = c_.rest()});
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
        if (const auto string = scan::take_string_start(c_)) {
            add(first);
            continue_string(*string);
        } else if (c_.peek() == '\'') {
            add(first);
            scan::skip_single_quoted(c_);
        } else if (c_.take("?>")) {
            add(rest.substr(0, 2));
            skip_markup();
        } else if (c_.take("(") || c_.take("[") || c_.take("{")) {
            open(first);
        } else if (c_.take(")") || c_.take("]") || c_.take("}")) {
            close(first);
        } else {
            skip_word_or_operator();
            add({rest.data(), c_.at});
            open_.back().commas += first == "," ? 1U : 0U;
        }
    }

    void skip_word_or_operator() {
        static constexpr auto operators =
            words("===", "!==", "<=>", "**=", "<<=", ">>=", "?\?=", "?->", "...", "->", "=>", "::", "++", "--", "&&",
                  "==", "!=", "<=", ">=", "+=", "-=", "*=", "/=", ".=", "%=", "&=", "|=", "^=", "|>");
        const char* const begin = c_.at;
        if (c_.take("$") || is_word_byte(c_.peek()) || c_.peek() == '\\') {
            c_.take_word_bytes();
            scan::take_name(c_);
        } else if (const char first = c_.peek(); std::ranges::any_of(
                       operators, [&](std::string_view each) { return each.front() == first && c_.take(each); })) {
            return;
        }
        if (c_.at == begin) {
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

    void continue_string(const scan::Quoted& string) {
        if (scan::skip_to_embedded_code(c_, string)) {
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

    scan::Cursor c_;
    ParseOptions options_;
    std::vector<Token> tokens_;
    std::vector<Bracket> open_{{.token = token_padding - 1}};
};

}  // namespace

std::vector<Token> tokenize(std::string_view code, ParseOptions options) { return Tokenizer(code, options).run(); }

std::vector<Token> tokenize(const SyntaxTree& tree) {
    if (tree.language == Language::php) {
        return tokenize(tree.source.substr(tree.nodes.front().span.end), tree.options);
    }
    std::vector<Token> tokens(token_padding, {.text = tree.source.substr(0, 0)});
    for (const Span code : tree.embedded_code) {
        Offset begin = code.begin;
        const auto add_up_to = [&](Offset end) {
            const std::vector<Token> part = tokenize(tree.text({begin, end}), tree.options);
            tokens.insert(tokens.end(), part.begin() + token_padding, part.end() - token_padding);
        };
        for (const Span comment : tree.comments_in(code)) {
            add_up_to(comment.begin);
            begin = std::min(comment.end, code.end);
        }
        add_up_to(code.end);
        tokens.push_back({.text = tree.source.substr(code.end, 0)});
    }
    tokens.resize(tokens.size() + token_padding, {.text = tree.source.substr(tree.source.size())});
    return tokens;
}

}  // namespace phpfqn
