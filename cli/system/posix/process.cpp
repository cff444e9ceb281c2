// This process on Linux and macOS: its start, its streams and its threads.
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/dyld.h>
#endif

#include <bit>
#include <climits>
#include <csignal>
#include <fstream>
#include <thread>

#include "cli/system/control_groups.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/signals.hpp"

namespace phpfqn {

std::vector<std::string> start_process(std::span<char*> arguments) {
    for (const int signal : {SIGPIPE, SIGXFSZ}) {  // They become ordinary errors of a write.
        std::ignore = std::signal(signal, SIG_IGN);
    }
    handle_signals({SIGINT, SIGTERM, SIGHUP, SIGQUIT});
    return {arguments.begin(), arguments.end()};
}

std::optional<std::string> environment_variable(const char* name) {
    const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables.
    return value == nullptr || *value == '\0' ? std::nullopt : std::optional<std::string>(value);
}

bool is_process_running(std::uint32_t id) {
    const auto process = static_cast<pid_t>(id);
    return process > 0 && (kill(process, 0) == 0 || errno == EPERM);
}

std::optional<std::string> user_cache_folder() {
    if (std::optional<std::string> folder = environment_variable("XDG_CACHE_HOME");
        folder && folder->starts_with('/')) {
        return folder;
    }
    const std::optional<std::string> home = environment_variable("HOME");
    return home ? std::optional(join_path(*home, ".cache")) : std::nullopt;
}

bool write_to(Stream stream, std::string_view bytes) { return native::write_all(native::handle_of(stream), bytes); }

bool reader_has_left() { return errno == EPIPE; }

bool is_capable_terminal(Stream stream) {
    return isatty(static_cast<int>(stream)) == 1 && environment_variable("TERM") != "dumb";
}

// std::thread cannot choose its stack size.
std::intptr_t native::start_thread(std::size_t stack_size, std::function<void()>& work) {
    const auto run = [](void* function) -> void* {
        (*static_cast<std::function<void()>*>(function))();
        return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, run, &work);
    pthread_attr_destroy(&attributes);
    if (error != 0) {
        throw SystemFault("cannot start a thread, since the machine is at its limit of processes or of memory");
    }
    return std::bit_cast<std::intptr_t>(thread);
}

void native::join_thread(std::intptr_t thread) { pthread_join(std::bit_cast<pthread_t>(thread), nullptr); }

std::optional<std::size_t> native::address_space() {
    rlimit limit{};
    const bool is_limited = getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_limited ? std::optional<std::size_t>(limit.rlim_cur) : std::nullopt;
}

#ifdef __APPLE__
std::string program_path() {
    std::array<char, PATH_MAX * 2> path{};
    std::uint32_t size = path.size();
    _NSGetExecutablePath(path.data(), &size);
    return real_path(path.data());
}

unsigned native::available_processors() { return std::thread::hardware_concurrency(); }
#else
std::string program_path() { return real_path("/proc/self/exe"); }

unsigned native::available_processors() {
    cpu_set_t allowed;
    const unsigned count = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                               ? static_cast<unsigned>(CPU_COUNT(&allowed))
                               : std::thread::hardware_concurrency();
    std::ifstream groups("/proc/self/cgroup");
    return std::min(count, processor_quota(groups, "/sys/fs/cgroup").value_or(count));
}
#endif

}  // namespace phpfqn
