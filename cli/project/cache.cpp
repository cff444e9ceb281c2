#include "cli/project/cache.hpp"

#include <chrono>
#include <cstring>

#include "cli/system/environment.hpp"
#include "cli/system/error.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

using namespace std::chrono_literals;

/// Raise the format's number when the layout changes, or what `scan_declarations` finds.
constexpr std::string_view header = "phpfqn " PHPFQN_VERSION " cache 3\n";
constexpr std::size_t most_caches = 32;
constexpr std::chrono::nanoseconds coarsest_file_clock = 2s;

std::size_t checksum_of(std::string_view bytes) { return std::hash<std::string_view>{}(bytes); }

template <class Value>
void put(std::string& out, const Value& value) {
    const auto bytes = std::bit_cast<std::array<char, sizeof(Value)>>(value);
    out.append(bytes.data(), bytes.size());
}

void put_text(std::string& out, std::string_view text) {
    put(out, to_offset(text.size()));
    out += text;
}

std::string_view take_bytes(std::string_view& in, std::size_t size) {
    if (size > in.size()) {
        throw Error("the cache is cut short");
    }
    return std::exchange(in, in.substr(size)).substr(0, size);
}

template <class Value>
Value take(std::string_view& in) {
    std::array<char, sizeof(Value)> bytes{};
    take_bytes(in, bytes.size()).copy(bytes.data(), bytes.size());
    return std::bit_cast<Value>(bytes);
}

std::string_view take_text(std::string_view& in) { return take_bytes(in, take<Offset>(in)); }

}  // namespace

FileRecord FileRecord::take_from(std::string_view& folder_record) {
    const std::string_view whole = folder_record;
    FileRecord record{take_text(folder_record), take<FileStamp>(folder_record), take_text(folder_record), {}};
    record.bytes = whole.substr(0, whole.size() - folder_record.size());
    return record;
}

void FileRecord::append_to(std::string& folder_record, std::string_view name, FileStamp stamp,
                           std::span<const Declaration> declarations) {
    std::string encoded;
    put(encoded, to_offset(declarations.size()));
    for (const Declaration& each : declarations) {
        put(encoded, each.kind);
        put(encoded, each.traits.by_reference);
        put(encoded, each.traits.condition);
        put(encoded, each.traits.is_annotation);
        put(encoded, each.traits.sort);
        put_text(encoded, each.name);
    }
    put_text(folder_record, name);
    put(folder_record, stamp);
    put_text(folder_record, encoded);
}

void FileRecord::decode_into(std::vector<Declaration>& list) const {
    std::string_view in = declarations;
    list.resize(take<Offset>(in));
    for (Declaration& each : list) {
        each.kind = take<SymbolKind>(in);
        each.traits = {take<ReferenceParameters>(in), take<Condition>(in), take<bool>(in), take<Sort>(in)};
        each.name = take_text(in);
    }
}

Cache::Cache(std::string_view key)
    : opened_at_(std::chrono::nanoseconds(std::chrono::system_clock::now().time_since_epoch()).count()) {
    if (const std::string folder = user_cache_folder(); !folder.empty()) {
        path_ = join_path(folder, fmt::format("phpfqn/{:016x}.cache", checksum_of(key)));
        load();
    }
}

bool Cache::can_trust(const FileStamp& stamp) const {
    return std::max(stamp.changed, stamp.modified) < opened_at_ - coarsest_file_clock.count();
}

void Cache::load() {
    try {
        std::string_view in = reader_.read(path_);
        if (take_bytes(in, header.size()) != header) {
            return;
        }
        if (const auto checksum = take<std::size_t>(in); checksum != checksum_of(in)) {
            return;
        }
        while (!in.empty()) {
            const std::string_view folder = take_text(in);
            records_.emplace(folder, take_text(in));
        }
        touch(path_);
    } catch (const Error&) {
        records_.clear();
    }
}

std::string_view Cache::record_of(std::string_view folder) const {
    const auto found = records_.find(folder);
    return found == records_.end() ? "" : found->second;
}

void Cache::store(std::span<const FolderRecord> folders) const {
    const auto is_known = [this](const FolderRecord& folder) { return record_of(folder.path) == folder.bytes; };
    if (path_.empty() || (folders.size() == records_.size() && std::ranges::all_of(folders, is_known))) {
        return;
    }
    std::string body;
    for (const FolderRecord& folder : folders) {
        put_text(body, folder.path);
        put_text(body, folder.bytes);
    }
    std::string head(header);
    put(head, checksum_of(body));
    try {
        create_file(path_, body.insert(0, head), Access::owner_only);
        keep_newest(parent_of(path_), words(".cache", ".tmp"), most_caches);  // What a killed run left ages out too.
    } catch (const std::runtime_error&) {
        return;  // A read-only home, a full disk, or another run that pruned first.
    }
}

}  // namespace phpfqn
