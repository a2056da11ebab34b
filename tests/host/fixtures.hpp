#pragma once

#include "support/report.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {

inline constexpr std::string_view all_types_flags = "-g -fno-eliminate-unused-debug-types";

/// Writes CodeView, with Microsoft's layout rules. It has no standard headers.
inline const std::string clang_msvc = "clang --target=x86_64-pc-windows-msvc -fno-rtti -gcodeview";

/// Writes CodeView, and has the standard headers and glm.
inline const std::string clang_mingw =
    std::string(clang_for_windows) + " -gcodeview -fstandalone-debug -idirafter /usr/include";

/// Needs no runtime library, and writes a PDB.
inline const std::string link_dll = "lld-link /debug /dll /noentry /nodefaultlib /force:unresolved";

/// A Vulkan compute shader around some declarations, which start on line 2.
inline std::string compute_shader_with(std::string_view declarations) {
    return fmt::format("#version 450\n{}\nlayout(local_size_x = 1) in;\nvoid main() {{}}\n", declarations);
}

/// A block and the C++ struct for it.
struct Mirror {
    std::string name; ///< of both
    std::string glsl; ///< the block's members
    std::string cpp;  ///< the struct's members
    std::string expected;
    std::string layout = "layout(std140, binding = 0) uniform";
    std::string glsl_before;
    std::string cpp_before;
};

/// Writes a shader for each mirror into shaders/, and returns the source of all the structs.
inline std::string write_mirrors(const Scratch& scratch, const std::vector<Mirror>& mirrors) {
    std::string source = "#include <array>\n#include <cstdint>\n#include <glm/mat4x4.hpp>\n#include "
                         "<glm/gtc/quaternion.hpp>\n";
    for (const Mirror& mirror : mirrors) {
        scratch.write("shaders/" + mirror.name + ".comp",
                      compute_shader_with(fmt::format("{}\n{} {} {{ {} }} b;", mirror.glsl_before,
                                                      mirror.layout, mirror.name, mirror.glsl)));
        source += fmt::format("{}\nstruct {} {{ {} }};\n", mirror.cpp_before, mirror.name, mirror.cpp);
    }
    return source;
}

/// Compiles host.cpp, and checks shaders/ against it.
inline Json check_against_source(const Scratch& scratch, std::string_view source,
                                 std::string_view compiler = "g++", const std::string& arguments = "") {
    scratch.write("host.cpp", source);
    scratch.must(fmt::format("{} {} -c host.cpp", compiler, all_types_flags));
    return scratch.report("check shaders --target vulkan --host host.o " + arguments);
}

/// The message of the host finding about a block. Empty if there is none.
inline std::string host_message(const Json& report, std::string_view block_name) {
    for (const Json& found : report["findings"]) {
        if (found["rule"].get<std::string>().starts_with("host-") && found["block"] == block_name) {
            return found["message"];
        }
    }
    return {};
}

} // namespace glslinspect::testing
