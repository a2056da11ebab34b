// Fills generated structs through their members, and checks each value's position with a driver or SPIR-V.
#include "support/filled_block.hpp"
#include "support/random_block.hpp"
#include "support/read_back.hpp"
#include "support/report.hpp"
#include "support/strict_cpp.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <map>

namespace glslinspect::testing {
namespace {

/// By the block's name.
using DeclarationsByBlock = std::map<std::string, std::string>;

constexpr std::string_view fill_helpers = R"(#include "shaders.hpp"
#include <cstdio>
template <class T> T& unpadded(T& value) { return value; }
template <class T, std::size_t N> T& unpadded(shaders::glsl::Padded<T, N>& element) { return element.value; }
template <class Member, class Value> void assign(Member& member, const Value& value) {
    member = value;
    const Value back = member;
    if (back != value) std::puts("a value does not convert back");
}
void save(const char* name, const void* data, std::size_t size) {
    std::FILE* file = std::fopen(name, "ab");
    std::fwrite(data, 1, size, file);
    std::fclose(file);
})";

void add_random_blocks(DeclarationsByBlock& blocks, std::uint32_t first_seed, std::uint32_t count,
                       const RandomFeatures& features) {
    for (std::uint32_t seed = first_seed; seed < first_seed + count; ++seed) {
        const std::string name = fmt::format("Random{}", seed);
        std::string& text = blocks[name] = random_block(seed, features).declarations;
        text.replace(text.find("Random"), 6, name);
        text.erase(text.rfind(" b;"), 2); // the members are at global scope, as the samples' do
    }
}

/// A sample from its first struct, macro or block to the end of the block `name`.
std::string sample_declarations(const std::string& file, const std::string& name) {
    const std::string text = read_whole(project_path("samples/" + file));
    const std::size_t start =
        std::min({text.find("#define"), text.find("\nstruct"), text.find("layout(std")});
    return text.substr(start, text.find("};", text.find(name + " {")) + 2 - start) + '\n';
}

/// Leaves each block's bytes in a file of its name.
std::map<std::string, FilledBlock> fill_structs(const Scratch& scratch, const DeclarationsByBlock& blocks,
                                                const std::string& options, std::string_view source,
                                                bool with_glm) {
    for (const auto& [name, declarations] : blocks) {
        scratch.write(name + ".frag", "#version 450\n" + declarations + "void main() {}\n");
    }
    scratch.must(fmt::format("glslinspect header . -o shaders.hpp --types {} {}", with_glm ? "glm" : "plain",
                             options));
    const Json report = scratch.report(". " + options);
    std::map<std::string, FilledBlock> filled;
    std::string body;
    for (const Json& shader : report["shaders"]) {
        const Json& own = shader["blocks"][0];
        const std::string name = own["name"];
        filled[name] = filled_block(name, layout(own, source, own["packing"].get<std::string>()), with_glm);
        body += filled[name].code;
    }
    REQUIRE(filled.size() == blocks.size());
    run_over_header(scratch, with_glm ? strict_cpp("clang++", 20) : strict_cpp("g++", 17), body,
                    fill_helpers);
    scratch.must((with_glm ? strict_cpp("g++", 20) : strict_cpp("clang++", 17)) +
                 "-fsyntax-only -xc++ shaders.hpp");
    return filled;
}

void check_driver_reads_back(const DeclarationsByBlock& blocks, const std::string& options,
                             std::string_view source, bool with_glm) {
    const Scratch scratch;
    std::vector<ReadJob> jobs;
    std::vector<std::string> expected;
    for (const auto& [name, filled] :
         fill_structs(scratch, blocks, "--target opengl " + options, source, with_glm)) {
        jobs.push_back({blocks.at(name), name, scratch.read(name)});
        expected.emplace_back();
        for (const FilledScalar& scalar : filled.scalars) {
            jobs.back().scalars.push_back(scalar.path);
            expected.back() += fmt::format("{} ", scalar.value);
        }
    }
    const std::vector<std::string> answers = read_back(jobs);
    const Json findings = scratch.report(". --target opengl --driver llvmpipe")["findings"];
    std::size_t driver_bugs = 0;
    for (std::size_t i = 0; i < jobs.size(); ++i) {
        // Mesa 22.3 misplaces or refuses a few valid blocks with offset or align.
        const bool is_misplaced = std::any_of(findings.begin(), findings.end(), [&](const Json& one) {
            return one["rule"] == "driver-mismatch" && one["file"] == jobs[i].block + ".frag";
        });
        if (is_misplaced || answers[i].find("invalid qualifier xfb_offset") != std::string::npos) {
            ++driver_bugs;
            continue;
        }
        const std::string& declarations = blocks.at(jobs[i].block);
        CHECK_MESSAGE(answers[i] == expected[i], declarations);
    }
    CHECK(driver_bugs <= jobs.size() / 10);
}

/// The bytes of a whole number from 0 to 127 in a scalar type, on a little-endian machine.
std::string scalar_bytes(const FilledScalar& scalar) {
    const auto bytes_of = [](auto value) {
        return std::string(reinterpret_cast<const char*>(&value), sizeof value);
    };
    if (scalar.type == "float" || scalar.type == "double") {
        return scalar.type == "float" ? bytes_of(static_cast<float>(scalar.value))
                                      : bytes_of(static_cast<double>(scalar.value));
    }
    if (scalar.type == "float16_t") {
        const int exponent = std::ilogb(scalar.value);
        return bytes_of(
            static_cast<std::uint16_t>(((exponent + 14) << 10) + (scalar.value << (10 - exponent))));
    }
    const std::size_t digits = scalar.type.find_first_of("136");
    const std::size_t width = digits == std::string::npos ? 4 : std::stoul(scalar.type.substr(digits)) / 8;
    return bytes_of(std::int64_t{scalar.value}).substr(0, scalar.type.ends_with("8_t") ? 1 : width);
}

} // namespace

