#pragma once

#include "support/scratch.hpp"

namespace glslinspect::testing {

/// A command. clang does not find Debian's libstdc++ for mingw by itself.
inline constexpr std::string_view clang_for_windows =
    "lib=$(x86_64-w64-mingw32-g++-posix -print-file-name=include)/c++ && "
    "clang++ --target=x86_64-w64-mingw32 -isystem $lib -isystem $lib/x86_64-w64-mingw32";

/// A compiler command with the warnings that generated code must not trigger. `compiler` is "g++" or
/// "clang++".
std::string strict_cpp(std::string_view compiler, int standard);

/// Builds and runs a program that uses shaders.hpp: `preface`, and `body` in main. It may use
/// `expect(condition)`, and `at<T>(object, offset)` for the T at an offset of an object's bytes. Fails the
/// test if the build, the run or an `expect` fails.
void run_over_header(const Scratch& scratch, const std::string& compiler, std::string_view body,
                     std::string_view preface = "#include \"shaders.hpp\"");

} // namespace glslinspect::testing
