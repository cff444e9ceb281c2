#include "rewriter/move/paths/lineage.hpp"

#include "rewriter/base/source_file.hpp"
#include "rewriter/move/text/computed.hpp"

namespace phpfqn {
namespace {

/// `static::class`, `get_class($this)` and their like.
bool gives_own_name(std::span<const Token> tokens, std::size_t at) {
    const Token word{last_segment(tokens[at].text)};
    return word.is("get_called_class", "__CLASS__") ||
           (word.is("static", "self", "$this") && tokens[at + 1].is("::") && tokens[at + 2].is("class")) ||
           (word.is("get_class", "class_basename", "ReflectionClass", "ReflectionObject") && tokens[at + 1].is("(") &&
            tokens[at + 2].is("$this", ")"));
}

std::size_t block_around(std::span<const Token> tokens, std::size_t at) {
    while (!tokens[at].is("{", "")) {
        at = tokens[at].parent;
    }
    return at;
}

std::vector<Offset> find_uses_of_own_name(const Layout& layout) {
    const std::vector<Token>& tokens = layout.tokens();
    std::set<std::size_t> blocks;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        if (takes_name_apart(tokens[i]) && tokens[i + 1].is("(")) {
            blocks.insert(block_around(tokens, i));
        }
    }
    std::vector<Offset> uses;
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        if (gives_own_name(tokens, i) && blocks.erase(block_around(tokens, i)) > 0) {
            uses.push_back(layout.tree().span_of(tokens[i].text).begin);
        }
    }
    return uses;
}

}  // namespace

ClassFile Lineages::read(const std::string& path) const try {
    const FileText text = project_.files().read(path);
    const SourceFile source(text, &index_, project_.options_for(path));
    ClassFile file{.words = {}, .parents = {}, .uses_of_own_name = find_uses_of_own_name(source.layout())};
    for (const Token& token : source.layout().tokens()) {
        file.words.emplace(last_segment(token.text));
    }
    for (const Reference& name : source.names().references) {
        const bool is_inherited = name.place == NodeKind::parent_name || name.place == NodeKind::trait_name;
        const SymbolIndex::Entry* const entry = is_inherited ? index_.find({name.kind, name.target}) : nullptr;
        if (entry != nullptr && !entry->is_built_in && !project_.is_installed(entry->file)) {
            file.parents.emplace_back(entry->file);
        }
    }
    return file;
} catch (const Error&) {
    return {};  // The plan for the file reports it.
}

std::map<std::string, const ClassFile*> Lineages::of(const std::string& path) {
    std::map<std::string, const ClassFile*> files;
    for (std::vector<std::string> open{path}; !open.empty();) {
        const std::string next = std::move(open.back());
        open.pop_back();
        const auto [known, is_new] = by_path_.try_emplace(next);
        if (is_new) {
            known->second = read(next);
        }
        if (files.emplace(next, &known->second).second) {
            std::ranges::copy(known->second.parents, std::back_inserter(open));
        }
    }
    return files;
}

}  // namespace phpfqn
