// What a file is, by its name.
#pragma once

#include "grammar/text/data_formats.hpp"

namespace phpfqn {

enum class FileKind : std::uint8_t {
    php,
    php_include,  ///< PHP under an ending that other languages use too. It is indexed, and rewritten only on request.
    php_archive,
    php_test,  ///< Sections of code and of expected output, as PHP and PHPUnit run them.
    blade_template,
    php_template,  ///< Another template whose expressions are PHP.
    configuration,
    composer_manifest,
    document,  ///< It is for people, or records the past as a lock file does.
    other,
};

/// The ending of the files that a walk takes by default, and in which an autoloader looks for a class.
inline constexpr std::string_view php_ending = "php";
inline constexpr std::string_view composer_name = "composer.json";

FileKind kind_of_file(std::string_view path);
DataFormat format_of_file(std::string_view path);

/// The endings of the files that may declare something.
const std::vector<std::string_view>& indexed_endings();

/// The endings of code and configuration, without `php` itself.
std::vector<std::string_view> endings_that_a_move_edits();

/// It describes other packages, so only a whole old name in it can be the project's.
bool is_lock_file(std::string_view path);

/// Whether a name ends in a dot and the ending, in any letter case.
bool has_ending(std::string_view name, std::string_view ending);

}  // namespace phpfqn
