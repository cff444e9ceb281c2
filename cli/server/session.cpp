#include "cli/server/session.hpp"

#include "cli/options/manual.hpp"
#include "cli/server/features.hpp"
#include "cli/system/uri.hpp"

namespace phpfqn {
namespace {

std::string uri_in(const Json& params) { return params.at("textDocument").at("uri"); }

}  // namespace

bool Session::receive(std::string_view body) {
    const std::scoped_lock lock(mutex_);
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
    } catch (const Error& error) {
        fail(ErrorCode::request_failed, described(error.diagnostic()));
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
    if (method == "workspace/executeCommand" && params.at("command").get<std::string>() == apply_command) {
        ask("workspace/applyEdit", {{"edit", params.at("arguments").at(0)}});
        return nullptr;
    }
    if (const std::optional<DocumentRequest> request = document_request_of(method)) {
        return answer_for_document(*request, params);
    }
    throw ProtocolError(ErrorCode::method_not_found, fmt::format("phpfqn does not offer {}", method));
}

std::optional<Session::DocumentRequest> Session::document_request_of(std::string_view method) {
    static const std::map<std::string_view, DocumentRequest> requests{
        {"textDocument/diagnostic", DocumentRequest::diagnostic},
        {"textDocument/formatting", DocumentRequest::formatting},
        {"textDocument/codeAction", DocumentRequest::code_action},
        {"textDocument/prepareRename", DocumentRequest::prepare_rename},
        {"textDocument/rename", DocumentRequest::rename},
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
        return {{"kind", "full"}, {"items", document == nullptr ? Json::array() : diagnostics_for(*document)}};
    }
    const std::optional<DocumentContext> context =
        document == nullptr ? std::nullopt : snapshot_.context_for(*document, editor_.documents);
    const bool is_rename = request == DocumentRequest::rename || request == DocumentRequest::prepare_rename;
    try {
        if (!context) {
            throw SourceError("it is not open, is excluded, or has a broken configuration");
        }
        switch (request) {
            case DocumentRequest::rename:
                return rename_symbol(*context, params.at("position"), params.at("newName"), editor_);
            case DocumentRequest::prepare_rename: return prepare_rename(*context, params.at("position"), editor_);
            case DocumentRequest::formatting: return formatting_of(*context, editor_.capabilities);
            default: return code_actions_for(*context, params, editor_);
        }
    } catch (const SourceError& error) {
        if (is_rename) {
            throw Error(fmt::format("the file cannot be worked on: {}", error.what()));
        }
        return Json::array();
    }
}

Json Session::initialize(const Json& params) {
    editor_.capabilities = ClientCapabilities::of(params.at("capabilities"));
    const Json folders = params.value("workspaceFolders", Json());
    if (const Json root = params.value("rootUri", Json()); folders.empty() && root.is_string()) {
        editor_.documents.add_folder(root);
    }
    change_folders(folders, /*removed=*/{});
    stage_ = Stage::running;
    return {{"capabilities", editor_.capabilities.server_capabilities()},
            {"serverInfo", {{"name", "phpfqn"}, {"version", program_version()}}}};
}

void Session::handle_notification(std::string_view method, const Json& params) {
    if (method == "initialized" && editor_.capabilities.watches_files) {
        ask_to_watch_files();
    } else if (method == "textDocument/didOpen") {
        published_.erase(editor_.documents.open(params.at("textDocument")).uri);
        invalidate_snapshot();
    } else if (method == "textDocument/didChange") {
        change(params);
    } else if (method == "textDocument/didClose") {
        editor_.documents.close(uri_in(params));
        if (published_.erase(uri_in(params)) > 0) {
            notify("textDocument/publishDiagnostics", {{"uri", uri_in(params)}, {"diagnostics", Json::array()}});
        }
        invalidate_snapshot();
    } else if (method == "textDocument/didSave") {
        invalidate_snapshot();
    } else if (method == "workspace/didChangeWorkspaceFolders") {
        change_folders(params.at("event").at("added"), params.at("event").at("removed"));
        invalidate_snapshot();
    } else if (method == "workspace/didChangeWatchedFiles") {
        for (const Json& each : params.at("changes")) {
            if (const auto path = path_of_uri(each.at("uri").get<std::string>()); path && snapshot_.depends_on(*path)) {
                invalidate_snapshot();
            }
        }
    }
}

// The diagnostics go out at once, and again if a new snapshot changes them.
void Session::change(const Json& params) {
    Document* const document = editor_.documents.find(uri_in(params));
    if (document == nullptr) {
        return;
    }
    document->version = params.at("textDocument").at("version");
    const bool has_old_settings = snapshot_.has_old_settings();
    if (document->change(params.at("contentChanges"), editor_.capabilities.encoding) || has_old_settings) {
        invalidate_snapshot();
    }
    if (!has_old_settings) {
        publish(*document);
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

void Session::keep_current() {
    std::unique_lock lock(mutex_);
    for (;;) {
        changed_.wait(lock, [this] { return changes_seen_ != changes_ || is_stopping_; });
        if (is_stopping_) {
            return;
        }
        const std::uint64_t changes = changes_;
        Snapshot snapshot(editor_.command_line, editor_.documents);
        lock.unlock();
        snapshot.build();
        lock.lock();
        adopt(snapshot);
        changes_seen_ = changes;
        changed_.notify_all();
        lock.unlock();
        snapshot = {};  // Frees the old snapshot outside the lock, since that takes a while.
        lock.lock();
    }
}

void Session::adopt(Snapshot& snapshot) {
    std::swap(snapshot_, snapshot);
    if (stage_ != Stage::running) {
        return;
    }
    std::set<std::string> shown;
    std::ranges::transform(snapshot.diagnostics(), std::inserter(shown, shown.end()), described);
    for (const Diagnostic& each : snapshot_.diagnostics()) {
        if (shown.insert(described(each)).second) {
            show(each.severity, described(each));
        }
    }
    for (const auto& [uri, document] : editor_.documents.all()) {
        publish(document);
    }
    if (editor_.capabilities.pulls_diagnostics && editor_.capabilities.refreshes_diagnostics) {
        ask("workspace/diagnostic/refresh", nullptr);
    }
}

void Session::stop() {
    const std::scoped_lock lock(mutex_);
    is_stopping_ = true;
    changed_.notify_all();
}

// Syntax errors are not published: the editor's main PHP server reports them.
Json Session::diagnostics_for(const Document& document) const {
    try {
        const std::optional<DocumentContext> context = snapshot_.context_for(document, editor_.documents);
        return context ? diagnostics_of(*context, editor_.capabilities) : Json::array();
    } catch (const Error&) {
        return Json::array();
    }
}

void Session::publish(const Document& document) {
    if (editor_.capabilities.pulls_diagnostics || !snapshot_.knows(document)) {
        return;
    }
    Json params{{"uri", document.uri}, {"version", document.version}, {"diagnostics", diagnostics_for(document)}};
    if (Json& last = published_[document.uri]; last != params) {
        last = params;
        notify("textDocument/publishDiagnostics", std::move(params));
    }
}

}  // namespace phpfqn
