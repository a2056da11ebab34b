#pragma once

#include "header/subject.hpp"

#include <unordered_map>

namespace glslinspect::header {

/// The bytes that a member's data needs, without the padding at its end, which others may use.
struct Span {
    std::uint64_t element = 0;          ///< the innermost one
    std::uint64_t whole = 0;            ///< of a runtime array, one element
    std::vector<std::uint64_t> strides; ///< outermost first, with those that a driver does not show
};

/// Reads a layout member by member.
class Measure {
public:
    explicit Measure(const Subject& subject);

    /// Null for a member that the driver dropped.
    [[nodiscard]] const Field* find(const std::string& path) const;

    /// Throws InputError where a stride is unknown or too short.
    [[nodiscard]] Span span_of(const Type& type, const Field& field) const;

    /// The error for a layout that no struct can have.
    [[nodiscard]] InputError misfit(const Field& field, std::string_view cause) const;

private:
    [[nodiscard]] std::uint64_t element_end(const Type& type, const Field& field) const;

    const Subject& subject_;
    std::unordered_map<std::string_view, const Field*> fields_;
};

/// The alignment that C++ gives a type: that of its widest scalar.
std::uint64_t natural_alignment(const Type& type);

} // namespace glslinspect::header
