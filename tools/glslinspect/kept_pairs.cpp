#include "kept_pairs.hpp"

#include "config/toml_text.hpp"

#include <fmt/core.h>

#include <map>

namespace glslinspect::cli {

std::string map_table(const std::vector<HostPair>& pairs,
                      const std::function<std::vector<std::string>(const HostPair&)>& files_of) {
    std::map<std::string, std::string> maps;
    for (const HostPair& pair : pairs) {
        for (const std::string& file : pair.is_seen_in_run() ? files_of(pair) : std::vector<std::string>()) {
            const std::size_t equals = pair.map.rfind('=');
            const std::size_t colon = pair.map.rfind(':', equals);
            maps[file + pair.map.substr(colon, equals - colon)] = pair.map.substr(equals + 1);
        }
    }
    std::string text;
    for (const auto& [block, structs] : maps) {
        text += fmt::format("{} = {}\n", config::toml_string(block), config::toml_string(structs));
    }
    return text.empty() ? "" : "[host.map]\n" + text;
}

} // namespace glslinspect::cli
