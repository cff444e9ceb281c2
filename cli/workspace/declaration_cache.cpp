#include "cli/workspace/declaration_cache.hpp"

#include "grammar/text/bytes.hpp"

namespace phpfqn {

FileRecord FileRecord::take_from(std::string_view& folder_record) {
    const std::string_view whole = folder_record;
    FileRecord record{take_text(folder_record), take<FileStamp>(folder_record), take_text(folder_record), {}};
    record.bytes = whole.substr(0, whole.size() - folder_record.size());
    return record;
}

void FileRecord::append_to(std::string& folder_record, std::string_view name, FileStamp stamp,
                           const ScannedFile& scanned) {
    std::string encoded;
    put(encoded, to_offset(scanned.declarations.size()));
    for (const Declaration& each : scanned.declarations) {
        put(encoded, each.kind);
        put(encoded, each.info.by_reference);
        put(encoded, each.info.condition);
        put(encoded, each.info.is_annotation);
        put(encoded, each.info.class_kind);
        put_text(encoded, each.name);
    }
    for (const auto* const clauses : {&scanned.imports, &scanned.uses}) {
        put(encoded, to_offset(clauses->size()));
        for (const ImportClause& each : *clauses) {
            put(encoded, each.kind);
            put_text(encoded, each.target);
            put_text(encoded, each.alias);
        }
    }
    for (const auto* const names : {&scanned.computed_names.constants, &scanned.computed_names.aliases}) {
        put(encoded, to_offset(names->size()));
        for (const std::string& each : *names) {
            put_text(encoded, each);
        }
    }
    put(encoded, scanned.computed_names.makes_aliases);
    put(encoded, scanned.computed_names.registers_autoloader);
    put_text(folder_record, name);
    put(folder_record, stamp);
    put_text(folder_record, encoded);
}

void FileRecord::decode_into(ScannedFile& file) const {
    std::string_view in = scanned;
    file.declarations.resize(take<Offset>(in));
    for (Declaration& each : file.declarations) {
        each.kind = take<SymbolKind>(in);
        each.info = {take<ReferenceParameters>(in), take<Condition>(in), take<bool>(in), take<ClassKind>(in)};
        each.name = take_text(in);
    }
    for (auto* const clauses : {&file.imports, &file.uses}) {
        clauses->resize(take<Offset>(in));
        for (ImportClause& each : *clauses) {
            each.kind = take<SymbolKind>(in);
            each.target = take_text(in);
            each.alias = take_text(in);
        }
    }
    for (auto* const names : {&file.computed_names.constants, &file.computed_names.aliases}) {
        names->resize(take<Offset>(in));
        for (std::string& each : *names) {
            each = take_text(in);
        }
    }
    file.computed_names.makes_aliases = take<bool>(in);
    file.computed_names.registers_autoloader = take<bool>(in);
}

DeclarationCache::DeclarationCache(std::string_view key) : file_(key) {
    for (std::string_view in = file_.content(); !in.empty();) {
        const std::string_view folder = take_text(in);
        loaded_.emplace(folder, take_text(in));
    }
}

std::string_view DeclarationCache::record_of(std::string_view folder) const {
    const auto found = loaded_.find(folder);
    return found == loaded_.end() ? "" : found->second;
}

void DeclarationCache::keep(std::string_view folder, std::string_view record) {
    if (const auto found = loaded_.find(folder); found != loaded_.end() && found->second == record) {
        unchanged_.push_back(found->first);
    } else {
        put_text(changed_, folder);
        put_text(changed_, record);
    }
}

void DeclarationCache::store() {
    if (changed_.empty() && unchanged_.size() == loaded_.size()) {
        return;
    }
    for (const std::string_view folder : unchanged_) {
        put_text(changed_, folder);
        put_text(changed_, record_of(folder));
    }
    file_.store(std::move(changed_));
}

}  // namespace phpfqn
