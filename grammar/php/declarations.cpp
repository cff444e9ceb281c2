#include "grammar/php/declarations.hpp"

#include <map>
#include <set>

#include "grammar/php/fragments.hpp"
#include "grammar/php/names_in_use.hpp"
#include "grammar/php/syntax_tree.hpp"
#include "grammar/php/tokens.hpp"

namespace phpfqn {
namespace {

using scan::Cursor;

/// Hashes a word's first three letters, in any case, to one byte. A collision only costs time.
PHPFQN_INLINE constexpr auto prefix_hash(auto first, auto second, auto third) {
    const auto start = (first | 0x20) + (first | 0x20) + (second | 0x20);
    return start + start + (third | 0x20);
}

consteval char prefix_hash_of(std::string_view word) {
    return static_cast<char>(prefix_hash(word[0], word[1], word[2]));
}

/// Marks what opens or closes a string, comment, tag or brace, and what may be the start of a word that matters.
PHPFQN_INLINE scan::Block significant_bytes(const char* at) {
    using scan::among;
    using scan::block_at;
    const scan::Block word_starts = among<prefix_hash_of("function"), prefix_hash_of("const"), prefix_hash_of("class"),
                                          prefix_hash_of("interface"), prefix_hash_of("trait"), prefix_hash_of("enum"),
                                          prefix_hash_of("use"), prefix_hash_of("namespace"), prefix_hash_of("define")>(
        std::bit_cast<scan::Block>(prefix_hash(scan::bytes_at(at), scan::bytes_at(at + 1), scan::bytes_at(at + 2))));
    const scan::Block before = block_at(at - 1);
    return among<'\'', '"', '`', '/', '#', '{', '}'>(block_at(at)) |
           (among<'<', '?'>(block_at(at)) & among<'<', '>'>(block_at(at + 1))) |
           (word_starts & scan::letters_in(block_at(at)) & ~(scan::letters_in(before) | among<'$', '_'>(before)));
}

class Scanner {
public:
    Scanner(std::string_view source, ScanOptions scan_options, ParseOptions parse_options)
        : c_(scan::cursor_over(source)), scan_options_(scan_options), short_open_tag_(parse_options.short_open_tag) {}

    ScannedFile run() {
        skip_markup();
        while (!c_.done()) {
            // Other punctuation matters only up to a class's body, and within a list of constants.
            if (heads_.empty() && !constants_depth_) {
                c_.seek_in_blocks<2>([](const char* at) { return significant_bytes(at); });
            }
            step();
        }
        for (Declaration& each : found_) {
            const std::size_t cut = each.name.rfind('\\');
            if (cut != std::string::npos && !tested_.empty() &&
                tested_.contains({each.kind, lower_case(each.name.substr(cut + 1))})) {
                each.info.condition = Condition::guarded;
            }
        }
        return {std::move(found_), std::move(clauses_)};
    }

    [[nodiscard]] bool skipped_short_tag() const { return skipped_short_tag_; }

private:
    /// An open brace: of a class body, of code inside a string, or of anything else.
    struct Brace {
        std::optional<std::string_view> class_name{};
        std::optional<scan::Quoted> string{};
    };

    /// A class whose body has yet to open.
    struct ClassHead {
        std::string_view name;
        int depth;
    };

    PHPFQN_INLINE void step() {
        switch (*c_.at) {
            case '\'': skip_single_quoted_list(); break;
            case '"':
            case '`':
            case '<': string_or_operator(); break;
            case '/':
            case '#': comment_or_operator(); break;
            case '?': closing_tag_or_operator(); break;
            case '(':
            case '[': ++c_.at, ++depth_; break;
            case ')':
            case ']': ++c_.at, --depth_; break;
            case '{': ++c_.at, open_brace(); break;
            case '}': ++c_.at, close_brace(); break;
            case ';': ++c_.at, end_statement(); break;
            case ',': comma(); break;
            default:
                if (is_word_byte(*c_.at)) {
                    word();
                } else {
                    c_.advance();
                }
        }
    }

