#include "cli/server/documents.hpp"

#include <set>

#include "cli/system/paths.hpp"
#include "cli/system/uri.hpp"

namespace phpfqn {

bool Document::is_editable() const { return kind != DocumentKind::view && (!was_on_disk || exists(path)); }

bool Document::change(const Json& changes, Encoding encoding) {
    bool will_be_in_sync = std::exchange(is_in_sync, false);
    std::optional<EditedLines> lines;
    for (const Json& each : changes.get_ref<const Json::array_t&>()) {
        const auto& new_text = each.at("text").get_ref<const std::string&>();
        if (each.contains("range") && !each["range"].is_null()) {
            (lines ? *lines : lines.emplace(text, encoding)).replace(each["range"], new_text);
        } else {
            text = new_text;
            lines.reset();
            will_be_in_sync = true;
        }
    }
    if (lines) {
        text = lines->text();
    }
    is_in_sync = will_be_in_sync;
    const ScannedFile former = std::exchange(scanned, scan_file(text, {.usage = true}));
    return is_file() && former != scanned;
}

void Documents::add_folder(const std::string& uri) {
    if (const std::optional<std::string> path = path_of_uri(uri)) {
        folders_[uri] = real_path(*path);
    }
}

Document& Documents::open(const Json& item) {
    const std::string uri = item.at("uri");
    const std::optional<std::string> path = path_of_uri(uri);
    const std::string home = folder_around(active_path_.value_or(""))
                                 .value_or(folders_.empty() ? current_folder() : folders_.begin()->second);
    const DocumentKind other_kind = uri.starts_with("untitled:") ? DocumentKind::untitled : DocumentKind::view;
    Document document{.uri = uri,
                      .path = path ? real_path(*path) : join_path(home, uri_of(name_of(uri))),
                      .kind = path ? DocumentKind::file : other_kind,
                      .is_php = item.value("languageId", "") == "php",
                      .was_on_disk = path && exists(*path),
                      .version = item.at("version"),
                      .text = item.at("text")};
    document.scanned = scan_file(document.text, {.usage = true});
    note_active(document);
    return by_uri_.insert_or_assign(uri, std::move(document)).first->second;
}

void Documents::note_active(const Document& document) {
    if (document.is_file()) {
        active_path_ = document.path;
    }
}

void Documents::mark_out_of_sync(std::string_view message) {
    for (auto& [uri, document] : by_uri_) {
        if (has(message, "didChange") && has(message, name_of(uri))) {
            document.is_in_sync = false;
        }
    }
}

Document* Documents::find(const std::string& uri) {
    const auto found = by_uri_.find(uri);
    return found == by_uri_.end() ? nullptr : &found->second;
}

const Document* Documents::at_path(std::string_view path) const {
    const auto found = std::ranges::find_if(by_uri_, [path](const auto& each) {
        return each.second.path == path && each.second.kind != DocumentKind::view;
    });
    return found == by_uri_.end() ? nullptr : &found->second;
}

void Documents::note_files_on_disk() {
    for (auto& [uri, document] : by_uri_) {
        document.was_on_disk = document.was_on_disk || (document.is_file() && exists(document.path));
    }
}

void Documents::note_deleted(const std::string& path) {
    for (auto& [uri, document] : by_uri_) {
        document.was_on_disk = document.was_on_disk || (document.is_file() && path_below(path, document.path));
    }
}

Buffers Documents::buffers() const {
    Buffers buffers;
    for (const auto& [uri, document] : by_uri_) {
        if (document.is_file() && document.is_editable()) {
            buffers[document.path] = document.text;
        }
    }
    return buffers;
}

std::optional<std::string> Documents::folder_around(std::string_view path) const {
    std::optional<std::string> nearest;
    for (const auto& [uri, folder] : folders_) {
        if (path_below(folder, path) && (!nearest || folder.size() > nearest->size())) {
            nearest = folder;
        }
    }
    return nearest;
}

std::string Documents::with_short_paths(std::string message) const {
    std::set<std::string, std::greater<>> starts;  // A folder comes before those around it.
    for (const auto& [uri, folder] : folders_) {
        starts.insert(relative_to_current(folder) + '/');
    }
    for (std::size_t word = 0; word < message.size();
         word = std::min(message.find_first_of(" '(", word), message.size()) + 1) {
        const auto start = std::ranges::find_if(
            starts, [&](const std::string& each) { return message.compare(word, each.size(), each) == 0; });
        message.erase(word, start == starts.end() ? 0 : start->size());
    }
    return message;
}

std::optional<std::string> Documents::root_of_project(const std::string& path) const {
    const std::optional<std::string> nearest = folder_around(path);
    // A dependency's own composer.json makes it no project.
    const std::size_t vendor = nearest ? path.find("/vendor/", nearest->size()) : std::string::npos;
    const std::optional<std::string> root =
        find_root(vendor == std::string::npos ? parent_of(path) : path.substr(0, vendor));
    return root ? root : nearest;
}

std::optional<std::string> Documents::root_for_move(const std::string& path) const {
    std::optional<std::string> root = root_of_project(path);
    const auto lies_in_a_folder = [this](const std::string& each) {
        return std::ranges::any_of(folders_,
                                   [&](const auto& folder) { return path_below(folder.second, each).has_value(); });
    };
    // A repository of its own is no part of the project around it.
    while (root && !is_folder(join_path(*root, ".git")) && *root != root_of(*root)) {
        std::optional<std::string> outer = find_root(parent_of(*root));
        if (!outer || !lies_in_a_folder(*outer)) {
            break;
        }
        root = std::move(outer);
    }
    return root;
}

std::string Documents::uri_for(const std::string& path) const {
    if (const Document* const document = at_path(path)) {
        return document->uri;
    }
    for (const auto& [uri, folder] : folders_) {
        if (const std::optional<std::string_view> rest = path_below(folder, path)) {
            return fmt::format("{}{}{}", uri, uri.ends_with('/') ? "" : "/", uri_of(*rest));
        }
    }
    return uri_of(path);
}

}  // namespace phpfqn
