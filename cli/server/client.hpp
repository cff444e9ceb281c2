// The editor at the other end: what it can do, and how to tell it things.
#pragma once

#include "cli/server/positions.hpp"
#include "cli/server/protocol.hpp"
#include "cli/system/error.hpp"

namespace phpfqn {

/// The command for an editor that takes no edit within a code action. Its one argument is the edit.
inline constexpr std::string_view apply_command = "phpfqn.applyEdit";

struct ClientCapabilities {
    Encoding encoding = Encoding::utf_16;
    bool pulls_diagnostics = false;
    bool refreshes_diagnostics = false;
    bool shows_tags = false;
    bool takes_action_literals = false;
    bool marks_preferred_actions = false;
    bool prepares_renames = false;
    bool takes_document_changes = false;
    bool renames_files = false;
    bool watches_files = false;

    /// The editor will report each open configuration file when asked to. The protocol has no word for that, so it
    /// comes from `initializationOptions`.
    bool syncs_configuration = false;

    /// The editor applies the text edits, and then fails to rename a file into a folder that does not exist. The
    /// protocol has no word for that either, so it goes by the editor's name.
    bool needs_folders = false;

    /// From the parameters of `initialize`.
    static ClientCapabilities of(const Json& params);

    /// The server's capabilities, as they are announced to an editor with these.
    [[nodiscard]] Json server_capabilities() const;
};

/// A diagnostic as "place: message", as on the command line.
std::string described(const Diagnostic& diagnostic);

// The functions below write to standard output, so only one thread at a time may call them.
void respond(const Json& id, Json result);
void respond_with_error(const Json& id, ErrorCode code, std::string_view message);
void notify(std::string_view method, Json params);
void show(Severity severity, std::string_view message);

/// Sends a request to the editor, without waiting for the response.
void ask(std::string_view method, Json params);

void ask_to_watch_files();
void ask_to_sync_configuration();

}  // namespace phpfqn
