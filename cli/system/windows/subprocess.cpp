// Other programs on Windows.
#include "cli/system/subprocess.hpp"

#include <mutex>
#include <thread>

#include "cli/system/environment.hpp"
#include "cli/system/windows/api.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {
namespace {

struct Pipe {
    Handle reader;
    Handle writer;
};

Pipe make_pipe(Handle Pipe::* childs_end) {
    HANDLE reader = nullptr;
    HANDLE writer = nullptr;
    if (CreatePipe(&reader, &writer, nullptr, 0) == 0) {
        fail_to("create a pipe");
    }
    Pipe pipe{owned(reader), owned(writer)};
    SetHandleInformation(raw(pipe.*childs_end), HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT);
    return pipe;
}

/// As the C library splits a command line, backslashes are literal unless a quote follows them.
std::wstring command_line_of(const std::vector<std::string>& arguments) {
    std::string line;
    for (const std::string& argument : arguments) {
        if (!argument.empty() && argument.find_first_of(" \t\n\"*?{[") == std::string::npos) {
            line += argument + ' ';
            continue;
        }
        line += '"';
        std::size_t backslashes = 0;
        for (const char c : argument) {
            line.append(c == '"' ? backslashes + 1 : 0, '\\').push_back(c);
            backslashes = c == '\\' ? backslashes + 1 : 0;
        }
        line.append(backslashes, '\\').append("\" ");
    }
    line.pop_back();
    return widen(line);
}

std::wstring environment_with(const EnvironmentChanges& changes) {
    std::vector<std::string> inherited;
    wchar_t* const block = GetEnvironmentStringsW();
    for (const wchar_t* each = block; *each != L'\0'; each += std::wcslen(each) + 1) {
        inherited.push_back(narrow(each));
    }
    FreeEnvironmentStringsW(block);
    std::wstring text;
    for (const std::string& variable : with_changes(std::move(inherited), changes)) {
        text.append(widen(variable)).push_back(L'\0');
    }
    return text;
}

/// Left to itself, Windows would look in the current folder first, where a cloned project could put a git.exe.
std::wstring find_program(const std::string& name) {
    return text_from([&name](wchar_t* text, DWORD size) {
        return SearchPathW(widen(environment_variable("PATH").value_or("")).c_str(), widen(name).c_str(), L".exe", size,
                           text, nullptr);
    });
}

std::string read_all(const Handle& pipe) {
    std::string text;
    std::vector<char> chunk(std::size_t{1} << 16U);
    for (DWORD count = 0; ReadFile(raw(pipe), chunk.data(), static_cast<DWORD>(chunk.size()), &count, nullptr) != 0;) {
        text.append(chunk.data(), count);
    }
    return text;
}

}  // namespace

ProgramResult run_program(std::vector<std::string> arguments, std::string_view input,
                          const EnvironmentChanges& changes) {
    // A child that another thread starts meanwhile would inherit these pipes, and keep them open.
    static std::mutex starting;
    std::unique_lock lock(starting);
    Pipe in = make_pipe(&Pipe::reader);
    Pipe out = make_pipe(&Pipe::writer);
    Pipe err = make_pipe(&Pipe::writer);
    STARTUPINFOW start{};
    start.cb = sizeof start;
    start.dwFlags = STARTF_USESTDHANDLES;
    start.hStdInput = raw(in.reader);
    start.hStdOutput = raw(out.writer);
    start.hStdError = raw(err.writer);
    PROCESS_INFORMATION started{};
    const std::wstring program = find_program(arguments.front());
    if (program.empty()) {
        fail_to("run " + arguments.front(), {ERROR_FILE_NOT_FOUND, std::system_category()});
    }
    if (CreateProcessW(program.c_str(), command_line_of(arguments).data(), nullptr, nullptr, TRUE,
                       CREATE_UNICODE_ENVIRONMENT, environment_with(changes).data(), nullptr, &start, &started) == 0) {
        fail_to("run " + arguments.front());
    }
    const Handle child = owned(started.hProcess);
    owned(started.hThread).close();
    in.reader.close();
    out.writer.close();
    err.writer.close();
    lock.unlock();

    // Each pipe has a thread, or both sides could wait on full ones.
    ProgramResult result;
    std::thread feeder([&] {
        native::write_all(in.writer.get(), input);
        in.writer.close();
    });
    std::thread listener([&] { result.errors = read_all(err.reader); });
    result.output = read_all(out.reader);
    feeder.join();
    listener.join();
    DWORD status = 1;
    WaitForSingleObject(raw(child), INFINITE);
    result.succeeded = GetExitCodeProcess(raw(child), &status) != 0 && status == 0;
    return result;
}

}  // namespace phpfqn
