// Work on all cores, on threads whose stacks are large enough for the parser.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

namespace phpfqn {

/// `jobs`, or else the number of cores that the process may use.
unsigned thread_count(std::optional<unsigned> jobs);

/// Runs work that must not throw, and waits for it at the end of its own life.
class Thread {
public:
    /// Throws SystemFault.
    explicit Thread(std::function<void()> work);
    Thread(const Thread&) = delete;
    Thread(Thread&&) = delete;
    Thread& operator=(const Thread&) = delete;
    Thread& operator=(Thread&&) = delete;
    ~Thread();

private:
    std::function<void()> work_;
    std::intptr_t id_;
};

/// Runs `work` on each of `count` new threads, or on as many as the machine allows. Waits for them, and rethrows the
/// first exception.
void run_on_threads(unsigned count, const std::function<void()>& work);

/// Calls `work` with each number below `size`, in roughly rising order. An exception stops the rest.
void parallel_for(std::size_t size, std::optional<unsigned> jobs, const std::function<void(std::size_t)>& work);

}  // namespace phpfqn