TEST_CASE("a shader reads back every value of the samples and of random blocks") {
    for (const bool with_glm : {false, true}) {
        DeclarationsByBlock blocks;
        for (const auto& [name, file] : DeclarationsByBlock{{"ExampleBlock", "example_block.vert"},
                                                            {"Lighting", "lights.frag"},
                                                            {"Matrices", "matrices/matrices.glsl"},
                                                            {"Particles", "particles.comp"}}) {
            blocks[name] = sample_declarations(file, name);
        }
        const std::uint32_t seed = with_glm ? 500 : 0;
        add_random_blocks(blocks, seed, 10, {.packing = "std140"});
        add_random_blocks(blocks, seed + 1000, 6, {.packing = "std140", .is_buffer = true});
        add_random_blocks(blocks, seed + 2000, 10, {.packing = "std430", .is_buffer = true});
        check_driver_reads_back(blocks, "", "computed", with_glm);
    }
}

TEST_CASE("a shader reads back every value of shared blocks, in the layout of a named driver") {
    DeclarationsByBlock blocks;
    add_random_blocks(blocks, 3000, 6, {.packing = "shared", .qualifiers = false});
    add_random_blocks(blocks, 3100, 6, {.packing = "shared", .is_buffer = true, .qualifiers = false});
    check_driver_reads_back(blocks, "--driver llvmpipe", "llvmpipe", false);
}

TEST_CASE("Vulkan-only layouts put each value at its SPIR-V offset, with zeros between") {
    for (const bool with_glm : {false, true}) {
        DeclarationsByBlock blocks;
        const std::uint32_t seed = with_glm ? 4500 : 4000;
        add_random_blocks(blocks, seed, 20, {.packing = "scalar", .is_buffer = true, .small_types = true});
        add_random_blocks(blocks, seed + 100, 5,
                          {.packing = "std430", .is_buffer = true, .small_types = true});
        add_random_blocks(blocks, seed + 200, 5,
                          {.packing = "std140", .is_buffer = true, .small_types = true});
        blocks["Tails"] = R"(#extension GL_EXT_scalar_block_layout : require
            #extension GL_EXT_shader_explicit_arithmetic_types : require
            struct Handle { uint64_t where; uint count; };
            struct Odd { dmat2 m; bvec2 b; f16vec3 h; Handle inner; uint8_t last; };
            layout(scalar, binding = 0) buffer Tails {
                Handle source; uint flags; Handle extra[2]; uint done; Handle one[1]; uint after_one;
                Handle roomy; double wide; layout(row_major) Odd odd[2][2]; uint8_t tiny; Handle rest[][2];
            };)";
        const Scratch scratch;
        for (const auto& [name, filled] :
             fill_structs(scratch, blocks, "--target vulkan", "spirv", with_glm)) {
            const std::string bytes = scratch.read(name);
            std::string expected(bytes.size(), '\0');
            for (const FilledScalar& scalar : filled.scalars) {
                const std::string value = scalar_bytes(scalar);
                expected.replace(scalar.offset, value.size(), value);
            }
            const std::string& declarations = blocks.at(name);
            CHECK_MESSAGE((bytes == expected), declarations);
        }
    }
}

} // namespace glslinspect::testing
