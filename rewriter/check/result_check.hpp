// The check before writing: the result must say all that the original said, and what the plan wants it to say.
#pragma once

#include "rewriter/base/source_file.hpp"
#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

/// Parses and resolves `result` afresh. Throws ResultCheckError at the first difference, and SourceError if the result
/// is too large.
void check_result(const SourceFile& file, const Plan& plan, std::string_view result);

}  // namespace phpfqn
