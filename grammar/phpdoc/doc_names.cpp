#include "grammar/phpdoc/doc_names.hpp"

#include "grammar/phpdoc/grammar.hpp"

namespace phpfqn {
namespace {

using scan::Cursor;

/// What follows a tag.
enum class Content : std::uint8_t {
    unknown,
    prose,
    type,
    parameter,
    variable,
    assertion,
    method,
    template_name,
    alias,
    bare_type,
    alias_import,
    see,
};

Content content_of(std::string_view tag) {
    static constexpr auto typed =
        words("return", "throws", "property", "property-read", "property-write", "mixin", "extends", "implements",
              "use", "template-extends", "template-implements", "template-use", "inherits", "require-extends",
              "require-implements", "self-out", "this-out", "if-this-is", "scope-this", "closure-scope", "real-return",
              "yield", "sealed", "inheritors");
    static constexpr auto prose =
        words("since", "author", "package", "deprecated", "internal", "inheritDoc", "inheritdoc", "copyright",
              "license", "version", "subpackage", "category", "access", "todo", "TODO", "api", "final", "abstract",
              "static", "file", "ingroup", "note", "warning", "stable", "unstable", "experimental", "example", "ignore",
              "group", "codeCoverageIgnore", "codeCoverageIgnoreStart", "codeCoverageIgnoreEnd", "noinspection",
              "suppress", "SuppressWarnings", "ignore-line", "ignore-next-line", "pure", "immutable", "readonly");
    if (tag == "type") {
        return Content::bare_type;
    }
    for (const std::string_view prefix : words("phpstan-", "psalm-", "phan-")) {
        tag.remove_prefix(tag.starts_with(prefix) ? prefix.size() : 0);
    }
    if (is_one_of(tag, words("param", "param-out", "param-closure-this"))) {
        return Content::parameter;
    }
    if (tag == "var" || tag == "var-force") {
        return Content::variable;
    }
    if (is_one_of(tag, typed)) {
        return Content::type;
    }
    if (tag == "see" || tag == "link") {
        return Content::see;
    }
    if (is_one_of(tag, prose)) {
        return Content::prose;
    }
    if (is_one_of(tag, words("template", "template-covariant", "template-contravariant"))) {
        return Content::template_name;
    }
    if (is_one_of(tag, words("assert", "assert-if-true", "assert-if-false"))) {
        return Content::assertion;
    }
    if (tag == "method") {
        return Content::method;
    }
    if (tag == "type") {
        return Content::alias;
    }
    return tag == "import-type" ? Content::alias_import : Content::unknown;
}

constexpr bool is_tag_byte(char c) { return is_word_byte(c) || c == '-' || c == '\\'; }
constexpr bool is_decoration(char c) { return is_blank(c) || c == '*'; }

/// Walks from tag to tag through the inside of one comment.
class TagReader {
public:
    TagReader(std::string_view source, std::string_view text, std::vector<DocName>& names)
        : source_(source), text_(text), c_(scan::cursor_over(text)), names_(names) {}

    void run() {
        while (c_.seek<'@'>(), !c_.done()) {
            const char* const sign = c_.at++;
            const std::string_view tag = c_.take_while<is_tag_byte>();
            const bool is_address = sign != text_.data() && is_word_byte(sign[-1]);
            if (!tag.empty() && !is_address) {
                read_tag(sign, tag);
            }
        }
    }

private:
    void read_tag(const char* sign, std::string_view tag) {
        // With arguments, even `@internal(...)` is an annotation.
        const Content content = c_.peek() == '(' && tag != "SuppressWarnings" ? Content::unknown : content_of(tag);
        const bool is_inline = sign != text_.data() && sign[-1] == '{';
        if (content == Content::prose || content == Content::see ||
            (content != Content::unknown && begins_line(sign))) {
            const bool is_typed = content != Content::prose && content != Content::see;
            names_.push_back({span_of(tag.data(), c_.at), is_typed ? DocRole::typed_tag : DocRole::prose_tag});
        }
        if (content == Content::prose) {
            return;
        }
        if (content == Content::see) {
            read_see_targets(is_inline);
        } else if (!begins_line(sign)) {
            read_tag_within_line(sign, is_inline);
        } else if (content == Content::unknown) {
            mention_rest_of_tag(sign);
        } else {
            read_typed_tag(content);
        }
    }

