#include "native/debuginfo/dwarf/elf_header.hpp"

#include "model/error.hpp"

#include <fmt/core.h>

#include <elf.h>

#include <cstddef>

namespace glslinspect::host {
namespace {

/// The section header table comes last, so a file that contains all of it is complete.
template <class Header>
std::uint64_t end_of_section_table(std::string_view start) {
    if (start.size() < sizeof(Header)) {
        return sizeof(Header);
    }
    const ByteOrder order(start);
    return order.read(start, offsetof(Header, e_shoff), sizeof(Header::e_shoff)) +
           order.read(start, offsetof(Header, e_shentsize), 2) *
               order.read(start, offsetof(Header, e_shnum), 2);
}

} // namespace

ByteOrder::ByteOrder(std::string_view start) : is_big_endian_(start[EI_DATA] == ELFDATA2MSB) {}

std::uint64_t ByteOrder::read(std::string_view bytes, std::size_t offset, std::size_t width) const {
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < width; ++i) {
        value =
            value << 8U | static_cast<unsigned char>(bytes[offset + (is_big_endian_ ? i : width - 1 - i)]);
    }
    return value;
}

void ByteOrder::write(std::string& bytes, std::size_t offset, std::size_t width, std::uint64_t value) const {
    for (std::size_t i = 0; i < width; ++i, value >>= 8U) {
        bytes[offset + (is_big_endian_ ? width - 1 - i : i)] = static_cast<char>(value);
    }
}

bool is_elf(std::string_view start) {
    return start.starts_with(ELFMAG);
}

void require_complete_elf(const std::string& name, std::string_view start, std::uint64_t size) {
    if (!is_elf(start)) {
        throw InputError({name}, "not an ELF file", "rebuild it");
    }
    const bool is_32_bit = start.size() > EI_CLASS && start[EI_CLASS] == ELFCLASS32;
    const std::uint64_t needed =
        is_32_bit ? end_of_section_table<Elf32_Ehdr>(start) : end_of_section_table<Elf64_Ehdr>(start);
    if (size < needed) {
        throw InputError(
            {name},
            fmt::format("the file is truncated: it has {} bytes, but its header requires {}", size, needed),
            "rebuild it");
    }
}

} // namespace glslinspect::host
