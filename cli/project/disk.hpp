// The files that the system has.
#pragma once

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/walk.hpp"
#include "rewriter/project/project_view.hpp"

namespace phpfqn {

class Disk : public Files {
public:
    [[nodiscard]] std::optional<EntryKind> kind_of(const std::string& path) const override {
        return kind_of_entry(path);
    }
    [[nodiscard]] std::string real(const std::string& path) const override { return real_path(path); }
    [[nodiscard]] std::string shown(const std::string& path) const override { return relative_to_current(path); }
    [[nodiscard]] std::optional<std::string> read_link(const std::string& path) const override {
        return phpfqn::read_link(path);
    }
    [[nodiscard]] bool are_one_file(const std::string& a, const std::string& b) const override {
        return phpfqn::are_one_file(a, b);
    }

    [[nodiscard]] FileText read(const std::string& path) const override {
        thread_local FileReader reader;
        try {
            return reader.read(path);
        } catch (Failure& failure) {
            failure.set_path(relative_to_current(path));
            throw;
        }
    }

    [[nodiscard]] std::vector<std::string> names_in(const std::string& folder) const override {
        try {
            const Listing listing = list_folder(folder);
            return {listing.files.begin(), listing.files.end()};
        } catch (const Error&) {
            return {};
        }
    }
};

inline const Disk disk{};

}  // namespace phpfqn
