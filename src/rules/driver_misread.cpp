#include "rules/rule.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::rules::driver_misread {
namespace {

constexpr std::size_t max_related = 4;

std::string describe(const Misread& misread, const ReadBack& read_back, const Block& block) {
    const std::string_view how = misread.method == ReadMethod::DynamicIndex ? " with a dynamic index"
                                 : misread.method == ReadMethod::Copy       ? " through a copy"
                                                                            : "";
    const std::string what = misread.read_from ? fmt::format("is read from offset {}", *misread.read_from)
                                               : std::string("is read as a value that is not in the buffer");
    return fmt::format("{} {}{} in a {} shader on {}, but is at {} {}", misread.path, what, how,
                       to_string(read_back.stage), read_back.source, misread.offset,
                       is_portable(block.packing) ? fmt::format("by the {} rules", to_string(block.packing))
                                                  : "by the driver's own queries");
}

std::string_view workaround_for(ReadMethod method) {
    switch (method) {
    case ReadMethod::DynamicIndex: return "use constant indices, or declare the member as an array of vec4";
    case ReadMethod::Copy: return "read the members or columns one by one";
    case ReadMethod::ConstantIndex: break;
    }
    return "change the member's type or qualifiers, and read the block back again";
}

void check_block(const Shader& /*shader*/, const Block& block, Reporter& reporter) {
    const auto place_of = [&](const Misread& misread) {
        const Variable* const member = block.find_member(misread.path);
        return member == nullptr ? block.at : member->at;
    };
    for (const ReadBack& read_back : block.read_backs) {
        const std::vector<Misread>& misreads = read_back.misreads;
        if (misreads.empty()) {
            continue;
        }
        Finding& finding = reporter.add(
            block, place_of(misreads.front()),
            fmt::format("{}.{}{}", block.name, describe(misreads.front(), read_back, block),
                        misreads.size() == 1 ? ""
                                             : fmt::format(" ({} members are misread)", misreads.size())),
            fmt::format("this is a driver bug: {}", workaround_for(misreads.front().method)));
        for (std::size_t i = 1; i < std::min(misreads.size(), max_related + 1); ++i) {
            finding.related.push_back({describe(misreads[i], read_back, block), place_of(misreads[i])});
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "driver-misread",
    .severity = Severity::Error,
    .summary = "under --read-back, a shader gets a value from the wrong bytes",
    .explanation =
        "A driver can report the right offsets and still generate code that reads other bytes. With "
        "`check --read-back`, the driver runs a shader that reads each block from a buffer in which every "
        "value is different: with constant indices, with dynamic ones, and through copies of whole structs "
        "and matrices. The finding names the first wrong scalar of a member, with the column and component "
        "as indices, and the offset that its value came from. The example shows a bug in Mesa 22.3.",
    .bad = {{"a.vert", R"(#version 450 core
layout(std140, row_major) uniform Card {
    layout(column_major) mat3x2 placement;
    layout(align = 16) float depth;
};
void main() { gl_Position = vec4(placement[2], depth, 1.0); }
)"}},
    .fixed = {{"a.vert", R"(#version 450 core
layout(std140) uniform Card {
    mat3x2 placement;
    layout(align = 16) float depth;
};
void main() { gl_Position = vec4(placement[2], depth, 1.0); }
)"}},
    .check_block = check_block,
};

} // namespace glslinspect::rules::driver_misread
