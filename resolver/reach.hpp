// Where an import holds: from its line down, unless a package cuts the template into parts.
#pragma once

#include "resolver/resolved_file.hpp"

namespace phpfqn {

/// `maybe` where releases or packages differ, or where the import is lost only by an accident of its layout.
enum class Reach : std::uint8_t { no, maybe, yes };

Reach reach_in_template(const ResolvedFile& file, const Import& import, Offset place);

inline Reach reach_of(const ResolvedFile& file, const Import& import, Offset place) {
    if (file.parts != nullptr) {
        return reach_in_template(file, import, place);
    }
    return import.from <= place ? Reach::yes : Reach::no;
}

/// Whether a name may newly be written through an import. Any template may be a page of Folio.
bool may_rely_on(const ResolvedFile& file, const Import& import, Offset place);

/// Whether a new import would change which imports the view gets.
bool would_hide_imports(const ResolvedFile& file, const Import& import);

/// What may be done to the imports without changing which of them a component's view gets.
enum class ImportFreedom : std::uint8_t { all, only_removal, none };
ImportFreedom freedom_of_imports(const ResolvedFile& file);

/// Whether two imports serve the same parts, so that one can stand for the other.
bool are_in_one_part(const ResolvedFile& file, const Import& a, const Import& b);

}  // namespace phpfqn
