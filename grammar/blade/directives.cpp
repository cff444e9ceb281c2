#include "grammar/blade/directives.hpp"

#include "grammar/text/text.hpp"

namespace phpfqn::blade {

std::optional<DirectiveKind> kind_of_directive(std::string_view name) {
    static constexpr auto calls = words(
        "auth", "aware", "bool", "break", "can", "canany", "cannot", "case", "checked", "choice", "class",
        "componentFirst", "context", "continue", "dd", "disabled", "dump", "each", "elseAuth", "elsecan", "elsecanany",
        "elsecannot", "elseGuest", "elseif", "elsePush", "elsePushIf", "empty", "env", "error", "fonts", "fragment",
        "guest", "hasSection", "hasStack", "if", "include", "includeFirst", "includeIf", "includeIsolated",
        "includeUnless", "includeWhen", "isset", "js", "json", "lang", "method", "once", "php", "prepend",
        "prependOnce", "props", "push", "pushIf", "pushOnce", "readonly", "required", "section", "sectionMissing",
        "selected", "session", "slot", "stack", "style", "switch", "unless", "unset", "vite", "while", "yield");
    static constexpr auto without_arguments = words(
        "append", "csrf", "default", "else", "endAuth", "endcan", "endcanany", "endcannot", "endComponent",
        "endComponentClass", "endComponentFirst", "endcontext", "endEmpty", "endEnv", "enderror", "endfor",
        "endforeach", "endforelse", "endfragment", "endGuest", "endif", "endIsset", "endlang", "endOnce", "endprepend",
        "endprependOnce", "endProduction", "endpush", "endPushIf", "endpushOnce", "endsection", "endsession", "endSlot",
        "endSwitch", "endunless", "endwhile", "overwrite", "parent", "production", "show", "stop", "viteReactRefresh");
    using enum DirectiveKind;
    static constexpr auto others = std::to_array<std::pair<std::string_view, DirectiveKind>>({{"foreach", foreach},
                                                                                              {"forelse", foreach},
                                                                                              {"for", for_loop},
                                                                                              {"inject", inject},
                                                                                              {"extends", extends},
                                                                                              {"extendsFirst", extends},
                                                                                              {"component", component},
                                                                                              {"use", use}});

    if (is_one_of_ignoring_case(name, calls)) {
        return call;
    }
    if (is_one_of_ignoring_case(name, without_arguments)) {
        return ignores_arguments;
    }
    for (const auto& [other, kind] : others) {
        if (equals_ignoring_case(name, other)) {
            return kind;
        }
    }
    return std::nullopt;
}

std::span<const std::string_view> functions_of_compiled_code() {
    static constexpr auto names = words("app", "array_diff_key", "array_filter", "array_key_exists", "auth", "context",
                                        "csrf_field", "dd", "dump", "e", "get_defined_vars", "in_array", "is_string",
                                        "json_encode", "method_field", "session", "trim");
    return names;
}

std::span<const std::string_view> namespaces_of_compiled_code() {
    static constexpr auto names = words("App", "Illuminate");
    return names;
}

}  // namespace phpfqn::blade
