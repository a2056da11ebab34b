#include "native/driver/shape.hpp"

#include "model/glsl_text.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::driver {
namespace {

enum class Detail { Layout, Reading };

std::vector<std::string> kept_keywords(std::vector<std::string> keywords, Detail detail) {
    std::erase_if(keywords, [&](const std::string& keyword) {
        return detail == Detail::Layout ||
               !is_one_of(keyword, {"readonly", "coherent", "volatile", "restrict"});
    });
    return keywords;
}

void rename(std::vector<Variable>& members, const std::string& prefix, Detail detail) {
    for (std::size_t i = 0; i < members.size(); ++i) {
        Variable& member = members[i];
        member.name = fmt::format("m{}_{}", prefix, i);
        if (detail == Detail::Layout || member.type.is_struct() || member.type.scalar == Scalar::Bool) {
            member.qualifiers.precision = Precision::None;
        }
        member.qualifiers.keywords = kept_keywords(member.qualifiers.keywords, detail);
        if (member.type.is_struct()) {
            member.type.name = fmt::format("{}_{}", prefix, i);
            rename(member.type.members, member.type.name, detail);
        }
    }
}

/// Mesa drops members only if there is no instance name.
Block renamed(const Block& block, Packing packing, const std::string& name, Detail detail) {
    Block shape{.name = name,
                .instance = block.instance.empty() ? "" : to_lower(name),
                .storage = block.storage,
                .packing = packing,
                .qualifiers = {.row_major = block.qualifiers.row_major,
                               .keywords = kept_keywords(block.qualifiers.keywords, detail)},
                .members = block.members};
    rename(shape.members, name, detail);
    return shape;
}

} // namespace

Block shape_of(const Block& block, Packing packing, const std::string& name) {
    return renamed(block, packing, name, Detail::Layout);
}

Block readable_shape_of(const Block& block, const std::string& name) {
    Block shape = renamed(block, block.packing, name, Detail::Reading);
    shape.array = block.array;
    for (Dimension& dimension : shape.array) {
        dimension.length = std::max<std::uint64_t>(dimension.length, 1);
    }
    return shape;
}

std::string declarations_of(const Block& shape) {
    return struct_definitions(shape.members) + block_declaration(shape);
}

void translate_names(std::vector<Field>& fields, const std::vector<Variable>& from,
                     const std::vector<Variable>& to) {
    std::size_t index = 0;
    for (Field& field : fields) {
        while (from.at(index).name != field.name) {
            ++index;
        }
        field.name = to[index].name;
        field.type = type_name(to[index].type);
        translate_names(field.members, from[index].type.members, to[index].type.members);
    }
}

std::string translate_path(std::string_view path, const std::vector<Variable>& from,
                           const std::vector<Variable>& to) {
    const std::size_t dot = std::min(path.find('.'), path.size());
    const std::string_view name = path.substr(0, path.find_first_of("[."));
    const std::size_t index = std::ranges::find(from, name, &Variable::name) - from.begin();
    const std::string step = to.at(index).name + std::string(path.substr(name.size(), dot - name.size()));
    return dot == path.size()
               ? step
               : step + '.' +
                     translate_path(path.substr(dot + 1), from[index].type.members, to[index].type.members);
}

} // namespace glslinspect::driver
