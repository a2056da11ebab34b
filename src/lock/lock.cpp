#include "lock/lock.hpp"

#include "layout/stored_fields.hpp"
#include "util/json_reading.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace glslinspect::lock {
namespace {

using json::Json;

constexpr const char* pairs_key = "structs";

std::string path_from_lock(const std::string& path, const LockPlace& place) {
    return place.files.absolute(path).relative_to(place.files.absolute(place.path).parent()).string();
}

/// A system header is in the same place wherever the project is, so its path stays absolute.
std::string struct_path_from_lock(const std::string& path, const LockPlace& place) {
    const std::vector<std::string> names = place.files.absolute(path).names();
    const bool is_elsewhere =
        !names.empty() && names.front() != place.files.absolute(place.path).names().front();
    return is_elsewhere ? place.files.absolute(path).string() : path_from_lock(path, place);
}

Json stored_pair_json(const StoredPair& pair) {
    Json object = pair.type.empty() ? Json{{"name", nullptr}} : Json{{"name", pair.type}};
    if (!pair.file.empty()) {
        object["file"] = pair.file;
    }
    if (!pair.part.empty()) {
        object["part"] = pair.part;
    }
    if (pair.is_from_flag) {
        object["mapped"] = true;
    }
    return object;
}

StoredPair read_stored_pair(const Json& object, const std::string& lock_path) {
    const auto optional_text = [&](const char* key) {
        return object.contains(key) ? json::text_at(object, key) : "";
    };
    const bool is_none = object.contains("name") && object["name"].is_null();
    StoredPair pair{optional_text("part"), is_none ? "" : json::text_at(object, "name"),
                    optional_text("file"), json::flag_at(object, "mapped")};
    if (pair.type.empty() && !is_none) {
        throw json::Malformed("a struct's name is empty");
    }
    pair.file = pair.file.empty() ? "" : (Path(lock_path).parent() / pair.file).normal().string();
    return pair;
}

/// Keeps them sorted and distinct.
void add_pairs(LockedBlock& block, const std::vector<StoredPair>& pairs, const LockPlace& place) {
    for (StoredPair pair : pairs) {
        pair.file = pair.file.empty() ? "" : struct_path_from_lock(pair.file, place);
        if (!contains(block.pairs, pair)) {
            block.pairs.insert(std::ranges::lower_bound(block.pairs, pair), pair);
        }
    }
}

/// Default values are omitted, so that each field fits on one short line.
Json locked_field_json(const FieldRow& flat) {
    const Field& field = *flat;
    Json row{{"path", flat.path}, {"type", field.type}, {"offset", field.offset}};
    if (!field.array.empty()) {
        row["array"] = field.array;
        row["array_strides"] = field.array_strides;
    }
    if (field.matrix_stride != 0) {
        row["matrix_stride"] = field.matrix_stride;
    }
    if (field.row_major) {
        row["row_major"] = true;
    }
    return row;
}

Json locked_block_json(const LockedBlock& block) {
    Json object{
        {"file", block.file}, {"name", block.name}, {"storage", block.storage}, {"packing", block.packing}};
    if (block.set) {
        object["set"] = *block.set;
    }
    if (block.binding) {
        object["binding"] = *block.binding;
    }
    if (!block.array.empty()) {
        object["array"] = block.array;
    }
    if (!block.users.empty()) {
        object["shaders"] = block.users;
    }
    if (!block.pairs.empty()) {
        object[pairs_key] = json::array_of(block.pairs, stored_pair_json);
    }
    object["fields"] = json::array_of(flatten(block.fields), locked_field_json);
    return object;
}

LockedBlock read_locked_block(const Json& object, const std::string& lock_path) {
    LockedBlock block{.file = json::text_at(object, "file"),
                      .name = json::text_at(object, "name"),
                      .storage = json::text_at(object, "storage"),
                      .packing = json::text_at(object, "packing"),
                      .array = json::numbers_at(object, "array")};
    for (const auto& [key, value] : {std::pair{"set", &block.set}, {"binding", &block.binding}}) {
        if (object.contains(key)) {
            *value = static_cast<std::uint32_t>(json::number_at(object, key));
        }
    }
    block.fields = layout::read_fields(json::array_at(object, "fields"));
    for (const Json& user : object.contains("shaders") ? json::array_at(object, "shaders") : Json::array()) {
        if (!user.is_string()) {
            throw json::Malformed("block " + block.name + " has a shader that is not a string");
        }
        block.users.push_back(user.get<std::string>());
    }
    for (const Json& pair : object.contains(pairs_key) ? json::array_at(object, pairs_key) : Json::array()) {
        block.pairs.push_back(read_stored_pair(pair, lock_path));
    }
    if (block.fields.empty()) {
        throw json::Malformed("block " + block.name + " has no fields");
    }
    return block;
}

std::vector<LockedBlock> read_locked_blocks(std::string_view text, const std::string& lock_path) {
    const Json document = json::parse(text);
    if (json::text_at(document, "format") != "glslinspect lock") {
        throw json::Malformed("its \"format\" is not \"glslinspect lock\"");
    }
    if (const std::uint64_t version = json::number_at(document, "version"); version != lock_version) {
        throw InputError({lock_path},
                         fmt::format("the lock has version {}, but this glslinspect reads only version {}",
                                     version, lock_version),
                         "upgrade glslinspect");
    }
    std::vector<LockedBlock> blocks;
    for (const Json& object : json::array_at(document, "blocks")) {
        blocks.push_back(read_locked_block(object, lock_path));
    }
    return blocks;
}

/// Sizes follow from the rest, and the application does not depend on a struct's name.
void clear_unlocked_values(std::vector<Field>& fields) {
    for (Field& field : fields) {
        field.size = field.alignment = 0;
        if (!field.members.empty()) {
            field.type = "struct";
            clear_unlocked_values(field.members);
        }
    }
}

} // namespace

