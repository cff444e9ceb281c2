// The directives of Laravel 13, and what becomes of their arguments.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>

namespace phpfqn::blade {

enum class DirectiveKind : std::uint8_t {
    ignores_arguments,
    call,     ///< The arguments are those of a call, or one expression.
    foreach,  ///< `$items as $item`
    for_loop,
    inject,     ///< The name of a variable, and then an expression.
    extends,    ///< A call that is moved to the end of the compiled file.
    component,  ///< A call. A backslash anywhere in its first argument makes that a class.
    use,
};

/// Nothing for a directive that the application or a package may define. Letter case does not count.
std::optional<DirectiveKind> kind_of_directive(std::string_view name);

/// The functions that compiled code calls without a backslash, so that a template's import would replace them.
std::span<const std::string_view> functions_of_compiled_code();

/// The top-level namespaces that the compiled code of any application names without a backslash.
std::span<const std::string_view> namespaces_of_compiled_code();

}  // namespace phpfqn::blade
