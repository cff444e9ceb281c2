// Readers for small pieces of code that may be broken. Each takes what makes sense, and never fails.
#pragma once

#include <functional>

#include "grammar/php/declarations.hpp"
#include "grammar/php/scan.hpp"

namespace phpfqn {

/// Skips white space and comments, and then the text if it is there.
bool take_next(scan::Cursor& c, std::string_view text);

/// `code` leads up to the keyword `class`, `interface`, `trait` or `enum`, in the parts that comments leave of it.
ClassKind class_kind_of(std::string_view keyword, std::span<const std::string_view> code);

using AddImport = std::function<void(SymbolKind kind, std::string target, std::string_view alias)>;

/// Reads the imports that follow `use`, as in `A\B as C, D\{E, function f}`.
void read_imports(scan::Cursor c, const AddImport& add);

/// Reads which parameters are references, from the list after a function's name: `($a, &$b)`.
ReferenceParameters read_reference_parameters(scan::Cursor c);

/// Where an argument starts, by its position from zero or by its name. The cursor stands before the parenthesis.
std::optional<scan::Cursor> find_argument(scan::Cursor c, std::size_t position, std::string_view name);

/// The value of the argument that a text starts with, if it is made of string literals and `__NAMESPACE__`.
std::optional<std::string> literal_argument(std::string_view text, std::string_view current_namespace);

}  // namespace phpfqn
