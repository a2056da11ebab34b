// Generated headers under the compilers for Windows, and the macros of <windows.h>.
#include "cpp/identifiers.hpp"
#include "support/strict_cpp.hpp"
#include "util/text.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view mingw = "x86_64-w64-mingw32-g++-posix";

} // namespace

TEST_CASE("generated headers compile for Windows, after <windows.h> and before it") {
    const Scratch scratch;
    scratch.write("a.comp", R"(#version 450
        #extension GL_EXT_shader_explicit_arithmetic_types : require
        struct RGB { float near, far, min, max, small, hyper, pascal, rad1; };
        struct WM_USER { int OPAQUE, TRANSPARENT, IN, OUT, ERROR, GetObject, Yield; };
        layout(std140, set = 0, binding = 0) uniform BLACKNESS {
            RGB rgb; WM_USER user[2]; mat4 IDOK; layout(row_major) mat3 THIS; float MB_OK[3]; bool s_addr;
            int64_t VK_UP; float16_t CreateWindow;
        };
        layout(std430, set = 0, binding = 1) buffer Plain { vec4 rad2; } plain;
        void main() {})");
    scratch.write("glslinspect.toml", "[header]\nincludes = [\"mine.hpp\"]\n");
    scratch.write("mine.hpp", "#pragma once\nstruct Mine { float rad2[4]; };\n");
    scratch.must(
        "mkdir lib && ln -s /usr/include/glm lib && glslinspect header a.comp -o plain.hpp && "
        "glslinspect header a.comp --types glm --namespace with_glm --runtime runtime.hpp -o glm.hpp && "
        "glslinspect header a.comp --asserts-only --map Plain=Mine -o asserts.hpp");
    const std::string headers = "#include \"plain.hpp\"\n#include \"glm.hpp\"\n#include \"asserts.hpp\"\n";
    const std::string uses = R"(
        static_assert(sizeof(shaders::RGB_) == 32 && offsetof(with_glm::RGB_, far_) == 4);
        static_assert(MB_OK == 0 && IDOK == 1 && rad1 == 0x420, "the macros are back");
        )";
    // Unlike mingw's, Microsoft's <windows.h> gives C++ min, max and small. libstdc++ and glm undefine two.
    scratch.write("after.cpp", R"(#include "mine.hpp"
        #include <windows.h>
        #include <cmath>
        #include <iterator>
        #define min(a, b) ((a) < (b) ? (a) : (b))
        #define max(a, b) ((a) > (b) ? (a) : (b))
        #define small char
        #include "plain.hpp"
        #include "runtime.hpp"
        #include "asserts.hpp"
        static_assert(max(1, 2) == 2 && min(1, 2) == 1);
        #include "glm.hpp")" + uses);
    scratch.write("before.cpp", headers + "#include <windows.h>" + uses);
    scratch.must(strict_cpp(mingw, 17) + "-isystem lib -fsyntax-only after.cpp before.cpp");
    scratch.must(strict_cpp(clang_for_windows, 17) + "-isystem lib -fsyntax-only after.cpp");
}

TEST_CASE("the macros of <windows.h> that would break a declaration are known") {
    const Scratch scratch;
    // A macro with parameters is not expanded there, and one that stands for another name only renames.
    const std::string names =
        scratch.must(fmt::format("echo '#include <windows.h>' | {} -E -dM -xc++ - | awk '$2 !~ /\\(/ {{ "
                                 "text[$2] = NF == 3 ? $3 : 0 }} "
                                 "END {{ for (name in text) if (text[name] !~ "
                                 "/^([A-Za-z_][A-Za-z_0-9]*|__MINGW_NAME_.*)$/) print name }}'",
                                 mingw));
    CHECK(lines_of(names).size() > 10000);
    std::string unknown;
    for (const std::string_view name : lines_of(names)) {
        // Names such as _WINDOWS_ are reserved in C++, and those such as szOID_RSA are in no shader.
        const bool has_one_case = to_lower(name) == name ||
                                  name.find_first_of("abcdefghijklmnopqrstuvwxyz") == std::string_view::npos;
        if (has_one_case && !name.starts_with('_') && !cpp::may_be_macro(name)) {
            unknown.append(name).push_back(' ');
        }
    }
    CHECK(unknown == "");
}

} // namespace glslinspect::testing
