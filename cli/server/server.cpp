#include "cli/server/server.hpp"

#include <atomic>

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
    std::atomic<bool> has_reader = false;
    run_on_threads(2, [&] {
        try {
            if (has_reader.exchange(true)) {
                session.keep_current();
            } else {
                read_messages(session);
            }
        } catch (...) {  // The other thread must not wait for this one forever.
            session.stop();
            throw;
        }
        session.stop();
    });
    return session.was_shut_down() ? ExitStatus::clean : ExitStatus::findings;
}

}  // namespace phpfqn
