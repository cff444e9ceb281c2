#include "rewriter/scope/autoloader.hpp"

#include <fmt/format.h>

#include "grammar/text/literals.hpp"
#include "grammar/text/paths.hpp"

namespace phpfqn {
namespace {

// It declares no name of its own, and runs on any PHP from 5.3 on.
constexpr std::string_view frame = R"({head} The next run replaces this whole folder.

spl_autoload_register(function ($class) {{
    static $files = array(
{classes}    );
    static $maps = array(
{maps}    );
    $file = isset($files[$class]) ? __DIR__ . $files[$class] : null;
    foreach ($file === null ? $maps : array() as $map) {{
        list($prefix, $folder, $isPsr0) = $map;
        if (strncmp($class, $prefix, strlen($prefix)) === 0) {{
            $rest = $isPsr0 ? preg_replace('/_(?=[^\\\\]*$)/', '/', $class) : substr($class, strlen($prefix));
            if (is_file($path = __DIR__ . $folder . '/' . strtr($rest, '\\', '/') . '.php')) {{
                $file = $path;
                break;
            }}
        }}
    }}
    if ($file !== null) {{
        call_user_func(function () {{
            include_once func_get_arg(0);
        }}, $file);
    }}
}});

call_user_func(function () {{
    // A package without the prefix may have been loaded by Composer, which notes that under an identifier.
    $load = function ($file, $identifier = null) {{
        if ($identifier !== null) {{
            if (!empty($GLOBALS['__composer_autoload_files'][md5($identifier)])) {{
                return;
            }}
            $GLOBALS['__composer_autoload_files'][md5($identifier)] = true;
        }}
        require_once __DIR__ . $file;
    }};
{files}}});
)";

std::string php_string(std::string_view value) { return fmt::format("'{}'", encode(value, Syntax::single_quoted)); }

/// Each package comes after those that it requires.
void add_in_order(const ScopedPackage& each, std::span<const ScopedPackage> all, std::set<const ScopedPackage*>& seen,
                  std::string& lines) {
    if (!seen.insert(&each).second) {
        return;
    }
    const Package& package = each.package;
    for (const std::string& name : package.requirements) {
        for (const ScopedPackage& other : all) {
            if (other.package.name == name || is_one_of(name, other.package.provisions)) {
                add_in_order(other, all, seen, lines);
            }
        }
    }
    for (const Autoload& entry : package.autoloads) {
        if (entry.kind == AutoloadKind::files) {
            const std::string file = path_from(package.folder, entry.path);
            const std::string identifier = php_string(fmt::format("{}:{}", package.name.value_or(""), file));
            lines += fmt::format("    $load({}{});\n", php_string('/' + join_path(each.place, file)),
                                 each.is_prefixed ? "" : ", " + identifier);
        }
    }
}

/// Some packages load their classes by themselves, so all are listed. Of two files, Composer's choice wins.
std::map<std::string, std::string> places_by_class(std::span<const ScopedFile> files, const Renames& renames) {
    std::map<std::string, std::pair<int, std::string>> ranked;
    for (const ScopedFile& file : files) {
        const Package& package = file.package->package;
        const auto lists_it = [&file](const Autoload* each) {
            return each->kind == AutoloadKind::classmap && each->lists(file.path);
        };
        for (const Declaration& each : file.declarations) {
            if (each.kind != SymbolKind::class_like) {
                continue;
            }
            const std::optional<std::string> name = renames.new_name({each.kind, each.name});
            const bool is_mapped = package.finds(each.name, file.path) ||
                                   std::ranges::any_of(package.autoloads_around(file.path), lists_it);
            const int rank = is_mapped ? 2 : static_cast<int>(!each.is_alias());
            if (auto& best = ranked.try_emplace(name.value_or(each.name), -1, "").first->second;
                rank > best.first && (name || is_mapped)) {
                best = {rank, file.place};
            }
        }
    }
    std::map<std::string, std::string> places;
    for (auto& [name, best] : ranked) {
        if (best.first >= 0) {
            places.emplace(name, std::move(best.second));
        }
    }
    return places;
}

}  // namespace

std::string autoloader_text(const std::string& folder, std::span<const ScopedPackage> packages,
                            std::span<const ScopedFile> files, const OwnCode& own, const Renames& renames) {
    std::map<std::string, std::string> places = places_by_class(files, renames);
    for (const auto& [name, path] : own.paths_by_class) {
        places.emplace(name, path_from(folder, path));
    }
    std::string classes;
    for (const auto& [name, place] : places) {
        classes += fmt::format("        {} => {},\n", php_string(name), php_string('/' + place));
    }
    std::string loads;
    std::set<const ScopedPackage*> seen;
    for (const ScopedPackage& each : packages) {
        add_in_order(each, packages, seen, loads);
    }
    std::vector<Autoload> entries = own.package == nullptr ? std::vector<Autoload>{} : own.package->autoloads;
    std::ranges::stable_sort(entries, {},
                             [](const Autoload& each) { return std::pair(each.kind, -std::ssize(each.prefix)); });
    std::string maps;
    for (const Autoload& each : entries) {
        const std::string path = php_string('/' + path_from(folder, each.path));
        if (each.purpose == Purpose::production && each.is_map()) {
            maps += fmt::format("        array({}, {}, {}),\n", php_string(each.prefix), path,
                                each.kind == AutoloadKind::psr_0);
        } else if (each.purpose == Purpose::production && each.kind == AutoloadKind::files) {
            loads += fmt::format("    $load({});\n", path);
        }
    }
    return fmt::format(frame, fmt::arg("head", autoloader_head), fmt::arg("classes", classes), fmt::arg("maps", maps),
                       fmt::arg("files", loads));
}

}  // namespace phpfqn
