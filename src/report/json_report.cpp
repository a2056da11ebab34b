#include "report/json_report.hpp"

#include "layout/feedback.hpp"
#include "layout/push_constants.hpp"
#include "layout/reference.hpp"
#include "layout/struct_layouts.hpp"
#include "model/error.hpp"
#include "report/values.hpp"
#include "util/json_reading.hpp"
#include "util/text.hpp"

namespace glslinspect::report {
namespace {

using json::Json;

/// Null for 0, which means unknown.
Json line_json(std::uint32_t line) {
    return line == 0 ? Json() : Json(line);
}

Json word_or_null(std::string_view word) {
    return word.empty() ? Json() : Json(word);
}

template <class Enum>
Json name_or_null(const std::optional<Enum>& value) {
    return value ? Json(to_string(*value)) : Json();
}

Json packing_json(Packing packing) {
    return packing == Packing::Explicit ? Json() : Json(to_string(packing));
}

Json field_json(const FieldRow& flat) {
    const Field& field = *flat;
    Json row = Json::object();
    row["path"] = flat.path;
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
                {"packing", packing_json(layout.packing)},
                {"extent", layout.extent},
                {"size", layout.size}};
    if (layout.is_from_driver()) {
        object["probe"] = layout.from_probe;
    }
    object["fields"] = json::array_of(flatten(layout.members), field_json);
    return object;
}

Json misread_json(const Misread& misread) {
    return {{"path", misread.path},
            {"method", to_string(misread.method)},
            {"offset", misread.offset},
            {"read_from", json::or_null(misread.read_from)}};
}

Json read_back_json(const ReadBack& read_back) {
    if (!read_back.failure.empty()) {
        return {{"source", read_back.source}, {"failure", read_back.failure}};
    }
    return {{"source", read_back.source},
            {"stage", to_string(read_back.stage)},
            {"scalars", read_back.scalars},
            {"misreads", json::array_of(read_back.misreads, misread_json)}};
}

Json variable_json(const Variable& variable) {
    const Qualifiers& qualifiers = variable.qualifiers;
    Json object = Json::object();
    object["name"] = variable.name;
    object["type"] = type_name(variable.type);
    object["array"] = lengths_of(variable.type.array);
    object["used"] = json::or_null(variable.used);
    object["file"] = variable.at.file;
    object["line"] = line_json(variable.at.line);
    const auto add = [&](const char* key, Json value) {
        if (!value.is_null()) {
            object[key] = std::move(value);
        }
    };
    add("set", json::or_null(qualifiers.set));
    add("binding", json::or_null(qualifiers.binding));
    add("location", json::or_null(qualifiers.location));
    add("component", json::or_null(qualifiers.component));
    add("offset", json::or_null(qualifiers.offset));
    add("align", json::or_null(qualifiers.align));
    add("row_major", qualifiers.row_major ? Json(true) : Json());
    add("precision", word_or_null(to_string(qualifiers.precision)));
    add("interpolation", word_or_null(to_string(qualifiers.interpolation)));
    add("qualifiers", qualifiers.keywords.empty() ? Json() : Json(qualifiers.keywords));
    add("members", variable.type.is_struct() ? json::array_of(variable.type.members, variable_json) : Json());
    return object;
}

Json payload_json(const Payload& payload) {
    Json object = variable_json(payload.variable);
    object["kind"] = to_string(payload.kind);
    object["block"] = payload.is_block;
    return object;
}

Json spec_constant_json(const SpecConstant& constant) {
    const Json value = Json::parse(constant.default_value, nullptr, false); // "inf" is no JSON
    return {{"id", constant.id},
            {"name", word_or_null(constant.name)},
            {"type", type_name({.scalar = constant.scalar})},
            {"size", byte_width(constant.scalar)},
            {"default", value.is_discarded() ? word_or_null(constant.default_value) : value},
            {"file", constant.at.file},
            {"line", line_json(constant.at.line)}};
}

Json captured_output_json(const layout::CapturedOutput& output) {
    return {{"name", output.name},
            {"type", type_name(output.variable->type)},
            {"array", lengths_of(output.variable->type.array)},
            {"offset", output.offset},
            {"size", output.size}};
}

Json feedback_buffer_json(const layout::FeedbackBuffer& buffer) {
    return {{"buffer", buffer.index},
            {"stride", buffer.stride},
            {"outputs", json::array_of(buffer.outputs, captured_output_json)}};
}

Json builtin_json(const Builtin& builtin) {
    return {{"name", builtin.name},
            {"access", to_string(builtin.access)},
            {"file", builtin.at.file},
            {"line", line_json(builtin.at.line)},
            {"qualifiers", builtin.qualifiers}};
}

Json struct_layout_json(const layout::StructLayout& one) {
    return {{"packing", to_string(one.block.packing)},
            {"size", one.size},
            {"alignment", one.alignment},
            {"array_stride", one.array_stride},
            {"fields", json::array_of(flatten(one.block.computed().members), field_json)}};
}

Json struct_json(const Variable& declared) {
    const layout::StructLayouts result = layout::lay_out_struct(declared);
    return {{"name", declared.name},
            {"file", declared.at.file},
            {"line", line_json(declared.at.line)},
            {"members", json::array_of(declared.type.members, variable_json)},
            {"layouts", json::array_of(result.layouts, struct_layout_json)},
            {"reason", word_or_null(result.failure)}};
}

Json push_constant_range_json(const layout::PushConstantRange& range) {
    return {{"stage", to_string(range.stage)}, {"offset", range.offset}, {"size", range.size}};
}

Json shader_json(const Shader& shader) {
    Json object{{"path", shader.path},
                {"stage", name_or_null(shader.stage)},
                {"version", shader.version ? Json(shader.version->number) : Json()},
                {"profile", shader.version && shader.version->profile != Profile::None
                                ? Json(to_string(shader.version->profile))
                                : Json()},
                {"target", name_or_null(shader.target)},
                {"status", to_string(shader.status)},
                {"defines", shader.defines},
                {"assumptions", shader.assumptions},
                {"includes", shader.includes}};
    if (shader.entry_point) {
        object["entry_point"] = *shader.entry_point;
    }
    if (shader.embedding) {
        object["embedded"] = {{"name", word_or_null(shader.embedding->name)},
                              {"file", shader.embedding->at.file},
                              {"line", shader.embedding->at.line},
                              {"column", shader.embedding->at.column}};
    }
    object["blocks"] = json::array_of(shader.blocks, block_json);
    if (!shader.structs.empty()) {
        object["structs"] = json::array_of(shader.structs, struct_json);
    }
    if (const std::optional<layout::PushConstantRange> range = layout::push_constant_range(shader)) {
        object["push_constant_range"] = push_constant_range_json(*range);
    }
    object["builtins"] =
        shader.status == Status::Partial ? Json() : json::array_of(shader.builtins, builtin_json);
    object["uniforms"] = json::array_of(shader.uniforms, variable_json);
    object["inputs"] = json::array_of(shader.inputs, variable_json);
    object["outputs"] = json::array_of(shader.outputs, variable_json);
    object["payloads"] = json::array_of(shader.payloads, payload_json);
    object["spec_constants"] = json::array_of(shader.spec_constants, spec_constant_json);
    object["transform_feedback"] = json::array_of(layout::feedback_buffers(shader), feedback_buffer_json);
    return object;
}

Json program_json(const Program& program, const std::vector<Shader>& shaders) {
    Json object{{"name", program.name}, {"shaders", program.shaders}, {"guessed", program.is_guessed}};
    if (const auto ranges = layout::push_constant_ranges(program, shaders); !ranges.empty()) {
        object["push_constant_ranges"] = json::array_of(ranges, push_constant_range_json);
    }
    return object;
}

Json driver_link_json(const DriverLink& link) {
    return {{"driver", link.driver},
            {"shaders", link.shaders},
            {"result", to_string(link.result)},
            {"reason", word_or_null(link.refusals.empty() ? link.reason : link.refusals.front().message)}};
}

Json finding_json(const Finding& finding) {
    Json object{{"rule", finding.rule},
                {"severity", to_string(finding.severity)},
                {"message", finding.message},
                {"file", finding.at.file},
                {"line", line_json(finding.at.line)},
                {"column", line_json(finding.at.column)},
                {"end_line", line_json(finding.at.end_line)},
                {"end_column", line_json(finding.at.end_column)}};
    for (const auto& [key, text] :
         {std::pair{"block", &finding.block}, {"hint", &finding.hint}, {"listing", &finding.listing}}) {
        if (!text->empty()) {
            object[key] = *text;
        }
    }
    if (finding.count > 0) {
        object["count"] = finding.count;
    }
    object["related"] = json::array_of(finding.related, [](const RelatedPlace& place) {
        return Json{{"message", place.message},
                    {"file", place.at.file},
                    {"line", line_json(place.at.line)},
                    {"column", line_json(place.at.column)},
                    {"end_line", line_json(place.at.end_line)},
                    {"end_column", line_json(place.at.end_column)}};
    });
    return object;
}

Json host_edit_json(const HostEdit& edit) {
    return {{"action", to_string(edit.action)},
            {"struct", edit.owner},
            {"member", edit.member},
            {"text", edit.text},
            {"file", edit.at.file},
            {"line", line_json(edit.at.line)}};
}

Json host_pair_json(const HostPair& pair) {
    Json object{{"state", to_string(pair.state)},
                {"shader", pair.shader},
                {"block", pair.block},
                {"part", pair.part.empty() ? Json() : Json(pair.part)},
                {"file", pair.at.file},
                {"line", line_json(pair.at.line)}};
    if (pair.state != HostPair::State::Unpaired) {
        object["struct"] = pair.type;
        object["struct_file"] = pair.type_at.file;
        object["struct_line"] = line_json(pair.type_at.line);
    }
    if (pair.state == HostPair::State::Paired) {
        object["found_by"] = join(pair.found_by, "+");
        object["verdict"] = to_string(pair.verdict);
        if (!pair.only_driver.empty()) {
            object["only_driver"] = pair.only_driver;
        }
        object["mend"] = json::array_of(pair.fix, host_edit_json);
    } else {
        object["reason"] = pair.reason;
    }
    if (!pair.map.empty()) {
        object["map"] = pair.map;
    }
    return object;
}

/// Converts one element at a time, so that a report on thousands of shaders is never in memory twice.
Json run_json(const RunSummary& run, const std::vector<BlockValues>& values) {
    Json object{{"exit", json::or_null(run.exit)},
                {"signal", json::or_null(run.signal)},
                {"stopped", run.was_stopped},
                {"frames", run.frames},
                {"draws", run.draws},
                {"dispatches", run.dispatches},
                {"unseen", run.unseen}};
    if (run.has_values) {
        object["values"] = json::array_of(values, values_json);
    }
    return object;
}

template <class Range, class Convert>
void append_list(std::string& text, std::string_view key, const Range& range, Convert convert) {
    text.append("  \"").append(key).append("\": [");
    for (const auto& element : range) {
        text += &element == range.data() ? "\n    " : ",\n    ";
        json::append(text, convert(element), 4);
    }
    text += range.empty() ? "],\n" : "\n  ],\n";
}

} // namespace

