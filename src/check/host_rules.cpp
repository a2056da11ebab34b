#include "check/host_rules.hpp"

#include "host/mend.hpp"
#include "host/wording.hpp"

#include <fmt/core.h>

namespace glslinspect::check {
namespace {

constexpr ExampleFile lamp_shader{"a.vert", R"(#version 330 core
layout(std140) uniform Lamp { vec3 origin; vec3 tint; bool lit; };
void main() { gl_Position = vec4(origin + tint, lit); }
)"};

constexpr ExampleFile fog_shader{"a.vert", R"(#version 330 core
layout(std140) uniform Fog { vec4 tint; float density; };
void main() { gl_Position = tint * density; }
)"};

} // namespace

const Rule host_mismatch{
    .name = "host-mismatch",
    .severity = Severity::Error,
    .summary = "a C++ struct's bytes differ from its block's",
    .why =
        "A struct is copied into a buffer byte for byte, and nothing checks it on the way. C++ aligns a vec3 "
        "to 4 bytes, packs arrays tightly and gives a bool one byte; GLSL does none of these in std140. With "
        "--host, each scalar of the block must meet one of the same width and kind at the same offset.",
    .bad = {lamp_shader,
            {"host.cpp", R"(struct Lamp { float origin[3]; float tint[3]; bool lit; };
)",
             ExampleFile::Role::Host}},
    .mended = {lamp_shader,
               {"host.cpp", R"(#include <cstdint>
struct Lamp { float origin[3]; alignas(16) float tint[3]; uint32_t lit; };
)",
                ExampleFile::Role::Host}},
};

const Rule host_too_small{
    .name = "host-too-small",
    .severity = Severity::Warning,
    .summary = "a C++ struct matches its uniform block, but is shorter than the block's size",
    .why =
        "Many drivers round a uniform block's size up to 16 bytes. A buffer or a bound range of sizeof bytes "
        "is then smaller than the block, which OpenGL leaves undefined and WebGL refuses to draw with.",
    .bad = {fog_shader,
            {"host.cpp", R"(struct Fog { float tint[4]; float density; };
)",
             ExampleFile::Role::Host}},
    .mended = {fog_shader,
               {"host.cpp", R"(struct alignas(16) Fog { float tint[4]; float density; };
)",
                ExampleFile::Role::Host}},
};

namespace {

host::Sides sides_of(const host::Pairing& pairing) {
    const Block& block = *pairing.block;
    const host::Subject& subject = pairing.subject;
    std::string shader = subject.part.empty() ? "block " + block.name : block.name + '.' + subject.part;
    shader += " of " + block.at.file;
    if (subject.view == host::Subject::View::Range) {
        shader += fmt::format(", counted from its offset {}", subject.origin);
    }
    if (!is_portable(block.packing)) {
        shader += " on " + host::layout_to_mirror(block)->source;
    }
    return {"struct " + pairing.pair.type, shader};
}

Finding host_finding(const host::Pairing& pairing, const host::Difference& difference,
                     const host::TypeTable& types) {
    const HostPair& pair = pairing.pair;
    const host::HostType& record = types[difference.record];
    const bool is_of_whole = difference.is_of_whole();
    const Rule& rule = pair.verdict == HostPair::Verdict::TooSmall ? host_too_small : host_mismatch;
    Finding finding = rule.at(
        difference.slot() && !is_of_whole ? difference.slot()->member->at : record.at,
        host::describe(difference, sides_of(pairing), types, pairing.type),
        pair.mend.empty()
            ? "no small edit gives the struct these bytes: `glslinspect header` writes one that has them"
            : host::describe(pair.mend, types[pairing.type].name));
    finding.block = pair.block;
    finding.declaration_line = record.at.file == finding.at.file ? record.at.line : 0;
    const Variable& member = *difference.node().variable;
    finding.related.push_back(
        {fmt::format("the shader declares {} here", is_of_whole ? pair.block : member.name),
         is_of_whole ? pairing.subject.at : member.at});
    finding.listing = host::side_by_side(difference, types);
    return finding;
}

} // namespace

void check_host_pair(host::Pairing& pairing, host::TypeTable& types, Findings& findings) {
    HostPair& pair = pairing.pair;
    const std::optional<host::Difference> difference = host::compare(pairing.subject, types, pairing.type);
    if (!difference) {
        pair.verdict = HostPair::Verdict::Matches;
        return;
    }
    if (const host::HostType* const undefined = types.undefined_part(pairing.type);
        undefined && !difference->is_of_whole()) {
        throw InputError(
            pair.type_at,
            fmt::format(
                "{} cannot be compared with {}: it holds a {}, which the debug information only declares",
                pair.type, pair.block, undefined->name),
            "pass the linked program, or compile with -fstandalone-debug (clang) or "
            "-femit-class-debug-always (g++)");
    }
    const bool is_too_small = difference->kind == host::Difference::Kind::TooSmall;
    pair.verdict = is_too_small ? HostPair::Verdict::TooSmall : HostPair::Verdict::Differs;
    pair.mend = host::find_mend(pairing.subject, types, pairing.type);
    findings.push_back(host_finding(pairing, *difference, types));
}

} // namespace glslinspect::check
