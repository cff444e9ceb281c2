#include "rewriter/merge/merge_history.hpp"

#include "grammar/text/line_diff.hpp"

namespace phpfqn {
namespace {

std::string_view meaning_of(const Reference& name) { return name.is_undecided ? name.written : name.target; }

bool is_short(const Reference& name) {
    return name.rule != Rule::fully_qualified && name.rule != Rule::namespace_relative;
}

/// Calls `visit` with each reference's position, its line without white space at the end, and the line's start.
void for_each_name_in_line(std::string_view text, const ResolvedFile& names, auto visit) {
    std::size_t i = 0;
    for (const std::string_view line : split_lines(text)) {
        const auto begin = to_offset(line.data() - text.data());
        for (; i < names.references.size() && names.references[i].span.begin < begin + line.size(); ++i) {
            visit(i, line.substr(0, line.find_last_not_of(" \t\r\n") + 1), begin);
        }
    }
}

/// The references of the lines that read the same once each name is replaced by its meaning.
std::unordered_map<std::string, std::vector<const Reference*>> lines_by_meaning(const SourceFile& file) {
    std::unordered_map<std::string, std::vector<const Reference*>> lines;
    auto name = file.names().references.begin();
    for (const std::string_view line : split_lines(file.text())) {
        Span rest = file.tree().span_of(line);
        std::string key;
        std::vector<const Reference*> names;
        for (; name != file.names().references.end() && name->span.end <= rest.end; ++name) {
            key.append(file.tree().text({rest.begin, std::max(rest.begin, name->span.begin)})).append(1, '\0');
            key.append(name->kind == SymbolKind::class_like ? name->target : last_segment(name->target));
            rest.begin = name->span.end;
            names.push_back(&*name);
        }
        if (!names.empty()) {
            std::ranges::copy(names, std::back_inserter(lines[key.append(file.tree().text(rest))]));
        }
    }
    return lines;
}

}  // namespace

MergeHistory::Version::Version(std::string_view text, const SymbolIndex* index, const RewriteOptions& options)
    : file(text, index, options) {
    const ResolvedFile& names = file.names();
    for (const Block& block : names.blocks) {
        space = block.name.empty() ? space : block.name;
    }
    for (const Import& import : names.imports) {
        aliases.try_emplace({import.kind, import.alias}, import.target);
        imported.insert({import.kind, import.target});
    }
    std::optional<Offset> last_line;
    for_each_name_in_line(text, names, [&](std::size_t i, std::string_view line, Offset begin) {
        const Reference& name = names.references[i];
        if (std::exchange(last_line, begin) != begin) {
            lines.emplace(line, begin);
        }
        if (name.origin == Origin::code) {
            const std::string_view target = meaning_of(name);
            named.insert({name.kind, target});
            if (const Symbol alias = alias_in(name.kind, name.written); is_short(name)) {
                aliases.try_emplace(alias, target.substr(0, target.size() + alias.name.size() - name.written.size()));
            }
        }
    });
}

MergeHistory::MergeHistory(std::span<const std::string_view> texts, const SymbolIndex* index,
                           const RewriteOptions& options) {
    for (const std::string_view text : texts) {
        const Version& version = versions_.emplace_back(text, index, options);
        for (const Reference& name : version.file.names().references) {
            if (name.is_undecided) {
                bare_names_.insert({name.kind, name.target});
            }
        }
    }
    for (std::size_t side = 1; side < versions_.size() && has_one_namespace(); ++side) {
        find_renames(side);
        find_short_forms(side);
    }
}

bool MergeHistory::has_one_namespace() const {
    return std::ranges::all_of(versions_, [](const Version& each) { return each.file.names().blocks.size() <= 2; });
}

/// A short name that gets another meaning is renamed, unless it has only become free for a class that the base names
/// too.
void MergeHistory::find_renames(std::size_t side) {
    const Version& base = versions_.front();
    const Version& version = versions_[side];
    SymbolSet on_old_lines;
    for_each_name_in_line(version.file.text(), version.file.names(),
                          [&](std::size_t i, std::string_view line, Offset /*begin*/) {
                              if (const Reference& name = version.file.names().references[i];
                                  is_short(name) && base.lines.contains(line)) {
                                  on_old_lines.insert(alias_in(name.kind, name.written));
                              }
                          });
    for (const auto& [alias, from] : base.aliases) {
        const auto now = version.aliases.find(alias);
        if (now != version.aliases.end() && !are_same_name(alias.kind, from, now->second) &&
            (!base.named.contains({alias.kind, now->second}) || on_old_lines.contains(alias))) {
            renames_.push_back({alias, from, now->second, side});
        }
    }
}

/// A side that writes a name in full and keeps its import has a reason to, so that name is its own.
void MergeHistory::find_short_forms(std::size_t side) {
    const SourceFile& base = versions_.front().file;
    const auto lines_of_base = lines_by_meaning(base);
    for (const auto& [key, names] : lines_by_meaning(file(side))) {
        const auto old = lines_of_base.find(key);
        for (std::size_t i = 0; old != lines_of_base.end() && i < std::min(names.size(), old->second.size()); ++i) {
            const Reference& was = *old->second[i];
            has_respelled_line_ |= was.written != names[i]->written;
            if (!is_short(*names[i]) && is_short(was) && !was.is_undecided && was.target == names[i]->target &&
                (!was.via || !versions_[side].imported.contains({was.kind, base.names().imports[*was.via].target}))) {
                short_forms_.emplace(names[i], &was);
            }
        }
    }
}

std::string MergeHistory::target_of(const Reference& reference, std::size_t version) const {
    const auto short_form = short_forms_.find(&reference);
    const Reference& name = short_form == short_forms_.end() ? reference : *short_form->second;
    const std::string_view target = meaning_of(name);
    const Version& own = versions_[version];
    for (const auto& [alias, from, to, side] : renames_) {
        if (side == version || !target.starts_with(from)) {
            continue;
        }
        // A side that was qualified has the old name in full. One that wrote it so beside its import means it.
        const bool follows = is_short(name) ? alias_in(name.kind, name.written) == alias
                                            : name.kind == alias.kind && target == from &&
                                                  !own.imported.contains({alias.kind, from}) &&
                                                  !versions_[side].named.contains({alias.kind, from}) && version != 0;
        if (const std::string_view rest = target.substr(from.size());
            follows && (rest.empty() || rest.starts_with('\\'))) {
            return std::string(to).append(rest);
        }
    }
    const bool lies_in_old_namespace = has_one_namespace() && !file(0).text().empty() &&
                                       own.space == versions_.front().space &&
                                       (name.rule == Rule::unimported_class || name.rule == Rule::qualified);
    for (std::size_t side = 1; side < versions_.size() && lies_in_old_namespace; ++side) {
        // One file does not show which of its siblings moved with it. As in git, all did that it does not name.
        const Version& moved = versions_[side];
        if (moved.space != own.space && !moved.named.contains({name.kind, target}) &&
            !moved.imported.contains({name.kind, target})) {
            return std::string(own.file.names().arena->join(moved.space, name.written));
        }
    }
    return std::string(target);
}

std::string_view MergeHistory::comparable(Symbol target) const {
    return bare_names_.contains(target) ? last_segment(target.name) : target.name;
}

std::optional<ChangedName> MergeHistory::change_of(const Reference& name, std::string_view line, Offset column) const {
    std::optional<ChangedName> change;
    const Symbol now{name.kind, comparable({name.kind, meaning_of(name)})};
    for (std::size_t version = 1; version < versions_.size(); ++version) {
        const std::vector<Reference>& references = file(version).names().references;
        for (auto [each, end] = versions_[version].lines.equal_range(line); each != end; ++each) {
            const auto was = std::ranges::lower_bound(references, each->second + column, {},
                                                      [](const Reference& r) { return r.span.begin; });
            if (was == references.end() || was->span.begin != each->second + column) {
                continue;
            }
            std::string target = target_of(*was, version);
            if (!is_sure_name(*was) || now == Symbol{name.kind, comparable({name.kind, target})}) {
                return std::nullopt;
            }
            const bool was_undecided = was->is_undecided && target == was->written;
            change = {0, std::move(target), was_undecided};
        }
    }
    return change;
}

std::vector<ChangedName> MergeHistory::changed_names(std::string_view text, const ResolvedFile& names) const {
    std::vector<ChangedName> changed;
    for_each_name_in_line(text, names, [&](std::size_t i, std::string_view line, Offset begin) {
        if (std::optional<ChangedName> change =
                change_of(names.references[i], line, names.references[i].span.begin - begin)) {
            changed.emplace_back(std::move(*change)).reference = i;
        }
    });
    return changed;
}

}  // namespace phpfqn
