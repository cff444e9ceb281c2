// The handlers of the protocol's messages, and the snapshot that is built in the background for them.
#pragma once

#include <chrono>
#include <condition_variable>

#include "cli/server/diagnostics.hpp"

namespace phpfqn {

/// Two threads share a session: one calls `receive`, and one stays in `keep_current`.
class Session {
public:
    explicit Session(const CommandLine& command_line);

    /// Handles one message. Returns false for `exit`.
    bool receive(std::string_view body);
    void refuse(const ProtocolError& error);

    /// Builds a snapshot whenever the last is outdated, until `stop`. Ends the process if the editor's has ended.
    void keep_current();
    void stop();

    [[nodiscard]] bool was_shut_down() const { return stage_ == Stage::shut_down; }

private:
    using Clock = std::chrono::steady_clock;

    enum class Stage : std::uint8_t { starting, running, shut_down };
    enum class DocumentRequest : std::uint8_t {
        diagnostic,
        formatting,
        rewrite,
        code_action,
        prepare_rename,
        prepare_move,
        rename
    };

    static std::optional<DocumentRequest> document_request_of(std::string_view method);

    Json answer(std::string_view method, const Json& params);
    Json answer_for_document(DocumentRequest request, const Json& params);
    Json answer_in_context(DocumentRequest request, const DocumentContext& context, const Json& params);
    static Json execute_command(const Json& params);
    Json initialize(const Json& params);
    void handle_notification(std::string_view method, const Json& params);
    void note_file_event(const Json& event);
    void change(const Json& params);
    void change_folders(const Json& added, const Json& removed);

    void invalidate_snapshot();
    void wait_for_snapshot();
    [[nodiscard]] bool should_check_disk() const;
    void adopt(Snapshot& snapshot);
    void watch_process(std::optional<std::uint32_t> id);

    std::mutex mutex_;  ///< Guards all below, and standard output.
    std::condition_variable_any changed_;
    Editor editor_;
    Stage stage_ = Stage::starting;
    Snapshot snapshot_;
    std::uint64_t changes_ = 0;  ///< Counts the changes that call for a new snapshot.
    std::uint64_t changes_seen_ = 0;
    bool is_stopping_ = false;
    Diagnostics diagnostics_{editor_, snapshot_};
    Clock::time_point last_message_;
    Clock::time_point next_disk_check_;
    std::vector<std::uint32_t> editor_processes_;
};

}  // namespace phpfqn
