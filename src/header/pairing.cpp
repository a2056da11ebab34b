#include "header/pairing.hpp"

#include "header/settings.hpp"
#include "model/text.hpp"

#include <fmt/core.h>

namespace glslinspect::header {
namespace {

bool applies(const source::StructMap& map, const Subject& subject) {
    const auto is_named = [&](const std::string& file) {
        return source::identity_of(file) == source::identity_of(map.shader);
    };
    return map.block == subject.block->name &&
           (map.shader.empty() || is_named(subject.shader->path) || is_named(subject.block->at.file));
}

InputError unused_map(const source::StructMap& map, const std::vector<Subject>& subjects) {
    std::vector<std::string_view> names;
    names.reserve(subjects.size());
    for (const Subject& subject : subjects) {
        names.push_back(subject.block->name);
    }
    return {{},
            fmt::format("--map names the block {}, which {}", map.block,
                        map.shader.empty() ? "no shader has" : "was not read from " + map.shader),
            names.empty() || contains(names, map.block)
                ? ""
                : fmt::format("the nearest name is {}", nearest_word(map.block, names))};
}

} // namespace

Pairs pair_blocks(const std::vector<Subject>& subjects, const std::vector<source::StructMap>& maps) {
    std::vector<source::StructMap> weakest_first = maps;
    std::ranges::stable_sort(weakest_first, {},
                             [](const source::StructMap& map) { return !map.shader.empty(); });
    Pairs pairs;
    for (const source::StructMap& map : weakest_first) {
        bool is_used = false;
        for (const Subject& subject : subjects) {
            if (applies(map, subject)) {
                pairs[subject.block] = checked_cpp_type(map.type, map.at);
                is_used = true;
            }
        }
        // A configuration also speaks of shaders that this run does not read.
        if (!is_used && map.at.file.empty()) {
            throw unused_map(map, subjects);
        }
    }
    if (pairs.empty()) {
        throw InputError({}, "no block is paired with a struct, so there is nothing to assert",
                         "add --map BLOCK=STRUCT, or fill [host.map] in glslinspect.toml");
    }
    return pairs;
}

} // namespace glslinspect::header
