#include "capture/vertex_format.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::capture {
namespace {

/// VkFormat counts through the numeric formats for each of the components, from 9.
struct FormatFamily {
    std::string_view components;
    std::string_view numeric_formats;
    std::string_view suffix;
};

constexpr std::uint32_t first_format = 9;
constexpr std::array<FormatFamily, 6> format_families{{
    {"R8 R8G8 R8G8B8 B8G8R8 R8G8B8A8 B8G8R8A8", "UNORM SNORM USCALED SSCALED UINT SINT SRGB"},
    {"A8B8G8R8", "UNORM SNORM USCALED SSCALED UINT SINT SRGB", "_PACK32"},
    {"A2R10G10B10 A2B10G10R10", "UNORM SNORM USCALED SSCALED UINT SINT", "_PACK32"},
    {"R16 R16G16 R16G16B16 R16G16B16A16", "UNORM SNORM USCALED SSCALED UINT SINT SFLOAT"},
    {"R32 R32G32 R32G32B32 R32G32B32A32 R64 R64G64 R64G64B64 R64G64B64A64", "UINT SINT SFLOAT"},
    {"B10G11R11", "UFLOAT", "_PACK32"},
}};

} // namespace

std::optional<VertexFormat> vertex_format(std::uint32_t number) {
    std::uint32_t next = first_format;
    for (const FormatFamily& family : format_families) {
        for (const std::string_view components : split(family.components, " ")) {
            for (const std::string_view numeric : split(family.numeric_formats, " ")) {
                if (next++ == number) {
                    return VertexFormat{fmt::format("VK_FORMAT_{}_{}{}", components, numeric, family.suffix),
                                        numeric.ends_with("INT")};
                }
            }
        }
    }
    return std::nullopt;
}

} // namespace glslinspect::capture
