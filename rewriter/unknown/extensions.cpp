#include "rewriter/unknown/extensions.hpp"

namespace phpfqn {
namespace {

/// How the global names start in well-known extensions.
constexpr auto extension_prefixes =
    words("amqp", "apc", "apcu", "blackfire", "brotli", "couchbase", "cubrid", "db2", "dbase", "eaccelerator", "event",
          "excimer", "fbsql", "frankenphp", "gearman", "geoip", "gmagick", "gnupg", "ibase", "ifx", "igbinary",
          "imagick", "inotify", "litespeed", "lua", "lz4", "lzf", "mailparse", "mapi", "mcrypt", "mdecrypt", "memcache",
          "mhash", "mongo", "msgpack", "msql", "mssql", "mysql", "newrelic", "oci", "pcov", "phpdbg", "radius", "rar",
          "rdkafka", "redis", "rrd", "runkit", "snappy", "solr", "sqlite", "sqlsrv", "sqlt", "ssdeep", "ssh2", "swoole",
          "sybase", "tideways", "uopz", "uuid", "uv", "wddx", "wikidiff2", "wincache", "xcache", "xdiff", "xhprof",
          "xmlrpc", "yaml", "yaz", "zmq", "zookeeper", "zstd");

/// Whether an extension's prefix starts a name, as `apcu` does `apcu_fetch` and `APCUIterator`, but not `apcuse`.
bool is_prefix_of(std::string_view prefix, Symbol symbol) {
    const std::string_view rest = symbol.name.substr(std::min(prefix.size(), symbol.name.size()));
    if (!starts_with_ignoring_case(symbol.name, prefix)) {
        return false;
    }
    // `Event`, `Uuid` and `YamlParser` are far more often classes of libraries.
    const bool is_common_word = is_one_of(prefix, words("event", "uuid", "yaml", "mysql", "uv"));
    return symbol.kind == SymbolKind::class_like
               ? !is_common_word && (rest.empty() || to_lower(rest.front()) != rest.front())
               : rest.starts_with('_');
}

}  // namespace

std::optional<std::string_view> extension_by_prefix(Symbol global) {
    const auto* const known = std::ranges::find_if(
        extension_prefixes, [global](std::string_view prefix) { return is_prefix_of(prefix, global); });
    return known == extension_prefixes.end() ? std::nullopt : std::optional(*known);
}

bool is_of_extension(Symbol symbol, std::string_view extension) {
    const std::string_view stem = extension.substr(0, extension.find_last_not_of("0123456789") + 1);
    const std::string_view first = first_segment(symbol.name);
    return equals_ignoring_case(first, extension) ||
           (!is_qualified(symbol.name) && (is_prefix_of(extension, symbol) || is_prefix_of(stem, symbol)));
}

}  // namespace phpfqn
