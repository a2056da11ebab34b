#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::source {

struct ScriptElement {
    std::string type; ///< in lower case
    std::string id;
    std::size_t begin = 0; ///< the offsets of its content
    std::size_t end = 0;

    /// Otherwise a browser leaves its content to the page's own code.
    [[nodiscard]] bool is_javascript() const;
};

/// The script elements of a page, outside its comments.
std::vector<ScriptElement> find_script_elements(std::string_view page);

} // namespace glslinspect::source