std::string lock_user(const Shader& shader, const LockPlace& place) {
    const std::string name = shader.embedding ? ':' + shader.embedding->name : "";
    return std::string(
        trim(fmt::format("{}{} {} {}", path_from_lock(shader.path, place), name,
                         to_string(shader.stage.value_or(Stage::Vertex)), join(shader.defines, " "))));
}

LockedBlock lock_block(const Block& block, const LockPlace& place) {
    LockedBlock locked{.file = path_from_lock(block.at.file, place),
                       .name = block.name,
                       .storage = std::string(to_string(block.storage)),
                       .packing = std::string(to_string(block.packing)),
                       .set = block.qualifiers.set.value_or(0) == 0 ? std::nullopt : block.qualifiers.set,
                       .binding = block.qualifiers.binding,
                       .array = lengths_of(block.array),
                       .fields = block.computed().members};
    clear_unlocked_values(locked.fields);
    return locked;
}

std::string lock_text(const Report& report, const PairsByBlock& pairs, const LockPlace& place) {
    std::map<std::tuple<std::string, std::string, std::string>, std::vector<LockedBlock>> declarations;
    std::map<decltype(declarations)::key_type, std::set<Location>> embedded_copies;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                const LockedBlock locked = lock_block(block, place);
                std::vector<LockedBlock>& variants = declarations[{locked.file, locked.name, locked.storage}];
                if (shader.embedding && block.at.file == shader.path) {
                    embedded_copies[{locked.file, locked.name, locked.storage}].insert(block.at);
                }
                const auto known = std::ranges::find(variants, locked);
                LockedBlock& variant = known == variants.end() ? variants.emplace_back(locked) : *known;
                const std::string user = lock_user(shader, place);
                variant.users.insert(std::ranges::lower_bound(variant.users, user), user);
                if (const auto found = pairs.find(key_of(shader, block)); found != pairs.end()) {
                    add_pairs(variant, found->second, place);
                }
            }
        }
    }
    std::string blocks;
    for (auto& [declaration, variants] : declarations) {
        std::ranges::sort(variants, {}, &LockedBlock::users);
        for (LockedBlock& variant : variants) {
            // If there is only one layout and one copy, adding a shader should not change the lock.
            const bool lists_users = variants.size() > 1 || embedded_copies[declaration].size() > 1;
            variant.users.resize(lists_users ? variant.users.size() : 0);
            blocks += blocks.empty() ? "\n    " : ",\n    ";
            json::append(blocks, locked_block_json(variant), 4);
        }
    }
    return fmt::format(
        "{{\n  \"format\": \"glslinspect lock\",\n  \"version\": {},\n  \"blocks\": [{}\n  ]\n}}\n",
        lock_version, blocks);
}

std::vector<LockedBlock> parse_new_lock(std::string_view text, const std::string& lock_path) {
    try {
        return read_locked_blocks(text, lock_path);
    } catch (const json::Malformed& error) {
        throw InputError({lock_path}, fmt::format("the lock could not be read again: {}", error.what()));
    }
}

std::vector<LockedBlock> parse_lock(std::string_view text, const std::string& lock_path) {
    try {
        return read_locked_blocks(text, lock_path);
    } catch (const json::Malformed& error) {
        throw InputError({lock_path, error.line()}, fmt::format("the lock is damaged: {}", error.what()),
                         "restore it from version control, or regenerate it with `glslinspect lock`");
    }
}

bool may_have_pairs(std::string_view text) {
    return text.find(fmt::format("\"{}\":", pairs_key)) != std::string_view::npos;
}

} // namespace glslinspect::lock
