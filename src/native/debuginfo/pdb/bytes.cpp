#include "native/debuginfo/pdb/bytes.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::host::pdb {

FormatError damaged(std::string_view what) {
    FormatError error(fmt::format("its debug information is damaged: {}", what));
    return error;
}

void require_size(std::string_view file, std::uint64_t needed) {
    if (file.size() < needed) {
        throw FormatError(fmt::format("the file is truncated: it has {} bytes, but its header requires {}",
                                      file.size(), needed));
    }
}

std::string_view Cursor::take(std::uint64_t count) {
    if (count > rest_.size()) {
        throw damaged("a record ends too early");
    }
    const std::string_view taken = rest_.substr(0, count);
    rest_.remove_prefix(count);
    return taken;
}

Cursor& Cursor::skip(std::uint64_t count) {
    take(count);
    return *this;
}

void Cursor::skip_padding_of(std::uint64_t length) {
    skip(std::min<std::uint64_t>((4 - length % 4) % 4, rest_.size()));
}

std::uint64_t Cursor::number(std::size_t width) {
    const std::string_view bytes = take(width);
    std::uint64_t value = 0;
    for (std::size_t i = width; i-- > 0;) {
        value = value << 8U | static_cast<unsigned char>(bytes[i]);
    }
    return value;
}

std::uint64_t Cursor::numeric() {
    const std::uint16_t tag = u16();
    switch (tag) {
    case 0x8000: return number(1); // LF_CHAR
    case 0x8001:                   // LF_SHORT
    case 0x8002: return number(2); // LF_USHORT
    case 0x8003:                   // LF_LONG
    case 0x8004: return number(4); // LF_ULONG
    case 0x8009:                   // LF_QUADWORD
    case 0x800A: return number(8); // LF_UQUADWORD
    default:
        if (tag > 0x8000) {
            throw damaged(fmt::format("a size or an offset has the numeric leaf {:#x}", tag));
        }
        return tag;
    }
}

std::string_view Cursor::text() {
    const std::string_view text = take(rest_.find('\0'));
    skip(1);
    return text;
}

std::string_view Stream::read(std::uint64_t offset, std::uint64_t count) {
    if (offset > size_ || count > size_ - offset) {
        throw damaged("a record goes past the end of its stream");
    }
    if (count == 0) {
        return {};
    }
    const auto in_file = [&](std::uint64_t at) {
        return blocks_[at / block_size_] * block_size_ + at % block_size_;
    };
    const std::uint64_t end = offset + count;
    std::uint64_t block = offset / block_size_ + 1;
    while (block * block_size_ < end && blocks_[block] == blocks_[block - 1] + 1) {
        ++block;
    }
    if (block * block_size_ >= end) {
        return file_.substr(in_file(offset), count);
    }
    std::string& copy = copies_.emplace_back();
    copy.reserve(count);
    for (std::uint64_t at = offset; at < end; at = offset + copy.size()) {
        copy += file_.substr(in_file(at), std::min(end - at, block_size_ - at % block_size_));
    }
    return copy;
}

void for_each_record(Stream& stream, std::uint64_t start, std::uint64_t end,
                     const std::function<void(std::string_view)>& visit) {
    while (start < end) {
        const std::uint16_t length = Cursor(stream.read(start, 2)).u16();
        if (length < 2 || start + 2 + length > end) {
            throw damaged("a record has an invalid length");
        }
        visit(stream.read(start + 2, length));
        start += 2 + length;
    }
}

} // namespace glslinspect::host::pdb
