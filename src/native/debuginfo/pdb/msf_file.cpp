#include "native/debuginfo/pdb/msf_file.hpp"

#include <bit>

namespace glslinspect::host::pdb {
namespace {

constexpr std::string_view msf_magic = "Microsoft C/C++ MSF 7.00";
constexpr std::size_t msf_magic_bytes = 32;
constexpr std::uint64_t smallest_block = 512;

} // namespace

bool MsfFile::has_magic(std::string_view start) {
    return start.starts_with(msf_magic);
}

MsfFile::MsfFile(std::string_view bytes) : bytes_(bytes) {
    require_size(bytes, smallest_block);
    Cursor header(bytes.substr(msf_magic_bytes));
    block_size_ = header.u32();
    block_count_ = header.skip(4).u32();
    if (block_size_ < smallest_block || !std::has_single_bit(block_size_)) {
        throw damaged("the block size is invalid");
    }
    require_size(bytes, block_size_ * block_count_);

    // The header lists the blocks that list the blocks of the directory.
    const std::uint64_t directory_size = header.u32();
    Stream block_map = open(take_entry((directory_size + block_size_ - 1) / block_size_ * 4, header.skip(4)));
    Cursor directory_blocks(block_map.read_all());
    directory_ = open(take_entry(directory_size, directory_blocks));

    Cursor directory(directory_.read_all());
    const std::uint64_t count = directory.u32();
    for (Cursor sizes(directory.take(4 * count)); !sizes.at_end();) {
        constexpr std::uint32_t deleted = 0xFFFFFFFF;
        const std::uint32_t size = sizes.u32();
        entries_.push_back(take_entry(size == deleted ? 0 : size, directory));
    }
}

MsfFile::Entry MsfFile::take_entry(std::uint64_t size, Cursor& block_numbers) const {
    if (size > bytes_.size()) {
        throw damaged("a stream is larger than the file");
    }
    return {static_cast<std::uint32_t>(size), block_numbers.take((size + block_size_ - 1) / block_size_ * 4)};
}

Stream MsfFile::open(const Entry& entry) const {
    std::vector<std::uint32_t> blocks;
    for (Cursor numbers(entry.block_numbers); !numbers.at_end();) {
        if (blocks.emplace_back(numbers.u32()) >= block_count_) {
            throw damaged("a stream has a block outside the file");
        }
    }
    return {bytes_, block_size_, std::move(blocks), entry.size};
}

Stream MsfFile::stream(std::uint32_t number) const {
    return number < entries_.size() ? open(entries_[number]) : Stream();
}

} // namespace glslinspect::host::pdb
