// The options of style that `--init` learns, and the values that it tries for each.
#pragma once

#include <map>

#include "cli/options/settings.hpp"

namespace phpfqn {

/// By the long names of options. One that is missing has its default.
using StyleValues = std::map<std::string_view, Values>;

enum class HabitKind : std::uint8_t {
    imports,
    names,
    new_imports,  ///< Adding them is the job of the mode `shorten`, so the other habits are measured with it.
};

/// Options that only together describe one trait of the code.
struct Habit {
    std::string_view subject;
    std::vector<StyleValues> strict;  ///< Each enforces a form. Of two that fit equally well, the earlier one wins.
    StyleValues lenient;              ///< Takes any form.
    std::function<std::size_t(const ResolvedFile&)> count_places;  ///< In which a file shows its form.
    HabitKind kind = HabitKind::imports;

    /// Enforces a form for only some names, so it fits any code that lacks them. It is tried if no strict value fits.
    std::optional<StyleValues> partial{};

    [[nodiscard]] bool has_option(std::string_view name) const;

    /// Those of a style's values that belong to this habit.
    [[nodiscard]] StyleValues part_of(const StyleValues& style) const;
};

/// In the order in which they are learned, since each is measured with the values chosen for the earlier ones.
std::vector<Habit> habits_for(Mode mode);

StyleValues values_of_style(std::string_view name);

Layer layer_of(const StyleValues& values);

/// The fewest options that give these values, with a named style if that helps. The usual style wins a tie.
Layer shortest_layer_for(const StyleValues& values, std::string_view usual_style);

}  // namespace phpfqn
