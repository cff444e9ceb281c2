// Signals end the process only when no temporary file exists.
#pragma once

namespace phpfqn {

/// Also turns a closed pipe and a file size limit into ordinary write errors.
void install_signal_handlers();

/// While one of these lives on any thread, a signal to end the process waits.
class DeferSignals {
public:
    DeferSignals();
    DeferSignals(const DeferSignals&) = delete;
    DeferSignals(DeferSignals&&) = delete;
    DeferSignals& operator=(const DeferSignals&) = delete;
    DeferSignals& operator=(DeferSignals&&) = delete;
    ~DeferSignals();
};

}  // namespace phpfqn