    /// Most strings are in arrays of data, where stepping to the next one is quicker than a search.
    PHPFQN_INLINE void skip_single_quoted_list() {
        while (c_.peek() == '\'') {
            scan::skip_single_quoted(c_);
            if (!c_.take(" => ") && !constants_depth_ && c_.take(",")) {
                c_.skip_space();
            }
        }
    }

    PHPFQN_INLINE void closing_tag_or_operator() {
        if (c_.take("?>")) {
            end_statement();
            skip_markup();
        } else {
            c_.advance();
        }
    }

    /// In `const A = 1, B = 2;`, another constant follows the comma.
    PHPFQN_INLINE void comma() {
        ++c_.at;
        if (constants_depth_ == depth_) {
            constant();
        }
    }

    void skip_markup() {
        using scan::Tag;
        for (Tag tag = scan::seek_tag(c_); tag != Tag::none; tag = scan::seek_tag(c_)) {
            c_.advance(tag == Tag::php ? 5 : 2);
            if (tag == Tag::php || tag == Tag::echo || (tag == Tag::short_open && short_open_tag_)) {
                code_begin_ = c_.at;
                return;
            }
            skipped_short_tag_ = skipped_short_tag_ || tag == Tag::short_open;
        }
    }

    void comment_or_operator() {
        if (scan::sees_comment(c_)) {
            const char* const begin = c_.at;
            code_before_comments_.emplace_back(code_begin_, begin);
            const bool is_doc_comment = c_.sees("/**");
            scan::skip_comment(c_);
            if (is_doc_comment) {
                doc_comment_ = std::string_view(begin, c_.at);
            }
            code_begin_ = c_.at;
        } else {
            ++c_.at;
        }
    }

    void string_or_operator() {
        if (const auto string = scan::take_string_start(c_)) {
            continue_string(*string);
        } else {
            ++c_.at;
        }
    }

    void continue_string(const scan::Quoted& string) {
        if (scan::skip_to_embedded_code(c_, string)) {
            braces_.push_back({.string = string});
            ++depth_;
        }
    }

    void open_brace() {
        doc_comment_ = {};
        code_before_comments_.clear();
        drop_class_heads_deeper_than(depth_);
        braces_.emplace_back();
        if (!heads_.empty() && heads_.back().depth == depth_) {
            braces_.back().class_name = heads_.back().name;
            heads_.pop_back();
        }
        ++depth_;
    }

    void close_brace() {
        doc_comment_ = {};
        code_before_comments_.clear();
        --depth_;
        if (!braces_.empty()) {
            const Brace closed = braces_.back();
            braces_.pop_back();
            if (closed.string) {
                continue_string(*closed.string);
            }
        }
    }

    void end_statement() {
        drop_class_heads_deeper_than(depth_ - 1);
        if (constants_depth_ >= depth_) {
            constants_depth_.reset();
        }
    }

    void drop_class_heads_deeper_than(int depth) {
        while (!heads_.empty() && heads_.back().depth > depth) {
            heads_.pop_back();
        }
    }

    /// Whether the word at the cursor stands by itself: not in a variable, a member, a longer word or a longer name.
    [[nodiscard]] bool is_at_free_word() const {
        std::string_view before(code_begin_, c_.at);
        before.remove_suffix(before.ends_with('\\') ? 1 : 0);  // As in `\define`.
        if (!before.empty() && (is_word_byte(before.back()) || before.back() == '$')) {
            return false;
        }
        while (!before.empty() && is_space(before.back())) {
            before.remove_suffix(1);
        }
        return !before.ends_with("->") && !before.ends_with("::");
    }

    std::string_view next_word() {
        scan::skip_trivia(c_);
        return scan::take_word(c_);
    }

    bool next_is(std::string_view text) { return take_next(c_, text); }

