// The grammar of PHP 5.3 to 8.6. It departs from PHP's own in these ways:
// - Precedence does not matter to names, so an expression is a flat run of operands and operators.
// - It does not judge what may be assigned to, or which modifiers go together.
// - Chains of operators, calls and `else if` are loops, so only real nesting costs stack.
// - No rule fails after reading nested code, so nothing is read twice and parsing is linear.
#pragma once

#include "grammar/php/terminals.hpp"

namespace phpfqn::php {

using pegtl::at;
using pegtl::if_must;
using pegtl::list_must;
using pegtl::must;
using pegtl::not_at;
using pegtl::opt;
using pegtl::opt_must;
using pegtl::plus;
using pegtl::seq;
using pegtl::star;
using Kind = NodeKind;

struct expression;
struct statement;
struct class_body;

// clang-format off

// ---- Shapes

template <Literal Open, class Content, Literal Close>
using enclosed = seq<op<Open>, nested<must<Content, op<Close>>>>;
template <class Content> using parenthesized = enclosed<"(", Content, ")">;
template <class Content> using braced = enclosed<"{", Content, "}">;

using comma = op<",">;
template <class Item> using comma_list = list_must<Item, comma>;
template <class Item> using open_list = opt<Item, star<comma, Item>, opt<comma>>;  // May be empty, or end in a comma.

struct close_tag : seq<bare<"?>">, markup> {};
struct terminator : choice<op<";">, close_tag> {};
struct statements : star<statement> {};
struct block : seq<op<"{">, nested<statements, must<called<"a statement or '}'", op<"}">>>>> {};
struct condition : parenthesized<expression> {};
struct initializer : opt_must<op<"=">, expression> {};

// ---- Types, attributes and functions

template <Kind Place>
struct class_as : called<"a class name", choice<reference<Place>, kw<"static">>> {};
using class_name = class_as<Kind::class_name>;
template <Kind Place>
using class_names = comma_list<class_as<Place>>;

struct simple_type : called<"a class name",
                            choice<reference<Kind::type_name>, kw<"static">, kw<"array">, kw<"callable">>> {};
struct type_term : choice<simple_type, parenthesized<list_must<simple_type, op<"&">>>> {};
struct type : called<"a type", seq<opt<op<"?">>, type_term,
                                   star<choice<if_must<op<"|">, type_term>, seq<op<"&">, type_term>>>>> {};

struct placeholder : op<"?"> {};  // The `?` of a partial application, as in `str_repeat(?, 2)`.
struct argument : choice<seq<op<"...">, opt<expression>>,
                         if_must<seq<word_or_keyword, op<":">>, choice<expression, placeholder>>,
                         if_must<op<"&">, expression>,
                         expression, placeholder> {};
struct arguments : parenthesized<open_list<argument>> {};

struct attribute : seq<class_as<Kind::instantiated_name>, opt<arguments>> {};
struct attribute_group : enclosed<"#[", seq<attribute, star<comma, attribute>, opt<comma>>, "]"> {};
struct attributes : choice<node<Kind::attributes, plus<attribute_group>>> {};

struct visibility : seq<any_kw<"public", "protected", "private">, opt<op<"(">, soft_kw<"set">, op<")">>> {};
struct modifier : choice<visibility, kw<"static">, kw<"abstract">, kw<"final">, kw<"readonly">, kw<"var">> {};

struct parameters;
struct hook_body : called<"the body of the hook", choice<op<";">, block, if_must<op<"=>">, expression, terminator>>> {};
struct hook : seq<opt<attributes>, star<modifier>, opt<op<"&">>, plain_word, opt<parameters>, must<hook_body>> {};
struct hooks : braced<star<hook>> {};

struct parameter : seq<not_at<op<")">>, opt<attributes>, star<modifier>, opt<type>, opt<op<"&">>, opt<op<"...">>,
                       must<simple_variable>, initializer, opt<hooks>> {};
struct parameters : parenthesized<open_list<parameter>> {};
struct return_type : opt_must<op<":">, type> {};
struct captures : opt_must<kw<"use">, parenthesized<open_list<seq<opt<op<"&">>, simple_variable>>>> {};

struct closure : node<Kind::declaration, kw<"function">, opt<op<"&">>,
                      must<parameters, captures, return_type, block>> {};
struct arrow_function : node<Kind::declaration, kw<"fn">, opt<op<"&">>,
                             must<parameters, return_type, op<"=>">, nested<expression>>> {};
struct anonymous_function : seq<opt<kw<"static">>, choice<closure, arrow_function>> {};

struct function_declaration : node<Kind::declaration, kw<"function">, opt<op<"&">>,
                                   node<Kind::declared_function, choice<plain_word, kw<"readonly">>>,
                                   must<parameters, return_type, block>> {};

// ---- Expressions

struct braced_expression : braced<expression> {};
struct variable : choice<simple_variable,
                         seq<op<"$">, star<not_at<simple_variable>, op<"$">>,
                             must<choice<simple_variable, braced_expression>>>> {};

// In "${a}" and "${a[0]}", the word names a variable.
struct embedded_variable : seq<word_or_keyword, choice<at<bare<"}">>, enclosed<"[", expression, "]">>> {};
struct embedded_code : seq<choice<seq<bare<"${">, embedded_variable>, if_must<any_op<"${", "{">, nested<expression>>>,
                           must<bare<"}">>> {};
struct string : choice<interpolated<"\"", embedded_code>, interpolated<"`", embedded_code>, heredoc<embedded_code>> {};

// Arrays of data hold most of all strings, and each is spared the way through `expression`.
struct lone_string : seq<single_quoted, at<pegtl::sor<bare<",">, bare<"=>">>>> {};
struct array_value : choice<if_must<op<"&">, expression>, lone_string, expression> {};
struct array_item : choice<if_must<op<"...">, expression>,
                           seq<array_value, opt_must<op<"=>">, called<"an expression", array_value>>>> {};
struct array_items : seq<opt<array_item>, star<comma, opt<array_item>>> {};  // Destructuring may leave holes.
struct array : choice<enclosed<"[", array_items, "]">, if_must<any_kw<"array", "list">, parenthesized<array_items>>> {};

struct match_conditions : choice<seq<kw<"default">, opt<comma>>,
                                 seq<expression, star<comma, expression>, opt<comma>>> {};
struct match_arm : if_must<match_conditions, op<"=>">, expression> {};
struct match_expression : if_must<kw<"match">, condition, braced<open_list<match_arm>>> {};

struct class_modifiers : star<any_kw<"abstract", "final", "readonly">> {};
template <Kind Parent>
struct heritage : seq<opt_must<kw<"extends">, class_names<Parent>>,
                      opt_must<kw<"implements">, class_names<Kind::interface_name>>> {};
struct anonymous_class : node<Kind::declaration, kw<"class">, opt<arguments>, heritage<Kind::parent_name>,
                              must<class_body>> {};
struct no_constant : called<"a variable after '::'", not_at<op<"::">, word_or_keyword>> {};
template <Kind Place>
struct class_operand : choice<if_must<class_as<Place>, no_constant>, variable, condition> {};
struct new_expression : if_must<kw<"new">, opt<attributes>, class_modifiers,
                                choice<class_operand<Kind::instantiated_name>, anonymous_class>> {};

struct yield_expression : seq<kw<"yield">, choice<if_must<soft_kw<"from">, nested<expression>>,
                                                  seq<opt<nested<expression, opt_must<op<"=>">, expression>>>>>> {};

struct cast : cast_to<"int", "integer", "bool", "boolean", "float", "double", "real", "string", "binary", "array",
                      "object", "unset"> {};
struct clone_call : seq<kw<"clone">, not_at<cast>, at<op<"(">>> {};

struct primary : choice<variable, string, array, condition, new_expression, anonymous_function,
                        if_must<attributes, called<"a function", anonymous_function>>,
                        seq<kw<"static">, must<at<op<"::">>>>,
                        if_must<any_kw<"isset", "empty", "eval", "readonly">, arguments>,
                        any_kw<"exit", "die">, clone_call, match_expression, yield_expression,
                        any_kw<"__class__", "__dir__", "__file__", "__function__", "__line__", "__method__",
                               "__namespace__", "__property__", "__trait__">> {};

struct member : called<"a member name", choice<word_or_keyword, variable, braced_expression>> {};
struct instance_member : called<"a member name", choice<member, seq<plus<bracket_comment>, member>>> {};
struct suffixes : star<choice<if_must<op<"->">, instance_member>, if_must<op<"?->">, instance_member>,
                              if_must<op<"::">, member>,
                              arguments, enclosed<"[", opt<expression>, "]">, op<"++">, op<"--">,
                              seq<before<Release::php_8_0>, braced_expression>>> {};

struct prefix : choice<op<"!">, op<"-">, op<"+">, op<"~">, op<"@">, op<"++">, op<"--">, cast,
                       any_kw<"print", "throw", "include", "include_once", "require", "require_once">,
                       seq<not_at<clone_call>, kw<"clone">>> {};
struct call_arguments : choice<node<Kind::call_arguments, arguments>> {};
// The commonest operands stand apart from `primary`, which saves them a level of calls.
template <class... Others>
using operand_or = called<"an expression", choice<seq<simple_variable, suffixes>, seq<single_quoted, suffixes>,
                                                  seq<name_as_operand, opt<call_arguments>, suffixes>, number,
                                                  Others..., seq<primary, suffixes>>>;
struct operand : operand_or<if_must<plus<prefix>, operand_or<>>> {};

struct infix : choice<seq<op<"=">, opt<op<"&">>>,
                      any_op<".", "===", "!==", "==", "!=", "&&", "||", "?\?", "+", "-", "*", "/", "%", "**", "<", ">",
                             "<=", ">=", "<>", "<=>", "&", "|", "^", "<<", ">>", "|>", ".=", "+=", "-=", "*=", "/=",
                             "%=", "**=", "&=", "|=", "^=", "<<=", ">>=", "?\?=">,
                      any_kw<"and", "or", "xor">,
                      enclosed<"?", opt<expression>, ":">> {};
struct expression : seq<operand, star<choice<if_must<infix, operand>,
                                             if_must<kw<"instanceof">, class_operand<Kind::class_name>, suffixes>>>> {};
struct expressions : comma_list<expression> {};

// ---- Classes

struct constant_value : must<op<"=">, expression> {};
struct class_constants : if_must<kw<"const">, opt<not_at<word_or_keyword, op<"=">>, type>,
                                 comma_list<seq<word_or_keyword, constant_value>>, terminator> {};
struct enum_case : if_must<kw<"case">, word_or_keyword, initializer, terminator> {};
struct properties : seq<opt<type>, comma_list<seq<simple_variable, initializer>>, must<choice<terminator, hooks>>> {};
struct method : node<Kind::declaration, kw<"function">, opt<op<"&">>,
                     must<word_or_keyword, parameters, return_type,
                          called<"'{' or ';'", choice<block, terminator>>>> {};

struct trait_rule : seq<opt<class_name, op<"::">>, word_or_keyword,
                        must<choice<seq<kw<"as">, opt<modifier>, opt<word_or_keyword>>,
                                    if_must<kw<"insteadof">, class_names<Kind::trait_name>>>, terminator>> {};
struct trait_use : if_must<kw<"use">, class_names<Kind::trait_name>, choice<terminator, braced<star<trait_rule>>>> {};

struct modified_member : called<"a method, property or constant", choice<method, class_constants, properties>> {};
struct plain_member : called<"a class member", choice<if_must<plus<modifier>, modified_member>,
                                                      method, class_constants, enum_case, trait_use>> {};
struct class_member : choice<plain_member, if_must<attributes, plain_member>> {};
struct class_body : seq<op<"{">, nested<star<class_member>, must<called<"a class member or '}'", op<"}">>>>> {};

struct declared_class : node<Kind::declared_class, plain_word> {};
struct class_head : choice<if_must<any_kw<"class", "trait">, declared_class, heritage<Kind::parent_name>>,
                           if_must<kw<"interface">, declared_class, heritage<Kind::interface_name>>,
                           seq<soft_kw<"enum">, declared_class, return_type, heritage<Kind::parent_name>>> {};
struct class_declaration : seq<class_modifiers, node<Kind::declaration, class_head, must<class_body>>> {};
struct declaration : choice<function_declaration, class_declaration> {};

// ---- Statements

struct body : called<"a statement", choice<block, nested<statement>>> {};
template <Literal End>
using body_until = choice<if_must<op<":">, nested<statements>, kw<End>, terminator>, body>;
template <Literal End>
struct loop_body : called<"a statement", body_until<End>> {};

struct colon_branch : if_must<op<":">, nested<statements>> {};
struct colon_branches : if_must<colon_branch, star<if_must<kw<"elseif">, condition, colon_branch>>,
                                opt_must<kw<"else">, colon_branch>, kw<"endif">, terminator> {};
struct else_if : if_must<choice<kw<"elseif">, seq<kw<"else">, kw<"if">>>, condition, choice<body, colon_branches>> {};
struct branches : seq<body, star<else_if>, opt_must<seq<kw<"else">, not_at<op<":">>>, body>> {};
struct if_statement : if_must<kw<"if">, condition, choice<branches, colon_branches>> {};

struct discarded : choice<seq<cast_to<"void">, expression>, expression> {};
struct for_clause : opt<comma_list<called<"an expression", discarded>>> {};
struct for_head : must<for_clause, terminator, for_clause, terminator, for_clause> {};
struct foreach_head : must<expression, kw<"as">, called<"a variable", array_item>> {};

struct case_label : if_must<choice<if_must<kw<"case">, expression>, kw<"default">>, choice<op<":">, terminator>> {};
struct cases : seq<opt<terminator>, star<case_label, statements>> {};
struct switch_statement : if_must<kw<"switch">, condition,
                                  choice<braced<cases>,
                                         if_must<op<":">, nested<cases>, kw<"endswitch">, terminator>>> {};

struct catch_clause : if_must<kw<"catch">, parenthesized<seq<list_must<class_name, op<"|">>, opt<simple_variable>>>,
                              block> {};
struct try_statement : if_must<kw<"try">, block, star<catch_clause>, opt_must<kw<"finally">, block>> {};

struct directive : seq<plain_word, constant_value> {};
struct declare_head : if_must<kw<"declare">, parenthesized<comma_list<called<"a directive", directive>>>> {};

struct expression_statement : if_must<discarded, terminator> {};
struct attributed_statement : called<"a declaration", choice<declaration,
                                                             seq<at<any_kw<"function", "fn", "static">>,
                                                                 expression_statement>>> {};

struct statement : choice<
    block, terminator, if_statement, switch_statement, try_statement, declaration,
    if_must<any_kw<"return", "break", "continue">, opt<expression>, terminator>,
    if_must<choice<kw<"echo">, op<"<?=">>, expressions, terminator>,
    if_must<kw<"foreach">, parenthesized<foreach_head>, loop_body<"endforeach">>,
    if_must<kw<"for">, parenthesized<for_head>, loop_body<"endfor">>,
    if_must<kw<"while">, condition, loop_body<"endwhile">>,
    if_must<kw<"do">, body, kw<"while">, condition, terminator>,
    if_must<declare_head, loop_body<"enddeclare">>,
    if_must<kw<"unset">, arguments, terminator>,
    if_must<kw<"global">, expressions, terminator>,
    if_must<seq<kw<"static">, at<simple_variable>>, comma_list<seq<simple_variable, initializer>>, terminator>,
    if_must<kw<"goto">, plain_word, terminator>,
    seq<plain_word, op<":">>,
    if_must<attributes, attributed_statement>,
    expression_statement> {};

// ---- The top level

// Leaves a closing tag to be a node of its own.
struct top_terminator : choice<op<";">, at<bare<"?>">>> {};

struct import_kind : opt<choice<node<Kind::function_keyword, kw<"function">>,
                                node<Kind::const_keyword, kw<"const">>>> {};
struct import_name : node<Kind::import_name, name> {};
struct import_alias : opt_must<kw<"as">, node<Kind::import_alias, plain_word>> {};
struct group_item : node<Kind::import_item, import_kind, import_name, import_alias> {};
struct import_group : if_must<op<"\\">, node<Kind::import_group,
                                             braced<seq<group_item, star<comma, group_item>, opt<comma>>>>> {};
struct import_item : node<Kind::import_item, import_name, choice<import_group, import_alias>> {};
struct import_statement : node<Kind::import,
                               if_must<kw<"use">, import_kind, comma_list<import_item>, top_terminator>> {};

struct constants : if_must<kw<"const">, comma_list<seq<node<Kind::declared_constant, plain_word>, constant_value>>,
                           terminator> {};
struct halt : seq<if_must<kw<"__halt_compiler">, op<"(">, op<")">, choice<bare<";">, bare<"?>">>>, rest_of_file> {};

struct top_statement : choice<
    import_statement,
    node<Kind::markup, close_tag>,
    node<Kind::declare, declare_head, must<choice<top_terminator, loop_body<"enddeclare">>>>,
    node<Kind::statement,
         choice<constants, halt, if_must<attributes, choice<attributed_statement, constants>>, statement>>> {};

struct namespace_name : called<"a name", node<Kind::namespace_name, not_at<bare<"\\">>, name_or_keyword>> {};
struct braced_namespace : seq<node<Kind::namespace_head, kw<"namespace">, opt<namespace_name>, op<"{">>,
                              star<top_statement>,
                              must<called<"a statement or '}'", node<Kind::namespace_close, op<"}">>>>> {};
struct plain_namespace : node<Kind::namespace_head, if_must<kw<"namespace">, namespace_name, top_terminator>> {};

struct file : seq<node<Kind::markup, markup>, star<choice<braced_namespace, plain_namespace, top_statement>>,
                  must<called<"a statement", pegtl::eof>>> {};

// ---- The fragments of a template

struct echoed : seq<open_list<argument>, opt<op<";">>> {};
template <class Rule>
struct whole : must<leading_trivia, Rule, called<"the end of the expression", pegtl::eof>> {};

// clang-format on

}  // namespace phpfqn::php
