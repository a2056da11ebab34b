#include "host/builders.hpp"
#include "host/host.hpp"
#include "util/text.hpp"
#include "vfs/memory_file_system.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

namespace glslinspect::host {
namespace {

Shader shader_with(std::string path, Block block) {
    block.at = {path, 1};
    return {.path = std::move(path), .blocks = {std::move(block)}};
}

Shader frame_shader(std::string path = "/p/a.vert", std::string block_name = "Frame") {
    return shader_with(std::move(path),
                       make_block(std::move(block_name), {{"sun", glsl_vec4}, {"sky", glsl_vec4}}));
}

TypeId frame_struct(CppTypeBuilder& cpp, const std::string& name, std::string file = "/p/src/a.hpp") {
    return cpp.record(name, {{"sun", cpp.floats(4)}, {"sky", cpp.floats(4)}}, std::move(file));
}

TypeId swapped_frame_struct(CppTypeBuilder& cpp, const std::string& name, std::string file = "/p/src/a.hpp") {
    return cpp.record(name, {{"sky", cpp.floats(4)}, {"sun", cpp.floats(4)}}, std::move(file));
}

std::string pair_text(const HostPair& pair) {
    const std::string text =
        fmt::format("{} {}:{}{}{}{}{}", to_string(pair.state), pair.shader, pair.block,
                    pair.part.empty() ? "" : ".", pair.part, pair.type.empty() ? "" : " = ", pair.type);
    if (pair.state == HostPair::State::Paired) {
        return fmt::format("{} by {}: {}\n", text, join(pair.found_by, "+"), to_string(pair.verdict));
    }
    return fmt::format("{}: {}{}{}\n", text, pair.reason, pair.map.empty() ? "" : "; ", pair.map);
}

/// A line for each pair, mismatch and error. Takes the types out of `cpp`.
std::string check_text(const std::vector<Shader>& shaders, CppTypeBuilder& cpp,
                       const std::vector<config::StructMap>& maps = {}) {
    std::vector<BlockToPair> blocks;
    blocks.reserve(shaders.size());
    for (const Shader& shader : shaders) {
        blocks.push_back({&shader, &shader.blocks.front(), maps});
    }
    const CheckResult result =
        check_blocks(blocks, std::move(cpp.structs), vfs::MemoryFileSystem("/project"), {});
    std::string text;
    for (const HostPair& pair : result.pairs) {
        text += pair_text(pair);
    }
    for (const HostMismatch& mismatch : result.mismatches) {
        text += fmt::format("{}\nhelp: {}\n", mismatch.description, mismatch.fix);
    }
    for (const Problem& error : result.errors) {
        text += fmt::format("error: {}\n", error.message);
    }
    return text;
}

} // namespace

TEST_CASE("a struct is paired by its name or its members' names, and never by its layout") {
    CppTypeBuilder cpp;
    SUBCASE("name and members") {
        frame_struct(cpp, "Frame");
        CHECK(check_text({frame_shader()}, cpp) ==
              "paired /p/a.vert:Frame = Frame by name+members: matches\n");
    }
    SUBCASE("members, in the wrong order") {
        swapped_frame_struct(cpp, "Weather");
        CHECK(check_text({frame_shader()}, cpp) ==
              "paired /p/a.vert:Frame = Weather by members: differs\n"
              "sun is at offset 16 in struct Weather, but at 0 in block Frame of /p/a.vert\n"
              "help: move sun before sky\n");
    }
    SUBCASE("only the layout") {
        cpp.record("Pair", {{"left", cpp.floats(4)}, {"right", cpp.floats(4)}});
        CHECK(check_text({frame_shader()}, cpp) ==
              "unpaired /p/a.vert:Frame: no struct has enough in common with it\n");
    }
    SUBCASE("only the name") {
        cpp.record("Frame", {{"number", cpp.floats(1)}});
        CHECK(check_text({frame_shader()}, cpp) ==
              "suggested /p/a.vert:Frame = Frame: too few member names agree; /p/a.vert:Frame=Frame\n");
    }
}

TEST_CASE("a struct that is nearer to another block is left to it") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "First", "/p/src/bloom.cpp");
    swapped_frame_struct(cpp, "Second", "/p/src/shadow.cpp");
    CHECK(
        check_text(
            {frame_shader("/p/shaders/bloom/a.vert", "UBO"), frame_shader("/p/shaders/shadow/a.vert", "UBO")},
            cpp)
            .starts_with("paired /p/shaders/bloom/a.vert:UBO = First by members+source: matches\n"
                         "paired /p/shaders/shadow/a.vert:UBO = Second by members+source: differs\nsun is"));
}

