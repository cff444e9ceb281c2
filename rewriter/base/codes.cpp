#include "rewriter/base/codes.hpp"

#include <fmt/format.h>

namespace phpfqn {

std::span<const CodeInfo> all_codes() {
    constexpr std::string_view rewrite = "Run phpfqn with --in-place, or mark the line with // phpfqn:keep.";
    constexpr std::string_view by_hand = "Look at the place, and change it if it means what has moved.";
    // clang-format off
    static constexpr auto codes = std::to_array<CodeInfo>({
        {"qualify-name", "{} should be written {}", "A name should be written in full",
         "The mode or a policy asks for the fully qualified name, which means the same.", rewrite},
        {"shorten-name", "{} should be written {}", "A name should be written short",
         "The mode or a policy asks for a shorter name, which means the same.", rewrite},
        {"unused-import", "unused import {}", "An import is not needed",
         "No name in the code or its PHPDoc goes through the import, now or after the rewrite.", rewrite},
        {"unused-import", "import {} can go once the names that go through it are rewritten", {}, {}, {}},
        {"repeated-import", "repeated import {}", "An import is repeated",
         "An earlier import in the namespace says the same.", rewrite},
        {"redundant-import", "import {} changes nothing", "An import changes nothing",
         "The name means the same without the import.", rewrite},
        {"add-import", "{} should be imported", "A name should be imported",
         "A name is to be written short, which needs an import.", rewrite},
        {"unsorted-imports", "imports are not sorted", "Imports are not sorted",
         "A run of imports is not in the configured order.", "Run phpfqn with --in-place, or set --sort."},
        {"import-style", "{}", "An import should be written differently",
         "The form of an import, or the white space between imports, is not the configured one.", rewrite},
        {"draft-namespace", "{} should be written {}", "A namespace is in the draft syntax",
         "A namespace or an import is separated by '::', which no release of PHP reads.",
         "Run phpfqn with --dialect draft --in-place."},
        {"unknown-name", "unknown {}{}", "A name resolves to nothing",
         "Neither the project, nor its dependencies, nor PHP declares the name.",
         "Import or correct the name, as --add-imports may. If it exists only at run time, name it with --known."},
        {"wrong-case", "class {} is declared as {}", "A class is written in another letter case",
         "An autoloader finds it only on a file system that ignores case.", "Write the name as it is declared."},
        {"misplaced-class", "Composer will not find class {}; {}", "A class is not where Composer looks for it",
         "Its file is not where the PSR-4 or PSR-0 map of composer.json puts it.",
         "Move the file, or let the name follow it with --match-paths."},
        {"merged-name", "{} meant {}", "A merge has changed what a name means",
         "One side removed or added an import, and the other side wrote a line that depends on it.",
         "Run phpfqn with --verify-merge --in-place, and install the merge driver with --install-merge-driver."},
        {"moved-name", "{} should be written {}", "A name or a path follows a move",
         "What it names is moved, or it would mean something else after the move.", "Run the move with --in-place."},
        {"moved-file", "{} should move to {}", "A file follows its class",
         "Composer's map puts the class's new name in another file.", "Run the move with --in-place."},
        {"file-error", "{}", "A file could not be checked",
         "The file could not be opened, read, parsed or written, and was left as it is.",
         "Fix what the message names, or leave the file out with --exclude."},
        {"file-error", "{}", {}, {}, {}},
        {"autoload-in-doubt", "{}", "A class may no longer load",
         "After the move, no map of composer.json finds it, or only another package's or that for development.",
         "Check composer.json, or the project's own autoloader."},
        {"dangling-link", "{}", "A symbolic link will lead nowhere",
         "The link or its target moves, and a move does not change what a link says.", "Make the link anew."},
        {"ignored-path", "{}", "git ignores a new path",
         "A commit would hold the removal of the old file, and not the new one.", "Change .gitignore, or use git add --force."},
        {"exposed-file", "{}", "A file leaves a private folder",
         "Only its folder keeps other users out, and the folder that it goes to lets them in.", "Change the mode of the file or of its new folder."},
        {"broken-convention", "{}", "A framework finds or stores a class by its old name",
         "It derives a name or a folder from the name of the class, so no code mentions the link.", "Restore the link, or state it in code."},
        {"left-name", "{}", "An old name is still in use",
         "The full name stands where a move does not change it.", by_hand},
        {"left-namespace", "{}", "A namespace that changes is used to find classes",
         "Code may build names from it, or configuration may scan it.", by_hand},
        {"left-path", "{}", "A path may no longer find its files",
         "It may name a file or folder that moves, or start from one.", by_hand},
        {"unreferenced-class", "{}", "Nothing names a class that moves",
         "A framework may find it by its name or its folder, as it does a policy or a command.", "Check that it is still found."},
        {"left-file-name", "{}", "A file is named after an old name",
         "A framework may find the file by the name of the class.", "Rename the file if it belongs to the class."},
        {"left-short-name", "{}", "A value may be the end of an old name or path",
         "A framework may put a namespace or a folder in front of it.", by_hand},
        {"undeclared-name", "{}", "Nothing declares a name that the move concerns",
         "It may be generated, or belong to a package that is not installed.", "Run composer install, or check the name."},
        {"left-file", "{}", "A file stays in the folder that its namespace leaves",
         "A move by name takes only the files that declare something.", "Move the folder by its path, or the file by hand."},
        {"left-in-prose", "{}", "A comment or a document has an old name or path",
         "Prose and lock files may record the past, so a move does not change them.", by_hand},
    });
    // clang-format on
    static_assert(codes.size() == static_cast<std::size_t>(Code::left_in_prose) + 1);
    return codes;
}

Diagnostic finding(Code code, Span place, std::string_view subject, std::string_view detail) {
    const std::string_view format = all_codes()[static_cast<std::size_t>(code)].message;
    return {.severity = code >= Code::unknown_name ? Severity::warning : Severity::information,
            .code = code,
            .message = fmt::format(fmt::runtime(format), subject, detail),
            .place = {.span = place}};
}

}  // namespace phpfqn
