#include "cli/server/client.hpp"
#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("an editor without capabilities is offered UTF-16 and commands") {
    const Json offer = ClientCapabilities::of({{"capabilities", Json::object()}}).server_capabilities();
    CHECK(offer.at("positionEncoding").get<std::string>() == "utf-16");
    CHECK(offer.at("executeCommandProvider").dump() == R"({"commands":["phpfqn.applyEdit"]})");
    CHECK_FALSE(offer.contains("diagnosticProvider"));
}

TEST_CASE("an editor's capabilities decide what it is offered") {
    const ClientCapabilities capabilities = ClientCapabilities::of(Json::parse(R"({"capabilities": {
        "general": {"positionEncodings": ["utf-16", "utf-8"]},
        "workspace": {"workspaceEdit": {"resourceOperations": ["rename"]}},
        "textDocument": {
            "diagnostic": {"tagSupport": {"valueSet": [1]}},
            "codeAction": {"codeActionLiteralSupport": {}},
            "rename": {"prepareSupport": true}}}})"));
    CHECK(capabilities.renames_files);
    CHECK(capabilities.takes_document_changes);
    CHECK(capabilities.shows_tags);
    CHECK_FALSE(capabilities.watches_files);

    const Json offer = capabilities.server_capabilities();
    CHECK(offer.at("positionEncoding").get<std::string>() == "utf-8");
    CHECK(offer.at("renameProvider").dump() == R"({"prepareProvider":true})");
    CHECK(offer.contains("diagnosticProvider"));
    CHECK_FALSE(offer.contains("executeCommandProvider"));
}

}  // namespace phpfqn::test