    [[gnu::noinline]] void word() {
        const bool is_free = is_at_free_word();
        const bool is_qualified = std::string_view(code_begin_, c_.at).ends_with('\\');
        const std::string_view name = c_.take_word_bytes();
        if (!is_free || (c_.peek() == '\\' && name != "use")) {
            return;
        }
        const auto calls = [name](std::string_view function) { return equals_ignoring_case(name, function); };
        const auto is = [&](std::string_view keyword) { return !is_qualified && calls(keyword); };
        if (is("function")) {
            next_is("&");
            declare(SymbolKind::function, next_word());
        } else if (is("const")) {
            constant();
        } else if (is("class") || is("interface") || is("trait") || is("enum")) {
            code_before_comments_.emplace_back(code_begin_, name.data());
            class_head(is("class"), class_kind_of(name, code_before_comments_));
        } else if (is("use")) {
            skip_import();
        } else if (is("namespace")) {
            namespace_head();
        } else if (calls("define")) {
            define();
        } else if (calls("function_exists")) {
            test_for(SymbolKind::function);
        } else if (finds_aliases() && calls("class_alias")) {
            class_alias();
        } else if (calls("defined")) {
            test_for(SymbolKind::constant);
        }
    }

    void declare(SymbolKind kind, std::string_view name, ClassKind class_kind = ClassKind::unknown) {
        const bool is_member = kind != SymbolKind::class_like && !braces_.empty() && braces_.back().class_name;
        if (name.empty() || (is_member && !scan_options_.members)) {
            return;
        }
        std::string full = namespace_.empty() ? "" : namespace_ + '\\';
        if (is_member) {
            full.append(braces_.back().class_name.value_or("")).append("::");
        }
        const SymbolInfo info{
            .by_reference = kind == SymbolKind::function ? read_reference_parameters(c_) : ReferenceParameters{},
            .is_annotation = kind == SymbolKind::class_like && marks_annotation(doc_comment_),
            .class_kind = class_kind};
        found_.push_back({kind, full.append(name), info});
    }

    void constant() {
        const std::string_view name = next_word();
        if (!name.empty() && next_is("=")) {
            declare(SymbolKind::constant, name);
            constants_depth_ = constants_depth_.value_or(depth_);
        }
    }

    void class_head(bool can_be_anonymous, ClassKind class_kind) {
        std::string_view name = next_word();
        if (is_one_of_ignoring_case(name, words("extends", "implements"))) {
            name = {};
        } else if (name.empty() && c_.peek() != '(' && c_.peek() != '{') {
            return;
        }
        if (!name.empty() || can_be_anonymous) {
            declare(SymbolKind::class_like, name, class_kind);
            heads_.push_back({name, depth_});
        }
    }

    [[nodiscard]] bool finds_aliases() const { return scan_options_.usage || scan_options_.aliases; }

    /// `use function f` and `use const C` declare nothing.
    void skip_import() {
        scan::skip_trivia(c_);
        if (!is_word_start(c_.peek()) && c_.peek() != '\\') {
            return;
        }
        if (finds_aliases() && (braces_.empty() || !braces_.back().class_name)) {
            read_imports(c_, [this](SymbolKind kind, std::string target, std::string_view alias) {
                clauses_.push_back({kind, target, std::string(alias)});
                if (kind == SymbolKind::class_like) {
                    imports_.insert_or_assign(lower_case(alias), std::move(target));
                }
            });
        }
        while (scan::skip_trivia(c_), is_word_byte(c_.peek()) || has("\\,{}:", c_.peek())) {
            if (c_.peek() == '{' && !braces_.empty() && braces_.back().class_name) {
                return;  // The rules of a trait use.
            }
            ++c_.at;
        }
    }

    void namespace_head() {
        std::string name(next_word());
        // The draft dialect separates with `::`.
        while (!name.empty() && (next_is("\\") || next_is("::"))) {
            name.append("\\").append(next_word());
        }
        if (c_.peek() == '{' || (!name.empty() && (c_.peek() == ';' || c_.peek() == '?'))) {
            namespace_ = name;
            imports_.clear();
        }
    }

    void define() {
        if (std::optional<std::string> name = first_argument()) {
            // PHP keeps a leading backslash as part of the name, where no reference finds it.
            const bool is_findable = !name->starts_with('\\');
            name->erase(0, is_findable ? 0 : 1);
            found_.push_back(
                {SymbolKind::constant, *name, {.condition = is_findable ? Condition::none : Condition::guarded}});
        }
    }

