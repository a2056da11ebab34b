#pragma once

#include "model/dialect.hpp"
#include "model/type.hpp"

namespace glslinspect {

struct SpecConstant {
    std::uint32_t id = 0;
    std::string name; ///< empty if the SPIR-V has none
    Scalar scalar = Scalar::Int;
    std::string default_value; ///< "true", "-3" or "0.5"
    Location at;
};

/// What an application gives a specialization constant.
struct SpecValue {
    std::uint32_t id = 0;
    std::uint64_t size = 0; ///< in its map entry
    std::string bytes;      ///< as many of those as the data has

    bool operator==(const SpecValue&) const = default;
};

/// One entry point of a SPIR-V module, as a pipeline uses it.
struct StageChoice {
    std::string entry_point;
    Stage stage = Stage::Vertex;
    std::vector<SpecValue> specialization;

    bool operator==(const StageChoice&) const = default;
};

/// The shortest text that has the value of a floating-point constant, and that does not look like an integer.
std::string float_text(double value, Scalar scalar);

/// The name of the constant that `local_size_x_id` or its like declares.
std::string work_group_size_name(std::size_t dimension);

} // namespace glslinspect