TEST_CASE("each of many folders gets its own struct, and its own verdict") {
    CppTypeBuilder cpp;
    std::vector<Shader> shaders;
    std::string expected;
    for (int n = 0; n < 40; ++n) {
        const std::string own = fmt::format("haze{}", n);
        const std::string path = fmt::format("/p/sample{}/a.vert", n);
        const std::string name = fmt::format("s{}::UBO", n);
        shaders.push_back(
            shader_with(path, make_block("UBO", {{"sun", glsl_vec4}, {"sky", glsl_vec4}, {own, glsl_vec4}})));
        std::vector<HostMember> members{{"sun", cpp.floats(4)}, {"sky", cpp.floats(4)}, {own, cpp.floats(4)}};
        if (n % 7 == 3) {
            std::swap(members[1], members[2]);
        }
        cpp.record(name, members, fmt::format("/p/sample{}/main.cpp", n));
        expected += fmt::format("paired {}:UBO = {} by name+members+source: {}\n", path, name,
                                n % 7 == 3 ? "differs" : "matches");
    }
    CHECK(check_text(shaders, cpp).substr(0, expected.size()) == expected);
}

TEST_CASE("a correct twin hides no fault") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "vk::FrameUniforms");
    const auto twin_line = [&] { return std::string(lines_of(check_text({frame_shader()}, cpp)).at(1)); };
    SUBCASE("the same members") {
        swapped_frame_struct(cpp, "Weather");
        CHECK(twin_line().starts_with("suggested /p/a.vert:Frame = Weather: vk::FrameUniforms fits better"));
    }
    SUBCASE("the same members and name") {
        swapped_frame_struct(cpp, "gl::FrameUB");
        CHECK(twin_line() == "paired /p/a.vert:Frame = gl::FrameUB by name+members: differs");
    }
    SUBCASE("the same name") {
        cpp.record("gl::FrameUB", {{"sky", cpp.floats(4)}});
        CHECK(twin_line() == "paired /p/a.vert:Frame = gl::FrameUB by name: differs");
    }
}

TEST_CASE("a struct that may be the broken one of two is suggested") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "DayUniforms");
    cpp.record("NightUniforms", {{"moon", cpp.floats(1)}, {"sun", cpp.floats(4)}, {"sky", cpp.floats(4)}});
    CHECK(check_text({frame_shader()}, cpp) ==
          "paired /p/a.vert:Frame = DayUniforms by members: matches\n"
          "suggested /p/a.vert:Frame = NightUniforms: DayUniforms fits better; "
          "/p/a.vert:Frame=DayUniforms,NightUniforms\n");
}

TEST_CASE("a class that holds the mirror loses to it") {
    CppTypeBuilder cpp;
    const TypeId mirror = frame_struct(cpp, "Values");
    cpp.record("Frame", {{"age", cpp.floats(1)}, {"values", mirror}});
    CHECK(check_text({frame_shader()}, cpp) == "paired /p/a.vert:Frame = Values by name+members: matches\n");
}

TEST_CASE("a system header's struct is paired only by a map") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "Frame", "/opt/sysroot/usr/include/frame.h");
    SUBCASE("search") {
        CHECK(check_text({frame_shader()}, cpp).starts_with("unpaired"));
    }
    SUBCASE("map") {
        CHECK(check_text({frame_shader()}, cpp, {{.block = "Frame", .type = "Frame"}}).starts_with("paired"));
    }
}

