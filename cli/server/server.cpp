#include "cli/server/server.hpp"

#include "cli/server/session.hpp"
#include "cli/system/streams.hpp"
#include "cli/system/threads.hpp"

namespace phpfqn {
namespace {

void read_messages(Session& session) {
    Framer framer;
    std::string buffer(std::size_t{1} << 16U, '\0');
    for (;;) {
        try {
            if (const std::optional<std::string> body = framer.next()) {
                if (!session.receive(*body)) {
                    return;
                }
            } else if (const std::size_t count = read_input(buffer); count > 0) {
                framer.feed({buffer.data(), count});
            } else {
                return;
            }
        } catch (const ProtocolError& error) {
            session.refuse(error);
        }
    }
}

}  // namespace

ExitStatus serve(const CommandLine& command_line) {
    Session session(command_line);
    const Thread background([&session] {
        try {
            session.keep_current();
        } catch (const std::exception& error) {
            // The other thread waits for input, and must not answer from an old snapshot.
            write_to(Stream::error, described(diagnostic_of(error)) + '\n');
            std::_Exit(static_cast<int>(ExitStatus::error));
        }
    });
    try {
        run_on_threads(1, [&session] { read_messages(session); });
    } catch (...) {
        session.stop();
        throw;
    }
    session.stop();
    return session.was_shut_down() ? ExitStatus::clean : ExitStatus::findings;
}

}  // namespace phpfqn
