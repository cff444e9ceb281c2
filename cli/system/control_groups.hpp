// The share of the processors that a Linux container has.
#pragma once

#include <istream>
#include <optional>
#include <string>

namespace phpfqn {

/// The tightest quota of the groups listed as in /proc/self/cgroup, and of those above them, in whole processors.
std::optional<unsigned> processor_quota(std::istream& groups, const std::string& mount_point);

}  // namespace phpfqn
