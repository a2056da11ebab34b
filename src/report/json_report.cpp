#include "report/json_report.hpp"

#include "report/json_host.hpp"
#include "report/json_parts.hpp"

namespace glslinspect::report {
namespace {

template <class Enum>
Json name_or_null(const std::optional<Enum>& value) {
    return value ? Json(to_string(*value)) : Json();
}

Json builtin_json(const Builtin& builtin) {
    return {{"name", builtin.name},
            {"access", to_string(builtin.access)},
            {"file", builtin.at.file},
            {"line", line_json(builtin.at.line)},
            {"qualifiers", builtin.qualifiers}};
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
    object["blocks"] = json::array_of(shader.blocks, block_json);
    object["builtins"] =
        shader.status == Status::Partial ? Json() : json::array_of(shader.builtins, builtin_json);
    object["uniforms"] = json::array_of(shader.uniforms, variable_json);
    object["inputs"] = json::array_of(shader.inputs, variable_json);
    object["outputs"] = json::array_of(shader.outputs, variable_json);
    return object;
}

Json program_json(const Program& program) {
    return {{"name", program.name}, {"shaders", program.shaders}, {"guessed", program.is_guessed}};
}

Json finding_json(const Finding& finding) {
    Json object{{"rule", finding.rule},
                {"severity", to_string(finding.severity)},
                {"message", finding.message},
                {"file", finding.at.file},
                {"line", line_json(finding.at.line)},
                {"column", line_json(finding.at.column)}};
    for (const auto& [key, text] :
         {std::pair{"block", &finding.block}, {"hint", &finding.hint}, {"listing", &finding.listing}}) {
        if (!text->empty()) {
            object[key] = *text;
        }
    }
    object["related"] = json::array_of(finding.related, [](const RelatedPlace& place) {
        return Json{{"message", place.message},
                    {"file", place.at.file},
                    {"line", line_json(place.at.line)},
                    {"column", line_json(place.at.column)}};
    });
    return object;
}

/// One element at a time, so that a tree of thousands of shaders is never in memory twice.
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

std::string json_report(const Report& report) {
    std::string text = "{\n  \"schema\": " + std::to_string(json_schema_version) + ",\n";
    append_list(text, "drivers", report.drivers, driver_json);
    append_list(text, "shaders", report.shaders, shader_json);
    append_list(text, "programs", report.programs, program_json);
    append_list(text, "findings", report.findings, finding_json);
    append_list(text, "host", report.host, host_pair_json);
    append_list(text, "skipped", report.skipped, [](const Skipped& skipped) {
        return Json{{"path", skipped.path}, {"reason", skipped.reason}};
    });
    text += "  \"summary\": ";
    json::append(text, {{"read", report.count(Status::Ok)},
                        {"partial", report.count(Status::Partial)},
                        {"skipped", report.skipped.size()},
                        {"failed", report.count(Status::Failed)}});
    return text + "\n}\n";
}

} // namespace glslinspect::report
