#pragma once

#include "support/scratch.hpp"

namespace glslinspect::testing {

/// The start of a command under which generated code has to be clean. `compiler` is "g++" or "clang++".
std::string strict_cpp(std::string_view compiler, int standard);

/// Builds and runs a program over shaders.hpp: `preface`, and `body` in main. It may use `expect(condition)`,
/// and `at<T>(object, offset)` for the T at an offset of an object's bytes. Fails the test where either does.
void run_over_header(const Scratch& scratch, const std::string& compiler, std::string_view body,
                     std::string_view preface = "#include \"shaders.hpp\"");

} // namespace glslinspect::testing
