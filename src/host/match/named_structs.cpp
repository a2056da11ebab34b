#include "host/match/named_structs.hpp"

#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

bool any_struct(TypeId /*unused*/) {
    return true;
}

/// The number of names at the end of two paths that are equal.
std::size_t common_ending(const Path& a, const Path& b) {
    const std::vector<std::string> first = a.normal().names();
    const std::vector<std::string> second = b.normal().names();
    return std::mismatch(first.rbegin(), first.rend(), second.rbegin(), second.rend()).first - first.rbegin();
}

template <class Score>
void keep_highest(std::vector<TypeId>& types, Score score) {
    if (!types.empty()) {
        const auto highest = score(*std::ranges::max_element(types, {}, score));
        std::erase_if(types, [&](TypeId type) { return score(type) < highest; });
    }
}

} // namespace

Problem NamedStructs::unknown_struct(const config::StructMap& map) const {
    std::set<std::string> files;
    for (const NamedStruct& named : index_.find_by_name(map.type, any_struct)) {
        files.insert(file_of(named.type));
    }
    if (!files.empty()) {
        return {map.at,
                fmt::format("{} is mapped to struct {}, which is not in {}", map.block, map.type, map.file),
                "it is defined in " + list_in_words({files.begin(), files.end()})};
    }
    std::vector<std::string_view> known;
    for (const auto& [type, names] : structs_.names) {
        known.insert(known.end(), names.begin(), names.end());
    }
    const std::string suggestion = did_you_mean(map.type, known);
    return {map.at,
            fmt::format("{} is mapped to struct {}, which is not in any --host file", map.block, map.type),
            suggestion.empty()
                ? std::string(debug_flags_hint(structs_.language()))
                : fmt::format("{} otherwise {}", suggestion, debug_flags_hint(structs_.language()))};
}

MappedStructs NamedStructs::of_map(const config::StructMap& map, const SourcePath& shader) {
    // FILE is a path from the map's folder, or else the end of a path.
    std::vector<NamedStruct> found = index_.find_by_name(map.type, [&](TypeId type) {
        return map.file.empty() || index_.files().identity(file_of(type)) ==
                                       index_.files().identity(Path(map.at.file).parent() / map.file);
    });
    if (found.empty() && !map.file.empty()) {
        found = index_.find_by_name(map.type, [&](TypeId type) {
            return common_ending(index_.files().absolute(file_of(type)), map.file) ==
                   Path(map.file).normal().names().size();
        });
    }
    std::set<std::string> names;
    std::set<TypeId> types;
    for (const NamedStruct& named : found) {
        names.insert(named.name);
        types.insert(named.type);
    }
    const std::string origin = map.is_flag() ? "--map" : "its map in " + map.at.file;
    if (found.empty()) {
        return {{}, unknown_struct(map), origin + " matches no struct"};
    }
    if (names.size() > 1 && types.size() > 1) {
        return {{},
                {map.at,
                 fmt::format("{} is mapped to {}, which is ambiguous: it matches {}", map.block, map.type,
                             list_in_words({names.begin(), names.end()})),
                 "use the struct's fully qualified name"},
                fmt::format("{} matches {} structs", origin,
                            names.size() == 2 ? "two" : std::to_string(names.size()))};
    }
    MappedStructs mapped{{types.begin(), types.end()}};
    keep_highest(mapped.types,
                 [&](TypeId type) { return shader.similarity_to(index_.source_path_of(type)); });
    return mapped;
}

std::vector<TypeId> NamedStructs::with_name(const std::string& name) const {
    std::vector<TypeId> types;
    for (const NamedStruct& named : index_.find_by_name(name, any_struct)) {
        // g++ and clang put spaces in different places, which `find_by_name` ignores.
        if (words_of(named.name) == words_of(name)) {
            types.push_back(named.type);
        }
    }
    return types;
}

void NamedStructs::reserve(const StoredPair& pair) {
    reserved_.emplace(pair.type, index_.files().absolute(pair.file).string());
}

std::vector<TypeId> NamedStructs::of_stored(const StoredPair& pair) const {
    const Path stored = index_.files().absolute(pair.file);
    std::vector<TypeId> types = with_name(pair.type);
    std::erase_if(types, [&](TypeId type) {
        const Path file = index_.files().absolute(file_of(type));
        return file != stored && reserved_.contains({pair.type, file.string()});
    });
    // The program may have been built in another folder.
    keep_highest(types,
                 [&](TypeId type) { return common_ending(index_.files().absolute(file_of(type)), stored); });
    const bool is_in_one_file =
        std::ranges::all_of(types, [&](TypeId type) { return file_of(type) == file_of(types.front()); });
    return is_in_one_file ? types : std::vector<TypeId>();
}

std::string NamedStructs::map_value(TypeId type) const {
    const std::string& name = structs_.names.at(type).front();
    const bool is_name_shared =
        std::ranges::any_of(with_name(name), [&](TypeId other) { return file_of(other) != file_of(type); });
    return (is_name_shared ? file_of(type) + ':' : "") + (name == config::no_struct ? "::" : "") + name;
}

} // namespace glslinspect::host
