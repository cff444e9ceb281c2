#include "rewriter/merge/restore.hpp"

#include <fmt/format.h>

namespace phpfqn {

std::vector<Diagnostic> restore_targets(WorkingCopy& copy, const MergeHistory& history) {
    std::vector<Diagnostic> findings;
    for (const auto& [position, target, was_undecided] : history.changed_names(copy.file.text(), copy.file.names())) {
        ResolvedFile& names = copy.names_to_change();
        Reference& name = names.references[position];
        findings.push_back(
            finding(Code::merged_name, name.span, name.written,
                    fmt::format("{} on its own side of the merge, and now means {}", target, name.target)));
        if (was_undecided) {
            name.keep_reason = KeepReason::unknown_name;
        } else {
            retarget(name, names.arena->keep(target), copy.intent);
        }
    }
    return findings;
}

}  // namespace phpfqn
