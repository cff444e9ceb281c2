#include "rewriter/unknown/runtime_names.hpp"

#include <utility>

#include "grammar/php/fragments.hpp"
#include "grammar/php/tokens.hpp"
#include "rewriter/unknown/objections.hpp"

namespace phpfqn {
namespace {

std::optional<SymbolKind> kind_tested_by(std::string_view function) {
    if (is_one_of_ignoring_case(function, words("class_exists", "interface_exists", "trait_exists", "enum_exists",
                                                "method_exists", "property_exists"))) {
        return SymbolKind::class_like;
    }
    if (is_one_of_ignoring_case(function, words("function_exists", "is_callable"))) {
        return SymbolKind::function;
    }
    return equals_ignoring_case(function, "defined") ? std::optional(SymbolKind::constant) : std::nullopt;
}

/// How the global names start in well-known extensions that the table of built-ins lacks.
constexpr auto extension_prefixes =
    words("amqp", "apc", "apcu", "blackfire", "brotli", "couchbase", "cubrid", "db2", "dbase", "eaccelerator", "event",
          "excimer", "fbsql", "frankenphp", "gearman", "geoip", "gmagick", "gnupg", "ibase", "ifx", "igbinary",
          "imagick", "inotify", "litespeed", "lua", "lz4", "lzf", "mailparse", "mapi", "mcrypt", "mdecrypt", "memcache",
          "mhash", "mongo", "msgpack", "msql", "mssql", "mysql", "newrelic", "oci", "pcov", "phpdbg", "radius", "rar",
          "rdkafka", "redis", "rrd", "runkit", "snappy", "solr", "sqlite", "sqlsrv", "sqlt", "ssdeep", "ssh2", "swoole",
          "sybase", "tideways", "uopz", "uuid", "uv", "wddx", "wikidiff2", "wincache", "xcache", "xdiff", "xhprof",
          "xmlrpc", "yaml", "yaz", "zmq", "zookeeper", "zstd");

/// Whether an extension's prefix starts a name, as `apcu` does `apcu_fetch` and `APCUIterator`, but not `apcuse`.
bool is_prefix_of(std::string_view prefix, Symbol symbol) {
    const std::string_view rest = symbol.name.substr(std::min(prefix.size(), symbol.name.size()));
    if (!starts_with_ignoring_case(symbol.name, prefix)) {
        return false;
    }
    // `Event`, `Uuid` and `YamlParser` are far more often classes of libraries.
    const bool is_common_word = is_one_of(prefix, words("event", "uuid", "yaml", "mysql", "uv"));
    return symbol.kind == SymbolKind::class_like
               ? !is_common_word && (rest.empty() || to_lower(rest.front()) != rest.front())
               : rest.starts_with('_');
}

/// For an extension that is required: `oci8` has `oci_connect` and `OCILob`, and `ds` has `Ds\Map`.
bool is_of_extension(Symbol symbol, std::string_view extension) {
    const std::string_view stem = extension.substr(0, extension.find_last_not_of("0123456789") + 1);
    const std::string_view first = first_segment(symbol.name);
    return equals_ignoring_case(first, extension) ||
           (!is_qualified(symbol.name) && (is_prefix_of(extension, symbol) || is_prefix_of(stem, symbol)));
}

/// Whether a global name starts as a word of a package's name does: `Google_Client` and `google/apiclient`, or
/// `codecept_debug` and `codeception/codeception`.
bool is_named_after(std::string_view name, std::string_view package) {
    constexpr std::size_t shortest = 4;
    const std::string start = lower_case(name.substr(0, name.find('_')));
    std::size_t at = package.find(start);
    while (at != std::string_view::npos && at > 0 && !has("/-_.", package[at - 1])) {
        at = package.find(start, at + 1);
    }
    return start.size() >= shortest && at != std::string_view::npos;
}

/// From each test in the condition of an `if`, as in `if (defined('SSL_CA')) {...}`, to the end of its branch.
std::vector<Span> find_tested_branches(const SyntaxTree& tree) {
    std::vector<Span> branches;
    const std::vector<Token> tokens = tree.language == Language::php ? tokenize(tree) : std::vector<Token>{};
    const auto offset_of = [&](std::size_t i) { return to_offset(tokens[i].text.data() - tree.source.data()); };
    for (std::size_t i = token_padding; i + token_padding < tokens.size(); ++i) {
        const std::string_view word = last_segment(tokens[i].text);
        const bool is_test = tokens[i + 1].is("(") && !tokens[i - 1].is("!", "->", "::") &&
                             (kind_tested_by(word) || equals_ignoring_case(word, "extension_loaded"));
        const std::size_t condition = tokens[i].parent;
        if (!is_test || !tokens[condition - 1].is("if", "elseif") ||
            (!branches.empty() && branches.back().contains(offset_of(i)))) {
            continue;
        }
        std::size_t end = tokens[condition].partner + 1;
        while (end + token_padding < tokens.size() && !tokens[end].is("{", ";")) {
            ++end;
        }
        branches.push_back({offset_of(i), offset_of(tokens[end].is("{") ? tokens[end].partner : end)});
    }
    return branches;
}

/// The words in what a file includes, such as `lib`, `fpdf` and `php` for `require 'lib/fpdf.php';`.
SymbolSet find_included_words(const SyntaxTree& tree) {
    SymbolSet found;
    const std::vector<Token> tokens = tree.language == Language::php ? tokenize(tree) : std::vector<Token>{};
    const char* begin = nullptr;
    for (const Token& token : tokens) {
        if (token.is("require", "require_once", "include", "include_once")) {
            begin = token.text.data() + token.text.size();
        } else if (begin != nullptr && token.is(";")) {
            for (scan::Cursor c = scan::cursor_over({begin, token.text.data()}); !c.done();) {
                if (const std::string_view word = c.take_while<is_word_byte>(); word.empty()) {
                    ++c.at;
                } else {
                    found.insert({SymbolKind::class_like, word});
                }
            }
            begin = nullptr;
        }
    }
    return found;
}

}  // namespace

bool RuntimeNames::is_behind_test(Span place) {
    if (!tested_branches_) {
        tested_branches_ = find_tested_branches(context_.layout.tree());
    }
    return touches_any(*tested_branches_, place);
}

void RuntimeNames::note_test(const Reference& call, const Reference* next, Span arguments) {
    const std::string_view function = call.is_undecided ? call.written : call.target;
    const std::optional<SymbolKind> kind = kind_tested_by(function);
    if (!kind && !equals_ignoring_case(function, "extension_loaded")) {
        return;
    }
    // `is_callable` also takes `['Crate', 'load']`.
    scan::Cursor inside = scan::cursor_over(context_.layout.text({arguments.begin + 1, arguments.end}));
    const bool is_array = take_next(inside, "[") || (take_next(inside, "array") && take_next(inside, "("));
    if (const auto name = literal_argument(inside.rest(), context_.file.blocks[call.block].name); name && !kind) {
        tested_extensions_.push_back(lower_case(*name));
    } else if (name) {
        const std::string_view full = context_.file.arena->keep(name->substr(name->starts_with('\\') ? 1 : 0));
        const bool is_member = is_array || has(full, "::");
        tested_.insert(
            {is_member ? SymbolKind::class_like : kind.value_or(SymbolKind{}), full.substr(0, full.find("::"))});
    } else if (kind && next != nullptr && next->kind == SymbolKind::class_like &&
               arguments.contains(next->span.begin)) {
        tested_.insert({*kind, next->target});
        tested_.insert({next->kind, next->target});
    }
}

void RuntimeNames::find_tests() {
    if (std::exchange(has_found_tests_, true)) {
        return;
    }
    const std::vector<Reference>& names = context_.file.references;
    auto next = names.begin();
    for (const auto [span, kind] : context_.layout.tree().nodes) {
        if (kind == NodeKind::call_arguments) {
            next = std::find_if(next, names.end(),
                                [begin = span.begin](const Reference& each) { return each.span.begin > begin; });
            if (next != names.begin()) {
                note_test(*std::prev(next), next == names.end() ? nullptr : &*next, span);
            }
        }
    }
}

bool RuntimeNames::is_tested(Symbol symbol) {
    find_tests();
    return tested_.contains(symbol);
}

bool RuntimeNames::is_known_at_run_time(Symbol symbol) {
    const RuntimeFacts& facts = *context_.file_context.facts;
    // PhpStorm reads the calls in this namespace, and nothing runs them.
    const bool is_for_editor = first_segment(symbol.name) == "PHPSTORM_META";
    const std::string_view space = namespace_of(symbol.name);
    const bool is_yet_to_be_built = is_one_of_ignoring_case(last_segment(space), words("_generated", "generated")) &&
                                    !context_.index.catalog().knows_namespace(space);
    return is_special(symbol) || is_for_editor || is_yet_to_be_built || is_tested(symbol) ||
           matches_any(context_.options.known, symbol) || matches_any(facts.known, symbol) ||
           context_.index.catalog().may_be_computed(symbol) ||
           std::ranges::any_of(facts.extensions, std::bind_front(is_of_extension, symbol));
}

/// One unknown function or constant may be a mistake. Two, such as `radius_open` and `radius_close`, are of a library.
bool RuntimeNames::shares_its_prefix(Symbol symbol) {
    if (!names_by_prefix_) {
        names_by_prefix_.emplace();
        for (const Reference& name : context_.file.references) {
            const Symbol meant{name.kind, name.rule == Rule::fallback ? name.written : name.target};
            if (!context_.index.catalog().may_be_computed(meant)) {
                (*names_by_prefix_)[{meant.kind, underscore_prefix_of(meant.name)}].insert(meant);
            }
        }
    }
    const auto found = names_by_prefix_->find({symbol.kind, underscore_prefix_of(symbol.name)});
    return found != names_by_prefix_->end() && found->second.size() > 1;
}

/// Whether the file includes one that is named after a class or a prefix, as `PEAR/Mail.php` is after `PEAR_Mail`.
bool RuntimeNames::includes_file_of(std::string_view name) {
    if (!included_words_) {
        included_words_ = find_included_words(context_.layout.tree());
    }
    return included_words_->contains({SymbolKind::class_like, name}) ||
           included_words_->contains({SymbolKind::class_like, name.substr(name.rfind('_') + 1)});
}

/// Whether a global name shows itself to be a mistake: it resembles another, or is a string without quotes as in
/// `$row[id]`.
bool RuntimeNames::looks_mistaken(Symbol global) const {
    constexpr std::size_t shortest_misspelling = 6;  // A short name resembles others by chance, as `env` does `end`.
    const Catalog& catalog = context_.index.catalog();
    const bool is_bare_word = global.kind == SymbolKind::constant &&
                              std::ranges::any_of(global.name, [](char c) { return c >= 'a' && c <= 'z'; });
    return is_bare_word || !catalog.named(global).empty() ||
           (global.name.size() >= shortest_misspelling && !catalog.spelled_like(global).empty());
}

std::optional<std::string> RuntimeNames::extension_of(Symbol global) {
    find_tests();
    const auto fits = [global](std::string_view prefix) { return is_prefix_of(prefix, global); };
    if (const auto* const known = std::ranges::find_if(extension_prefixes, fits); known != extension_prefixes.end()) {
        return std::string(*known);
    }
    const auto tested = std::ranges::find_if(tested_extensions_, fits);
    return tested == tested_extensions_.end() ? std::nullopt : std::optional(*tested);
}

std::optional<std::string> RuntimeNames::optional_vendor_of_global(Symbol global) {
    const Catalog& catalog = context_.index.catalog();
    const RuntimeFacts& facts = *context_.file_context.facts;
    if (const std::optional<std::string> extension = extension_of(global)) {
        return "ext-" + *extension;
    }
    if (facts.copied_library) {
        return "those of " + *facts.copied_library;
    }
    const auto package = std::ranges::find_if(facts.absent_packages, std::bind_front(is_named_after, global.name));
    if (package != facts.absent_packages.end()) {
        return *package;
    }
    const std::string_view prefix = underscore_prefix_of(global.name);
    if (!catalog.knows_prefix_of(global) && (global.kind == SymbolKind::class_like || shares_its_prefix(global) ||
                                             includes_file_of(prefix.substr(0, prefix.size() - 1)))) {
        return std::string(prefix);
    }
    if (global.kind == SymbolKind::constant && catalog.has_computed_constants()) {
        return "constants from define($name)";
    }
    if (global.kind == SymbolKind::constant && facts.has_unseen_constants) {
        return "constants defined elsewhere";
    }
    // Code that is loaded by hand gets names from plugins, installers and other applications. Packages rarely declare
    // global classes.
    const bool may_be_unseen = catalog.has_own_autoloader() || facts.has_unseen_code ||
                               (facts.lacks_dependencies && global.kind != SymbolKind::class_like);
    const bool is_of_library = (global.kind == SymbolKind::class_like && includes_file_of(global.name)) ||
                               (may_be_unseen && !looks_mistaken(global));
    return is_of_library ? std::optional<std::string>(global.name) : std::nullopt;
}

std::optional<std::string> RuntimeNames::optional_vendor_of(Symbol symbol) {
    if (!is_qualified(symbol.name)) {
        return optional_vendor_of_global(symbol);
    }
    const RuntimeFacts& facts = *context_.file_context.facts;
    const bool is_own = !facts.copied_library &&
                        std::ranges::any_of(context_.file_context.own_namespaces, [symbol](std::string_view own) {
                            return starts_with_ignoring_case(symbol.name, own);
                        });
    // A project may add to the namespace of a package, which does not show that the package is there.
    const bool is_unseen = is_one_of_ignoring_case(first_segment(symbol.name), facts.unseen_vendors) ||
                           (facts.lacks_dependencies && !lies_in_own_namespace(symbol.name, context_));
    return is_own || (!is_unseen && context_.index.catalog().knows_namespace(namespace_of(symbol.name)))
               ? std::nullopt
               : std::optional<std::string>(first_segment(symbol.name));
}

}  // namespace phpfqn
