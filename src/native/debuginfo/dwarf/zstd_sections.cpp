#include "native/debuginfo/dwarf/zstd_sections.hpp"

#include "model/error.hpp"
#include "native/debuginfo/dwarf/elf_header.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"

#include <fmt/core.h>

#include <elf.h>
#include <zstd.h>

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

namespace glslinspect::host {
namespace {

/// ELFCOMPRESS_ZSTD, which glibc has from version 2.37 on.
constexpr std::uint64_t zstd_compression = 2;

/// Enough for any section's contents.
constexpr std::uint64_t section_alignment = 16;

/// An ELF file that may be too large to read without need.
struct ElfBytes {
    std::string name;
    std::uint64_t size = 0;
    std::function<std::string(std::uint64_t offset, std::uint64_t count)> read_unchecked;

    [[nodiscard]] InputError damaged(std::string_view cause) const {
        return {{name}, fmt::format("its debug information cannot be decompressed: {}", cause), "rebuild it"};
    }

    [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t count) const {
        std::string bytes = offset > size || count > size - offset ? "" : read_unchecked(offset, count);
        if (bytes.size() != count) {
            throw InputError({name}, "the file is damaged: a section lies outside it", "rebuild it");
        }
        return bytes;
    }
};

struct ZstdSection {
    std::uint64_t header = 0; ///< where its section header is
    std::uint64_t flags = 0;
    std::uint64_t offset = 0; ///< of the compressed data
    std::uint64_t size = 0;
    std::uint64_t full_size = 0;
};

/// The image grows only by what the data yields, so a false size in a damaged header uses no memory.
void append_decompressed(std::string& image, const ZstdSection& section, const ElfBytes& file) {
    const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
    if (!context) {
        throw std::bad_alloc();
    }
    const std::string data = file.read(section.offset, section.size);
    const std::size_t start = image.size();
    std::string chunk(ZSTD_DStreamOutSize(), '\0');
    ZSTD_inBuffer input{data.data(), data.size(), 0};
    while (input.pos < input.size && image.size() - start <= section.full_size) {
        ZSTD_outBuffer output{chunk.data(), chunk.size(), 0};
        const std::size_t status = ZSTD_decompressStream(context.get(), &output, &input);
        if (ZSTD_isError(status) != 0) {
            throw file.damaged(ZSTD_getErrorName(status));
        }
        image.append(chunk, 0, output.pos);
    }
    if (image.size() - start != section.full_size) {
        throw file.damaged("a section does not have the size that its header states");
    }
}

template <class Ehdr, class Shdr, class Chdr>
class ZstdDecompressor {
public:
    explicit ZstdDecompressor(const ElfBytes& file)
        : file_(file), start_(file.read(0, sizeof(Ehdr))), order_(start_) {}

    /// The sections go to the end of the image, so nothing else moves.
    [[nodiscard]] std::optional<std::string> run() const {
        const std::vector<ZstdSection> sections = find_sections();
        if (sections.empty()) {
            return std::nullopt;
        }
        std::string image = file_.read(0, file_.size);
        std::uint64_t total = image.size();
        for (const ZstdSection& section : sections) {
            if (section.full_size > image.max_size() / 2 || total > image.max_size() / 4) {
                throw file_.damaged("a section has an impossible size");
            }
            total += section.full_size + section_alignment;
        }
        image.reserve(total);
        for (const ZstdSection& section : sections) {
            image.append(section_alignment - image.size() % section_alignment, '\0');
            const auto set = [&](std::size_t field, std::uint64_t value) {
                order_.write(image, section.header + field, word, value);
            };
            set(offsetof(Shdr, sh_flags), section.flags & ~std::uint64_t{SHF_COMPRESSED});
            set(offsetof(Shdr, sh_offset), image.size());
            set(offsetof(Shdr, sh_size), section.full_size);
            append_decompressed(image, section, file_);
        }
        return image;
    }

private:
    /// The width of offsets, sizes and flags.
    static constexpr std::size_t word = sizeof(Shdr::sh_size);

    [[nodiscard]] std::vector<ZstdSection> find_sections() const {
        const std::uint64_t table_offset = order_.read(start_, offsetof(Ehdr, e_shoff), word);
        std::uint64_t count = order_.read(start_, offsetof(Ehdr, e_shnum), sizeof(Ehdr::e_shnum));
        // A count that does not fit into the file header is in the first section header.
        if (count == 0 && table_offset != 0) {
            count = order_.read(file_.read(table_offset, sizeof(Shdr)), offsetof(Shdr, sh_size), word);
        }
        const std::string table = file_.read(table_offset, std::min(count, file_.size) * sizeof(Shdr));
        std::vector<ZstdSection> sections;
        for (std::size_t at = 0; at < table.size(); at += sizeof(Shdr)) {
            const std::uint64_t flags = order_.read(table, at + offsetof(Shdr, sh_flags), word);
            const std::uint64_t offset = order_.read(table, at + offsetof(Shdr, sh_offset), word);
            const std::uint64_t size = order_.read(table, at + offsetof(Shdr, sh_size), word);
            const std::uint64_t type =
                order_.read(table, at + offsetof(Shdr, sh_type), sizeof(Shdr::sh_type));
            if ((flags & SHF_COMPRESSED) == 0 || type == SHT_NOBITS || size < sizeof(Chdr)) {
                continue;
            }
            const std::string header = file_.read(offset, sizeof(Chdr));
            if (order_.read(header, offsetof(Chdr, ch_type), sizeof(Chdr::ch_type)) == zstd_compression) {
                sections.push_back({table_offset + at, flags, offset + sizeof(Chdr), size - sizeof(Chdr),
                                    order_.read(header, offsetof(Chdr, ch_size), word)});
            }
        }
        return sections;
    }

    const ElfBytes& file_;
    std::string start_;
    ByteOrder order_;
};

std::optional<std::string> decompressed(const ElfBytes& file) {
    return file.read(EI_CLASS, 1)[0] == ELFCLASS32
               ? ZstdDecompressor<Elf32_Ehdr, Elf32_Shdr, Elf32_Chdr>(file).run()
               : ZstdDecompressor<Elf64_Ehdr, Elf64_Shdr, Elf64_Chdr>(file).run();
}

} // namespace

std::optional<std::string> decompress_zstd_sections(const std::string& path) {
    return decompressed({path, platform::file_size(path), [&](std::uint64_t offset, std::uint64_t count) {
                             return platform::read_part(path, offset, count);
                         }});
}

std::optional<std::string> decompress_zstd_sections(const std::string& name, std::string_view bytes) {
    return decompressed({name, bytes.size(), [&](std::uint64_t offset, std::uint64_t count) {
                             return std::string(bytes.substr(offset, count));
                         }});
}

} // namespace glslinspect::host
