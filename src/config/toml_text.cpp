#include "config/toml_text.hpp"

#include <fmt/core.h>

namespace glslinspect::config {

std::string toml_string(std::string_view text) {
    std::string result = "\"";
    for (const char c : text) {
        if (static_cast<unsigned char>(c) < ' ' || c == '\x7f') {
            result += fmt::format("\\u{:04X}", static_cast<int>(c));
        } else {
            result += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
        }
    }
    return result + '"';
}

} // namespace glslinspect::config
