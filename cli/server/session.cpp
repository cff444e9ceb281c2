#include "cli/server/session.hpp"

#include "cli/options/manual.hpp"
#include "cli/server/features.hpp"
#include "cli/system/environment.hpp"
#include "cli/system/threads.hpp"
#include "cli/system/uri.hpp"

namespace phpfqn {
namespace {

std::string uri_in(const Json& params) { return params.at("textDocument").at("uri"); }

Mode mode_named(const std::string& name) {
    const auto* const found = std::ranges::find(mode_names, name);
    if (found == mode_names.end()) {
        throw ProtocolError(ErrorCode::invalid_params, fmt::format("'{}' is not a mode", name));
    }
    return static_cast<Mode>(found - mode_names.begin());
}

}  // namespace

Session::Session(const CommandLine& command_line) : editor_{command_line} {
    watch_process(command_line.settings.client_process_id);
}

// A process that cannot be seen from the start may run outside our container.
void Session::watch_process(std::optional<std::uint32_t> id) {
    if (id && is_process_running(*id)) {
        editor_processes_.push_back(*id);
    }
}

bool Session::receive(std::string_view body) {
    const std::scoped_lock lock(mutex_);
    last_message_ = Clock::now();
    std::optional<Json> id = Json();  // Reset for a notification, which gets no response.
    const auto fail = [&id](ErrorCode code, std::string_view message) {
        if (id) {
            respond_with_error(*id, code, message);
        } else {
            notify("window/logMessage", {{"type", 1}, {"message", message}});
        }
    };
    try {
        Json message = parse_message(body);
        if (!message.contains("method") && (message.contains("result") || message.contains("error"))) {
            return true;
        }
        const bool is_request = message.contains("id");
        id = message["id"];
        if (!message["method"].is_string()) {
            throw ProtocolError(ErrorCode::invalid_request, "the message has no method");
        }
        const std::string method = message["method"];
        if (is_request) {
            respond(*id, answer(method, message["params"]));
            return true;
        }
        id.reset();
        if (stage_ == Stage::running) {
            handle_notification(method, message["params"]);
        }
        return method != "exit";
    } catch (const ProtocolError& error) {
        editor_.documents.mark_out_of_sync(body);
        fail(error.code(), error.what());
    } catch (const Json::exception& error) {
        editor_.documents.mark_out_of_sync(body);
        fail(ErrorCode::invalid_params, error.what());
    } catch (const Failure& error) {
        fail(ErrorCode::request_failed, editor_.documents.with_short_paths(described(error.diagnostic())));
    } catch (const std::exception& error) {
        fail(ErrorCode::internal_error, error.what());
    }
    return true;
}

void Session::refuse(const ProtocolError& error) {
    const std::scoped_lock lock(mutex_);
    respond_with_error(nullptr, error.code(), error.what());
}

Json Session::answer(std::string_view method, const Json& params) {
    if (stage_ == Stage::starting) {
        if (method != "initialize") {
            throw ProtocolError(ErrorCode::not_initialized, "initialize must come first");
        }
        return initialize(params);
    }
    if (stage_ == Stage::shut_down || method == "initialize") {
        throw ProtocolError(ErrorCode::invalid_request, fmt::format("it is too late for {}", method));
    }
    if (method == "shutdown") {
        stage_ = Stage::shut_down;
        return nullptr;
    }
    if (method == "workspace/willRenameFiles") {
        return follow_files(params.at("files"), editor_);
    }
    if (method == "workspace/executeCommand") {
        return execute_command(params);
    }
    if (const std::optional<DocumentRequest> request = document_request_of(method)) {
        return answer_for_document(*request, params);
    }
    throw ProtocolError(ErrorCode::method_not_found, fmt::format("phpfqn does not offer {}", method));
}

Json Session::execute_command(const Json& params) {
    if (const std::string command = params.at("command"); command != apply_command) {
        throw ProtocolError(ErrorCode::invalid_params, fmt::format("phpfqn has no command {}", command));
    }
    ask("workspace/applyEdit", {{"edit", params.at("arguments").at(0)}});
    return nullptr;
}

std::optional<Session::DocumentRequest> Session::document_request_of(std::string_view method) {
    static const std::map<std::string_view, DocumentRequest> requests{
        {"textDocument/diagnostic", DocumentRequest::diagnostic},
        {"textDocument/formatting", DocumentRequest::formatting},
        {"textDocument/codeAction", DocumentRequest::code_action},
        {"textDocument/prepareRename", DocumentRequest::prepare_rename},
        {"textDocument/rename", DocumentRequest::rename},
        {"phpfqn/rewrite", DocumentRequest::rewrite},
        {"phpfqn/prepareMove", DocumentRequest::prepare_move},
    };
    const auto found = requests.find(method);
    return found == requests.end() ? std::nullopt : std::optional(found->second);
}

Json Session::answer_for_document(DocumentRequest request, const Json& params) {
    const Document* const document = editor_.documents.find(uri_in(params));
    // A file watcher may miss changes, as in `vendor`, so it is trusted only for requests that the cursor triggers.
    constexpr int automatic = 2;
    const Json trigger = params.value("context", Json::object());
    const bool is_automatic = trigger.value("triggerKind", 0) == automatic && !trigger.contains("only");
    if ((request != DocumentRequest::diagnostic && !(is_automatic && editor_.capabilities.watches_files)) ||
        snapshot_.has_old_settings()) {
        invalidate_snapshot();
    }
    wait_for_snapshot();
    if (request == DocumentRequest::diagnostic) {
        return {{"kind", "full"}, {"items", document == nullptr ? Json::array() : diagnostics_.pull(*document)}};
    }
    // An editor asks for these by itself, as on saving, so the user expects no answer.
    const bool is_silent = request == DocumentRequest::formatting || request == DocumentRequest::code_action;
    try {
        if (document == nullptr) {
            throw NoContext(
                "the editor has not told phpfqn of this file; set its language to PHP, or save it to a disk");
        }
        editor_.documents.note_active(*document);
        return answer_in_context(request, snapshot_.context_for(*document, editor_.documents), params);
    } catch (const NoContext&) {
        if (!is_silent) {
            throw;
        }
    } catch (const SourceError& error) {
        if (!is_silent) {
            throw located(Error(fmt::format("the file cannot be worked on: {}", error.what()), error.place()),
                          relative_to_current(document->path), document->text);
        }
    }
    return Json::array();
}

Json Session::answer_in_context(DocumentRequest request, const DocumentContext& context, const Json& params) {
    switch (request) {
        case DocumentRequest::rename: return rename_at(context, params.at("position"), params.at("newName"), editor_);
        case DocumentRequest::prepare_rename: return prepare_rename(context, params.at("position"), editor_);
        case DocumentRequest::prepare_move: return prepare_move(context, params.at("position"), editor_);
        case DocumentRequest::formatting: return formatting_of(context, editor_);
        case DocumentRequest::rewrite: return rewrite_in(mode_named(params.at("mode")), context, editor_.capabilities);
        default: return code_actions_for(context, params, editor_);
    }
}

Json Session::initialize(const Json& params) {
    editor_.capabilities = ClientCapabilities::of(params);
    const Json folders = params.value("workspaceFolders", Json());
    if (const Json uri = params.value("rootUri", Json()); folders.empty() && uri.is_string()) {
        editor_.documents.add_folder(uri);
    } else if (const Json path = params.value("rootPath", Json()); folders.empty() && path.is_string()) {
        editor_.documents.add_folder(uri_of(real_path(with_slashes(path))));
    }
    change_folders(folders, /*removed=*/{});
    if (const Json id = params.value("processId", Json()); id.is_number_unsigned()) {
        watch_process(id.get<std::uint32_t>());
    }
    stage_ = Stage::running;
    return {{"capabilities", editor_.capabilities.server_capabilities()},
            {"serverInfo", {{"name", "phpfqn"}, {"version", program_version()}}}};
}

void Session::handle_notification(std::string_view method, const Json& params) {
    if (method == "initialized") {
        if (editor_.capabilities.watches_files) {
            ask_to_watch_files();
        }
        if (editor_.capabilities.syncs_configuration) {
            ask_to_sync_configuration();
        }
    } else if (method == "textDocument/didOpen") {
        diagnostics_.forget(editor_.documents.open(params.at("textDocument")).uri);
        invalidate_snapshot();
    } else if (method == "textDocument/didChange") {
        change(params);
    } else if (method == "textDocument/didClose") {
        editor_.documents.close(uri_in(params));
        diagnostics_.close(uri_in(params));
        invalidate_snapshot();
    } else if (method == "textDocument/didSave") {
        invalidate_snapshot();
        if (const Document* const saved = editor_.documents.find(uri_in(params))) {
            editor_.results_of_move.erase(saved->path);
        }
        editor_.documents.note_files_on_disk();
    } else if (method == "workspace/didChangeWorkspaceFolders") {
        change_folders(params.at("event").at("added"), params.at("event").at("removed"));
        invalidate_snapshot();
    } else if (method == "workspace/didChangeWatchedFiles") {
        std::ranges::for_each(params.at("changes"), std::bind_front(&Session::note_file_event, this));
    }
}

void Session::note_file_event(const Json& event) {
    constexpr int deleted = 3;
    const std::optional<std::string> path = path_of_uri(event.at("uri").get<std::string>());
    if (path && event.value("type", 0) == deleted) {
        editor_.documents.note_deleted(real_path(*path));
    }
    if (path && snapshot_.depends_on(*path)) {
        invalidate_snapshot();
    }
}

// The diagnostics go out at once, and again if a new snapshot changes them.
void Session::change(const Json& params) {
    Document* const document = editor_.documents.find(uri_in(params));
    if (document == nullptr) {
        return;
    }
    document->version = params.at("textDocument").at("version");
    if (document->change(params.at("contentChanges"), editor_.capabilities.encoding)) {
        invalidate_snapshot();
    }
    if (snapshot_.has_old_settings()) {
        invalidate_snapshot();
    } else {
        diagnostics_.push(*document);
    }
}

void Session::change_folders(const Json& added, const Json& removed) {
    for (const Json& folder : removed) {
        editor_.documents.remove_folder(folder.at("uri"));
    }
    for (const Json& folder : added) {
        editor_.documents.add_folder(folder.at("uri"));
    }
}

void Session::invalidate_snapshot() {
    ++changes_;
    changed_.notify_all();
}

void Session::wait_for_snapshot() {
    changed_.wait(mutex_, [this] { return changes_seen_ == changes_ || is_stopping_; });
}

// Some editors watch no files, and others miss changes. So the disk is checked as long as somebody is at work.
bool Session::should_check_disk() const {
    constexpr std::chrono::minutes longest_pause{5};
    const Clock::time_point now = Clock::now();
    return !editor_.documents.all().empty() && now >= next_disk_check_ && now - last_message_ < longest_pause;
}

void Session::keep_current() {
    using namespace std::chrono_literals;
    constexpr int idle_time_per_work = 20;
    std::unique_lock lock(mutex_);
    while (!is_stopping_) {
        if (!std::ranges::all_of(editor_processes_, is_process_running)) {
            // The other thread waits for input, which a child of the editor may hold open.
            std::_Exit(static_cast<int>(was_shut_down() ? ExitStatus::clean : ExitStatus::findings));
        }
        if (changes_seen_ == changes_ && !should_check_disk()) {
            changed_.wait_for(lock, 1s);
            continue;
        }
        const std::uint64_t changes = changes_;
        editor_.documents.note_files_on_disk();
        Snapshot snapshot(editor_.command_line, editor_.documents);
        lock.unlock();
        const Clock::time_point start = Clock::now();
        run_on_threads(1, [&snapshot] { snapshot.build(); });  // A new thread has new file readers.
        const Clock::time_point end = Clock::now();
        lock.lock();
        adopt(snapshot);
        changes_seen_ = changes;
        next_disk_check_ = end + std::max<Clock::duration>(2s, (end - start) * idle_time_per_work);
        changed_.notify_all();
        lock.unlock();
        snapshot = {};  // Frees the old snapshot outside the lock, since that takes a while.
        lock.lock();
    }
}

void Session::adopt(Snapshot& snapshot) {
    std::swap(snapshot_, snapshot);
    if (stage_ == Stage::running) {
        diagnostics_.update();
    }
}

void Session::stop() {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
    changed_.notify_all();
}

}  // namespace phpfqn
