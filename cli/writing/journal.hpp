// The hidden folder at the root that holds a move's steps, and both states of each file, until all are written.
// What it reads back is untrusted input, since such a folder can arrive in a clone or an archive.
#pragma once

#include <span>

#include "cli/writing/steps.hpp"

namespace phpfqn {

/// Its functions throw Failure.
class Journal {
public:
    explicit Journal(const ProjectRoot& root);

    [[nodiscard]] const std::string& folder() const { return folder_; }

    /// Whether a move has begun to change the project, and has not ended.
    [[nodiscard]] bool is_open() const;

    /// Throws unless the journal is absent, or could have been left by a move in this checkout.
    void check_origin() const;

    /// Makes the folder. What a move that was killed before its first step has left is cleared first.
    void create() const;

    /// Stores one state of a file with the permissions of `model`, and returns the path of the copy.
    std::string add_copy(std::string_view content, const std::string& model);

    /// Stores the permissions of a folder, and returns the path of the model that has them.
    std::string add_model(const std::string& folder);

    /// Stores the steps, and so opens the journal.
    void write_steps(std::span<const Step> steps) const;

    /// Refuses the whole journal if any step is malformed, or is forbidden in the project.
    [[nodiscard]] std::vector<Step> read_steps() const;

    /// Removes the files that a journal has, and then its folder.
    void remove() const;

private:
    [[nodiscard]] std::vector<std::string> read_fields(const std::string& path) const;
    [[nodiscard]] std::optional<std::string> copy_named(const std::string& name) const;
    [[nodiscard]] Step read_layout_step(std::span<const std::string> fields) const;

    const ProjectRoot& root_;
    std::string folder_;
    std::string plan_;
    std::string layout_;
    std::size_t copies_ = 0;
};

}  // namespace phpfqn
