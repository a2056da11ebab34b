#include "support/report.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

Json entry(const Json& array, const std::string& key, std::string_view value) {
    for (const Json& element : array) {
        if (element.at(key) == value) {
            return element;
        }
    }
    FAIL("no ", key, " is ", value, " in ", array.dump());
    return {};
}

Json block(const Json& report, std::string_view name) {
    Json all = Json::array();
    for (const Json& shader : report.at("shaders")) {
        all.insert(all.end(), shader.at("blocks").begin(), shader.at("blocks").end());
    }
    INFO("findings: ", report.at("findings").dump());
    return entry(all, "name", name);
}

Json layout(const Json& block, std::string_view source, std::string_view packing) {
    Json candidates = Json::array();
    for (const Json& candidate : block.at("layouts")) {
        if (packing.empty() || candidate.at("packing") == packing) {
            candidates.push_back(candidate);
        }
    }
    INFO("notes: ", block.at("notes").dump());
    return entry(candidates, "source", source);
}

Json finding(const Json& report, std::string_view rule) {
    const Json& all = report.at("findings");
    const auto count =
        std::count_if(all.begin(), all.end(), [&](const Json& one) { return one.at("rule") == rule; });
    REQUIRE_MESSAGE(count == 1, rule, " in ", all.dump());
    return entry(all, "rule", rule);
}

std::string figures(const Json& layout) {
    std::string text;
    for (const Json& field : layout.at("fields")) {
        text +=
            (text.empty() ? "" : " ") + field.at("path").get<std::string>() + '@' + field.at("offset").dump();
        text += field.at("array_strides").empty() ? "" : field.at("array_strides").dump();
        text += field.at("matrix_stride") == 0 ? "" : '/' + field.at("matrix_stride").dump();
        text += field.at("row_major") == true ? "r" : "";
    }
    return text;
}

std::string column(const Json& array, const std::string& key) {
    std::string text;
    for (const Json& element : array) {
        const Json value = element.value(key, Json());
        text += (text.empty() ? "" : " ") + (value.is_string() ? value.get<std::string>() : value.dump());
    }
    return text;
}

std::string complaints(const Json& report) {
    Json serious = Json::array();
    for (const Json& one : report.at("findings")) {
        if (one.at("severity") != "note") {
            serious.push_back(one);
        }
    }
    return column(serious, "rule");
}

std::string squeezed(std::string text) {
    text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
               text.end());
    return text;
}

bool mentions(const Json& text, std::string_view part) {
    if (text.is_array()) {
        return std::any_of(text.begin(), text.end(), [&](const Json& one) { return mentions(one, part); });
    }
    return text.get<std::string>().find(part) != std::string::npos;
}

} // namespace glslinspect::testing
