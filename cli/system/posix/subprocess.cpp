// Other programs on Linux and macOS.
#include "cli/system/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>

#include "cli/system/error.hpp"
#include "cli/system/native.hpp"
#include "cli/system/posix/descriptors.hpp"

#ifdef __APPLE__
extern "C" char** environ;
#endif

namespace phpfqn {
namespace {

struct Pipe {
    Handle reader;
    Handle writer;
};

Pipe make_pipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) {
        fail_to("create a pipe");
    }
    for (const int end : ends) {
        if (fcntl(end, F_SETFD, FD_CLOEXEC) != 0) {
            fail_to("create a pipe");
        }
    }
    return {Handle(ends[0]), Handle(ends[1])};
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    std::ranges::transform(texts, std::back_inserter(pointers), [](std::string& text) { return text.data(); });
    pointers.push_back(nullptr);
    return pointers;
}

std::vector<std::string> inherited_variables() {
    std::vector<std::string> all;
    for (char* const* each = environ; *each != nullptr; ++each) {
        all.emplace_back(*each);
    }
    return all;
}

void drain(const pollfd& polled, Handle& source, std::string& text) {
    if (polled.revents == 0) {
        return;
    }
    std::array<char, std::size_t{1} << 16U> chunk;  // NOLINT(*-member-init): filled by `read`.
    if (const ssize_t count = read(descriptor_of(source), chunk.data(), chunk.size()); count > 0) {
        text.append(chunk.data(), static_cast<std::size_t>(count));
    } else if (count == 0) {
        source.close();
    } else if (errno != EINTR) {
        fail_to("read the output of a program");
    }
}

}  // namespace

ProgramResult run_program(std::vector<std::string> arguments, std::string_view input,
                          const EnvironmentChanges& changes) {
    // macOS has no pipe2, so a child that another thread starts meanwhile would inherit these, and keep them open.
    static std::mutex starting;
    std::unique_lock lock(starting);
    Pipe in = make_pipe();
    Pipe out = make_pipe();
    Pipe err = make_pipe();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, descriptor_of(in.reader), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, descriptor_of(out.writer), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, descriptor_of(err.writer), STDERR_FILENO);
    std::vector<std::string> environment = with_changes(inherited_variables(), changes);
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments.front().c_str(), &actions, nullptr, pointers_to(arguments).data(),
                                   pointers_to(environment).data());
    lock.unlock();
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        fail_to("run " + arguments.front(), {error, std::generic_category()});
    }
    in.reader.close();
    out.writer.close();
    err.writer.close();

    // Writing and reading take turns, or both sides could wait on full pipes.
    ProgramResult result;
    while (out.reader.is_open() || err.reader.is_open()) {
        if (input.empty()) {
            in.writer.close();
        }
        std::array<pollfd, 3> polled{{{descriptor_of(in.writer), POLLOUT, 0},
                                      {descriptor_of(out.reader), POLLIN, 0},
                                      {descriptor_of(err.reader), POLLIN, 0}}};
        if (poll(polled.data(), polled.size(), -1) < 0 && errno != EINTR) {
            fail_to("wait for " + arguments.front());
        }
        if (polled[0].revents != 0) {
            const std::string_view chunk = input.substr(0, PIPE_BUF);
            const bool is_written = native::write_all(in.writer.get(), chunk);
            if (!is_written && !reader_has_left()) {
                kill(child, SIGTERM);  // It must not take a part of its input for the whole.
                throw SystemFault("cannot write to " + arguments.front());
            }
            input.remove_prefix(is_written ? chunk.size() : input.size());
        }
        drain(polled[1], out.reader, result.output);
        drain(polled[2], err.reader, result.errors);
    }
    in.writer.close();
    int status = 0;
    while (waitpid(child, &status, 0) != child) {
        if (errno != EINTR) {
            fail_to("wait for " + arguments.front());
        }
    }
    if (WIFSIGNALED(status)) {
        throw SystemFault(fmt::format("{} was ended by signal {}", arguments.front(), WTERMSIG(status)));
    }
    result.succeeded = status == 0;
    return result;
}

}  // namespace phpfqn
