#include "config/map_resolver.hpp"

#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::config {
namespace {

using StructMaps = std::vector<StructMap>;

/// A map's SHADER is the shader, the file that it includes the block from, or a folder above either.
bool covers(const StructMap& map, const Shader& shader, const Block& block, const vfs::FileSystem& files) {
    const auto holds = [&](const std::string& file) {
        return path_within(files.identity(map.shader), files.identity(file)).has_value();
    };
    return map.shader.empty() || holds(shader.path) || holds(block.at.file);
}

/// Greater for a map that covers less: the shader itself, then the included file, then the deepest folder.
std::tuple<bool, bool, std::size_t> narrowness_of(const StructMap& map, const Shader& shader,
                                                  const Block& block, const vfs::FileSystem& files) {
    if (map.shader.empty()) {
        return {};
    }
    const std::string path = files.identity(map.shader);
    return {path == files.identity(shader.path), path == files.identity(block.at.file), path.size()};
}

/// Adds the narrowest of `maps` for each name that `taken` does not have yet.
void take_narrowest(StructMaps& taken, const StructMaps& maps, const Shader& shader, const Block& block,
                    const vfs::FileSystem& files) {
    const StructMaps earlier = taken;
    for (const StructMap& map : maps) {
        const auto has_name = [&](const StructMap& other) { return other.block == map.block; };
        const auto is_narrower = [&](const StructMap& other) {
            return has_name(other) &&
                   narrowness_of(other, shader, block, files) > narrowness_of(map, shader, block, files);
        };
        if (std::ranges::none_of(earlier, has_name) && std::ranges::none_of(maps, is_narrower)) {
            taken.push_back(map);
        }
    }
}

void reject_contradictions(const StructMaps& maps) {
    for (const StructMap& none : maps) {
        for (const StructMap& map : maps) {
            if (none.says_none() && !map.says_none() && map.block == none.block) {
                throw InputError(none.at,
                                 fmt::format("{} is mapped to both none and {}", map.block, map.type),
                                 "remove one of them");
            }
        }
    }
}

} // namespace

MapResolver::MapResolver(const std::vector<std::string>& flags, Configs& configs) : configs_(configs) {
    for (const std::string& flag : flags) {
        append(flags_, parse_struct_maps(flag, configs.files()));
    }
}

StructMaps MapResolver::maps_for(const Shader& shader, const Block& block,
                                 const std::vector<std::string>& names) {
    const vfs::FileSystem& files = configs_.files();
    const auto applicable = [&](const StructMaps& maps) {
        StructMaps found;
        std::ranges::copy_if(maps, std::back_inserter(found), [&](const StructMap& map) {
            return contains(names, map.block) && covers(map, shader, block, files);
        });
        return found;
    };
    block_names_.push_back(block.name);
    const StructMaps from_flags = applicable(flags_);
    for (const StructMap& map : from_flags) {
        used_flags_.emplace(map.shader, map.block);
    }
    StructMaps maps;
    take_narrowest(maps, from_flags, shader, block, files);
    for (const Path& folder : {Path(shader.path).parent(), Path(".")}) {
        take_narrowest(maps, applicable(configs_.nearest(folder).struct_maps), shader, block, files);
    }
    reject_contradictions(maps);
    return maps;
}

std::vector<Problem> MapResolver::unused_flags() const {
    std::vector<Problem> problems;
    for (const StructMap& map : flags_) {
        if (!used_flags_.contains({map.shader, map.block})) {
            problems.push_back(
                {{},
                 fmt::format("--map names the block {}, but no shader{} has it", map.block,
                             map.shader.empty() ? "" : " at " + map.shader),
                 contains(block_names_, map.block) ? "" : did_you_mean(map.block, block_names_)});
        }
    }
    return problems;
}

} // namespace glslinspect::config