    void test_for(SymbolKind kind) {
        if (const std::optional<std::string> name = first_argument()) {
            tested_.emplace(kind, lower_case(name->substr(name->starts_with('\\') ? 1 : 0)));
        }
    }

    [[nodiscard]] std::optional<std::string> first_argument() const {
        Cursor c = c_;
        if (!take_next(c, "(") || (take_next(c, "constant_name") && !take_next(c, ":"))) {
            return std::nullopt;
        }
        return literal_argument(c.rest(), namespace_);
    }

    void class_alias() {
        const std::optional<Cursor> argument = find_argument(c_, 1, "alias");
        if (!argument) {
            return;
        }
        Cursor c = *argument;
        std::optional<std::string> name = literal_argument(c.rest(), namespace_);
        scan::skip_trivia(c);
        if (const std::string_view written = scan::take_name(c); !written.empty() && take_next(c, "::")) {
            name = class_named(written);
        }
        if (name) {
            found_.push_back({SymbolKind::class_like, name->substr(name->starts_with('\\') ? 1 : 0)});
        }
    }

    [[nodiscard]] std::string class_named(std::string_view written) const {
        const std::string_view first = written.substr(0, written.find('\\'));
        const auto import = imports_.find(lower_case(first));
        if (import != imports_.end()) {
            return import->second + std::string(written.substr(first.size()));
        }
        if (equals_ignoring_case(first, "namespace")) {
            written.remove_prefix(std::min(first.size() + 1, written.size()));
        }
        return first.empty() ? std::string(written) : namespace_ + '\\' + std::string(written);
    }

    Cursor c_;
    const char* code_begin_ = nullptr;  ///< After the last tag or comment.
    std::string_view doc_comment_;      ///< The last doc comment since a brace. PHP gives it to the next declaration.
    std::vector<std::string_view> code_before_comments_;  ///< Since a brace. It may end in the modifiers of a class.
    ScanOptions scan_options_;
    bool short_open_tag_;
    bool skipped_short_tag_ = false;
    int depth_ = 0;  ///< The nesting of brackets of all kinds.
    std::optional<int> constants_depth_;
    std::string namespace_;
    std::map<std::string, std::string> imports_;  ///< The imported classes, by their alias in lower case.
    std::vector<Brace> braces_;
    std::vector<ClassHead> heads_;
    std::set<std::pair<SymbolKind, std::string>> tested_;
    std::vector<Declaration> found_;
    std::vector<ImportClause> clauses_;
};

}  // namespace

ScannedFile scan_file(std::string_view source, ScanOptions options) {
    // An alias may be named through an import, and reading those takes time.
    options.aliases = options.aliases && (has(source, "_alias") || has(source, "_Alias") || has(source, "_ALIAS"));
    Scanner scanner(source, options, {.short_open_tag = false});
    ScannedFile file = scanner.run();
    if (options.usage) {
        const std::vector<Token> tokens = tokenize_file(source, {.short_open_tag = true});
        file.computed_names = find_computed_names(tokens);
        file.uses = find_names_in_use(source, tokens, file.imports);
    }
    if (!scanner.skipped_short_tag()) {
        return file;
    }
    // What follows `<?` is code under some settings of php.ini, so the file is scanned that way too.
    ScannedFile with_short_tags = Scanner(source, options, {.short_open_tag = true}).run();
    std::set<std::pair<SymbolKind, std::string>> known;
    for (const Declaration& each : file.declarations) {
        known.emplace(each.kind, each.name);
    }
    for (Declaration& each : with_short_tags.declarations) {
        if (!known.contains({each.kind, each.name})) {
            Condition& condition = each.info.condition;
            if (condition == Condition::none) {
                condition = Condition::short_open_tag;
            }
            file.declarations.push_back(std::move(each));
        }
    }
    if (with_short_tags.imports.size() > file.imports.size()) {
        file.imports = std::move(with_short_tags.imports);
    }
    return file;
}

}  // namespace phpfqn