    /// An unknown tag, or one with a type, that does not begin its line is only mentioned.
    void read_tag_within_line(const char* sign, bool is_inline) {
        if (is_inline && c_.peek() != '(') {
            Cursor close = c_;
            close.seek<'}', '@'>();
            if (close.sees("}")) {
                c_ = close;
            }
        }
        if (c_.peek() == '(') {
            mention_rest_of_tag(sign);
        } else {
            mention_rest_of_line(sign);
        }
    }

    /// Tools agree only on the first target of `@see A, B`, so the others keep their imports and are not rewritten.
    void read_see_targets(bool is_inline) {
        c_.take_while<is_blank>();
        const bool wraps = is_line_end(c_.peek());
        if (wraps) {
            parse<doc::gap>();
        }
        if (wraps && !is_inline ? parse<doc::name<DocRole::mention>>() : parse<doc::see_target>()) {
            parse<doc::further_see_targets>();
        }
    }

    void read_typed_tag(Content content) {
        c_.take_while<is_blank>();
        const char* const begin = c_.at;
        if (content == Content::parameter && (c_.peek() == '$' || c_.peek() == '&' || c_.peek() == '.') &&
            !c_.sees("$this")) {
            read_type_after_variable();
        } else if (!parse(content)) {
            // Even if its definition is not understood, the name is not a class.
            if (content == Content::template_name || content == Content::alias) {
                parse<doc::name<DocRole::local>>();
            } else if (content == Content::bare_type) {
                parse<doc::name<DocRole::perhaps_local>>();
            }
            mention_rest_of_tag(c_.at);
        } else if (type_may_go_on(begin)) {
            mention_rest_of_tag(c_.at);
        }
    }

    /// In `@param $title Title of the page`, some tools read a type and others prose.
    void read_type_after_variable() {
        const std::size_t first = names_.size();
        if (parse<doc::seq<doc::parameter_name, doc::blanks, doc::type>>()) {
            for (std::size_t i = first; i < names_.size(); ++i) {
                if (names_[i].role == DocRole::type) {
                    names_[i].role = DocRole::mention;
                }
            }
        }
    }

    /// Whether the type may go on, as in `@throws A, B`, `@return A/B` and `@return array {a: B}`.
    [[nodiscard]] bool type_may_go_on(const char* begin) const {
        Cursor next = c_;
        const bool is_apart = !next.take_while<is_blank>().empty();
        if (next.done() || next.at == begin) {
            return false;
        }
        return (next.peek() == '{' && next.peek(1) != '@') || next.peek() == '|' ||
               (!is_apart && has(",/:<>", next.peek()));
    }

    bool parse(Content content) {
        switch (content) {
            case Content::type:
            case Content::parameter: return parse<doc::whole_type>();
            case Content::variable: return parse<doc::variable_type>();
            case Content::assertion: return parse<doc::assertion>();
            case Content::method: return parse<doc::method>();
            case Content::template_name: return parse<doc::template_declaration>();
            case Content::alias: return parse<doc::alias_declaration>();
            case Content::alias_import: return parse<doc::alias_import>();
            default: return false;
        }
    }

    template <class Rule>
    bool parse() {
        if (!has_html_) {
            has_html_ = has(text_, "</");
        }
        const std::size_t kept = names_.size();
        doc::State state{.source = source_.data(), .names = names_, .has_html = *has_html_};
        doc::Input in(c_.at, c_.end, "");
        try {
            const bool matched = doc::attempt<Rule>(in, state);
            c_.at = in.current();
            return matched;
        } catch (const doc::NotUnderstood&) {
            names_.resize(kept);
            return false;
        }
    }

