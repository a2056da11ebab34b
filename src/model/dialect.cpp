#include "model/dialect.hpp"

#include "model/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>

namespace glslinspect {

std::string_view to_string(Stage stage) {
    static constexpr std::array<std::string_view, 14> names{
        "vertex",  "tess_control",   "tess_evaluation", "geometry", "task",        "mesh", "fragment",
        "compute", "ray_generation", "intersection",    "any_hit",  "closest_hit", "miss", "callable"};
    return names.at(static_cast<std::size_t>(stage));
}

std::string_view to_string(Target target) {
    return target == Target::Vulkan ? "vulkan" : "opengl";
}

std::string_view to_string(Profile profile) {
    static constexpr std::array<std::string_view, 4> names{"", "core", "compatibility", "es"};
    return names.at(static_cast<std::size_t>(profile));
}

std::string to_string(Version version) {
    std::string text = std::to_string(version.number);
    // GLSL ES 1.00 is the one ES version that takes no profile word.
    if (version.profile != Profile::None && version.number != 100) {
        text += ' ';
        text += to_string(version.profile);
    }
    return text;
}

std::optional<Target> parse_target(std::string_view name) {
    for (const Target target : {Target::OpenGL, Target::Vulkan}) {
        if (name == to_string(target)) {
            return target;
        }
    }
    return std::nullopt;
}

std::optional<Version> parse_version(std::string_view text) {
    static constexpr std::array without_profile{110, 120, 130, 140};
    static constexpr std::array with_profile{150, 330, 400, 410, 420, 430, 440, 450, 460};
    static constexpr std::array embedded{300, 310, 320};

    text = trim(text);
    int number = 0;
    const char* const digits_end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
    const std::string_view profile = trim(text.substr(digits_end - text.data()));

    if ((number == 100 && profile.empty()) || (contains(embedded, number) && profile == "es")) {
        return Version{number, Profile::Es};
    }
    if (contains(without_profile, number) && profile.empty()) {
        return Version{number, Profile::None};
    }
    if (contains(with_profile, number) && (profile.empty() || profile == "core")) {
        return Version{number, Profile::Core};
    }
    if (contains(with_profile, number) && profile == "compatibility") {
        return Version{number, Profile::Compatibility};
    }
    return std::nullopt;
}

} // namespace glslinspect
