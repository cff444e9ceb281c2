// Signals end the process only when no temporary file exists.
#pragma once

#include <initializer_list>

namespace phpfqn {

/// Makes these signals heed DeferSignals.
void handle_signals(std::initializer_list<int> signals);

/// While one of these lives on any thread, a signal to end the process waits.
class DeferSignals {
public:
    DeferSignals();
    DeferSignals(const DeferSignals&) = delete;
    DeferSignals(DeferSignals&&) = delete;
    DeferSignals& operator=(const DeferSignals&) = delete;
    DeferSignals& operator=(DeferSignals&&) = delete;
    ~DeferSignals();

    /// Whether a signal is waiting.
    static bool is_interrupted();
};

}  // namespace phpfqn
