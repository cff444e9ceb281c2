#include "cli/move/arguments.hpp"

#include <nlohmann/json.hpp>

#include "cli/system/files.hpp"
#include "cli/system/paths.hpp"

namespace phpfqn {
namespace {

/// The real path, but in the letter case that was typed, which may be all that a move changes.
std::string destination_of(const std::string& typed) {
    const std::string real = real_path(typed);
    const std::string plain = plain_path(with_slashes(typed), current_folder());
    return equals_ignoring_case(real, plain) ? plain : real;
}

void add_move(const std::string& from, const std::string& to, MoveRequest& request) {
    if (is_folder(from)) {
        request.add_path({real_path(from), destination_of(to)});
    } else if (has_ending(from, php_ending) || (has(from, '.') && exists(from))) {
        if (const std::optional<std::string> reason = why_unreachable(from)) {
            throw Error("cannot open the path: " + *reason, from);
        }
        const bool names_folder = is_folder(to) || to.ends_with('/') || !has(name_of(to), '.');
        request.add_path(
            {real_path(from), destination_of(names_folder ? join_path(to, name_of(real_path(from))) : to)});
    } else {
        request.add_names(from, to, MoveRequest::Use::required);
    }
}

/// A parsed object would hold only the last of two entries with one key, so the parser's events are read.
std::vector<std::pair<std::string, std::string>> entries_of_map(const std::string& text) {
    using Json = nlohmann::json;
    using enum Json::parse_event_t;
    std::vector<std::pair<std::string, std::string>> entries;
    const auto take = [&entries](int depth, Json::parse_event_t event, const Json& json) {
        if (event == key) {
            entries.emplace_back(json.get<std::string>(), "");
        } else if (depth == 1 && event == value && json.is_string()) {
            entries.back().second = json.get<std::string>();
        } else if (depth != 0 || (event != object_start && event != object_end)) {
            throw Error("expected an object of old and new names");
        }
        return true;
    };
    try {
        std::ignore = Json::parse(text, take);
    } catch (const Json::exception& error) {
        throw Error(message_of_json_error(error));
    }
    return entries;
}

void add_map(const std::string& path, MoveRequest& request) {
    request.spare_map(real_path(path));
    for (const auto& [from, to] : on_file(path, [&path] { return entries_of_map(read_text_stream(path)); })) {
        try {
            request.add_names(from, to, MoveRequest::Use::optional);
        } catch (const Error& error) {
            request.refuse(Error(error.what(), path));
        }
    }
}

}  // namespace

void add_arguments(const CommandLine& command_line, const ProjectView& project, MoveRequest& request) {
    const Settings& settings = command_line.settings;
    for (const auto& [from, to] : settings.moves) {
        try {
            add_move(from, to, request);
        } catch (const Error& error) {
            request.refuse(error);
        }
    }
    for (const std::string& path : settings.move_maps) {
        add_map(path, request);
    }
    if (settings.match_paths && command_line.paths.empty()) {
        request.match_paths(project.base());
    }
    for (const std::string& path : command_line.paths) {
        request.match_paths(real_path(path));
    }
}

}  // namespace phpfqn
