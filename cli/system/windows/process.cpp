// This process on Windows: its start, its streams and its threads.
#include <process.h>

#include <boost/nowide/args.hpp>
#include <csignal>
#include <thread>

#include "cli/system/environment.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"
#include "cli/system/windows/api.hpp"

namespace phpfqn {

std::vector<std::string> start_process(std::span<char*> arguments) {
    handle_signals({SIGINT, SIGTERM, SIGBREAK});
    auto count = static_cast<int>(arguments.size());
    char** values = arguments.data();
    const boost::nowide::args as_utf8(count, values);
    return {values, values + count};
}

std::optional<std::string> environment_variable(const char* name) {
    const std::wstring value = text_from(
        [name](wchar_t* text, DWORD size) { return GetEnvironmentVariableW(widen(name).c_str(), text, size); });
    return value.empty() ? std::nullopt : std::optional(narrow(value));
}

bool is_process_running(std::uint32_t id) {
    const HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, id);
    if (process == nullptr) {
        return GetLastError() == ERROR_ACCESS_DENIED;
    }
    const bool is_running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return is_running;
}

std::string program_path() {
    return real_path(native::from_native(
        text_from([](wchar_t* text, DWORD size) { return GetModuleFileNameW(nullptr, text, size); })));
}

std::optional<std::string> user_cache_folder() {
    const std::optional<std::string> folder = environment_variable("LOCALAPPDATA");
    return folder ? std::optional(with_slashes(*folder)) : std::nullopt;
}

// A console takes characters, whatever its code page is. Anything else gets the bytes as they are.
bool write_to(Stream stream, std::string_view bytes) {
    const std::intptr_t handle = native::handle_of(stream);
    if (DWORD mode = 0; GetConsoleMode(raw(handle), &mode) == 0) {
        return native::write_all(handle, bytes);
    }
    const std::wstring text = widen(bytes.data(), bytes.size());
    for (DWORD done = 0, count = 0; done < text.size(); done += count) {
        if (WriteConsoleW(raw(handle), &text[done], static_cast<DWORD>(text.size()) - done, &count, nullptr) == 0) {
            return false;
        }
    }
    return true;
}

bool reader_has_left() {
    const DWORD code = GetLastError();
    return code == ERROR_NO_DATA || code == ERROR_BROKEN_PIPE || code == ERROR_PIPE_NOT_CONNECTED;
}

bool is_capable_terminal(Stream stream) {
    const HANDLE handle = raw(native::handle_of(stream));
    DWORD mode = 0;
    return GetConsoleMode(handle, &mode) != 0 && environment_variable("TERM") != "dumb" &&
           SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

std::intptr_t native::start_thread(std::size_t stack_size, std::function<void()>& work) {
    const auto run = [](void* function) -> unsigned {
        (*static_cast<std::function<void()>*>(function))();
        return 0;
    };
    const std::uintptr_t thread = _beginthreadex(nullptr, static_cast<unsigned>(stack_size), run, &work,
                                                 STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr);
    if (thread == 0) {
        throw SystemFault("cannot start a thread: " + last_error().message());
    }
    return static_cast<std::intptr_t>(thread);
}

void native::join_thread(std::intptr_t thread) { WaitForSingleObject(raw(Handle(thread)), INFINITE); }

std::optional<std::size_t> native::address_space() { return std::nullopt; }

unsigned native::available_processors() {
    const unsigned all = std::thread::hardware_concurrency();
    DWORD_PTR own = 0;
    DWORD_PTR system = 0;
    const bool is_confined = GetProcessAffinityMask(GetCurrentProcess(), &own, &system) != 0 && own != system;
    const unsigned allowed = is_confined ? static_cast<unsigned>(std::popcount(own)) : all;
    JOBOBJECT_CPU_RATE_CONTROL_INFORMATION job{};
    constexpr unsigned whole_machine = 10'000;
    const bool is_capped =
        QueryInformationJobObject(nullptr, JobObjectCpuRateControlInformation, &job, sizeof job, nullptr) != 0 &&
        (job.ControlFlags & JOB_OBJECT_CPU_RATE_CONTROL_HARD_CAP) != 0;
    return is_capped ? std::min<unsigned>(allowed, (job.CpuRate * all + whole_machine - 1) / whole_machine) : allowed;
}

}  // namespace phpfqn
