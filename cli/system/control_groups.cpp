#include "cli/system/control_groups.hpp"

#include <fstream>

#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

/// Version 2 has both numbers in one file. No limit is `max` there, and -1 in version 1.
std::optional<unsigned> quota_in(const std::string& folder) {
    std::int64_t quota = 0;
    std::int64_t period = 0;
    if (!(std::ifstream(folder + "/cpu.max") >> quota >> period) &&
        std::ifstream(folder + "/cpu.cfs_quota_us") >> quota) {
        std::ifstream(folder + "/cpu.cfs_period_us") >> period;
    }
    return quota > 0 && period > 0 ? std::optional(static_cast<unsigned>((quota + period - 1) / period)) : std::nullopt;
}

}  // namespace

std::optional<unsigned> processor_quota(std::istream& groups, const std::string& mount_point) {
    std::optional<unsigned> tightest;
    std::string number;
    std::string controllers;
    std::string group;
    while (std::getline(std::getline(std::getline(groups, number, ':'), controllers, ':'), group)) {
        if (!controllers.empty() && !has(',' + controllers + ',', ",cpu,")) {
            continue;
        }
        // A container sees its own group at the top, whatever its name is outside.
        const std::string top = mount_point + (controllers.empty() ? "" : "/cpu");
        if (group != "/") {
            group += '/';
        }
        while (has(group, '/')) {
            group.resize(group.rfind('/'));
            if (const std::optional<unsigned> quota = quota_in(top + group)) {
                tightest = std::min(*quota, tightest.value_or(*quota));
            }
        }
    }
    return tightest;
}

}  // namespace phpfqn
