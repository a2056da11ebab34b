#include "native/driver/info_log.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::testing {
namespace {

/// "12: message"
std::string read_log(std::string_view log) {
    const driver::LogError error = driver::first_error_in(log);
    return fmt::format("{}: {}", error.line, error.message);
}

} // namespace

TEST_CASE("each vendor's log gives its first error and line") {
    // Mesa
    CHECK(read_log(
              "0:3(9): warning: `error' used uninitialized\n0:12(5): error: bad\n0:13(1): error: worse\n") ==
          "12: bad");
    CHECK(read_log("0:4(1): preprocessor error: #error stop\n") == "4: #error stop");
    CHECK(read_log("error: Too many vertex uniform blocks (17/15)\n") ==
          "0: Too many vertex uniform blocks (17/15)");
    // NVIDIA
    CHECK(read_log("0(2) : warning C7050: unset\n0(12) : error C1008: undefined variable \"x\"\n") ==
          "12: C1008: undefined variable \"x\"");
    // AMD
    CHECK(read_log("Vertex shader failed to compile with the following errors:\r\n"
                   "ERROR: 0:12: error(#143) Undeclared identifier: x\r\n") ==
          "12: error(#143) Undeclared identifier: x");
    // ANGLE, Apple and Intel
    CHECK(read_log("WARNING: 0:1: old\nERROR: 0:12: 'x' : undeclared identifier\n") ==
          "12: 'x' : undeclared identifier");
    // Arm
    CHECK(read_log("0:12: L0002: Undeclared variable 'x'\n") == "12: L0002: Undeclared variable 'x'");
}

TEST_CASE("a link log's heading gives the stage") {
    const driver::LogError error =
        driver::first_error_in("Vertex info\n-----------\n0(3) : warning C7050: unset\n\nFragment "
                               "info\n-------------\n0(7) : error C5041: no room\n");
    CHECK(error.stage == Stage::Fragment);
    CHECK(error.line == 7);
}

TEST_CASE("a log of no known form gives its first statement") {
    CHECK(read_log("Link failed:\n2 outputs share a location\nand more\n") ==
          "0: 2 outputs share a location");
    CHECK(read_log("\n") == "0: its log is empty");
}

} // namespace glslinspect::testing
