#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace glslinspect::source {

/// A line for sokol-shdc: `@vs quad` and `#pragma sokol @vs quad` have the name "vs".
struct SokolTag {
    std::string_view name;
    std::vector<std::string_view> arguments;

    [[nodiscard]] bool is_include() const { return name == "include" && arguments.size() == 1; }
};

std::optional<SokolTag> parse_sokol_tag(std::string_view line);

} // namespace glslinspect::source
