#include "grammar/text/path_patterns.hpp"

#include <algorithm>

#include "grammar/text/glob.hpp"

namespace phpfqn {
namespace {

std::vector<std::string> segments_of(std::string_view path) {
    std::vector<std::string> segments;
    for (std::size_t begin = 0; begin < path.size();) {
        const std::size_t end = std::min(path.find('/', begin), path.size());
        if (const std::string_view segment = path.substr(begin, end - begin); !segment.empty() && segment != ".") {
            segments.emplace_back(segment);
        }
        begin = end + 1;
    }
    return segments;
}

bool matches(std::span<const std::string> pattern, std::span<const std::string> path) {
    if (pattern.empty() || path.empty()) {
        return pattern.empty() && path.empty();
    }
    if (pattern.front() == "**") {
        return pattern.size() == 1 || matches(pattern.subspan(1), path) || matches(pattern, path.subspan(1));
    }
    return matches_glob(pattern.front(), path.front()) && matches(pattern.subspan(1), path.subspan(1));
}

}  // namespace

PathPatterns::PathPatterns(std::span<const std::string> patterns) {
    for (std::string_view text : patterns) {
        Pattern pattern;
        pattern.is_negated = text.starts_with('!');
        text.remove_prefix(pattern.is_negated ? 1 : 0);
        pattern.folders_only = text.ends_with('/');
        text.remove_suffix(pattern.folders_only ? 1 : 0);
        pattern.segments = segments_of(text);
        if (!pattern.segments.empty() &&
            text.find('/') == std::string_view::npos) {  // A bare name matches at any depth.
            pattern.segments.insert(pattern.segments.begin(), "**");
        }
        std::string_view rarest;
        for (const std::string& segment : pattern.segments) {
            if (segment.find_first_of("*?[\\") == std::string::npos &&
                (rarest.empty() || by_segment_[segment].size() < by_segment_[std::string(rarest)].size())) {
                rarest = segment;
            }
        }
        by_segment_[std::string(rarest)].push_back(patterns_.size());
        patterns_.push_back(std::move(pattern));
    }
}

std::vector<std::size_t> PathPatterns::candidates_for(std::string_view path) const {
    std::vector<std::string> keys = segments_of(path);
    keys.emplace_back();
    std::vector<std::size_t> positions;
    for (const std::string& key : keys) {
        if (const auto found = by_segment_.find(key); found != by_segment_.end()) {
            positions.insert(positions.end(), found->second.begin(), found->second.end());
        }
    }
    std::ranges::sort(positions);
    return positions;
}

bool PathPatterns::covers(std::string_view path, EntryType type) const {
    if (patterns_.empty()) {
        return false;
    }
    const std::vector<std::size_t> candidates = candidates_for(path);
    const std::vector<std::string> segments = segments_of(candidates.empty() ? "" : path);
    for (std::size_t depth = 1; depth <= segments.size(); ++depth) {
        const bool is_folder = depth < segments.size() || type == EntryType::folder;
        const auto last_match = std::ranges::find_if(candidates.rbegin(), candidates.rend(), [&](std::size_t position) {
            const Pattern& pattern = patterns_[position];
            return (is_folder || !pattern.folders_only) && matches(pattern.segments, std::span(segments).first(depth));
        });
        if (last_match != candidates.rend() && !patterns_[*last_match].is_negated) {
            return true;
        }
    }
    return false;
}

}  // namespace phpfqn
