// The bytes of a file. Unlike a string, it does not fill its memory with zeros before they are read.
#pragma once

#include <algorithm>
#include <memory>
#include <span>
#include <string_view>

namespace phpfqn {

class FileText {
public:
    FileText() = default;
    explicit FileText(std::string_view text) {
        std::copy_n(text.data(), text.size(), room_for(text.size()).data());
        grow(text.size());
    }

    operator std::string_view() const { return {bytes_.get(), size_}; }  // NOLINT(*-explicit-*): as a string does.

    [[nodiscard]] std::size_t size() const { return size_; }

    /// The memory after the text, of at least this size. `grow` takes the start of it into the text.
    std::span<char> room_for(std::size_t count) {
        if (capacity_ - size_ < count) {
            capacity_ = std::max(size_ + count, 2 * size_);
            auto larger = std::make_unique_for_overwrite<Bytes>(capacity_);
            std::copy_n(bytes_.get(), size_, larger.get());
            bytes_ = std::move(larger);
        }
        return {bytes_.get() + size_, capacity_ - size_};
    }

    void grow(std::size_t count) { size_ += count; }

private:
    using Bytes = char[];  // NOLINT(*-avoid-c-arrays): its size is not known.

    std::unique_ptr<Bytes> bytes_;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

}  // namespace phpfqn
