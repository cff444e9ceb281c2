// The names in a comment.
#pragma once

#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

enum class DocRole : std::uint8_t {
    type,           ///< A word in a type: a class, a template or an alias.
    pseudo_type,    ///< `int`, `resource` and the like.
    see,            ///< The target of `@see` or `@link`: a class, or something else that is imported.
    see_function,   ///< The target of `@see` or `@link`, followed by parentheses.
    local,          ///< Declares a template or a type alias.
    perhaps_local,  ///< The word after a bare `@type`, which is an alias to some tools and a type to others.
    mention,        ///< A word in text that is not understood, which some tool may resolve.
    quoted,         ///< A mention within a string among an annotation's arguments.
    prose_tag,      ///< The name of a tag such as `@version`. With an import, Doctrine reads it as an annotation.
    typed_tag,      ///< The name of a tag such as `@param`, whose text no annotation could take.
};

struct DocName {
    Span span;
    DocRole role = DocRole::type;
};

/// Appends the names in a comment, in source order. A malformed comment is never an error.
void read_doc_names(std::string_view source, Span comment, std::vector<DocName>& names);

/// Whether a comment has a tag that gives the code below it a type, such as `@var` or `@param`.
bool has_typed_tag(std::string_view source, Span comment);

/// Appends every word of a text that an import could apply to.
void read_mentions(std::string_view source, Span text, std::vector<DocName>& names, DocRole role = DocRole::mention);

/// Whether every reader takes the word, as it is spelled, for a type of its own and not for a class.
bool is_pseudo_type(std::string_view word);

/// Whether phpDocumentor takes the word for a built-in type. It ignores both letter case and imports.
bool is_phpdocumentor_type(std::string_view word);

/// Whether phpDocumentor, PHPStan or Psalm may take the word for a built-in type.
bool may_be_pseudo_type(std::string_view word);

}  // namespace phpfqn
