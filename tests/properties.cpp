#include "tests/properties.hpp"

#include <fmt/format.h>

#include "cli/server/positions.hpp"
#include "cli/server/protocol.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/uri.hpp"
#include "grammar/blade/parser.hpp"
#include "grammar/phpdoc/doc_names.hpp"
#include "rewriter/move/names/planner.hpp"
#include "rewriter/move/text/texts.hpp"
#include "rewriter/quick_fixes.hpp"
#include "tests/merging.hpp"

namespace phpfqn::test {
namespace {

void require(bool holds, std::string_view property) {
    if (!holds) {
        throw std::logic_error(std::string(property));
    }
}

std::vector<RewriteOptions> option_sets(Language language) {
    std::vector<RewriteOptions> sets(10);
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
    sets[7].mode = Mode::normalize;
    sets[7].unknown = sets[7].add_imports = true;
    sets[8].mode = Mode::shorten;
    sets[8].shorten_partial = true;
    sets[8].prefixes = sets[4].prefixes;
    sets[8].aliases = sets[9].aliases = {{.target = "Lib\\Key", .alias = "Door"}, {.target = "Lib\\A", .alias = "B"}};
    sets[9].mode = Mode::normalize;
    sets[9].phpdoc_mode = Mode::qualify;
    for (RewriteOptions& each : sets) {
        each.resolve.language = language;
    }
    return sets;
}

const SymbolIndex& small_index() {
    static const SymbolIndex index = [] {
        SymbolIndex made({.usage = true});
        made.add("lib.php",
                 scan_declarations("<?php namespace App; class Near {} function own() {} function time() {}"));
        made.add("key.php", scan_declarations("<?php namespace Lib; class Key {}"));
        return made;
    }();
    return index;
}

Renames some_renames() {
    Renames renames;
    renames.add({SymbolKind::class_like, "App\\Near", "Lib\\Far"});
    renames.add({SymbolKind::class_like, "Lib\\Key", "Lock"});
    renames.add({SymbolKind::function, "App\\own", "Lib\\time"});
    renames.add({std::nullopt, "Lib\\Mapping", "App\\Map"});
    return renames;
}

/// The bodies and the errors, when the stream comes in pieces of a size.
std::vector<std::string> messages_in(std::string_view stream, std::size_t piece) {
    std::vector<std::string> messages;
    Framer framer;
    for (; !stream.empty(); stream.remove_prefix(std::min(piece, stream.size()))) {
        framer.feed(stream.substr(0, piece));
        for (bool has_more = true; has_more;) {
            try {
                const std::optional<std::string> body = framer.next();
                has_more = body.has_value();
                if (body) {
                    messages.push_back(framed(parse_message(*body)));
                }
            } catch (const ProtocolError& error) {
                messages.emplace_back(error.what());
            }
        }
    }
    return messages;
}

void check_modes(std::string_view source, std::span<const RewriteOptions> sets) {
    for (std::size_t i = 0; i < sets.size(); ++i) {
        const SymbolIndex* const index = sets[i].needs_index() ? &small_index() : nullptr;
        std::optional<ModeRewrite> first;
        try {
            first.emplace(source, index, sets[i]);
        } catch (const SourceError&) {
            continue;  // Other options may need no edit at the place that these refuse.
        }
        try {
            const std::string result = first->result();
            require(first->changes().edits.empty() == (result == source), "findings and edits go together");
            const std::string again = ModeRewrite(result, index, sets[i]).result();
            require(again == result, fmt::format("options {}: a second run changes\n{}\nto\n{}", i, result, again));
        } catch (const ResultCheckError& error) {
            require(false,
                    fmt::format("options {}: {}\n{}", i, error.what(), apply_edits(source, first->changes().edits)));
        }
    }
}

void check_move_in(std::string_view source, Language language) {
    static const Renames renames = some_renames();
    static const SymbolIndex future = renames.applied_to(small_index());
    const RewriteOptions options{.resolve = {.language = language, .is_for_move = true, .keep = {}}};
    static const OldNames old_names(renames, small_index());
    const auto from_own_folder = [](int levels_up, std::string_view literal) {
        return levels_up == 0 ? PathAnswer{Grade::exact_match, "it moves", fmt::format("/..{}", literal)}
                              : PathAnswer{};
    };
    const auto in_text = [](std::string_view path) {
        return has(path, '/') ? PathAnswer{Grade::exact_match, "it moves", "new/Bob's $path"} : PathAnswer{};
    };
    const MoveContext context{renames, old_names, small_index(), future, options, {from_own_folder, in_text},
                              true,    true};
    for (const TextKind kind :
         {TextKind::configuration, TextKind::template_with_php, TextKind::unknown, TextKind::prose}) {
        for (const DataFormat format : {DataFormat::other, DataFormat::json, DataFormat::xml, DataFormat::yaml}) {
            MoveResult result;
            move_in_text(source, kind, format, context, result);  // It throws if the result fails its check.
            require(is_changeable(kind) || result.changes.edits.empty(), "what is only listed stays");
        }
    }
    try {
        move_in_php(source, context);
    } catch (const SourceError&) {
        return;  // A refusal. A failed result check is no SourceError, and so fails the test.
    }
}

void check_quick_fixes_in(std::string_view source, Language language) {
    const RewriteOptions options{.mode = Mode::normalize, .unknown = true, .resolve = {.language = language}};
    std::optional<ModeRewrite> rewrite;
    try {
        rewrite.emplace(source, &small_index(), options);
    } catch (const SourceError&) {
        return;
    }
    quick_fixes(*rewrite, {0, to_offset(source.size())});
}

/// Nothing if the text does not parse.
std::optional<std::vector<std::string>> classes_in(std::string_view text) {
    try {
        const RewriteOptions options;
        const SourceFile file(text, nullptr, options);
        std::vector<std::string> targets;
        for (const Reference& name : file.names().references) {
            if (name.origin == Origin::code && name.kind == SymbolKind::class_like) {
                targets.push_back(lower_case(name.target));
            }
        }
        return targets;
    } catch (const SourceError&) {
        return std::nullopt;
    }
}

void check_merges_of(std::string_view base, std::string_view ours) {
    require(merged({base, ours, base}).text == ours && merged({base, base, ours}).text == ours &&
                merged({base, ours, ours}).text == ours,
            fmt::format("a merge with one change is that change:\n{}", ours));
    constexpr std::string_view added = "/* a line of theirs */";
    const LineList lines = split_lines(base);
    for (std::size_t i = 0; i < lines.size(); i += 1 + (lines.size() / 4)) {
        const std::string theirs = std::string(base).insert(static_cast<std::size_t>(lines[i].data() - base.data()),
                                                            fmt::format("{}\n", added));
        const MergeResult result = merged({base, ours, theirs});
        require(has(result.text, added), fmt::format("a merge loses no line:\n{}", result.text));
        const auto classes = classes_in(base);
        const bool sides_agree = classes && classes == classes_in(ours) && classes == classes_in(theirs);
        require(result.has_conflict || !sides_agree || classes == classes_in(result.text),
                fmt::format("a merge changes no target:\n{}", result.text));
    }
}

}  // namespace

void check_merge(std::string_view base) {
    check_merges_of(base, base.substr(base.size() / 2));
    for (const Mode mode : {Mode::qualify, Mode::normalize, Mode::shorten}) {
        const RewriteOptions options{.mode = mode};
        std::string ours;
        try {
            ours = ModeRewrite(base, options.needs_index() ? &small_index() : nullptr, options).result();
        } catch (const SourceError&) {
            continue;
        }
        check_merges_of(base, ours);
    }
}

void check_php_grammar(std::string_view source) {
    scan_file(source, {.members = true, .usage = true});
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
    const auto names_of = [](std::string_view source) {
        std::vector<DocName> names;
        read_doc_names(source, {0, to_offset(source.size())}, names);
        const auto is_name_byte = [](char c) { return is_word_byte(c) || c == '\\' || c == '-'; };
        Offset end = 0;
        for (const DocName& name : names) {
            require(end <= name.span.begin && !name.span.empty() && name.span.end <= source.size() - 2,
                    "names lie in order within the comment");
            end = name.span.end;
            require(std::ranges::all_of(name.span.in(source), is_name_byte) && !is_word_byte(source[end]),
                    "a name holds nothing else, and ends where its word does");
        }
        return names;
    };
    names_of(fmt::format("/**{}*/", comment_text));

    // Any text may be without names, so a known one shows that names are read at all.
    const std::string source = fmt::format("/** @var Known $x\n{}*/", comment_text);
    const std::vector<DocName> names = names_of(source);
    require(names.size() >= 2 && names[1].role == DocRole::type && names[1].span.in(source) == "Known",
            "no text hides the type in the tag above it");
}

void check_rewrite(std::string_view source) {
    static const std::vector<RewriteOptions> sets = option_sets(Language::php);
    check_modes(source, sets);
}

void check_blade(std::string_view source) {
    try {
        const SyntaxTree tree = parse_template(source);
        require(tree.print() == source, "the tree prints back the template");
        require(std::ranges::is_sorted(tree.embedded_code, {}, &Span::begin), "the code is in order");
    } catch (const SourceError& error) {
        require(error.offset() <= source.size(), "an error's place is in the template");
        return;
    }
    static const std::vector<RewriteOptions> sets = option_sets(Language::blade);
    check_modes(source, sets);
    check_move_in(source, Language::blade);
    check_quick_fixes_in(source, Language::blade);
}

void check_move(std::string_view source) { check_move_in(source, Language::php); }

void check_quick_fixes(std::string_view source) { check_quick_fixes_in(source, Language::php); }

void check_protocol(std::string_view bytes) {
    require(messages_in(bytes, 1) == messages_in(bytes, bytes.size()), "messages do not depend on the pieces");

    const std::optional<std::string> path = path_of_uri(fmt::format("file:///{}", bytes));
    const bool is_on_a_drive = path && !root_of(*path).empty() && !path->starts_with("//");
    require(!is_on_a_drive || path_of_uri(uri_of(*path)) == path, "a path's URI gives the path");

    for (const Encoding encoding : {Encoding::utf_8, Encoding::utf_16}) {
        const Positions positions(bytes, encoding);
        const Offset offset = positions.offset_of({{"line", bytes.size() % 3}, {"character", bytes.size() % 11}});
        require(offset <= bytes.size(), "a position is in the text");
        require(!is_utf8(bytes) || positions.span_of(positions.range_of({offset, offset})).begin == offset,
                "an offset's position gives the offset");
    }
}

}  // namespace phpfqn::test
