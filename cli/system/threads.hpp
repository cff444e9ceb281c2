// Work on all cores, on threads whose stacks are large enough for the parser.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

namespace phpfqn {

/// `jobs`, or else the number of cores that the process may use.
unsigned thread_count(std::optional<unsigned> jobs);

/// Runs `work` on each of `count` new threads, waits for them, and rethrows the first exception.
void run_on_threads(unsigned count, const std::function<void()>& work);

/// Calls `work` with each number below `size`, in roughly rising order. An exception stops the rest.
void parallel_for(std::size_t size, std::optional<unsigned> jobs, const std::function<void(std::size_t)>& work);

}  // namespace phpfqn
