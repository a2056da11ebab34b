#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace glslinspect::host {

inline constexpr std::size_t elf_header_bytes = 64;

/// Reads and writes the numbers of one ELF file.
class ByteOrder {
public:
    /// `start` has at least the file's identification bytes.
    explicit ByteOrder(std::string_view start);

    [[nodiscard]] std::uint64_t read(std::string_view bytes, std::size_t offset, std::size_t width) const;
    void write(std::string& bytes, std::size_t offset, std::size_t width, std::uint64_t value) const;

private:
    bool is_big_endian_;
};

bool is_elf(std::string_view start);

/// Throws InputError unless `start` begins an ELF file that is complete at `size` bytes.
void require_complete_elf(const std::string& name, std::string_view start, std::uint64_t size);

} // namespace glslinspect::host
