#include "cli/system/subprocess.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

#include "cli/system/error.hpp"
#include "cli/system/files.hpp"

namespace phpfqn {
namespace {

struct Pipe {
    Descriptor reader;
    Descriptor writer;
};

Pipe make_pipe() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) {
        throw system_failure("create a pipe");
    }
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

std::vector<char*> pointers_to(std::vector<std::string>& texts) {
    std::vector<char*> pointers;
    std::ranges::transform(texts, std::back_inserter(pointers), [](std::string& text) { return text.data(); });
    pointers.push_back(nullptr);
    return pointers;
}

std::vector<std::string> with_inherited(const std::vector<std::string>& variables) {
    std::vector<std::string> all = variables;
    for (char** each = environ; *each != nullptr; ++each) {
        const std::string_view variable = *each;
        const std::string_view name = variable.substr(0, variable.find('=') + 1);
        if (std::ranges::none_of(variables, [name](const std::string& own) { return own.starts_with(name); })) {
            all.emplace_back(variable);
        }
    }
    return all;
}

void drain(const pollfd& polled, Descriptor& source, std::string& text) {
    if (polled.revents == 0) {
        return;
    }
    std::array<char, std::size_t{1} << 16U> chunk;  // NOLINT(*-member-init): filled by `read`.
    if (const ssize_t count = read(source.get(), chunk.data(), chunk.size()); count > 0) {
        text.append(chunk.data(), static_cast<std::size_t>(count));
    } else if (count == 0 || errno != EINTR) {
        source.close();
    }
}

}  // namespace

Finished run_program(std::vector<std::string> arguments, std::string_view input,
                     const std::vector<std::string>& variables) {
    Pipe in = make_pipe();
    Pipe out = make_pipe();
    Pipe err = make_pipe();
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, in.reader.get(), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, out.writer.get(), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, err.writer.get(), STDERR_FILENO);
    std::vector<std::string> environment = with_inherited(variables);
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments.front().c_str(), &actions, nullptr, pointers_to(arguments).data(),
                                   pointers_to(environment).data());
    posix_spawn_file_actions_destroy(&actions);
    if (error != 0) {
        throw system_failure("run " + arguments.front(), error);
    }
    in.reader.close();
    out.writer.close();
    err.writer.close();

    // Writing and reading take turns, or both sides could wait on full pipes.
    Finished finished;
    while (out.reader.is_open() || err.reader.is_open()) {
        if (input.empty()) {
            in.writer.close();
        }
        std::array<pollfd, 3> polled{
            {{in.writer.get(), POLLOUT, 0}, {out.reader.get(), POLLIN, 0}, {err.reader.get(), POLLIN, 0}}};
        poll(polled.data(), polled.size(), -1);
        if (polled[0].revents != 0) {
            const std::string_view chunk = input.substr(0, PIPE_BUF);
            input.remove_prefix(write_all(in.writer.get(), chunk) ? chunk.size() : input.size());
        }
        drain(polled[1], out.reader, finished.output);
        drain(polled[2], err.reader, finished.errors);
    }
    in.writer.close();
    int status = 0;
    finished.succeeded = waitpid(child, &status, 0) == child && status == 0;
    return finished;
}

}  // namespace phpfqn
