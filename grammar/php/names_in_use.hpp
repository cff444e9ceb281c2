// Which classes a file means by which short names. No mode changes that, so a second run finds the same.
#pragma once

#include <span>

#include "grammar/php/declarations.hpp"
#include "grammar/php/tokens.hpp"

namespace phpfqn {

/// Those of its imports that a source uses, and the classes that it writes in full.
std::vector<ImportClause> find_names_in_use(std::string_view source, std::span<const Token> tokens,
                                            std::span<const ImportClause> imports);

}  // namespace phpfqn
