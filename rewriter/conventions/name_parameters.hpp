// The parameters of PHP and PHPUnit that take only the name of a symbol, so that a string there is surely one.
#pragma once

#include <optional>
#include <string_view>

namespace phpfqn {

enum class NameUse : std::uint8_t {
    class_name,
    callable,        ///< A function, `Class::method`, or a class that starts an array.
    constant,        ///< A constant, or `Class::NAME`.
    function_guard,  ///< This and the next may decide whether the symbol is declared.
    constant_guard,
    key,       ///< The name of a hook or a setting, which may equal that of a function.
    compared,  ///< Any text, which is only measured or compared, and so builds no name.
};

/// For a function, a constructor or a method by its short name, and a position from 0.
std::optional<NameUse> use_of_parameter(std::string_view callee, bool is_method, std::size_t position);

}  // namespace phpfqn
