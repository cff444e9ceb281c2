// Finds, among many keys, those that a text starts with.
#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "grammar/text/text.hpp"

namespace phpfqn {

class PrefixIndex {
public:
    /// The keys are numbered from 0, in the order in which they are added.
    void add(std::string_view key) { by_size_[key.size()][lower_case(key)].push_back(size_++); }

    [[nodiscard]] std::size_t size() const { return size_; }

    /// The numbers of the keys that start the text in any letter case, sorted.
    [[nodiscard]] std::vector<std::size_t> starting(std::string_view text) const {
        std::vector<std::size_t> numbers;
        for (auto keys = by_size_.begin(); keys != by_size_.end() && keys->first <= text.size(); ++keys) {
            if (const auto found = keys->second.find(lower_case(text.substr(0, keys->first)));
                found != keys->second.end()) {
                numbers.insert(numbers.end(), found->second.begin(), found->second.end());
            }
        }
        std::ranges::sort(numbers);
        return numbers;
    }

private:
    std::map<std::size_t, std::unordered_map<std::string, std::vector<std::size_t>>> by_size_;
    std::size_t size_ = 0;
};

}  // namespace phpfqn
