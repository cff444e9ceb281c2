// The help, the man page and the completions, all written from the table of options.
#pragma once

#include "cli/options/settings.hpp"
#include "cli/options/version.hpp"

namespace phpfqn {

std::string help_text();
std::string man_page();
std::string completions_for(Shell shell);

}  // namespace phpfqn
