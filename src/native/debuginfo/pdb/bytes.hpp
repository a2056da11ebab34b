#pragma once

#include "model/error.hpp"

#include <cstdint>
#include <deque>
#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::host::pdb {

/// A file that cannot be parsed. The text is the whole message.
class FormatError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

FormatError damaged(std::string_view what);

/// Runs `read`, and turns a FormatError into an InputError about the file with this name.
template <class Read>
auto reading(const std::string& name, Read read) {
    try {
        return read();
    } catch (const FormatError& error) {
        throw InputError({name}, error.what(), "rebuild it");
    }
}

/// Throws FormatError if the file is shorter.
void require_size(std::string_view file, std::uint64_t needed);

/// Reads little-endian values in order. Throws FormatError past the end.
class Cursor {
public:
    explicit Cursor(std::string_view bytes) : rest_(bytes) {}

    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] bool at_end() const { return rest_.empty(); }

    std::string_view take(std::uint64_t count);
    Cursor& skip(std::uint64_t count);

    /// Skips what rounds up `length` bytes to a multiple of 4. The last item of a list may lack it.
    void skip_padding_of(std::uint64_t length);

    std::uint64_t number(std::size_t width);
    std::uint8_t u8() { return static_cast<std::uint8_t>(number(1)); }
    std::uint16_t u16() { return static_cast<std::uint16_t>(number(2)); }
    std::uint32_t u32() { return static_cast<std::uint32_t>(number(4)); }

    /// A numeric leaf: a number of up to 15 bits, or a tag and a longer number. The sign is not extended.
    std::uint64_t numeric();

    /// A string that ends with a zero byte.
    std::string_view text();

private:
    std::string_view rest_;
};

/// Bytes that lie in blocks of a file, in any order. Throws FormatError.
class Stream {
public:
    Stream() = default;
    /// One that is all in one piece.
    explicit Stream(std::string_view bytes) : Stream(bytes, bytes.size(), {0}, bytes.size()) {}
    /// Precondition: the blocks are in the file, and hold at least `size` bytes.
    Stream(std::string_view file, std::uint64_t block_size, std::vector<std::uint32_t> blocks,
           std::uint64_t size)
        : file_(file), block_size_(block_size), blocks_(std::move(blocks)), size_(size) {}

    [[nodiscard]] std::uint64_t size() const { return size_; }

    /// Valid while the stream and its file live. Only bytes that are not adjacent in the file are copied.
    std::string_view read(std::uint64_t offset, std::uint64_t count);
    std::string_view read_all() { return read(0, size_); }

private:
    std::string_view file_;
    std::uint64_t block_size_ = 0;
    std::vector<std::uint32_t> blocks_;
    std::uint64_t size_ = 0;
    std::deque<std::string> copies_;
};

/// Type records and symbol records both start with their length. `visit` gets what follows it, from the kind
/// on.
void for_each_record(Stream& stream, std::uint64_t start, std::uint64_t end,
                     const std::function<void(std::string_view)>& visit);

} // namespace glslinspect::host::pdb
