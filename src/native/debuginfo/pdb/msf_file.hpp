#pragma once

#include "native/debuginfo/pdb/bytes.hpp"

namespace glslinspect::host::pdb {

/// The container of a PDB: numbered streams, each in a list of blocks. Throws FormatError.
class MsfFile {
public:
    static bool has_magic(std::string_view start);

    /// `bytes` must outlive this object and its streams.
    explicit MsfFile(std::string_view bytes);

    /// Empty for a stream that the file does not have.
    [[nodiscard]] Stream stream(std::uint32_t number) const;

private:
    struct Entry {
        std::uint32_t size = 0;
        std::string_view block_numbers;
    };

    [[nodiscard]] Entry take_entry(std::uint64_t size, Cursor& block_numbers) const;
    [[nodiscard]] Stream open(const Entry& entry) const;

    std::string_view bytes_;
    std::uint64_t block_size_ = 0;
    std::uint64_t block_count_ = 0;
    Stream directory_;
    std::vector<Entry> entries_;
};

} // namespace glslinspect::host::pdb