Json driver_json(const Driver& driver) {
    Json object{{"id", driver.id},
                {"vendor", driver.vendor},
                {"renderer", driver.renderer},
                {"version", driver.version},
                {"context", driver.context},
                {"glsl_version", driver.glsl_version},
                {"max_uniform_block_size", driver.max_uniform_block_size},
                {"max_buffer_block_size", driver.max_buffer_block_size}};
    for (const auto& [key, bytes] :
         {std::pair{"uniform_buffer_offset_alignment", driver.uniform_buffer_offset_alignment},
          {"storage_buffer_offset_alignment", driver.storage_buffer_offset_alignment}}) {
        if (bytes != 0) {
            object[key] = bytes;
        }
    }
    if (driver.reads_back) {
        object["reads_back"] = true;
    }
    if (!driver.report.empty()) {
        object["report"] = driver.report;
    }
    return object;
}

Json block_json(const Block& block) {
    Json object{{"name", block.name},
                {"instance", word_or_null(block.instance)},
                {"storage", to_string(block.storage)},
                {"packing", block.in_memory() ? packing_json(block.packing) : Json()},
                {"set", json::or_null(block.qualifiers.set)},
                {"binding", json::or_null(block.qualifiers.binding)},
                {"location", json::or_null(block.qualifiers.location)},
                {"array", lengths_of(block.array)},
                {"row_major", block.qualifiers.row_major},
                {"qualifiers", block.qualifiers.keywords},
                {"file", block.at.file},
                {"line", line_json(block.at.line)}};
    if (const std::optional<std::uint32_t> alignment = block.qualifiers.buffer_reference_align) {
        object["reference_alignment"] = *alignment;
        object["reference_stride"] = json::or_null(layout::reference_stride(block));
    }
    object["members"] = json::array_of(block.members, variable_json);
    object["notes"] = json::array_of(block.notes, [](const LayoutNote& note) {
        return Json{{"source", note.source}, {"packing", to_string(note.packing)}, {"text", note.text}};
    });
    object["layouts"] = json::array_of(block.layouts, layout_json);
    if (!block.read_backs.empty()) {
        object["read_backs"] = json::array_of(block.read_backs, read_back_json);
    }
    return object;
}

