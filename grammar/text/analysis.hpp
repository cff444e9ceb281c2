// Lets PEGTL's `analyze` see through our own rules: each names its shape as `analyze_t`.
#pragma once

#include <tao/pegtl/contrib/analyze_traits.hpp>

template <class Name, class Rule>
    requires requires { typename Rule::analyze_t; }
struct tao::pegtl::analyze_traits<Name, Rule> : Rule::analyze_t {};
