#pragma once

#include "util/names.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::host {

/// A normalized member name, so that `m_lightPos`, `uLightPos` and `light_pos` are equal.
struct MemberName {
    explicit MemberName(std::string_view written = {});

    std::vector<std::string> words;
    std::string key;        ///< the words, joined
    bool is_common = false; ///< unrelated structs and blocks have it too, as `color` and `modelView`
};

/// Whether one name abbreviates, extends or reorders the other: `proj` and `projectionMatrix`.
bool are_similar(const MemberName& a, const MemberName& b);

/// "Camera" for "app::Camera<float>".
std::string_view unqualified(std::string_view name);

/// The words of a block's or a struct's name that describe its contents: none for `UBO` or `PushConstants`.
std::vector<std::string> descriptive_words(std::string_view name);

} // namespace glslinspect::host
