#include "cli/system/threads.hpp"

#include <algorithm>
#include <atomic>
#include <list>
#include <mutex>

#include "cli/system/native.hpp"
#include "grammar/text/limits.hpp"

namespace phpfqn {

unsigned thread_count(std::optional<unsigned> jobs) {
    static const unsigned processors = std::max(native::available_processors(), 1U);
    return jobs.value_or(processors);
}

Thread::Thread(std::function<void()> work)
    : work_(std::move(work)), id_(native::start_thread(parser_stack_size, work_)) {}

Thread::~Thread() { native::join_thread(id_); }

void run_on_threads(unsigned count, const std::function<void()>& work) {
    // Under a limit on the address space, the stacks must leave most of it to the work.
    static const std::size_t most = native::address_space().value_or(SIZE_MAX) / (4 * parser_stack_size);
    std::once_flag has_failed;
    std::exception_ptr failure;
    const auto run = [&] {
        try {
            work();
        } catch (...) {
            std::call_once(has_failed, [&failure] { failure = std::current_exception(); });
        }
    };
    std::list<Thread> threads;
    try {
        while (threads.size() < std::min<std::size_t>(count, std::max<std::size_t>(most, 1))) {
            threads.emplace_back(run);
        }
    } catch (const std::exception&) {
        if (threads.empty()) {
            throw;
        }
    }
    threads.clear();
    if (failure) {
        std::rethrow_exception(failure);
    }
}

void parallel_for(std::size_t size, std::optional<unsigned> jobs, const std::function<void(std::size_t)>& work) {
    const auto threads = static_cast<unsigned>(size > 1 ? std::min<std::size_t>(thread_count(jobs), size) : size);
    // Neighbours are mostly files of one folder, which one thread does best.
    const std::size_t batch = std::clamp<std::size_t>(size / (std::size_t{64} * std::max(threads, 1U)), 1, 32);
    std::atomic<std::size_t> next = 0;
    run_on_threads(threads, [&] {
        try {
            for (std::size_t first = 0; (first = next.fetch_add(batch)) < size;) {
                for (std::size_t i = first; i < std::min(first + batch, size); ++i) {
                    work(i);
                }
            }
        } catch (...) {
            next = size;
            throw;
        }
    });
}

}  // namespace phpfqn
