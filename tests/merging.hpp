// The merge of three texts, with our own diff in place of git's.
#pragma once

#include "rewriter/merge/merge_file.hpp"

namespace phpfqn::test {

inline MergeResult merged(const BySide<std::string_view>& texts) {
    const auto diff = [](const BySide<LineList>& lines) {
        return SideChanges{changed_regions(lines.base, lines.ours), changed_regions(lines.base, lines.theirs)};
    };
    return merge_file(texts, Language::php, diff, {});
}

}  // namespace phpfqn::test
