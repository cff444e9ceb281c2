#include "resolver/doc_references.hpp"

#include <fmt/format.h>

#include "grammar/php/scan.hpp"
#include "grammar/phpdoc/doc_names.hpp"

namespace phpfqn {
namespace {

constexpr bool is_tag(DocRole role) { return role == DocRole::prose_tag || role == DocRole::typed_tag; }

class DocResolver {
public:
    DocResolver(const SyntaxTree& tree, const Rules& rules, ResolvedFile& file)
        : tree_(tree), rules_(rules), file_(file), code_references_(file.references.size()) {}

    void run() {
        names_.reserve(tree_.comments.size() * 4);
        file_.tags.reserve(tree_.comments.size() * 2);
        file_.comments_with_names.reserve(tree_.comments.size());
        for (const Span comment : tree_.comments) {
            read_comment(comment);
        }
        const auto in_comments = std::ssize(names_);
        for (const Node& node : tree_.nodes) {
            if (node.kind == NodeKind::short_tag) {
                read_short_tag(node.span);
            } else if (node.kind == NodeKind::unknown_arguments) {
                read_unknown_arguments(node.span);
            }
        }
        std::ranges::inplace_merge(names_, names_.begin() + in_comments, {},
                                   [](DocName name) { return name.span.begin; });
        for (const DocName& name : names_) {
            visit(name);
        }
        auto& all = file_.references;
        std::ranges::inplace_merge(all, all.begin() + static_cast<std::ptrdiff_t>(code_references_), {},
                                   [](const Reference& reference) { return reference.span.begin; });
    }

private:
    void read_comment(Span comment) {
        const std::size_t first = names_.size();
        read_doc_names(tree_.source, comment, names_);
        if (std::ranges::any_of(std::span(names_).subspan(first), [](DocName name) { return !is_tag(name.role); })) {
            file_.comments_with_names.push_back(comment);
        }
        for (const DocName& name : std::span(names_).subspan(first)) {
            if (name.role == DocRole::local) {
                add_scope(tree_.text(name.span), {comment.begin, end_of_declaration_after(comment)});
            } else if (name.role == DocRole::perhaps_local) {
                perhaps_local_.insert(tree_.text(name.span));
            } else if (name.role == DocRole::mention &&
                       marks_annotation(tree_.text({name.span.begin - 1, name.span.end}))) {
                file_.annotation_classes.push_back({comment.end, end_of_declaration_after(comment)});
            }
        }
    }

    /// A word in quotes keeps its import too, but no move takes it for a reference.
    void read_unknown_arguments(Span arguments) {
        const std::string_view before_end = tree_.text({0, arguments.end});
        const auto find_or_end = [before_end](std::string_view bytes, Offset from) {
            return to_offset(std::min(before_end.find_first_of(bytes, from), before_end.size()));
        };
        for (Offset begin = arguments.begin; begin < arguments.end;) {
            const Offset quote = find_or_end("'\"", begin);
            const Offset end = find_or_end(before_end.substr(quote, 1), quote + 1);
            read_mentions(tree_.source, {begin, quote}, names_);
            read_mentions(tree_.source, {quote, end}, names_, DocRole::quoted);
            begin = end + 1;
        }
    }

    void read_short_tag(Span code) {
        const std::size_t first = names_.size();
        read_mentions(tree_.source, code, names_);
        const auto may_change_scope = [this](const DocName& word) {
            scan::Cursor next = scan::cursor_over(tree_.source.substr(word.span.end));
            next.skip_space();
            return next.peek() != '(' && is_one_of_ignoring_case(tree_.text(word.span), words("namespace", "use"));
        };
        const auto warn = [&](std::string_view consequence) {
            constexpr auto text = "'<?' is taken as markup{}; if php.ini makes it code, pass --short-open-tag";
            file_.warnings = {warning(Code::short_tag, fmt::format(text, consequence), at_offset(code.begin))};
        };
        if (file_.keep_reason == KeepReason::none &&
            std::ranges::any_of(std::span(names_).subspan(first), may_change_scope)) {
            file_.keep_reason = KeepReason::hidden_scope;
            warn(", and may hold a namespace or import, so all names stay");
        } else if (file_.warnings.empty()) {
            warn("");
        }
    }

    [[nodiscard]] Offset end_of_declaration_after(Span comment) {
        while (next_declaration_ < tree_.nodes.size() &&
               (tree_.nodes[next_declaration_].kind != NodeKind::declaration ||
                tree_.nodes[next_declaration_].span.begin < comment.end)) {
            ++next_declaration_;
        }
        return next_declaration_ < tree_.nodes.size() ? tree_.nodes[next_declaration_].span.end
                                                      : to_offset(tree_.source.size());
    }

