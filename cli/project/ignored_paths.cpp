#include "cli/project/ignored_paths.hpp"

#include <fmt/format.h>

#include "cli/system/paths.hpp"

namespace phpfqn {

bool IgnoredPaths::add_repository(const std::string& top) {
    const std::scoped_lock lock(mutex_);
    const auto [is_usable, is_new] = tops_.try_emplace(top, true);
    try {
        paths_.merge(is_new ? Repository(top).ignored_paths() : decltype(paths_){});
    } catch (const GitRefusal& error) {
        log_.add(Error(fmt::format("{}; with --no-ignore, git is not asked", error.what()), relative_to_current(top))
                     .diagnostic());
        is_usable->second = false;
    } catch (const Error& error) {
        log_.add(warning(Code::incomplete_input, fmt::format("ignored files are not skipped: {}", error.what())));
    }
    return is_usable->second;
}

bool IgnoredPaths::contains(const std::string& path) {
    const std::shared_lock lock(mutex_);
    return !paths_.empty() && paths_.contains(path);
}

}  // namespace phpfqn
