#include "native/debuginfo/file_format.hpp"

#include "native/debuginfo/pdb/reader.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::host {
namespace {

/// Empty for any other file.
std::string_view managed_format_of(const std::string& name, std::string_view start) {
    // Where a class has its version, which is 45 or more, a universal binary has the number of its parts.
    constexpr unsigned first_java_version = 45;
    if (start.starts_with("\xCA\xFE\xBA\xBE") && start.size() > 7 &&
        static_cast<unsigned char>(start[7]) >= first_java_version) {
        return "a Java class";
    }
    const std::string extension = extension_of(name);
    if (start.starts_with("PK\3\4") && is_one_of(extension, {"jar", "war", "apk", "aar"})) {
        return "a Java archive";
    }
    if (start.starts_with("BSJB")) {
        return "a portable PDB of .NET";
    }
    if (start.starts_with("#!") || is_one_of(extension, {"py", "pyw", "pyc", "js", "mjs", "cjs", "jsx", "ts",
                                                         "mts", "tsx", "lua", "rb"})) {
        return "a script";
    }
    return is_one_of(extension, {"cs", "java", "kt"}) ? "source code for .NET or Java" : "";
}

} // namespace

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
    if (const std::string_view what = managed_format_of(name, start); !what.empty()) {
        return managed_code(name, what);
    }
    struct Format {
        std::string_view magic;
        std::string_view what;
        std::string_view hint;
    };
    static constexpr std::string_view asserts = "build the structs for Linux or Windows, or check them at "
                                                "compile time with `glslinspect header --asserts-only`";
    static constexpr std::array<Format, 6> formats{{
        {"Microsoft C/C++ program database 2", "a PDB of Visual C++ 6 or earlier", asserts},
        {"Microsoft MSFZ", "a compressed PDB", "pass the PDB that the linker wrote"},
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
