// The check before writing. It sees the original, the new text and the intent, and nothing of how a planner got there.
#pragma once

#include "grammar/text/data_formats.hpp"
#include "rewriter/base/source_file.hpp"
#include "rewriter/check/intent.hpp"

namespace phpfqn {

/// Parses and resolves `result` afresh. Throws ResultCheckError at the first difference that is not meant, and
/// SourceError if the result is too large.
void check_result(const SourceFile& file, const Intent& intent, std::string_view result);

/// For a file that is not PHP, in which only literals may change. Throws ResultCheckError.
void check_result(std::string_view source, DataFormat format, const Intent& intent, std::string_view result);

}  // namespace phpfqn