    void add_scope(std::string_view local, Span scope) {
        auto& scopes = local_scopes_[local];
        if (!scopes.empty() && scope.begin <= scopes.back().end) {
            scopes.back().end = std::max(scopes.back().end, scope.end);
        } else {
            scopes.push_back(scope);
        }
    }

    [[nodiscard]] bool is_local(std::string_view word, Offset offset) const {
        const auto found = local_scopes_.empty() ? local_scopes_.end() : local_scopes_.find(word);
        if (found == local_scopes_.end()) {
            return false;
        }
        const auto scope = std::ranges::upper_bound(found->second, offset, {}, &Span::end);
        return scope != found->second.end() && scope->contains(offset);
    }

    void visit(const DocName& name) {
        const std::string_view word = tree_.text(name.span);
        const BlockId block = file_.block_at(name.span.begin);
        if (is_tag(name.role)) {
            tag(word, name.role, block);
        } else if (name.role == DocRole::pseudo_type) {
            pseudo_type(word, block);
        } else if (name.role == DocRole::quoted) {
            file_.quoted.push_back(name.span);
            quoted(word, block);
        } else if (name.role == DocRole::mention && rules_.options().is_for_move && !is_local(word, name.span.begin)) {
            follow_mention(word, name.span, block);
        } else if (name.role == DocRole::mention || name.role == DocRole::perhaps_local) {
            mention(word, block);
        } else if (name.role == DocRole::local || is_local(word, name.span.begin)) {
            file_.blocks[block].doc_locals.insert(word);
            file_.blocks[block].loose_words.push_back(word);
        } else if (name.role == DocRole::type) {
            type(word, name.span, block);
        } else {
            see(word, name, block);
            file_.references.back().role = ReferenceRole::link;
        }
    }

    void tag(std::string_view word, DocRole role, BlockId block) {
        file_.tags.push_back(word);
        const Symbol alias{SymbolKind::class_like, word};
        if (const auto id = role == DocRole::prose_tag ? file_.find_import(block, alias) : std::nullopt;
            id && rules_.may_be_annotation(file_.imports[*id].target)) {
            file_.mention(block, alias);
        }
    }

    /// With `use Lib\resource;`, tools read `@var resource` as that class. PHPStan does with `use Lib\Resource;` too.
    void pseudo_type(std::string_view word, BlockId block) {
        const Symbol alias{SymbolKind::class_like, word};
        if (!is_special(alias)) {
            file_.blocks[block].loose_words.push_back(word);
        }
        if (const auto id = file_.find_import(block, alias); id && file_.imports[*id].alias == word) {
            file_.mention(block, alias);
        }
    }

    void mention(std::string_view word, BlockId block) {
        for (BlockId each = block; each <= block_meant(block); ++each) {
            for (const SymbolKind kind : symbol_kinds) {
                file_.mention(each, {kind, word});
            }
            file_.blocks[each].loose_words.push_back(first_segment(word));
        }
    }

    /// Every mention becomes a reference, so that their number does not depend on the index. Most get a KeepReason.
    void follow_mention(std::string_view word, Span span, BlockId block) {
        Reference& reference = add(SymbolKind::class_like, word, span, block);
        if (is_read_in_full(reference)) {
            mention(word, block);
            reference = {
                .span = span, .written = word, .target = word, .via = {}, .block = block, .origin = Origin::phpdoc};
            return;
        }
        const bool looks_like_class =
            tree_.source[span.begin - 1] == '@' || tree_.source.substr(span.end).starts_with("::");
        if (reference.via && !looks_like_class && file_.imports[*reference.via].alias != first_segment(word)) {
            reference.keep_reason = KeepReason::not_a_class;
        }
        if (reference.keep_reason != KeepReason::none) {
            mention(word, block);
        }
    }

    /// PHPUnit knows no imports. A name that only makes sense through one was written for other tools.
    [[nodiscard]] bool is_read_in_full(const Reference& name) {
        const std::string_view word = name.written;
        const std::string_view head = tree_.text({0, name.span.begin});
        const std::string_view tag = last_word(head.substr(0, head.find_last_not_of(" \t") + 1));
        const bool names_member = tree_.source.substr(name.span.end).starts_with("::");
        const bool takes_class =
            is_one_of(tag, words("covers", "coversDefaultClass", "uses", "expectedException")) ||
            (names_member &&
             is_one_of(tag, words("dataProvider", "depends", "expectedExceptionCode", "expectedExceptionMessage")));
        const bool is_plain_word = word == lower_case(word) && !has(word, '_') && !is_qualified(word) && !names_member;
        return takes_class && !is_plain_word && !word.starts_with('\\') &&
               (is_known_class(word) || name.target == word || (!name.via && !is_known_class(name.target)));
    }

