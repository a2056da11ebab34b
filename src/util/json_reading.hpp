#pragma once

#include "util/json.hpp"

#include <stdexcept>

/// Strict access to stored JSON: whatever is missing, or of the wrong kind, is thrown as Malformed.
namespace glslinspect::json {

class Malformed : public std::runtime_error {
public:
    explicit Malformed(const std::string& what, std::uint32_t line = 0)
        : std::runtime_error(what), line_(line) {}

    /// 0 if it is not known.
    [[nodiscard]] std::uint32_t line() const { return line_; }

private:
    std::uint32_t line_;
};

/// A recursion over a value must not run out of stack. In a report, each level of structs takes two.
inline constexpr int max_depth = 512;

/// Whether arrays and objects nest deeper than `parse` accepts.
bool is_too_deep(std::string_view text);

Json parse(std::string_view text);

std::string text_at(const Json& object, const char* key);
std::uint64_t number_at(const Json& object, const char* key);
const Json& array_at(const Json& object, const char* key);

/// Empty if the key is missing.
std::vector<std::uint64_t> numbers_at(const Json& object, const char* key);

/// False if the key is missing.
bool flag_at(const Json& object, const char* key);

} // namespace glslinspect::json
