#include "cli/system/signals.hpp"

#include <atomic>
#include <csignal>
#include <thread>
#include <tuple>

namespace phpfqn {
namespace {

// NOLINTBEGIN(*-non-const-global-variables): a signal handler has no other state.
std::atomic<int> deferrals;
std::atomic<int> pending_signal;
thread_local int own_deferrals = 0;
// NOLINTEND(*-non-const-global-variables)

void end_process_if_due() {
    if (const int signal = pending_signal; signal != 0 && deferrals == 0) {
        std::ignore = std::signal(signal, SIG_DFL);
        std::ignore = std::raise(signal);
    }
}

extern "C" void handle_signal(int signal) {
    pending_signal = signal;
    end_process_if_due();
}

}  // namespace

void handle_signals(std::initializer_list<int> signals) {
    for (const int signal : signals) {
        if (std::signal(signal, handle_signal) == SIG_IGN) {  // As under nohup.
            std::ignore = std::signal(signal, SIG_IGN);
        }
    }
}

DeferSignals::DeferSignals() {
    ++deferrals;
    if (own_deferrals++ == 0 && pending_signal != 0) {  // Too late to start a write, unless it is part of a larger one.
        --deferrals;
        for (;;) {
            end_process_if_due();
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
    }
}

bool DeferSignals::is_interrupted() { return pending_signal != 0; }

DeferSignals::~DeferSignals() {
    --own_deferrals;
    --deferrals;
    end_process_if_due();
}

}  // namespace phpfqn
