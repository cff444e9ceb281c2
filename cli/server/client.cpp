#include "cli/server/client.hpp"

#include "cli/options/config.hpp"
#include "cli/system/streams.hpp"

namespace phpfqn {
namespace {

// A failed write is ignored: if the editor has quit, standard input ends too, and that stops the server.
void send(Json message) { write_to(Stream::output, framed(std::move(message))); }

}  // namespace

ClientCapabilities ClientCapabilities::of(const Json& params) {
    const Json& capabilities = params.at("capabilities");
    const Json options = params.value("initializationOptions", Json());
    const Json client = params.value("clientInfo", Json());
    const std::string name = lower_case(client.is_object() ? client.value("name", "") : "");
    const auto at = [&capabilities](const char* path) {
        const Json::json_pointer pointer(path);
        return capabilities.contains(pointer) ? capabilities.at(pointer) : Json();
    };
    const auto lists = [&at](const char* path, const Json& value) {
        const Json list = at(path);
        return std::ranges::find(list, value) != list.end();
    };
    const bool renames_files = lists("/workspace/workspaceEdit/resourceOperations", "rename");
    return {.encoding = lists("/general/positionEncodings", "utf-8") ? Encoding::utf_8 : Encoding::utf_16,
            .pulls_diagnostics = at("/textDocument/diagnostic").is_object(),
            .refreshes_diagnostics = at("/workspace/diagnostics/refreshSupport") == true,
            .shows_tags = lists("/textDocument/publishDiagnostics/tagSupport/valueSet", 1) ||
                          lists("/textDocument/diagnostic/tagSupport/valueSet", 1),
            .takes_action_literals = at("/textDocument/codeAction/codeActionLiteralSupport").is_object(),
            .marks_preferred_actions = at("/textDocument/codeAction/isPreferredSupport") == true,
            .prepares_renames = at("/textDocument/rename/prepareSupport") == true,
            .takes_document_changes = renames_files || at("/workspace/workspaceEdit/documentChanges") == true,
            .renames_files = renames_files,
            .watches_files = at("/workspace/didChangeWatchedFiles/dynamicRegistration") == true,
            .syncs_configuration = options.is_object() && options.value("syncsConfiguration", false),
            .needs_folders = name.empty() || name == "helix" || name == "neovim" || name.starts_with("zed")};
}

// Whole texts are asked for, so that one lost change cannot put every later edit in the wrong place.
Json ClientCapabilities::server_capabilities() const {
    Json offer = Json::parse(R"({
        "textDocumentSync": {"openClose": true, "change": 1, "save": true},
        "codeActionProvider": {"codeActionKinds": ["quickfix", "source.organizeImports", "source.fixAll.phpfqn"]},
        "documentFormattingProvider": true,
        "workspace": {"workspaceFolders": {"supported": true, "changeNotifications": true}}})");
    const auto filter = [](const std::string& glob, const char* kind) {
        return Json{{"scheme", "file"}, {"pattern", {{"glob", glob}, {"matches", kind}}}};
    };
    offer["workspace"]["fileOperations"]["willRename"]["filters"] =
        Json::array({filter(fmt::format("**/*.{}", php_ending), "file"), filter("**", "folder")});
    offer["positionEncoding"] = encoding == Encoding::utf_8 ? "utf-8" : "utf-16";
    offer["renameProvider"] = prepares_renames ? Json{{"prepareProvider", true}} : Json(true);
    if (pulls_diagnostics) {
        offer["diagnosticProvider"] = {
            {"identifier", "phpfqn"}, {"interFileDependencies", true}, {"workspaceDiagnostics", false}};
    }
    if (!takes_action_literals) {
        offer["codeActionProvider"] = true;
        offer["executeCommandProvider"]["commands"] = Json::array({apply_command});
    }
    return offer;
}

std::string described(const Diagnostic& diagnostic) {
    return diagnostic.place.path ? fmt::format("{}: {}", describe(diagnostic.place), diagnostic.message)
                                 : diagnostic.message;
}

void respond(const Json& id, Json result) { send({{"id", id}, {"result", std::move(result)}}); }

void respond_with_error(const Json& id, ErrorCode code, std::string_view message) {
    send({{"id", id}, {"error", {{"code", code}, {"message", message}}}});
}

void notify(std::string_view method, Json params) { send({{"method", method}, {"params", std::move(params)}}); }

void show(Severity severity, std::string_view message) {
    notify("window/showMessage", {{"type", severity == Severity::error ? 1 : 2}, {"message", message}});
}

void ask(std::string_view method, Json params) {
    static std::int32_t count = 0;
    Json message{{"id", ++count}, {"method", method}};
    if (!params.is_null()) {
        message["params"] = std::move(params);
    }
    send(std::move(message));
}

void ask_to_watch_files() {
    Json watchers = Json::array();
    for (const std::string_view ending : indexed_endings()) {
        watchers.push_back({{"globPattern", fmt::format("**/*.{}", ending)}});
    }
    for (const std::string_view name : {config_name, composer_name}) {
        watchers.push_back({{"globPattern", fmt::format("**/{}", name)}});
    }
    // An editor may report a folder that comes or goes without the files in it.
    constexpr int created_or_deleted = 5;
    watchers.push_back({{"globPattern", "**/*"}, {"kind", created_or_deleted}});
    const Json registration{{"id", "phpfqn"},
                            {"method", "workspace/didChangeWatchedFiles"},
                            {"registerOptions", {{"watchers", std::move(watchers)}}}};
    ask("client/registerCapability", {{"registrations", Json::array({registration})}});
}

void ask_to_sync_configuration() {
    Json selector = Json::array();
    for (const std::string_view ending : endings_that_a_move_edits()) {
        selector.push_back({{"scheme", "file"}, {"pattern", fmt::format("**/*.{}", ending)}});
    }
    Json registrations = Json::array();
    for (const std::string_view event : words("didOpen", "didChange", "didClose")) {
        registrations.push_back({{"id", fmt::format("phpfqn.{}", event)},
                                 {"method", fmt::format("textDocument/{}", event)},
                                 {"registerOptions", {{"documentSelector", selector}, {"syncKind", 1}}}});
    }
    ask("client/registerCapability", {{"registrations", std::move(registrations)}});
}

}  // namespace phpfqn
