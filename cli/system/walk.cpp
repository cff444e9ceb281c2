#include "cli/system/walk.hpp"

#include <algorithm>
#include <condition_variable>

#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"

namespace phpfqn {
namespace {

Listing list(const std::string& path) {
    using native::EntryKind;
    Listing listing;
    listing.names.reserve(256);
    try {
        native::list_folder(path, [&names = listing.names](EntryKind kind, std::string_view name) {
            names.push_back(static_cast<char>(kind));
            names.insert(names.end(), name.begin(), name.end());
            names.push_back('\0');
        });
    } catch (const Error& error) {
        throw Error(error.what(), relative_to_current(path));
    }
    for (std::size_t at = 0; at < listing.names.size();) {
        const std::array lists{&listing.files, &listing.folders, &listing.links};
        at += lists[static_cast<unsigned char>(listing.names[at])]->emplace_back(&listing.names[at + 1]).size() + 2;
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

std::vector<Error> Walker::walk(const std::string& start, std::optional<unsigned> jobs, const Visit& visit) {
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
    std::ranges::sort(errors, {}, [](const Error& error) { return error.place().path; });
    return errors;
}

}  // namespace phpfqn
