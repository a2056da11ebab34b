#pragma once

#include "native/driver/reader.hpp"

namespace glslinspect::driver {

/// One scalar that a generated shader reads in one way.
struct ScalarRead {
    std::string path; ///< as `layout::scalar_offset` takes it
    ReadMethod method = ReadMethod::ConstantIndex;
    std::size_t result = 0; ///< its first word in what `Reader::run` returns
    std::size_t words = 1;
    /// Whether the shader gets its bits unchanged. Of a bool or a value of low precision it gets less, and
    /// only zero and nonzero can be told apart on every driver.
    bool is_exact = true;
};

struct ReadPlan {
    ReaderCode code;
    std::vector<ScalarRead> reads;
};

/// Reads the first and last element of each member with constant indices, and every element with dynamic
/// ones and through copies of whole structs and matrices. A long array is sampled at both ends.
/// `shape` comes from `readable_shape_of`. Throws ReadError for a type that cannot be read.
ReadPlan plan_reads(const Block& shape);

} // namespace glslinspect::driver
