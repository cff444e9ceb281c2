#include "cli/system/walk.hpp"

#include <dirent.h>
#include <fcntl.h>

#include <algorithm>
#include <condition_variable>
#include <memory>

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"

namespace phpfqn {
namespace {

struct CloseFolder {
    void operator()(DIR* folder) const { closedir(folder); }
};

/// Most file systems tell the type in the listing, which saves a call for each entry.
char type_of(DIR* folder, const dirent& entry) {
    FileStatus status{};
    if (entry.d_type != DT_UNKNOWN || fstatat(dirfd(folder), &entry.d_name[0], &status, AT_SYMLINK_NOFOLLOW) != 0) {
        return static_cast<char>(entry.d_type);
    }
    return static_cast<char>(IFTODT(status.st_mode));
}

Listing list(const std::string& path) {
    const std::unique_ptr<DIR, CloseFolder> folder(opendir(path.c_str()));
    if (!folder) {
        throw Error(system_failure("read the folder").what(), relative_to_current(path));
    }
    Listing listing;
    listing.names.reserve(256);
    while (const dirent* const entry = readdir(folder.get())) {  // NOLINT(concurrency-mt-unsafe): one stream a thread.
        if (const std::string_view name = &entry->d_name[0]; name != "." && name != "..") {
            listing.names.push_back(type_of(folder.get(), *entry));
            listing.names.insert(listing.names.end(), name.data(), name.data() + name.size() + 1);
        }
    }
    for (std::size_t at = 0; at < listing.names.size();) {
        const char type = listing.names[at];
        const std::string_view name = &listing.names[at + 1];
        if (type == DT_REG || type == DT_DIR) {
            (type == DT_REG ? listing.files : listing.folders).push_back(name);
        } else if (type == DT_LNK) {
            listing.links.push_back(name);
        }
        at += name.size() + 2;
    }
    for (auto* names : {&listing.files, &listing.folders, &listing.links}) {
        std::ranges::sort(*names);
    }
    return listing;
}

}  // namespace

const Listing& Walker::listing_of(const std::string& path) {
    std::unique_lock lock(mutex_);
    if (const auto known = listings_.find(path); known != listings_.end()) {
        return known->second;
    }
    lock.unlock();
    Listing listing = list(path);
    lock.lock();
    return listings_.emplace(path, std::move(listing)).first->second;
}

std::vector<Error> Walker::walk(const std::string& start, unsigned jobs, const Visit& visit) {
    std::vector<Error> errors;
    std::vector<std::string> waiting{start};
    unsigned busy = 0;
    std::exception_ptr failure;
    std::mutex mutex;
    std::condition_variable changed;
    run_on_threads(thread_count(jobs), [&] {
        std::unique_lock lock(mutex);
        while (changed.wait(lock, [&] { return !waiting.empty() || busy == 0; }), !waiting.empty()) {
            const std::string path = std::move(waiting.back());
            waiting.pop_back();
            ++busy;
            lock.unlock();
            try {
                std::vector<std::string> next = visit(path, listing_of(path));
                lock.lock();
                std::ranges::move(next, std::back_inserter(waiting));
            } catch (const Error& error) {
                lock.lock();
                errors.push_back(error);
            } catch (...) {  // The other threads must not wait for this one forever.
                lock.lock();
                failure = std::current_exception();
            }
            --busy;
            changed.notify_all();
        }
    });
    if (failure) {
        std::rethrow_exception(failure);
    }
    std::ranges::sort(errors, {}, &Error::place);
    return errors;
}

}  // namespace phpfqn