    /// A word in an annotation's string is mostly part of a route or a column name, so letter case must match too.
    void quoted(std::string_view word, BlockId block) {
        for (BlockId each = block; each <= block_meant(block); ++each) {
            for (const SymbolKind kind : symbol_kinds) {
                if (const auto id = file_.find_import(each, alias_in(kind, word));
                    id && file_.imports[*id].alias == first_segment(word)) {
                    file_.mention(each, {kind, word});
                }
            }
            file_.blocks[each].quoted_words.insert(first_segment(word));
        }
    }

    /// A comment above a `namespace` statement is often written with that namespace's imports in mind.
    [[nodiscard]] BlockId block_meant(BlockId block) const {
        return file_.blocks[block].name.empty() && block == 0 && file_.blocks.size() > 1 ? 1 : block;
    }

    void type(std::string_view word, Span span, BlockId block) {
        Reference& reference = add(SymbolKind::class_like, word, span, block);
        if (reference.rule == Rule::unimported_class && file_.find_import(block, {SymbolKind::constant, word})) {
            file_.mention(block, {SymbolKind::constant, word});  // As in `int-mask<FLAG_A, FLAG_B>`.
            reference.keep_reason = KeepReason::not_a_class;
        } else if (reference.keep_reason == KeepReason::none && !reference.via && is_phpdocumentor_type(word)) {
            reference.keep_reason = KeepReason::type_keyword;
        }
    }

    /// The word after `@see` may be prose, so only an import in the same spelling shows what it is.
    void see(std::string_view word, const DocName& name, BlockId block) {
        const bool is_call = name.role == DocRole::see_function;
        const SymbolKind likely_kind = is_call ? SymbolKind::function : SymbolKind::class_like;
        for (const SymbolKind kind :
             {likely_kind, is_call ? likely_kind : SymbolKind::constant, SymbolKind::function}) {
            if (const auto id = file_.find_import(block, alias_in(kind, word));
                id && file_.imports[*id].alias == first_segment(word)) {
                add(kind, word, name.span, block).takes_any_import = !is_call;
                return;
            }
        }
        Reference& reference = add(likely_kind, word, name.span, block);
        reference.takes_any_import = !is_call;
        if (reference.rule == Rule::fully_qualified) {
            if (!is_call && !looks_like_class(reference.target)) {
                reference.keep_reason = KeepReason::not_a_class;
            }
        } else if (is_call || reference.via) {
            reference.keep_reason = is_call ? KeepReason::perhaps_a_method : KeepReason::not_a_class;
            mention(word, block);
        }
    }

    [[nodiscard]] bool looks_like_class(std::string_view target) {
        const SymbolIndex* const index = rules_.index();
        const char initial = last_segment(target).front();
        return index == nullptr || is_known_class(target) ||
               (to_lower(initial) != initial && index->find({SymbolKind::constant, target}) == nullptr &&
                index->find({SymbolKind::function, target}) == nullptr);
    }

    Reference& add(SymbolKind kind, std::string_view word, Span span, BlockId block) {
        Reference reference = rules_.resolve(kind, word, span, block);
        reference.origin = Origin::phpdoc;
        if (reference.rule != Rule::fully_qualified && !reference.via) {
            if (block_meant(block) != block || file_.find_import(block, alias_in(kind, word))) {
                reference.keep_reason = KeepReason::above_its_scope;
                mention(word, block);
            } else if (perhaps_local_.contains(word)) {
                reference.keep_reason = KeepReason::perhaps_an_alias;
            } else if (!is_known_class(reference.target)) {
                reference.keep_reason = KeepReason::unknown_word;
            }
        }
        return file_.references.emplace_back(reference);
    }

    [[nodiscard]] bool is_known_class(std::string_view target) {
        if (rules_.index() == nullptr) {
            return false;
        }
        if (rules_.index()->knows_spelling(target)) {
            return true;
        }
        if (!classes_in_code_) {
            classes_in_code_ = find_classes_in_code();
        }
        return classes_in_code_->contains(target);
    }

    using Words = std::pmr::unordered_set<std::string_view>;

    [[nodiscard]] Words find_classes_in_code() const {
        Words classes(file_.arena.get());
        for (const Reference& reference : std::span(file_.references).first(code_references_)) {
            if (reference.kind == SymbolKind::class_like) {
                classes.insert(reference.target);
            }
        }
        return classes;
    }

    const SyntaxTree& tree_;
    const Rules& rules_;
    ResolvedFile& file_;
    std::size_t code_references_;
    std::size_t next_declaration_ = 0;
    std::vector<DocName> names_;
    std::pmr::unordered_map<std::string_view, std::pmr::vector<Span>> local_scopes_{file_.arena.get()};
    Words perhaps_local_{file_.arena.get()};
    std::optional<Words> classes_in_code_;  ///< Found on first use.
};

}  // namespace

void add_doc_references(const SyntaxTree& tree, const Rules& rules, ResolvedFile& file) {
    DocResolver(tree, rules, file).run();
}

}  // namespace phpfqn
