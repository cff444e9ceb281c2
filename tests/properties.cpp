#include "tests/properties.hpp"

#include <fmt/format.h>

#include "grammar/parser.hpp"
#include "grammar/phpdoc.hpp"
#include "rewriter/rewrite.hpp"

namespace phpfqn::test {
namespace {

void require(bool holds, std::string_view property) {
    if (!holds) {
        throw std::logic_error(std::string(property));
    }
}

std::vector<RewriteOptions> option_sets() {
    std::vector<RewriteOptions> sets(7);
    sets[1].mode = sets[2].mode = Mode::normalize;
    sets[2].groups = Groups::keep;
    sets[2].sort = SortOrder::length;
    sets[2].global_classes = GlobalPolicy::qualify;
    sets[2].global_functions = GlobalPolicy::optimized;
    sets[3].mode = sets[4].mode = Mode::shorten;
    sets[4].global_classes = sets[4].global_functions = sets[4].global_constants = GlobalPolicy::import;
    sets[4].prefixes = {{.target = "Lib\\Mapping", .alias = "Map"}};
    sets[5].mode = Mode::normalize;
    sets[5].sort = SortOrder::none;
    sets[5].groups = Groups::split_lists;
    sets[5].global_classes = GlobalPolicy::namespaced;
    sets[5].global_functions = GlobalPolicy::optimized_only;
    sets[5].global_constants = GlobalPolicy::built_in;
    sets[6].mode = Mode::shorten;
    sets[6].kind_order.reset();
    sets[6].no_new_imports = sets[6].keep_links = sets[6].keep_attributes = true;
    sets[6].global_classes = sets[6].global_functions = sets[6].global_constants = GlobalPolicy::bare;
    return sets;
}

const SymbolIndex& small_index() {
    static const SymbolIndex index = [] {
        SymbolIndex made;
        made.add("lib.php",
                 scan_declarations("<?php namespace App; class Near {} function own() {} function time() {}"));
        return made;
    }();
    return index;
}

}  // namespace

void check_php_grammar(std::string_view source) {
    scan_declarations(source, {.members = true, .usage = true});
    for (const bool short_open_tag : {false, true}) {
        SyntaxTree tree;
        try {
            tree = parse(source, {short_open_tag});
        } catch (const SourceError& error) {
            require(error.offset() <= source.size(), "an error's place is in the source");
            continue;
        }
        require(tree.print() == source, "the tree prints back the input");
        require(std::ranges::is_sorted(tree.nodes, {}, [](const Node& node) { return node.span.begin; }),
                "nodes are in order");
    }
}

void check_phpdoc_grammar(std::string_view comment_text) {
    const std::string source = fmt::format("/**{}*/", comment_text);
    std::vector<DocName> names;
    read_doc_names(source, {0, to_offset(source.size())}, names);
    std::string printed;
    for (const DocName& name : names) {
        require(printed.size() <= name.span.begin && !name.span.empty() && name.span.end <= source.size() - 2,
                "names lie in order within the comment");
        printed.append(source, printed.size(), name.span.begin - printed.size()).append(name.span.in(source));
    }
    require(source.starts_with(printed), "the names and the text between print back the input");
}

void check_rewrite(std::string_view source) {
    static const std::vector<RewriteOptions> sets = option_sets();
    for (std::size_t i = 0; i < sets.size(); ++i) {
        const SymbolIndex* const index = sets[i].needs_index() ? &small_index() : nullptr;
        std::optional<Rewrite> first;
        try {
            first.emplace(source, index, sets[i]);
        } catch (const SourceError&) {
            return;
        }
        try {
            const std::string result = first->result();
            require(first->changes_anything() == (result != source), "findings and edits go together");
            const std::string again = Rewrite(result, index, sets[i]).result();
            require(again == result, fmt::format("options {}: a second run changes\n{}\nto\n{}", i, result, again));
        } catch (const SourceError& error) {
            require(false,
                    fmt::format("options {}: {}\n{}", i, error.what(), apply_edits(source, first->changes().edits)));
        }
    }
}

}  // namespace phpfqn::test
