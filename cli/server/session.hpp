// The handlers of the protocol's messages, and the snapshot that is built in the background for them.
#pragma once

#include <condition_variable>

#include "cli/server/snapshot.hpp"
#include "cli/server/workspace_edit.hpp"

namespace phpfqn {

/// Two threads share a session: one calls `receive`, and one stays in `keep_current`.
class Session {
public:
    explicit Session(const CommandLine& command_line) : editor_{command_line} {}

    /// Handles one message. Returns false for `exit`.
    bool receive(std::string_view body);
    void refuse(const ProtocolError& error);

    /// Builds a snapshot whenever the last is outdated, until `stop`.
    void keep_current();
    void stop();

    [[nodiscard]] bool was_shut_down() const { return stage_ == Stage::shut_down; }

private:
    enum class Stage : std::uint8_t { starting, running, shut_down };
    enum class DocumentRequest : std::uint8_t { diagnostic, formatting, code_action, prepare_rename, rename };

    static std::optional<DocumentRequest> document_request_of(std::string_view method);

    Json answer(std::string_view method, const Json& params);
    Json answer_for_document(DocumentRequest request, const Json& params);
    Json initialize(const Json& params);
    void handle_notification(std::string_view method, const Json& params);
    void change(const Json& params);
    void change_folders(const Json& added, const Json& removed);

    void invalidate_snapshot();
    void wait_for_snapshot();
    void adopt(Snapshot& snapshot);
    [[nodiscard]] Json diagnostics_for(const Document& document) const;
    void publish(const Document& document);

    std::mutex mutex_;  ///< Guards all below, and standard output.
    std::condition_variable_any changed_;
    Editor editor_;
    Stage stage_ = Stage::starting;
    Snapshot snapshot_;
    std::uint64_t changes_ = 0;  ///< Counts the changes that call for a new snapshot.
    std::uint64_t changes_seen_ = 0;
    bool is_stopping_ = false;
    std::map<std::string, Json> published_;  ///< The diagnostics last published, by URI.
};

}  // namespace phpfqn