TEST_CASE("a struct of the same name that mirrors another block is not edited for this one") {
    CppTypeBuilder cpp;
    cpp.record("Frame", {{"sun", cpp.floats(4)}, {"moon", cpp.floats(4)}, {"sky", cpp.floats(4)}});
    const std::vector<Shader> shaders{
        frame_shader(),
        shader_with("/p/b.vert",
                    make_block("Frame", {{"sun", glsl_vec4}, {"moon", glsl_vec4}, {"sky", glsl_vec4}}))};
    SUBCASE("it loses to a struct whose members fit") {
        cpp.record("Day", {{"sun", cpp.floats(4)}, {"sky", cpp.floats(4)}, {"haze", cpp.floats(4)}});
        CHECK(check_text(shaders, cpp) == "paired /p/a.vert:Frame = Day by members: matches\n"
                                          "paired /p/b.vert:Frame = Frame by name+members: matches\n");
    }
    SUBCASE("without one, the block is the stale side") {
        CHECK(check_text(shaders, cpp)
                  .ends_with("help: change the block, or give it a struct of its own: editing the "
                             "struct would break the pair of Frame and Frame of /p/b.vert\n"));
    }
}

TEST_CASE("a block's fixed part and its runtime array's element are paired separately") {
    CppTypeBuilder cpp;
    cpp.record("Swarm", {{"age", cpp.floats(1)}});
    cpp.record("Spark", {{"heading", cpp.floats(3)}, {"life", cpp.floats(1)}});
    const Type spark = glsl_struct("Spark", {{"heading", glsl_vec3}, {"life", glsl_float}});
    const Block block =
        make_block("Swarm", {{"age", glsl_float}, {"sparks", glsl_array(spark, 0)}}, Storage::Buffer);
    CHECK(mappable_names(block) == std::vector<std::string>{"Swarm", "Spark"});
    CHECK(check_text({shader_with("/p/a.comp", block)}, cpp) ==
          "paired /p/a.comp:Swarm = Swarm by name: matches\n"
          "paired /p/a.comp:Swarm.sparks[] = Spark by name+members: matches\n");
}

TEST_CASE("a map must match exactly one struct") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "gl::Data");
    swapped_frame_struct(cpp, "vk::Data");
    const auto with_map = [&](const std::string& type) {
        return check_text({frame_shader()}, cpp, {{.block = "Frame", .type = type}});
    };
    SUBCASE("one") {
        CHECK(with_map("gl::Data") == "paired /p/a.vert:Frame = gl::Data by map: matches\n");
    }
    SUBCASE("none") {
        CHECK(with_map("Gone") == "unpaired /p/a.vert:Frame: --map matches no struct\n"
                                  "error: Frame is mapped to struct Gone, which is not in any --host file\n");
    }
    SUBCASE("two") {
        CHECK(with_map("Data") ==
              "unpaired /p/a.vert:Frame: --map matches two structs\n"
              "error: Frame is mapped to Data, which is ambiguous: it matches gl::Data and vk::Data\n");
    }
}

TEST_CASE("a suggested member has the name that a generated header gives it") {
    CppTypeBuilder cpp;
    frame_struct(cpp, "Frame");
    const Block block = make_block(
        "Frame", {{"sun", glsl_vec4}, {"new", glsl_vec4}, {"sky", glsl_vec4}, {"near", glsl_vec4}});
    CHECK(check_text({shader_with("/p/a.vert", block)}, cpp) ==
          "paired /p/a.vert:Frame = Frame by name: differs\n"
          "sky is at offset 16 in struct Frame, but at 32 in block Frame of /p/a.vert\n"
          "help: add `float new_[4]` before sky; add `float near_[4]` at the end of Frame\n");
}

} // namespace glslinspect::host
