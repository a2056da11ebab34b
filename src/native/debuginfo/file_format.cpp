#include "native/debuginfo/file_format.hpp"

#include "native/debuginfo/pdb/reader.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::host {

FileFormat format_of(std::string_view start) {
    if (start.starts_with("\177ELF")) {
        return FileFormat::Elf;
    }
    if (start.starts_with("!<arch>\n") || start.starts_with("!<thin>\n")) {
        return FileFormat::Archive;
    }
    return pdb::Reader::accepts(start) ? FileFormat::Windows : FileFormat::Unsupported;
}

InputError unsupported_format(const std::string& name, std::string_view start) {
    struct Format {
        std::string_view magic;
        std::string_view what;
        std::string_view hint;
    };
    static constexpr std::string_view asserts = "build the structs for Linux or Windows, or check them at "
                                                "compile time with `glslinspect header --asserts-only`";
    static constexpr std::array<Format, 7> formats{{
        {"Microsoft C/C++ program database 2", "a PDB of Visual C++ 6 or earlier", asserts},
        {"Microsoft MSFZ", "a compressed PDB", "pass the PDB that the linker wrote"},
        {"BSJB", "a portable PDB of .NET", "pass the PDB of a C, C++ or Rust program"},
        {"\xCF\xFA\xED\xFE", "a Mach-O file", asserts},
        {"\xCA\xFE\xBA\xBE", "a Mach-O file", asserts},
        {{"\0asm", 4}, "a WebAssembly module", asserts},
        {"BC\xC0\xDE", "LLVM bitcode", "pass the linked program, or compile without -flto"},
    }};
    for (const Format& format : formats) {
        if (start.starts_with(format.magic)) {
            return {{name},
                    fmt::format("the file is {}, which is not supported", format.what),
                    std::string(format.hint)};
        }
    }
    return {{name},
            start.empty() ? "the file is empty"
                          : "not an ELF or Windows executable, library, object file, archive or PDB",
            "compile the source with -g, /Zi or /Z7, and pass the result to --host"};
}

} // namespace glslinspect::host
