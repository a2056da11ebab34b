#include "report/json_block.hpp"

namespace glslinspect::report {
namespace {

Json word_or_null(std::string_view word) {
    return word.empty() ? Json() : Json(word);
}

Json field_json(const Field& field) {
    Json row = Json::object();
    row["path"] = field.path;
    row["type"] = field.type;
    row["array"] = field.array;
    row["offset"] = field.offset;
    row["size"] = field.size;
    if (field.alignment != 0) {
        row["alignment"] = field.alignment;
    }
    row["array_strides"] = field.array_strides;
    row["matrix_stride"] = field.matrix_stride;
    row["row_major"] = field.row_major;
    return row;
}

Json layout_json(const Layout& layout) {
    Json object{{"source", layout.source},
                {"packing", to_string(layout.packing)},
                {"extent", layout.extent},
                {"size", layout.size}};
    if (layout.is_from_driver()) {
        object["probe"] = layout.from_probe;
    }
    object["fields"] = json_array(layout.fields, field_json);
    return object;
}

} // namespace

Json line_json(std::uint32_t line) {
    return line == 0 ? Json() : Json(line);
}

Json variable_json(const Variable& variable) {
    const Qualifiers& qualifiers = variable.qualifiers;
    Json object = Json::object();
    object["name"] = variable.name;
    object["type"] = type_name(variable.type);
    object["array"] = lengths_of(variable.type.array);
    object["used"] = or_null(variable.used);
    object["file"] = variable.at.file;
    object["line"] = line_json(variable.at.line);
    const auto add = [&](const char* key, Json value) {
        if (!value.is_null()) {
            object[key] = std::move(value);
        }
    };
    add("set", or_null(qualifiers.set));
    add("binding", or_null(qualifiers.binding));
    add("location", or_null(qualifiers.location));
    add("component", or_null(qualifiers.component));
    add("offset", or_null(qualifiers.offset));
    add("align", or_null(qualifiers.align));
    add("row_major", qualifiers.row_major ? Json(true) : Json());
    add("precision", word_or_null(to_string(qualifiers.precision)));
    add("interpolation", word_or_null(to_string(qualifiers.interpolation)));
    add("qualifiers", qualifiers.keywords.empty() ? Json() : Json(qualifiers.keywords));
    add("members", variable.type.is_struct() ? json_array(variable.type.members, variable_json) : Json());
    return object;
}

Json block_json(const Block& block) {
    Json object{{"name", block.name},
                {"instance", word_or_null(block.instance)},
                {"storage", to_string(block.storage)},
                {"packing", block.in_memory() ? Json(to_string(block.packing)) : Json()},
                {"set", or_null(block.qualifiers.set)},
                {"binding", or_null(block.qualifiers.binding)},
                {"location", or_null(block.qualifiers.location)},
                {"array", lengths_of(block.array)},
                {"row_major", block.qualifiers.row_major},
                {"qualifiers", block.qualifiers.keywords},
                {"file", block.at.file},
                {"line", line_json(block.at.line)}};
    object["members"] = json_array(block.members, variable_json);
    object["notes"] = json_array(block.notes, [](const LayoutNote& note) {
        return Json{{"source", note.source}, {"packing", to_string(note.packing)}, {"text", note.text}};
    });
    object["layouts"] = json_array(block.layouts, layout_json);
    return object;
}

} // namespace glslinspect::report
