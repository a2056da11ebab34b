#pragma once

#include "model/location.hpp"

#include <vector>

namespace glslinspect {

/// A block that is declared, and has no layout or was not compared with a driver that was asked.
struct UncheckedBlock {
    enum class Cause {
        BranchOff,    ///< the preprocessor skips it
        CompileError, ///< in the block, in what it depends on, or in its shader
        Spliced,      ///< the application completes its text at run time
        NotRead,      ///< its file is excluded, or is in no form that can be compiled
        Driver,       ///< it has a layout, but a driver did not confirm all of it
    };

    std::string block;
    Location at;
    Cause cause = Cause::CompileError;
    /// Completes "Lights is not checked: ...". Blocks with the same reason are reported together.
    std::string reason;
    std::string hint;
    std::vector<std::string> defines; ///< for `BranchOff`: those that switch the branch on, if any do
};

} // namespace glslinspect
