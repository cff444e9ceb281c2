#include "resolver/keep_reason.hpp"

namespace phpfqn {

std::string_view explain(KeepReason reason) {
    switch (reason) {
        case KeepReason::none: return {};
        case KeepReason::declared_twice: return "both the namespace's and a global one are declared";
        case KeepReason::guarded: return "the namespace declares it only under a condition";
        case KeepReason::undeclared: return "neither is declared in the project or built in";
        case KeepReason::not_indexed: return "the project was not indexed";
        case KeepReason::namespace_in_component: return "the namespace of a component does not hold in its view";
        case KeepReason::import_in_doubt: return "Livewire or Volt may not give this part of the template its import";
        case KeepReason::other_part: return "a new import would not be sure to reach this part of the template";
        case KeepReason::partly_indexed: return "a part of the project cannot be read, and may declare it";
        case KeepReason::only_in_development: return "only development code declares it";
        case KeepReason::forwarding_call:
            return "its spelling decides whether PHP inlines it, which the callback can see";
        case KeepReason::late_read:
            return "a later argument may change a variable that PHP reads late if it inlines the call";
        case KeepReason::result_by_reference:
            return "its result is written to or taken by reference, which inlining forbids";
        case KeepReason::inlined_callback:
            return "its spelling decides whether PHP turns it into a loop, which the callback can see";
        case KeepReason::name_of_inlined_callback:
            return "PHP 8.6 takes the name for a full one where it turns the call around it into a loop";
        case KeepReason::inlined_with_outer_call: return "its spelling decides how PHP inlines the call around it";
        case KeepReason::kept_by_option: return "it matches --keep";
        case KeepReason::kept_class: return "it matches --keep-class";
        case KeepReason::unknown_name: return "nothing declares it, and an import may be missing";
        case KeepReason::perhaps_an_alias: return "it may be the alias of a type";
        case KeepReason::keyword_prefix: return "PHP 7 reads its first segment as a keyword";
        case KeepReason::has_comment: return "it has a comment inside";
        case KeepReason::hidden_scope: return "a short open tag may hold a namespace or an import";
        case KeepReason::touching_keyword:
            return "a keyword in the file touches a backslash, which PHP 8 reads as one name";
        case KeepReason::unknown_word: return "no class of that name is known";
        case KeepReason::above_its_scope: return "tools disagree on a comment above its namespace or import";
        case KeepReason::perhaps_a_method: return "it may name a method";
        case KeepReason::type_keyword: return "phpDocumentor reads the short name as a built-in type";
        case KeepReason::left_as_prose:
        case KeepReason::not_a_class: return "it may not name a class";
        case KeepReason::marked_line: return "its line is marked phpfqn:keep";
        case KeepReason::wanted_in_full: return "a comment tells PHP_CodeSniffer to accept it in full";
        case KeepReason::in_attribute: return "it is in an attribute, with --keep-attributes";
        case KeepReason::read_as_text: return "Blade would take a backslash here for a sign of a class component";
        case KeepReason::in_link: return "it is a link, with --keep-links";
        case KeepReason::package_rule: return "a package needs it as it is written";
        case KeepReason::no_new_imports: return "it would need a new import, with --no-new-imports";
        case KeepReason::other_case: return "it is imported already, in another letter case";
        case KeepReason::unproven: return "rule 7 does not prove that the bare name means the same";
        case KeepReason::policy: return "it is global, and the policy for its kind is not import";
        case KeepReason::taken: return "its short name is taken";
        case KeepReason::reserved: return "its short name is reserved";
        case KeepReason::no_place: return "there is no top-level place for an import";
        case KeepReason::above_imports: return "it is above the imports";
        case KeepReason::misread_in_place: return "the short name would be read as something else here";
        case KeepReason::short_name_is_type: return "docblock readers take its short name for a built-in type";
        case KeepReason::tag: return "with an import, Doctrine could read a tag of that name as an annotation";
        case KeepReason::annotation_class: return "Doctrine reads the types in an annotation class without imports";
        case KeepReason::trait_property:
            return "phpDocumentor resolves the type of a trait's property in the class that uses the trait";
        case KeepReason::sibling_class:
            return "some docblock readers would take the short name for a class of this namespace";
        case KeepReason::confusable_type: return "PHP 8 warns about its short name as a type";
    }
    return {};
}

}  // namespace phpfqn
