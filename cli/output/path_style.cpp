#include "cli/output/path_style.hpp"

#include "cli/system/paths.hpp"

namespace phpfqn {

std::string path_in_report(Format format, const std::string& real, const std::string& shown) {
    if (format != Format::github && format != Format::gitlab && format != Format::sarif) {
        return shown;
    }
    // The repository that CI has checked out holds the current folder, and perhaps submodules.
    static const std::optional<std::string> current_top = find_upwards(current_folder(), ".git");
    const std::optional<std::string> top =
        current_top && path_below(*current_top, real) ? current_top : find_upwards(parent_of(real), ".git");
    return std::string(path_below(top.value_or(current_folder()), real).value_or(shown));
}

std::string base_of_diff(const std::string& common, const std::string& project_base) {
    if (path_below(current_folder(), common)) {
        return current_folder();
    }
    return find_upwards(common, ".git").value_or(path_below(project_base, common) ? project_base : common);
}

}  // namespace phpfqn
