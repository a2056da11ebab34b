#include "codegen/settings.hpp"

#include "codegen/header_file.hpp"
#include "cpp/identifiers.hpp"
#include "model/type.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

/// Maps every GLSL scalar, vector and matrix name to its `type_name`: mat3x3 to mat3.
std::map<std::string, std::string> numeric_types() {
    std::map<std::string, std::string> names;
    for (int i = 0; i <= static_cast<int>(Scalar::FloatE5M2); ++i) {
        const auto scalar = static_cast<Scalar>(i);
        const bool has_matrices =
            scalar == Scalar::Float16 || scalar == Scalar::Float || scalar == Scalar::Double;
        for (std::uint32_t columns = 1; columns <= (has_matrices ? 4 : 1); ++columns) {
            for (std::uint32_t rows = columns == 1 ? 1 : 2; rows <= 4; ++rows) {
                const std::string name = type_name({.scalar = scalar, .rows = rows, .columns = columns});
                names[name] = name;
                if (columns > 1 && rows == columns) {
                    names[fmt::format("{}x{}", name, rows)] = name;
                }
            }
        }
    }
    return names;
}

std::string checked_glsl_type(const config::TypeMap& map) {
    static const std::map<std::string, std::string> known = numeric_types();
    if (const auto found = known.find(map.glsl); found != known.end()) {
        return found->second;
    }
    std::vector<std::string_view> names;
    names.reserve(known.size());
    for (const auto& [name, spelling] : known) {
        names.push_back(name);
    }
    const std::string suggestion = did_you_mean(map.glsl, names);
    throw InputError(map.at, fmt::format("\"{}\" is not a GLSL scalar, vector or matrix type", map.glsl),
                     suggestion.empty() ? "to check your own struct, use --asserts-only" : suggestion);
}

std::string checked_include(const std::string& text, const std::string& config_file) {
    const bool is_enclosed = text.size() >= 2 && ((text.front() == '<' && text.back() == '>') ||
                                                  (text.front() == '"' && text.back() == '"'));
    const std::string name = is_enclosed ? text.substr(1, text.size() - 2) : text;
    if (name.empty() || std::ranges::any_of(name, [](char c) {
            return static_cast<unsigned char>(c) < ' ' || contains(std::string_view("<>\"\\"), c);
        })) {
        throw InputError({config_file},
                         fmt::format("\"{}\" in [header] includes is not a valid header name", text),
                         R"(write "math/vec.hpp" or "<math/vec.hpp>", with forward slashes)");
    }
    return is_enclosed ? text : '"' + text + '"';
}

void add_pins(Settings& settings, const config::Config& config) {
    for (const config::NamePin& pin : config.header_names) {
        if (!cpp::is_safe_name(pin.cpp) || contains(used_namespaces, pin.cpp)) {
            throw InputError(pin.at, fmt::format("\"{}\" cannot be the name of a C++ struct", pin.cpp),
                             "use one identifier; keywords, macros, std, glm and glsl are not allowed");
        }
        settings.pins.push_back(pin);
    }
}

} // namespace

std::string checked_namespace(const std::string& text) {
    const std::vector<std::string_view> words = words_of(text);
    const bool is_usable = std::ranges::all_of(words, [](std::string_view word) {
        return cpp::is_safe_name(word) && !is_one_of(word, {"std", "glm", runtime_namespace});
    });
    if (!is_usable || join({words.begin(), words.end()}, "::") != text) {
        throw InputError(
            {}, fmt::format("invalid value \"{}\" for --namespace", text),
            "use a C++ name such as shaders or game::gpu; keywords, macros, std and glm are not allowed");
    }
    return text;
}

std::string checked_cpp_type(const std::string& text, const Location& at) {
    const bool is_name = std::ranges::all_of(
        text, [](char c) { return is_word_character(c) || contains(std::string_view(":<>, "), c); });
    if (!is_name || words_of(text).empty() ||
        std::ranges::count(text, '<') != std::ranges::count(text, '>')) {
        throw InputError(at, fmt::format("\"{}\" is not the name of a C++ type", text),
                         "use the qualified name, such as math::Vec3 or math::Vec<float, 3>");
    }
    return std::string(trim(text));
}

void add_config(Settings& settings, const config::Config& config) {
    add_pins(settings, config);
    for (const config::TypeMap& map : config.header_types) {
        const std::string cpp = checked_cpp_type(map.cpp, map.at);
        const auto [entry, is_new] = settings.user_types.emplace(checked_glsl_type(map), cpp);
        if (!is_new && entry->second != cpp) {
            throw InputError(map.at,
                             fmt::format("{} is mapped to both {} and {}", entry->first, entry->second, cpp),
                             "remove one mapping, or generate a separate header for each configuration");
        }
    }
    for (const std::string& text : config.header_includes) {
        if (std::string include = checked_include(text, config.file); !contains(settings.includes, include)) {
            settings.includes.push_back(std::move(include));
        }
    }
}

} // namespace glslinspect::codegen
