// Why a name keeps its spelling. `--list` prints these reasons.
#pragma once

#include <cstdint>
#include <string_view>

namespace phpfqn {

enum class KeepReason : std::uint8_t {
    none,
    // Rule 7 is left to run time.
    declared_twice,
    guarded,
    undeclared,
    only_in_development,
    not_indexed,
    partly_indexed,
    // PHP would compile the call differently.
    forwarding_call,
    late_read,
    result_by_reference,
    inlined_callback,
    inlined_with_outer_call,
    // The name keeps its spelling, whatever it means.
    kept_by_option,
    kept_class,
    unknown_name,
    keyword_prefix,
    name_of_inlined_callback,
    has_comment,
    read_as_text,
    import_in_doubt,
    // The whole file can be read in two ways.
    hidden_scope,
    touching_keyword,
    namespace_in_component,
    // In PHPDoc.
    unknown_word,
    above_its_scope,
    not_a_class,
    perhaps_a_method,
    type_keyword,
    perhaps_an_alias,
    left_as_prose,  ///< A move leaves the word, whatever it would mean afterwards.
    // The user asks to keep the names in this place.
    marked_line,
    wanted_in_full,
    in_attribute,
    in_link,
    package_rule,  ///< The rule has a reason of its own.
    // No short spelling is allowed, or means the same.
    no_new_imports,
    other_case,
    unproven,
    policy,
    taken,
    reserved,
    no_place,
    above_imports,
    other_part,
    misread_in_place,
    short_name_is_type,
    tag,
    annotation_class,
    trait_property,
    sibling_class,
    confusable_type,
};

constexpr bool concerns_inlining(KeepReason reason) {
    return reason >= KeepReason::forwarding_call && reason <= KeepReason::inlined_with_outer_call;
}

/// The reason as the end of a sentence.
std::string_view explain(KeepReason reason);

}  // namespace phpfqn