    [[nodiscard]] bool begins_line(const char* sign) const {
        while (sign != text_.data() && is_decoration(sign[-1])) {
            --sign;
        }
        return sign == text_.data() || is_line_end(sign[-1]);
    }

    void mention_rest_of_line(const char* begin) {
        c_.seek<'\n', '\r'>();
        mention(begin);
    }

    void mention_rest_of_tag(const char* begin) {
        while (c_.seek<'@'>(), !c_.done() && !begins_line(c_.at)) {
            ++c_.at;
        }
        mention(begin);
    }

    [[nodiscard]] Span span_of(const char* begin, const char* end) const {
        return {to_offset(begin - source_.data()), to_offset(end - source_.data())};
    }

    void mention(const char* begin) {
        const char* plain = begin;
        int depth = 0;
        for (Cursor c{begin, c_.at}; c.seek<'(', ')', '"'>(), !c.done();) {
            const char* const quote = c.at++;
            depth += static_cast<int>(*quote == '(') - static_cast<int>(*quote == ')');
            if (*quote == '"' && depth > 0 && (c.seek<'"', '\n', '\r'>(), c.take("\""))) {
                read_mentions(source_, span_of(plain, quote), names_);
                read_mentions(source_, span_of(quote, c.at), names_, DocRole::quoted);
                plain = c.at;
            }
        }
        read_mentions(source_, span_of(plain, c_.at), names_);
    }

    std::string_view source_;
    std::string_view text_;
    Cursor c_;
    std::vector<DocName>& names_;
    std::optional<bool> has_html_;
};

}  // namespace

bool is_pseudo_type(std::string_view word) {
    static constexpr auto built_in =
        words("string", "array", "int", "bool", "null", "mixed", "void", "false", "true", "float", "callable", "object",
              "self", "static", "parent", "iterable", "never", "list", "empty");
    // `Resource` and `Number` are common class names.
    static constexpr auto conventional =
        words("integer", "boolean", "double", "resource", "scalar", "numeric", "number", "min", "max", "noreturn");
    return is_one_of_ignoring_case(word, built_in) || is_one_of(word, conventional) || has(word, '-');
}

bool is_phpdocumentor_type(std::string_view word) {
    return is_one_of_ignoring_case(
        word, words("integer", "boolean", "double", "real", "resource", "scalar", "numeric", "callback"));
}

bool may_be_pseudo_type(std::string_view word) {
    return is_pseudo_type(word) || is_phpdocumentor_type(word) ||
           is_one_of_ignoring_case(word, words("number", "noreturn", "__benevolent", "__stringandstringable"));
}

void read_mentions(std::string_view source, Span text, std::vector<DocName>& names, DocRole role) {
    for (Cursor c = scan::cursor_over(text.in(source)); !c.done();) {
        const Offset begin = to_offset(c.at - source.data());
        if (is_word_start(c.peek(c.peek() == '\\' ? 1 : 0))) {
            names.push_back({{begin, begin + to_offset(scan::take_name(c).size())}, role});
        } else if (const char skipped = *c.at++; skipped == '$' || skipped == '\\' || is_digit(skipped)) {
            scan::take_name(c);
        }
    }
}

void read_doc_names(std::string_view source, Span comment, std::vector<DocName>& names) {
    const std::string_view text = comment.in(source);
    if (text.starts_with("/*")) {
        TagReader(source, text.substr(2, text.size() - 4), names).run();
        return;
    }
    // Some editors also read `// @var Type $x`.
    Cursor c = scan::cursor_over(text);
    c.advance(text.starts_with('#') ? 1 : 2);
    c.take_while<is_blank>();
    if (c.take("@") && content_of(c.take_while<is_tag_byte>()) == Content::variable) {
        read_mentions(source, {to_offset(c.at - source.data()), comment.end}, names);
    }
}

bool has_typed_tag(std::string_view source, Span comment) {
    std::vector<DocName> names;
    read_doc_names(source, comment, names);
    return std::ranges::find(names, DocRole::typed_tag, &DocName::role) != names.end();
}

}  // namespace phpfqn
