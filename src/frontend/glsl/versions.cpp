#include "frontend/glsl/versions.hpp"

#include "util/text.hpp"

#include <fmt/core.h>

#include <array>

namespace glslinspect::frontend {
namespace {

struct Promotion {
    int version;
    std::string_view extensions; ///< without "GL_" and the vendor
};

constexpr std::array<Promotion, 9> promotions{{
    {130, "gpu_shader4 texture_array"},
    {140, "uniform_buffer_object draw_instanced texture_rectangle"},
    {150, "texture_multisample fragment_coord_conventions"},
    {330, "explicit_attrib_location shader_bit_encoding blend_func_extended"},
    {400,
     "gpu_shader5 gpu_shader_fp64 shader_subroutine tessellation_shader texture_gather texture_query_lod "
     "texture_cube_map_array sample_shading transform_feedback3"},
    {410, "separate_shader_objects vertex_attrib_64bit viewport_array"},
    {420, "shading_language_420pack shader_atomic_counters shader_image_load_store conservative_depth "
          "shading_language_packing"},
    {430, "arrays_of_arrays compute_shader explicit_uniform_location shader_storage_buffer_object "
          "shader_image_size "
          "fragment_layer_viewport texture_query_levels"},
    // The last three are core in 460 under other names. glslang accepts their ARB names from 450.
    {450,
     "enhanced_layouts cull_distance derivative_control shader_texture_image_samples ES3_1_compatibility "
     "shader_viewport_layer_array bindless_texture gpu_shader_int64 "
     "shader_draw_parameters shader_group_vote shader_atomic_counter_ops"},
}};

/// glslang has these in the core profile only before version 420.
bool uses_removed_feature(const Tokens& tokens) {
    for (std::size_t i = 0; i + 1 < tokens.size(); ++i) {
        const auto starts = [&](std::string_view prefix) { return tokens[i].text.starts_with(prefix); };
        const bool is_old_lookup =
            tokens[i + 1] == "(" && (starts("texture1D") || starts("texture2D") || starts("texture3D") ||
                                     starts("textureCube") || starts("shadow1D") || starts("shadow2D"));
        if (is_old_lookup ||
            is_one_of(tokens[i].text, {"gl_FragColor", "gl_FragData", "attribute", "varying"})) {
            return true;
        }
    }
    return false;
}

} // namespace

std::vector<Version> likely_versions(Target target) {
    if (target == Target::Vulkan) {
        return {{450, Profile::Core}, {460, Profile::Core}, {320, Profile::Es}};
    }
    return {{450, Profile::Core},
            {460, Profile::Core},
            {450, Profile::Compatibility},
            {330, Profile::Compatibility},
            {120, Profile::None},
            {310, Profile::Es},
            {100, Profile::Es}};
}

Version latest_version_like(Version version) {
    if (version.is_es()) {
        return version.number == 100 ? version : Version{320, Profile::Es};
    }
    return {460, version.profile == Profile::None ? Profile::Compatibility : version.profile};
}

std::optional<RaisedVersion> version_with_extensions(const Tokens& tokens, Version declared) {
    std::optional<RaisedVersion> raised;
    for (const std::string& extension :
         declared.is_es() ? std::vector<std::string>() : enabled_extensions(tokens)) {
        const std::string_view feature = std::string_view(extension).substr(extension.find('_', 3) + 1);
        for (const Promotion& promotion : promotions) {
            if (promotion.version > (raised ? raised->version : declared).number &&
                contains(split(promotion.extensions, " "), feature)) {
                // Versions without profiles correspond to the compatibility profile.
                const bool loses_feature =
                    declared.number < 420 && promotion.version >= 420 && uses_removed_feature(tokens);
                const Profile profile =
                    loses_feature || (declared.profile == Profile::None && promotion.version >= 150)
                        ? Profile::Compatibility
                        : declared.profile;
                raised = {{promotion.version, profile}, extension};
            }
        }
    }
    return raised;
}

void rename_later_keywords(Code& code, Version declared) {
    constexpr std::array<std::pair<std::string_view, int>, 7> keywords{{{"sample", 400},
                                                                        {"patch", 400},
                                                                        {"precise", 400},
                                                                        {"coherent", 420},
                                                                        {"restrict", 420},
                                                                        {"buffer", 430},
                                                                        {"shared", 430}}};
    Tokens& tokens = code.tokens;
    for (const auto& [keyword, since] : keywords) {
        std::vector<std::size_t> uses;
        for (std::size_t i = 0; declared.number < since && i + 1 < tokens.size(); ++i) {
            if (tokens[i] == keyword) {
                uses.push_back(i);
            }
        }
        // A word follows a qualifier. Names outside functions are reported, so they have to stay.
        const bool is_local_name = std::ranges::all_of(uses, [&](std::size_t i) {
            const Item* const item = code.outline.item_at(i);
            return item != nullptr && item->kind == Item::Kind::Function && !tokens[i + 1].is_word();
        });
        for (const std::size_t i : is_local_name ? uses : std::vector<std::size_t>()) {
            tokens[i].text += "_glslinspect";
        }
    }
}

std::optional<std::string> version_error(const Dialect& dialect) {
    const bool es = dialect.version.is_es();
    int lowest = 0;
    if (is_ray_tracing(dialect.stage)) {
        lowest = 460;
    } else if (dialect.stage == Stage::Task || dialect.stage == Stage::Mesh) {
        lowest = es ? 320 : 450;
    } else if (dialect.stage == Stage::Compute) {
        lowest = es ? 310 : 420;
    } else if (dialect.stage != Stage::Vertex && dialect.stage != Stage::Fragment) {
        lowest = es ? 310 : 150;
    }
    if (dialect.version.number < lowest) {
        return fmt::format("{} shaders require #version {} or later, but this is {}",
                           to_string(dialect.stage), lowest, to_string(dialect.version));
    }
    if (dialect.target == Target::Vulkan &&
        (dialect.version.number < (es ? 310 : 140) || dialect.version.profile == Profile::Compatibility)) {
        return "Vulkan does not support #version " + to_string(dialect.version);
    }
    return std::nullopt;
}

} // namespace glslinspect::frontend
