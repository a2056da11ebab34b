#pragma once

#include "model/block.hpp"
#include "native/driver/objects.hpp"

#include <span>
#include <stdexcept>

namespace glslinspect::driver {

/// Why a block could not be read back.
class ReadError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

inline constexpr std::uint32_t words_per_slot = 4;

/// GLSL that reads one block. It runs once for each `uint read_slot`, and sets that slot's `uvec4
/// read_value`.
struct ReaderCode {
    std::string declarations; ///< in OpenGL ES, a buffer block must not have binding 0
    std::string block;        ///< as the driver lists it, with its index if it is in an array
    std::string statements;
    std::size_t slots = 0;
};

/// A program that runs the code in one stage on the current context. A compute shader writes its results to
/// a buffer. The other stages draw one point per slot to an integer image, which OpenGL 3.3 and ES 3.0 have.
class Reader {
public:
    /// Throws ReadError if the driver refuses the program.
    Reader(Stage stage, const ReaderCode& code);

    [[nodiscard]] const ProgramObject& program() const { return program_; }

    /// The words of all slots, with these bytes in the block's buffer. Throws ReadError.
    [[nodiscard]] std::vector<std::uint32_t> run(std::span<const std::byte> bytes) const;

private:
    Stage stage_;
    std::string block_;
    std::size_t slots_;
    ProgramObject program_;
};

} // namespace glslinspect::driver
