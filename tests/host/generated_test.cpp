#include "host/fixtures.hpp"
#include "support/random_block.hpp"

using namespace glslinspect::testing;

namespace {

/// Checks shaders against the header that is generated for them, and returns the number of pairs.
std::size_t pairs_with_own_header(const Scratch& scratch, const std::string& shaders, std::string_view types,
                                  std::string_view compiler) {
    scratch.must(fmt::format("glslinspect header {} --driver none --types {} -o blocks.hpp", shaders, types));
    scratch.must(fmt::format("{} -std=c++17 {} -x c++ -c blocks.hpp -o blocks.o", compiler, all_types_flags));
    const Json report = scratch.report("check --host blocks.o " + shaders);
    std::size_t pairs = 0;
    for (const Json& pair : report["host"]) {
        INFO(pair.dump());
        if (pair["state"] == "paired") {
            CHECK(pair["verdict"] == "matches");
            ++pairs;
        } else {
            CHECK(pair["reason"] == "its elements are not structs");
        }
    }
    return pairs;
}

} // namespace

TEST_CASE("the samples' generated header passes the host check") {
    const Scratch scratch;
    CHECK(pairs_with_own_header(scratch, project_path("samples"), "glm", "g++") >= 7);
}

TEST_CASE("a generated header for random blocks of one name passes the host check") {
    constexpr std::uint32_t count = 60;
    const Scratch scratch;
    for (std::uint32_t seed = 0; seed < count; ++seed) {
        const RandomFeatures features{.packing = std::array{"std140", "std430", "scalar"}[seed % 3],
                                      .is_buffer = seed % 3 != 0,
                                      .small_types = seed % 2 == 0};
        scratch.write(fmt::format("shaders/r{}.comp", seed),
                      compute_shader_with(random_block(seed, features).declarations));
    }
    CHECK(pairs_with_own_header(scratch, "shaders --target vulkan", "plain", "g++") > count * 9 / 10);
    CHECK(pairs_with_own_header(scratch, "shaders --target vulkan", "glm", "clang++") > count * 9 / 10);
    CHECK(pairs_with_own_header(scratch, "shaders --target vulkan", "glm", clang_mingw) > count * 9 / 10);
}
