// Which of a file's own imports go, given the spellings that are chosen.
#pragma once

#include "rewriter/spelling/plan.hpp"

namespace phpfqn {

class Fates {
public:
    /// Notes what does not depend on the spellings.
    Fates(const ImportPlan& plan, const FileNames& file, const RewriteOptions& options);

    void decide(Plan& plan) const;

private:
    const FileNames& file_;
    const RewriteOptions& options_;
    std::vector<bool> is_pinned_;
    std::vector<bool> was_used_;  ///< As the file is written.
};

}  // namespace phpfqn
