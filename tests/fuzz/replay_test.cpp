#include "support/fuzz_targets.hpp"
#include "support/scratch.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <set>

namespace glslinspect::testing {

TEST_CASE("the fuzz targets reach their parsers") {
    const std::string shader = read_whole(project_path("samples/lights.frag"));
    CHECK(fuzz_targets().at("source")(shader));
    CHECK(fuzz_targets().at("declarations")(shader));
    CHECK(fuzz_targets().at("literals")("R\"(" + shader + ")\""));
    CHECK(fuzz_targets().at("sokol")("@fs lights\n" + shader + "@end\n"));
    CHECK(fuzz_targets().at("config")(read_whole(project_path("samples/glslinspect.toml"))));
    CHECK(fuzz_targets().at("lock")(read_whole(project_path("samples/glslinspect.lock"))));
    CHECK(fuzz_targets().at("report")(
        Scratch().report(project_path("samples/lights.frag") + " --driver llvmpipe").dump()));
    for (const auto& [name, target] : fuzz_targets()) {
        CHECK_FALSE(target(name == "config" ? std::string_view("[") : std::string_view("\x01\0\0\x02 ", 5)));
    }
}

TEST_CASE("awkward inputs, and any that fuzzing leaves, raise nothing but a clear error") {
    std::set<std::string> replayed;
    for (const auto& found :
         std::filesystem::recursive_directory_iterator(project_path("tests/fuzz/inputs"))) {
        if (found.is_regular_file()) {
            INFO(found.path().string());
            CHECK_NOTHROW(fuzz_targets().at(found.path().parent_path().filename())(read_whole(found.path())));
            replayed.insert(found.path().parent_path().filename());
        }
    }
    const std::set<std::string> expected{"declarations", "literals", "lock", "sokol", "source"};
    CHECK(std::ranges::includes(replayed, expected));
}

} // namespace glslinspect::testing
