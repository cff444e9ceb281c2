#include "rewriter/conventions/file_kinds.hpp"

#include "grammar/text/text.hpp"
#include "rewriter/conventions/frameworks.hpp"

namespace phpfqn {
namespace {

/// `phpunit.xml.dist` is the model for a file of configuration.
constexpr std::string_view model_ending = "dist";

constexpr std::string_view template_ending = "blade.php";

struct Ending {
    std::string_view text;
    FileKind kind;
    DataFormat format = DataFormat::other;
};

/// The first row that fits decides.
const std::vector<Ending>& endings() {
    static const std::vector<Ending> table = [] {
        using enum FileKind;
        std::vector<Ending> rows{
            {template_ending, blade_template},
            {php_ending, php},
            {"phtml", php},
            {"php4", php},
            {"php5", php},
            {"inc", php_include},
            {"phar", php_archive},
            {"phpt", php_test},
            {"latte", php_template},
            {"yaml", configuration, DataFormat::yaml},
            {"yml", configuration, DataFormat::yaml},
            {"xml", configuration, DataFormat::xml},
            {"neon", configuration, DataFormat::yaml},
            {"json", configuration, DataFormat::json},
            {"ini", configuration},
            {"twig", configuration},
            {"md", document},
            {"markdown", document},
            {"rst", document},
            {"adoc", document},
            {"txt", document},
            {"lock", document},
            {"po", document},
            {"pot", document},
            {"xlf", document},
        };
        for (const Framework& framework : all_frameworks()) {
            for (const std::string_view ending : framework.php_endings) {
                rows.push_back({ending, php_include});
            }
        }
        return rows;
    }();
    return table;
}

}  // namespace

bool has_ending(std::string_view name, std::string_view ending) {
    return name.size() > ending.size() && name[name.size() - ending.size() - 1] == '.' &&
           ends_with_ignoring_case(name, ending);
}

FileKind kind_of_file(std::string_view path) {
    // Nearly all files end in `.php`, and a run asks several times about each. So they skip the table.
    if (has_ending(path, php_ending)) {
        return has_ending(path, template_ending) ? FileKind::blade_template : FileKind::php;
    }
    const std::string_view name = path.substr(path.rfind('/') + 1);
    if (equals_ignoring_case(name, composer_name)) {
        return FileKind::composer_manifest;
    }
    if (is_one_of(name,
                  words("CHANGELOG", "CHANGES", "INSTALL", "LICENSE", "NEWS", "README", "UPGRADE", "UPGRADING"))) {
        return FileKind::document;
    }
    if (has_ending(name, model_ending)) {
        const FileKind kind = kind_of_file(name.substr(0, name.size() - model_ending.size() - 1));
        return kind == FileKind::php || kind == FileKind::php_include ? FileKind::other : kind;
    }
    const auto row = std::ranges::find_if(endings(), [name](Ending each) { return has_ending(name, each.text); });
    if (row == endings().end()) {
        return FileKind::other;
    }
    return row->kind == FileKind::configuration && is_lock_file(name) ? FileKind::document : row->kind;
}

bool is_lock_file(std::string_view path) {
    return has_ending(path, "lock") || has(lower_case(path.substr(path.rfind('/') + 1)), "-lock.");
}

DataFormat format_of_file(std::string_view path) {
    path.remove_suffix(has_ending(path, model_ending) ? model_ending.size() + 1 : 0);
    const auto row = std::ranges::find_if(endings(), [path](Ending each) { return has_ending(path, each.text); });
    return row == endings().end() ? DataFormat::other : row->format;
}

std::vector<std::string_view> endings_that_a_move_edits() {
    std::vector<std::string_view> texts{model_ending};
    for (const auto& [text, kind, format] : endings()) {
        if (kind != FileKind::document && kind != FileKind::php_archive && !text.ends_with(php_ending)) {
            texts.push_back(text);
        }
    }
    return texts;
}

const std::vector<std::string_view>& indexed_endings() {
    static const std::vector<std::string_view> indexed = [] {
        std::vector<std::string_view> texts;
        for (const auto& [text, kind, format] : endings()) {
            if (kind == FileKind::php || kind == FileKind::php_include) {
                texts.push_back(text);
            }
        }
        return texts;
    }();
    return indexed;
}

}  // namespace phpfqn
