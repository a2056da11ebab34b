#pragma once

#include "model/dialect.hpp"

#include <cstdint>

namespace glslinspect {

/// The ways in which a generated shader reads a block. Drivers compile each differently.
enum class ReadMethod { ConstantIndex, DynamicIndex, Copy };

/// "constant", "dynamic" or "copy"
std::string_view to_string(ReadMethod method);
std::optional<ReadMethod> parse_read_method(std::string_view name);

/// A scalar that a shader got from the wrong bytes.
struct Misread {
    std::string path; ///< with its column and component: "lights[2].frame[1][0]"
    ReadMethod method = ReadMethod::ConstantIndex;
    std::uint64_t offset = 0;               ///< where it is
    std::optional<std::uint64_t> read_from; ///< empty if the value is nowhere in the block's buffer
};

/// What happened when a driver ran a shader that reads one block.
struct ReadBack {
    std::string source;            ///< the driver's id
    std::string failure;           ///< why the block was not read back, if it was not
    Stage stage = Stage::Vertex;   ///< the one that read it
    std::uint64_t scalars = 0;     ///< each counts once, in however many ways it was read
    std::vector<Misread> misreads; ///< the first of each member
};

} // namespace glslinspect
