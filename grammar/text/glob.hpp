// The one matcher for `*`, `?` and `[a-z]`, in the names of files and of symbols.
#pragma once

#include <string_view>

namespace phpfqn {

struct GlobSyntax {
    bool backslash_escapes = true;  ///< In a PHP name, a backslash is itself.
    bool ignores_case = false;
};

bool matches_glob(std::string_view glob, std::string_view text, GlobSyntax syntax = {});

}  // namespace phpfqn
