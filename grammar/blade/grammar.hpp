// What Laravel's BladeCompiler recognizes in a template. It makes several passes, and each has its rules here.
#pragma once

#include <tao/pegtl.hpp>

#include "grammar/blade/skipping.hpp"
#include "grammar/php/syntax_tree.hpp"
#include "grammar/text/analysis.hpp"

namespace phpfqn::blade {

namespace pegtl = tao::pegtl;
using pegtl::any;
using pegtl::at;
using pegtl::eof;
using pegtl::not_at;
using pegtl::not_one;
using pegtl::one;
using pegtl::opt;
using pegtl::plus;
using pegtl::seq;
using pegtl::sor;
using pegtl::space;
using pegtl::star;
using pegtl::until;

using Input = pegtl::memory_input<pegtl::tracking_mode::lazy, pegtl::eol::lf, const char*>;

/// The parts of a match that a pass looks at.
enum class Part : std::uint8_t { content, unclosed, name, bound_value, arguments, text_value };

/// Records what its rules match, under a Part or a NodeKind.
template <auto Label, class... Rules>
struct capture : seq<Rules...> {
    static constexpr auto label = Label;
};

/// A rule that a function reads, which tells whether it matched. The cursor stays where the function gave up.
template <bool (*Skip)(scan::Cursor&)>
struct skipped_by {
    using rule_t = skipped_by;
    using subs_t = pegtl::empty_list;
    using analyze_t = pegtl::analyze_any_traits<>;
    static constexpr auto skip = Skip;
};

// clang-format off

/// If the end is missing, it is missing for all later starts too. So the rest is taken, which keeps a pass linear.
template <class Open, class Close, class First = pegtl::success>
using enclosed = seq<Open, sor<seq<capture<Part::content, First, until<at<Close>>>, Close>,
                               capture<Part::unclosed, star<any>>>>;

// ---- Blocks that are set aside, and comments

struct verbatim_block : enclosed<TAO_PEGTL_STRING("@verbatim"), TAO_PEGTL_STRING("@endverbatim")> {};
struct php_block : enclosed<TAO_PEGTL_STRING("@php"), TAO_PEGTL_STRING("@endphp")> {};
struct comment : enclosed<TAO_PEGTL_STRING("{{--"), TAO_PEGTL_STRING("--}}")> {};

// ---- Component tags

struct word : plus<pegtl::identifier_other> {};
struct attribute_name : plus<sor<pegtl::identifier_other, one<'-', ':', '.', '@', '%'>>> {};

template <Part Label, char Quote>
using quoted_value = seq<one<Quote>, capture<Label, star<not_one<Quote>>>, one<Quote>>;
struct unquoted_byte : seq<not_at<sor<space, TAO_PEGTL_STRING("/>")>>, not_one<'\'', '"', '=', '<', '>'>> {};
struct class_or_style_start : sor<TAO_PEGTL_STRING("@class"), TAO_PEGTL_STRING("@style")> {};
// A value without quotes may go on after a space, up to the next attribute that has a value.
struct further_word : seq<plus<space>, not_at<sor<class_or_style_start, one<'{', '}'>>>, plus<unquoted_byte>, not_at<one<'='>>> {};
template <Part Label>
using value = sor<quoted_value<Label, '"'>, quoted_value<Label, '\''>,
                  seq<capture<Label, plus<unquoted_byte>>, star<further_word>>>;

struct class_or_style : seq<class_or_style_start, capture<Part::arguments, skipped_by<skip_plain_parentheses>>> {};
struct attribute_bag : seq<TAO_PEGTL_STRING("{{"), star<space>,
                           capture<Part::bound_value, TAO_PEGTL_STRING("$attributes"), star<not_one<'}'>>>,
                           TAO_PEGTL_STRING("}}")> {};
struct short_attribute : seq<TAO_PEGTL_STRING(":$"), word> {};
// `::name` is Alpine's `:name`, and so JavaScript.
struct bound_attribute : seq<sor<seq<one<':'>, not_at<one<':'>>>, TAO_PEGTL_STRING("bind:")>, attribute_name, one<'='>,
                             value<Part::bound_value>> {};
struct text_attribute : seq<attribute_name, opt<one<'='>, value<Part::text_value>>> {};
struct attribute : sor<class_or_style, attribute_bag, short_attribute, bound_attribute, text_attribute> {};

struct tag_prefix : sor<seq<sor<one<'x'>, TAO_PEGTL_STRING("livewire")>, one<'-', ':'>>, TAO_PEGTL_STRING("flux:")> {};
struct component_tag : seq<one<'<'>, star<space>, tag_prefix, star<sor<pegtl::identifier_other, one<'-', ':', '.'>>>,
                           star<plus<space>, attribute>, star<space>, opt<one<'/'>>, one<'>'>> {};

// ---- Directives

struct directive_head : seq<one<'@'>, capture<Part::name, opt<one<'@'>>, word, opt<pegtl::two<':'>, word>>,
                            star<pegtl::blank>> {};
struct directive_arguments : skipped_by<skip_php_parentheses> {};

// The argument of `@use`. The compiler strips quotes wherever they may stand, so they need not pair up.
struct padding : star<sor<space, one<'\'', '"'>>> {};
struct php_word : seq<sor<pegtl::identifier_first, pegtl::not_range<'\0', '\x7f'>>,
                      star<sor<pegtl::identifier_other, pegtl::not_range<'\0', '\x7f'>>>> {};
struct import_kind : opt<sor<capture<NodeKind::function_keyword, TAO_PEGTL_STRING("function")>,
                             capture<NodeKind::const_keyword, TAO_PEGTL_STRING("const")>>, plus<space>> {};
struct import_name : capture<NodeKind::import_name, opt<one<'\\'>>, pegtl::list<php_word, one<'\\'>>> {};
struct as_keyword : seq<plus<space>, TAO_PEGTL_ISTRING("as"), plus<space>> {};
struct import_alias : capture<NodeKind::import_alias, php_word> {};
struct group_item : capture<NodeKind::import_item, import_kind, import_name, opt<as_keyword, import_alias>> {};
struct import_group : capture<NodeKind::import_group, one<'{'>, star<space>,
                              pegtl::list_tail<group_item, one<','>, space>, star<space>, one<'}'>> {};
struct import_item : capture<NodeKind::import_item, import_name,
                             opt<sor<seq<one<'\\'>, import_group>, seq<as_keyword, import_alias>,
                                     seq<padding, one<','>, padding, import_alias>>>> {};
struct import_arguments : seq<one<'('>, padding, import_kind, import_item, padding, one<')'>, eof> {};

// ---- Echoes

struct raw_echo : enclosed<TAO_PEGTL_STRING("{!!"), TAO_PEGTL_STRING("!!}"), any> {};
struct triple_echo : enclosed<TAO_PEGTL_STRING("{{{"), TAO_PEGTL_STRING("}}}"), any> {};
struct plain_echo : enclosed<TAO_PEGTL_STRING("{{"), TAO_PEGTL_STRING("}}"), any> {};

// clang-format on

}  // namespace phpfqn::blade
