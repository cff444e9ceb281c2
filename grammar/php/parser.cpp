#include "grammar/php/parser.hpp"

#include "grammar/php/grammar.hpp"
#include "grammar/text/lines.hpp"

namespace phpfqn {
namespace {

using namespace std::string_view_literals;

/// Refuses UTF-16 and UTF-32, which PHP would print as markup instead of running.
void refuse_wide_encodings(std::string_view source) {
    const auto refuse = [](std::string_view encoding) {
        throw SourceError(
            fmt::format("the file is encoded as {}, which PHP does not read; save it as UTF-8", encoding));
    };
    const auto starts_with_any = [source](auto... starts) { return (source.starts_with(starts) || ...); };
    if (starts_with_any("\xFF\xFE\0\0"sv, "\0\0\xFE\xFF"sv, "<\0\0\0"sv, "\0\0\0<"sv, "#\0\0\0"sv, "\0\0\0#"sv)) {
        refuse("UTF-32");
    }
    if (starts_with_any("\xFF\xFE"sv, "\xFE\xFF"sv, "<\0"sv, "\0<"sv, "#\0!\0"sv, "\0#\0!"sv)) {
        refuse("UTF-16");
    }
}

/// Names the cause of a syntax error where it is more telling than what was expected.
SourceError explain(const SourceError& error, std::string_view source) {
    const Offset line = start_of_line(source, error.offset());
    if (is_one_of(source.substr(line, 7), words("<<<<<<<", "|||||||", "=======", ">>>>>>>"))) {
        return {line, "unresolved merge conflict marker"};
    }
    if (source.substr(error.offset()).starts_with("::")) {
        return {
            error.offset(),
            fmt::format("{} (if '::' separates namespaces here, convert the file with --dialect draft)", error.what())};
    }
    return error;
}

template <class Rule>
SyntaxTree parse_as(Release release, std::string_view source, Span span, ParseOptions options) {
    php::ParseState state(source, options, release);
    state.comments.reserve(64);
    php::Input in(source.data() + span.begin, span.size(), "");
    php::attempt<Rule>(in, state);
    state.nodes.resize(state.node_count);
    return {.source = source,
            .options = options,
            .nodes = std::move(state.nodes),
            .comments = std::move(state.comments),
            .may_have_spaced_names = release < Release::php_8_0};
}

/// Old code may use a newer keyword as a name, as in `class Match`, so it is read as the newest release that fits.
/// If none does, the error that got furthest is thrown.
template <class Rule>
SyntaxTree parse_as_any_release(std::string_view source, Span span, ParseOptions options) {
    using enum Release;
    std::vector<SourceError> errors;
    for (const Release release : {php_8_4, php_8_1, php_8_0, php_7_4, php_7_3, php_5_5, php_5_4, php_5_3}) {
        try {
            return parse_as<Rule>(release, source, span, options);
        } catch (const php::NestingError&) {
            throw;
        } catch (const SourceError& error) {
            errors.push_back(error);
        }
    }
    throw explain(*std::ranges::max_element(errors, {}, &SourceError::offset), source);
}

}  // namespace

void refuse_unreadable(std::string_view source) {
    if (source.size() > max_source_size) {
        throw SourceError(std::string(source_too_large));
    }
    refuse_wide_encodings(source);
}

SyntaxTree parse(std::string_view source, ParseOptions options) {
    refuse_unreadable(source);
    return parse_as_any_release<php::file>(source, {0, to_offset(source.size())}, options);
}

SyntaxTree parse_fragment(std::string_view source, Span span, Fragment fragment) {
    using namespace php;
    switch (fragment) {
        case Fragment::expressions: return parse_as_any_release<whole<echoed>>(source, span, {});
        case Fragment::arguments: return parse_as_any_release<whole<arguments>>(source, span, {});
        case Fragment::foreach_head: return parse_as_any_release<whole<parenthesized<foreach_head>>>(source, span, {});
        case Fragment::for_head: return parse_as_any_release<whole<parenthesized<for_head>>>(source, span, {});
    }
    return {};
}

}  // namespace phpfqn
