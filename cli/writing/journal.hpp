// Changes several files, all or none. A hidden folder at the root holds both states of each until all are written.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "cli/options/settings.hpp"

namespace phpfqn {

struct FileChange {
    std::string path;
    std::string new_path;
    std::string_view text;
    std::string_view new_text;
};

/// Its functions throw Error.
class Journal {
public:
    explicit Journal(std::string root);

    /// Whether a process was killed while it wrote.
    [[nodiscard]] bool is_open() const;

    /// A failure or an interrupt takes everything back. Emptied folders go, but for those to keep.
    void commit(std::span<const FileChange> changes, std::span<const std::string> folders_to_keep) const;

    void recover(Recovery recovery) const;

private:
    /// A path, and the names of the copies of its content before and after. Where there is no file, the name is empty.
    struct Step {
        std::string path;
        std::string before{};
        std::string after{};
    };

    [[nodiscard]] std::vector<Step> prepare(std::span<const FileChange> changes) const;
    [[nodiscard]] std::optional<std::string> copy_named(const std::string& name) const;
    void take(const Step& step) const;
    void take_all(std::vector<Step> steps, Recovery direction, bool heeds_interrupts,
                  std::span<const std::string> folders_to_keep) const;
    void close() const;

    std::string root_;
    std::string folder_;
    std::string plan_;
};

}  // namespace phpfqn
