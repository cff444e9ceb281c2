#include "cli/system/threads.hpp"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <mutex>
#include <thread>

#include "cli/system/error.hpp"
#include "grammar/parser.hpp"

namespace phpfqn {
namespace {

struct Shared {
    const std::function<void()>* work = nullptr;
    std::once_flag has_failed{};
    std::exception_ptr failure{};
};

void* run_thread(void* argument) {
    Shared& shared = *static_cast<Shared*>(argument);
    try {
        (*shared.work)();
    } catch (...) {
        std::call_once(shared.has_failed, [&shared] { shared.failure = std::current_exception(); });
    }
    return nullptr;
}

}  // namespace

unsigned thread_count(unsigned jobs) { return jobs != 0 ? jobs : std::max(std::thread::hardware_concurrency(), 1U); }

// std::thread cannot choose its stack size.
void run_on_threads(unsigned count, const std::function<void()>& work) {
    Shared shared{.work = &work};
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, parser_stack_size);
    std::vector<pthread_t> threads;
    int error = 0;
    for (pthread_t thread{};
         threads.size() < count && (error = pthread_create(&thread, &attributes, run_thread, &shared)) == 0;) {
        threads.push_back(thread);
    }
    pthread_attr_destroy(&attributes);
    for (const pthread_t thread : threads) {
        pthread_join(thread, nullptr);
    }
    if (threads.empty() && error != 0) {  // Fewer threads than asked for still finish the work.
        throw system_failure("start a thread", error);
    }
    if (shared.failure) {
        std::rethrow_exception(shared.failure);
    }
}

void parallel_for(std::size_t size, unsigned jobs, const std::function<void(std::size_t)>& work) {
    const auto threads = static_cast<unsigned>(std::min<std::size_t>(thread_count(jobs), size));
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