std::string json_report(const Report& report) {
    std::string text = "{\n  \"schema\": " + std::to_string(json_schema_version) + ",\n";
    append_list(text, "drivers", report.drivers, driver_json);
    append_list(text, "shaders", report.shaders, shader_json);
    append_list(text, "programs", report.programs,
                [&](const Program& program) { return program_json(program, report.shaders); });
    append_list(text, "links", report.driver_links, driver_link_json);
    append_list(text, "findings", report.findings, finding_json);
    append_list(text, "host", report.host, host_pair_json);
    append_list(text, "skipped", report.skipped, [](const Skipped& skipped) {
        return Json{{"path", skipped.path}, {"reason", skipped.reason}};
    });
    append_list(text, "unchecked", report.unchecked, [](const UncheckedBlock& block) {
        return Json{{"block", block.block},
                    {"file", block.at.file},
                    {"line", line_json(block.at.line)},
                    {"reason", block.reason}};
    });
    if (report.run) {
        text += "  \"run\": ";
        json::append(text, run_json(*report.run, report.values), 2);
        text += ",\n";
    } else if (!report.values.empty()) {
        append_list(text, "values", report.values, values_json);
    }
    text += "  \"summary\": ";
    json::append(text, {{"read", report.count(Status::Ok)},
                        {"partial", report.count(Status::Partial)},
                        {"skipped", report.skipped.size()},
                        {"failed", report.count(Status::Failed)}});
    text += "\n}\n";
    if (json::is_too_deep(text)) {
        throw InputError({}, "the report could not be read again: its structs are nested too deeply",
                         "nest at most 250 levels of structs, or use another format");
    }
    return text;
}

} // namespace glslinspect::report
