#include "util/json_reading.hpp"

#include <algorithm>

namespace glslinspect::json {
namespace {

const Json& value_at(const Json& object, const char* key, bool (Json::*is_right)() const noexcept,
                     const char* kind) {
    const auto found = object.find(key);
    if (found == object.end() || !((*found).*is_right)()) {
        throw Malformed(std::string("\"") + key + "\" is missing, or is not " + kind);
    }
    return *found;
}

} // namespace

bool is_too_deep(std::string_view text) {
    int depth = 0;
    bool in_string = false;
    for (std::size_t i = 0; i < text.size(); ++i) {
        if (in_string || text[i] == '"') {
            in_string = in_string != (text[i] == '"');
            i += text[i] == '\\' ? 1 : 0;
        } else {
            depth += static_cast<int>(text[i] == '[' || text[i] == '{') -
                     static_cast<int>(text[i] == ']' || text[i] == '}');
        }
        if (depth > max_depth) {
            return true;
        }
    }
    return false;
}

Json parse(std::string_view text) {
    if (is_too_deep(text)) {
        throw Malformed("it is nested too deeply");
    }
    try {
        return Json::parse(text);
    } catch (const Json::parse_error& error) {
        const std::string_view before = text.substr(0, std::max<std::size_t>(error.byte, 1) - 1);
        const bool has_conflict =
            text.find("\n<<<<<<<") != std::string_view::npos || text.starts_with("<<<<<<<");
        throw Malformed(has_conflict ? "it has a merge conflict" : "it is not valid JSON",
                        static_cast<std::uint32_t>(std::ranges::count(before, '\n')) + 1);
    } catch (const Json::exception&) {
        throw Malformed("it has a number that is out of range");
    }
}

std::string text_at(const Json& object, const char* key) {
    return value_at(object, key, &Json::is_string, "a string").get<std::string>();
}

std::uint64_t number_at(const Json& object, const char* key) {
    return value_at(object, key, &Json::is_number_unsigned, "a whole number").get<std::uint64_t>();
}

const Json& array_at(const Json& object, const char* key) {
    return value_at(object, key, &Json::is_array, "an array");
}

std::vector<std::uint64_t> numbers_at(const Json& object, const char* key) {
    if (!object.contains(key)) {
        return {};
    }
    const Json& numbers = array_at(object, key);
    if (!std::all_of(numbers.begin(), numbers.end(),
                     [](const Json& one) { return one.is_number_unsigned(); })) {
        throw Malformed(std::string("\"") + key + "\" has an element that is not a whole number");
    }
    return numbers.get<std::vector<std::uint64_t>>();
}

bool flag_at(const Json& object, const char* key) {
    return object.contains(key) && value_at(object, key, &Json::is_boolean, "true or false").get<bool>();
}

} // namespace glslinspect::json
