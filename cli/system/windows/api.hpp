// The Windows API, and its types beside ours.
#pragma once

#define NOMINMAX
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <bit>
#include <boost/nowide/convert.hpp>

#include "cli/system/error.hpp"
#include "cli/system/native.hpp"

namespace phpfqn {

using boost::nowide::narrow;
using boost::nowide::widen;

inline HANDLE raw(std::intptr_t handle) { return std::bit_cast<HANDLE>(handle); }
inline HANDLE raw(const Handle& handle) { return raw(handle.get()); }
inline Handle owned(HANDLE handle) { return Handle(std::bit_cast<std::intptr_t>(handle)); }

/// Calls a function that fills a buffer and returns the length, or the size that it needs. Empty on failure.
std::wstring text_from(auto fill) {
    std::wstring text(MAX_PATH, L'\0');
    for (DWORD length = 0;; text.resize(std::size_t{length} * 2)) {
        length = fill(text.data(), static_cast<DWORD>(text.size()));
        if (length < text.size()) {
            return text.erase(length);
        }
    }
}

}  // namespace phpfqn
