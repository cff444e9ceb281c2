#include "cli/system/wildcards.hpp"

#include <boost/algorithm/string/replace.hpp>

#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "grammar/text/glob.hpp"

namespace phpfqn {
namespace {

void expand(const std::string& folder, std::string_view rest, std::vector<std::string>& found) {
    const std::size_t wildcard = rest.find_first_of("*?");
    if (wildcard == std::string_view::npos) {
        if (exists(folder + std::string(rest))) {
            found.push_back(folder + std::string(rest));
        }
        return;
    }
    const std::size_t begin = rest.rfind('/', wildcard) + 1;
    const std::size_t end = std::min(rest.find('/', wildcard), rest.size());
    const std::string parent = folder + std::string(rest.substr(0, begin));
    const std::string pattern = boost::replace_all_copy(std::string(rest.substr(begin, end - begin)), "[", "\\[");
    if (is_folder(real_path(parent))) {
        native::list_folder(real_path(parent), [&](EntryKind /*kind*/, std::string_view name) {
            if (matches_glob(pattern, name, {.ignores_case = true}) &&
                (!name.starts_with('.') || pattern.starts_with('.'))) {
                expand(parent + std::string(name), rest.substr(end), found);
            }
        });
    }
}

}  // namespace

std::vector<std::string> expand_argument(const std::string& argument) {
    std::vector<std::string> found;
    if (native::is_windows && argument.find_first_of("*?") != std::string::npos) {
        expand("", with_slashes(argument), found);
        std::ranges::sort(found);
    }
    return found.empty() ? std::vector{with_slashes(argument)} : found;
}

}  // namespace phpfqn
