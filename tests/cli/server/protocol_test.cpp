#include "cli/server/protocol.hpp"
#include "grammar/text/diagnostic.hpp"
#include "tests/support.hpp"

namespace phpfqn::test {

TEST_CASE("the framer yields each body once it is complete") {
    Framer framer;
    framer.feed("content-LENGTH: 3\r\nContent-Type: x\r\n\r\nab");
    CHECK_FALSE(framer.next().has_value());
    framer.feed("cContent-Length: 1\n\nd");
    CHECK(framer.next() == "abc");
    CHECK(framer.next() == "d");
    CHECK_FALSE(framer.next().has_value());
}

TEST_CASE("the framer refuses a bad header, and finds the next good one") {
    const auto check_recovery = [](const std::string& header, const std::string& message) {
        Framer framer;
        framer.feed(header + "\r\n\r\n{}Content-Length: 2\r\n\r\nok");
        CHECK_THROWS_WITH(framer.next(), message);
        CHECK(framer.next() == "ok");
    };
    check_recovery("Content-Length: two", "Content-Length is not a number");
    check_recovery("Content-Length: 99999999999", "the message is larger than the limit of 64 MiB");
    check_recovery("Content-Type: x", "the header has no Content-Length");
}

TEST_CASE("a message is a JSON object of limited depth") {
    CHECK(framed(parse_message(R"({"id": 1})")) ==
          "Content-Length: 24\r\n\r\n"
          R"({"id":1,"jsonrpc":"2.0"})");
    CHECK_THROWS_WITH(parse_message("{"), "the message is not JSON in UTF-8");
    CHECK_THROWS_WITH(parse_message(R"({"id": []})"), "the message is no request, response or notification");
    CHECK_THROWS_WITH(parse_message(repeat("[", 200)), "the message is nested too deeply");
}

}  // namespace phpfqn::test
