#include "cli/system/walk.hpp"

#include <algorithm>
#include <condition_variable>

#include "cli/system/native.hpp"
#include "cli/system/paths.hpp"
#include "cli/system/threads.hpp"

namespace phpfqn {

bool is_folder_of_other_tool(std::string_view name) {
    return is_one_of(name, words(".git", ".hg", ".svn", "node_modules"));
}

Listing list_folder(const std::string& path) {
    struct Entry {
        std::vector<std::string_view>* list;
        std::size_t size;
    };
    Listing listing;
    std::vector<Entry> entries;
    listing.names.reserve(256);
    try {
        native::list_folder(path, [&](EntryKind kind, std::string_view name) {
            const std::array lists{&listing.files, &listing.folders, &listing.links, &listing.others};
            entries.push_back({lists[static_cast<std::size_t>(kind)], name.size()});
            listing.names.insert(listing.names.end(), name.begin(), name.end());
        });
    } catch (Failure& failure) {
        failure.set_path(relative_to_current(path));
        throw;
    }
    // The names are viewed only now, since their buffer moves while it grows.
    const char* next = listing.names.data();
    for (const auto [list, size] : entries) {
        list->emplace_back(next, size);
        next += size;
    }
    for (auto* names : {&listing.files, &listing.folders, &listing.links}) {
        std::ranges::sort(*names);
    }
    return listing;
}

const Listing& Walker::listing_of(const std::string& path) {
    std::unique_lock lock(mutex_);
    if (const auto known = listings_.find(path); known != listings_.end()) {
        return known->second;
    }
    lock.unlock();
    Listing listing = list_folder(path);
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
