// Reads the stack of the thread that makes a call.
#pragma once

#include "capture/events.hpp"
#include "invocation.hpp"

namespace glslinspect::recorder {

/// The frame of a function that waits for its call to return.
struct StackFrame {
    Word return_address = 0;
    const Word* return_slot = nullptr;           ///< where the stack holds that; null if it was not found
    Word start = 0;                              ///< its stack pointer
    Word end = 0;                                ///< its canonical frame address; 0 if it is not known
    std::vector<std::pair<int, Word>> registers; ///< those that a call preserves, by DWARF's numbers
};

/// Innermost first, and never empty.
std::vector<StackFrame> frames_of(const CallSite& call);

/// Where a frame's call instruction is. Nothing for code that a JIT compiler made, Vulkan's loader and
/// layers.
std::optional<capture::CodeAddress> caller_of(const StackFrame& frame);

capture::Upload describe_upload(const std::vector<StackFrame>& frames, Word data, std::uint64_t size);

} // namespace glslinspect::recorder
