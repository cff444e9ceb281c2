// Plain values as bytes in native order, for caches that never leave the computer, and digests of them.
#pragma once

#include <bit>
#include <utility>

#include "grammar/text/text.hpp"

namespace phpfqn {

template <class Value>
void put(std::string& out, const Value& value) {
    const auto bytes = std::bit_cast<std::array<char, sizeof(Value)>>(value);
    out.append(bytes.data(), bytes.size());
}

inline void put_text(std::string& out, std::string_view text) {
    put(out, to_offset(text.size()));
    out += text;
}

/// Takes `size` bytes from the input. Throws std::out_of_range if it has fewer.
inline std::string_view take_bytes(std::string_view& in, std::size_t size) {
    return std::exchange(in, in.substr(size)).substr(0, size);
}

template <class Value>
Value take(std::string_view& in) {
    std::array<char, sizeof(Value)> bytes{};
    take_bytes(in, bytes.size()).copy(bytes.data(), bytes.size());
    return std::bit_cast<Value>(bytes);
}

inline std::string_view take_text(std::string_view& in) { return take_bytes(in, take<Offset>(in)); }

/// A hash that tells texts apart, unless someone makes them collide on purpose.
using Digest = std::uint64_t;

/// The digest of some texts and numbers, which depends on their order.
Digest digest_from(const auto&... parts) {
    const auto number_of = []<class Part>(const Part& part) {
        if constexpr (std::is_convertible_v<Part, std::string_view>) {
            return Digest{std::hash<std::string_view>{}(part)};
        } else {
            return static_cast<Digest>(part);
        }
    };
    const std::array each{number_of(parts)...};
    const auto bytes = std::bit_cast<std::array<char, sizeof each>>(each);
    return std::hash<std::string_view>{}({bytes.data(), bytes.size()});
}

}  // namespace phpfqn
