#include "rewriter/conventions/name_parameters.hpp"

#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

struct NameParameter {
    NameUse use;
    std::size_t position;
    std::vector<std::string_view> functions;
    std::vector<std::string_view> methods{};
};

// clang-format off
const std::vector<NameParameter>& name_parameters() {
    using enum NameUse;
    static const std::vector<NameParameter> table{
        {class_name, 0,
         {"class_exists", "interface_exists", "trait_exists", "enum_exists", "class_alias", "is_subclass_of",
          "method_exists", "property_exists", "get_class_methods", "get_class_vars", "get_parent_class",
          "class_implements", "class_parents", "class_uses", "ReflectionClass", "ReflectionMethod",
          "ReflectionProperty", "ReflectionClassConstant", "ReflectionEnum"},
         {"assertInstanceOf", "assertNotInstanceOf", "assertContainsOnlyInstancesOf", "isInstanceOf", "expectException",
          "setExpectedException", "createMock", "createStub", "createPartialMock", "getMock", "getMockBuilder",
          "getMockForAbstractClass", "implementsInterface", "isSubclassOf"}},
        {class_name, 1, {"class_alias", "is_a", "is_subclass_of", "stream_wrapper_register", "stream_filter_register"}},
        {callable, 0,
         {"call_user_func", "call_user_func_array", "forward_static_call", "forward_static_call_array", "is_callable",
          "array_map", "register_shutdown_function", "register_tick_function", "spl_autoload_register",
          "spl_autoload_unregister", "set_error_handler", "set_exception_handler", "ob_start",
          "header_register_callback", "ReflectionFunction"},
         {"fromCallable"}},
        {callable, 1,
         {"array_filter", "array_reduce", "array_walk", "array_walk_recursive", "array_all", "array_any", "array_find",
          "usort", "uasort", "uksort", "preg_replace_callback", "iterator_apply", "pcntl_signal"}},
        {constant, 0, {"constant"}},
        {function_guard, 0, {"function_exists"}},
        {constant_guard, 0, {"define", "defined"}},
        {key, 0, {"add_action", "add_filter", "apply_filters", "do_action", "get_option", "update_option", "getenv"}},
        {compared, 0, {"strlen"}},
        {compared, 1, {"strncmp", "strpos", "str_starts_with"}},
    };
    return table;
}
// clang-format on

}  // namespace

std::optional<NameUse> use_of_parameter(std::string_view callee, bool is_method, std::size_t position) {
    for (const NameParameter& row : name_parameters()) {
        if (row.position == position && is_one_of_ignoring_case(callee, is_method ? row.methods : row.functions)) {
            return row.use;
        }
    }
    return std::nullopt;
}

}  // namespace phpfqn
