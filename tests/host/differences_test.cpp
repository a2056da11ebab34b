#include "host/builders.hpp"
#include "host/compare/compare.hpp"

#include <doctest/doctest.h>
#include <fmt/core.h>

#include <array>

namespace glslinspect::host {
namespace {

/// Every part of the first difference between `type` and a block's view, or "none".
std::string difference_text(const Block& block, const CppTypeBuilder& cpp, TypeId type,
                            std::size_t view_index = 0) {
    static constexpr std::array kinds{"Offset", "ArrayStride", "MatrixStride", "Length",
                                      "Size",   "Scalar",      "ElementSize",  "TooSmall"};
    const BlockView view = view_groups_of(block, block.computed()).at(0).at(view_index);
    const std::optional<Difference> found = compare(view, cpp.structs.types, type);
    if (!found) {
        return "none";
    }
    const std::string values =
        found->missing.leaf
            ? fmt::format("missing {} at {}", found->missing.leaf->path, found->missing.offset)
            : fmt::format("expected {}, actual {}", found->expected, found->actual);
    return fmt::format("{} of {} = {}::{}: {}", kinds.at(static_cast<std::size_t>(found->kind)),
                       found->glsl().path, cpp.structs.types[found->record].name,
                       found->flat() ? found->flat()->member->name : "(none)", values);
}

std::string difference_of(std::vector<Variable> glsl, CppTypeBuilder& cpp, std::vector<HostMember> members) {
    return difference_text(make_block("B", std::move(glsl)), cpp, cpp.record("S", std::move(members)));
}

} // namespace

TEST_CASE("a struct with the block's scalars has no difference, whatever its names and types") {
    CppTypeBuilder cpp;
    CHECK(difference_of({{"a", glsl_vec3}, {"b", glsl_vec3}}, cpp,
                        {{"x", cpp.floats(4)}, {"y", cpp.floats(4)}}) == "none");
    CHECK(difference_of({{"turn", glsl_mat3}}, cpp, {{"turn", cpp.floats(12)}}) == "none");
    CHECK(difference_of({{"taps", glsl_array(glsl_float, 3)}}, cpp,
                        {{"taps", cpp.array(cpp.floats(4), 3)}}) == "none");
}

TEST_CASE("a small float needs an integer of its width, or a float of its own format") {
    CppTypeBuilder cpp;
    const auto difference = [&](Scalar scalar, HostKind kind, const char* name, std::uint64_t size) {
        const Block block = make_block("B", {{"w", Type{.scalar = scalar}}}, Storage::Buffer);
        return difference_text(block, cpp, cpp.record("S", {{"w", cpp.scalar(kind, name, size)}}));
    };
    const std::string missing = "Scalar of w = S::w: missing w at 0";
    CHECK(difference(Scalar::BFloat16, HostKind::Float, "__bf16", 2) == "none");
    CHECK(difference(Scalar::BFloat16, HostKind::Integer, "unsigned short", 2) == "none");
    CHECK(difference(Scalar::BFloat16, HostKind::Float, "_Float16", 2) == missing);
    CHECK(difference(Scalar::Float16, HostKind::Float, "__bf16", 2) == missing);
    CHECK(difference(Scalar::FloatE4M3, HostKind::Integer, "unsigned char", 1) == "none");
    CHECK(difference(Scalar::FloatE5M2, HostKind::Integer, "unsigned short", 2) == missing);
}

TEST_CASE("a misplaced member is an offset difference") {
    CppTypeBuilder cpp;
    CHECK(difference_of({{"a", glsl_vec3}, {"b", glsl_vec3}}, cpp,
                        {{"a", cpp.floats(3)}, {"b", cpp.floats(3)}}) ==
          "Offset of b = S::b: expected 16, actual 12");
    CHECK(difference_of({{"sun", glsl_vec4}, {"sky", glsl_vec4}}, cpp,
                        {{"m_sky", cpp.floats(4)}, {"m_sun", cpp.floats(4)}}) ==
          "Offset of sun = S::m_sun: expected 0, actual 16");

    const Type ray = glsl_struct("Ray", {{"from", glsl_vec4}, {"to", glsl_vec4}});
    const TypeId swapped = cpp.record("Ray", {{"to", cpp.floats(4)}, {"from", cpp.floats(4)}});
    CHECK(difference_of({{"tint", glsl_vec4}, {"rays", glsl_array(ray, 2)}}, cpp,
                        {{"tint", cpp.floats(4)}, {"rays", cpp.array(swapped, 2)}}) ==
          "Offset of rays[0].from = Ray::from: expected 16, actual 32");
}

TEST_CASE("arrays and matrices differ in stride, length or size") {
    CppTypeBuilder cpp;
    CHECK(difference_of({{"taps", glsl_array(glsl_float, 5)}}, cpp,
                        {{"taps", cpp.floats(5)}, {"pad", cpp.floats(15)}}) ==
          "ArrayStride of taps = S::taps: expected 16, actual 4");
    CHECK(difference_of({{"turn", glsl_mat3}}, cpp, {{"turn", cpp.array(cpp.floats(3), 3)}}) ==
          "MatrixStride of turn = S::turn: expected 16, actual 12");
    CHECK(
        difference_of({{"lamps", glsl_array(glsl_vec4, 4)}}, cpp, {{"lamps", cpp.array(cpp.floats(4), 3)}}) ==
        "Length of lamps = S::lamps: expected 4, actual 3");
    CHECK(difference_of({{"turn", glsl_mat3}}, cpp, {{"turn", cpp.floats(9)}}) ==
          "Size of turn = S::turn: expected 48, actual 36");
}

TEST_CASE("a scalar of the wrong kind or width, or past the struct's end, is missing") {
    CppTypeBuilder cpp;
    CHECK(difference_of({{"gain", glsl_float}}, cpp, {{"gain", cpp.scalar(HostKind::Integer, "int", 4)}}) ==
          "Scalar of gain = S::gain: missing gain at 0");
    CHECK(difference_of({{"on", glsl_bool}}, cpp, {{"on", cpp.scalar(HostKind::Integer, "bool", 1)}}) ==
          "Scalar of on = S::on: missing on at 0");
    CHECK(difference_of({{"a", glsl_vec4}, {"b", glsl_vec4}}, cpp, {{"a", cpp.floats(4)}}) ==
          "Scalar of b = S::(none): missing b at 16");
}

TEST_CASE("the total size matters for uniform blocks and array elements only") {
    CppTypeBuilder cpp;
    const std::vector<Variable> members{{"at", glsl_vec3}};
    const TypeId type = cpp.record("S", {{"at", cpp.floats(3)}});
    CHECK(difference_text(make_block("B", members), cpp, type) ==
          "TooSmall of at = S::at: expected 16, actual 12");
    CHECK(difference_text(make_block("B", members, Storage::Buffer), cpp, type) == "none");

    const Block drops =
        make_block("B", {{"drops", glsl_array(glsl_struct("Drop", members), 0)}}, Storage::Buffer);
    CHECK(difference_text(drops, cpp, type, 1) == "ElementSize of at = S::at: expected 16, actual 12");
}

} // namespace glslinspect::host
