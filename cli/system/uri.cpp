#include "cli/system/uri.hpp"

#include <fmt/format.h>

#include <charconv>

#include "cli/system/paths.hpp"
#include "grammar/text/text.hpp"

namespace phpfqn {

std::string uri_of(std::string_view path) {
    const std::string_view root = root_of(path);
    const std::string_view scheme = root.starts_with("//") ? "file:" : "file://";
    std::string uri = root.empty() ? "" : fmt::format("{}{}", scheme, root.starts_with('/') ? "" : "/");
    for (const char c : path) {
        const bool is_plain = byte(c) < 0x80 && (is_word_byte(c) || has("/.-~", c) || (c == ':' && has(root, c)));
        uri += is_plain ? std::string(1, c) : fmt::format("%{:02X}", byte(c));
    }
    return uri;
}

std::optional<std::string> path_of_uri(std::string_view uri) {
    if (!starts_with_ignoring_case(uri, "file:/")) {
        return std::nullopt;
    }
    uri.remove_prefix(uri.find('/'));
    if (uri.starts_with("///") || starts_with_ignoring_case(uri, "//localhost/")) {
        uri.remove_prefix(uri.find('/', 2));
    }
    std::string path;
    for (; !uri.empty(); uri.remove_prefix(1)) {
        unsigned char code = 0;
        const bool is_escape = uri.size() > 2 && uri.front() == '%' &&
                               std::from_chars(uri.data() + 1, uri.data() + 3, code, 16).ptr == uri.data() + 3;
        path += is_escape ? static_cast<char>(code) : uri.front();
        uri.remove_prefix(is_escape ? 2 : 0);
    }
    // On Windows, `/C:/a` is `C:/a`.
    path = with_slashes(path);
    path.erase(0, has(root_of(path.substr(1) + '/'), ':') ? 1 : 0);
    return has(path, '\0') ? std::nullopt : std::optional(path);
}

}  // namespace phpfqn
