#include "host_maps.hpp"

#include "model/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::cli {
namespace {

using StructMaps = std::vector<source::StructMap>;

/// A map's SHADER is the shader, the file that it includes the block from, or a folder above either.
bool is_for_shader(const source::StructMap& map, const Shader& shader, const Block& block) {
    const auto lies_in = [&](const std::string& file) {
        return source::path_within(source::identity_of(map.shader), source::identity_of(file)).has_value();
    };
    return map.shader.empty() || lies_in(shader.path) || lies_in(block.at.file);
}

StructMaps maps_for(const StructMaps& maps, const Shader& shader, const Block& block) {
    const std::vector<std::string> names =
        maps.empty() ? std::vector<std::string>() : host::mappable_names(block);
    StructMaps found;
    std::ranges::copy_if(maps, std::back_inserter(found), [&](const source::StructMap& map) {
        return contains(names, map.block) && is_for_shader(map, shader, block);
    });
    return found;
}

/// Adds the narrowest of `maps` for each name that no earlier source has settled.
void take_maps(StructMaps& taken, const StructMaps& maps) {
    const StructMaps earlier = taken;
    for (const source::StructMap& map : maps) {
        const auto has_name = [&](const source::StructMap& other) { return other.block == map.block; };
        const auto is_narrower = [&](const source::StructMap& other) {
            return has_name(other) && other.shader.size() > map.shader.size();
        };
        if (std::ranges::none_of(earlier, has_name) && std::ranges::none_of(maps, is_narrower)) {
            taken.push_back(map);
        }
    }
}

Problem unused_map(const source::StructMap& map, const std::vector<host::Wanted>& blocks) {
    std::vector<std::string_view> names;
    names.reserve(blocks.size());
    for (const host::Wanted& wanted : blocks) {
        names.push_back(wanted.block->name);
    }
    const std::string where = map.shader.empty() ? "no shader" : "no shader at " + map.shader;
    return {{},
            fmt::format("--map names the block {}, but {} has it", map.block, where),
            names.empty() || contains(names, map.block)
                ? ""
                : fmt::format("the nearest name is {}", nearest_word(map.block, names))};
}

} // namespace

std::vector<host::Wanted> wanted_blocks(const Report& report, const Options& options,
                                        source::Configs& configs, std::vector<Problem>& problems) {
    StructMaps flags;
    for (const std::string& text : options.maps) {
        flags.push_back(source::parse_struct_map(text));
    }
    std::vector<host::Wanted> blocks;
    std::set<std::pair<std::string, std::string>> used;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (!block.in_memory()) {
                continue;
            }
            host::Wanted& wanted = blocks.emplace_back(host::Wanted{&shader, &block});
            const StructMaps from_flags = maps_for(flags, shader, block);
            for (const source::StructMap& map : from_flags) {
                used.emplace(map.shader, map.block);
            }
            take_maps(wanted.maps, from_flags);
            for (const source::Path& folder : {source::Path(shader.path).parent_path(), source::Path(".")}) {
                take_maps(wanted.maps, maps_for(configs.nearest(folder).struct_maps, shader, block));
            }
        }
    }
    // A configuration speaks of the whole project, of which this run may see a part. And the block may be in
    // a shader that failed, whose error says more.
    for (const source::StructMap& map : flags) {
        if (!used.contains({map.shader, map.block}) && report.count(Status::Failed) == 0) {
            problems.push_back(unused_map(map, blocks));
        }
    }
    return blocks;
}

} // namespace glslinspect::cli
