#include "call_stack.hpp"

#include <climits>
#include <cstdlib>

#include <dlfcn.h>
#include <link.h>
#include <unwind.h>

namespace glslinspect::recorder {
namespace {

constexpr std::size_t max_callers = 10;

/// How far into an object the bytes of an upload are looked for, and how much of a frame is searched.
constexpr Word max_distance = 1U << 20U;
constexpr Word max_searched_bytes = 1U << 16U;
constexpr std::size_t max_pointers = 64; ///< in one frame

#if defined(__x86_64__)
constexpr int stack_register = 7;
constexpr std::array preserved_registers{3, 6, 12, 13, 14, 15};
#elif defined(__aarch64__)
constexpr int stack_register = 31;
constexpr std::array preserved_registers{19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29};
#else
constexpr int stack_register = -1;
constexpr std::array<int, 0> preserved_registers{};
#endif

/// A signal handler's frame, or a fiber's, can lie on another stack than its caller's.
bool is_one_frame(Word start, Word end) {
    return start != 0 && start < end && end - start <= max_distance;
}

const Word* slot_with(Word value, Word start, Word end) {
    for (Word at = end; is_one_frame(start, end) && at >= start + sizeof value; at -= sizeof value) {
        if (const Word* const slot = from_word<const Word*>(at) - 1; *slot == value) {
            return slot;
        }
    }
    return nullptr;
}

struct StackWalk {
    Word first = 0;
    std::vector<StackFrame> frames;
    Word callee_start = 0;

    /// Returns whether to go on.
    bool add(_Unwind_Context* context) {
        const Word address = ::_Unwind_GetIP(context);
        const Word start = ::_Unwind_GetCFA(context); // the callee's, which is where this frame starts
        if (!frames.empty()) {
            frames.back().end = start;
        }
        if (frames.size() == max_callers) {
            return false;
        }
        if (address != 0 && (address == first || !frames.empty())) {
            StackFrame& frame =
                frames.emplace_back(StackFrame{address, slot_with(address, callee_start, start), start});
            frame.registers.emplace_back(stack_register, start);
            for (const int number : preserved_registers) {
                frame.registers.emplace_back(number, ::_Unwind_GetGR(context, number));
            }
        }
        callee_start = start;
        return true;
    }
};

std::optional<capture::CodeAddress> place_in_module(Word address) {
    Dl_info info{};
    link_map* module = nullptr;
    std::array<char, PATH_MAX> path{};
    if (::dladdr1(from_word<void*>(address), &info, reinterpret_cast<void**>(&module), RTLD_DL_LINKMAP) ==
            0 ||
        ::realpath(*module->l_name == 0 ? "/proc/self/exe" : module->l_name, path.data()) == nullptr) {
        return std::nullopt;
    }
    return capture::CodeAddress{path.data(), address - module->l_addr};
}

capture::CallerFrame describe_frame(const StackFrame& frame, Word data) {
    const auto offset_of = [&](Word address) {
        // Arguments lie beyond the frame's end.
        return address >= frame.start && address < frame.end + max_searched_bytes
                   ? std::optional(static_cast<std::int64_t>(address - frame.end))
                   : std::nullopt;
    };
    const auto distance_of = [&](Word pointer) {
        return data - pointer < max_distance ? std::optional<std::uint64_t>(data - pointer) : std::nullopt;
    };
    capture::CallerFrame described{.data_offset = offset_of(data)};
    for (const auto& [number, value] : frame.registers) {
        described.registers.push_back(
            {static_cast<std::uint64_t>(number), offset_of(value), distance_of(value)});
    }
    const Word end =
        is_one_frame(frame.start, frame.end) ? std::min(frame.end, frame.start + max_searched_bytes) : 0;
    for (Word at = frame.start; at < end && described.pointers.size() < max_pointers; at += sizeof at) {
        if (const std::optional<std::uint64_t> distance = distance_of(*from_word<const Word*>(at))) {
            described.pointers.push_back({static_cast<std::int64_t>(at - frame.end), *distance});
        }
    }
    return described;
}

} // namespace

std::vector<StackFrame> frames_of(const CallSite& call) {
    StackWalk walk{reinterpret_cast<Word>(call.return_address)};
    ::_Unwind_Backtrace(
        [](_Unwind_Context* context, void* data) {
            return static_cast<StackWalk*>(data)->add(context) ? _URC_NO_REASON : _URC_END_OF_STACK;
        },
        &walk);
    if (walk.frames.empty()) {
        walk.frames.push_back({walk.first});
    }
    return std::move(walk.frames);
}

std::optional<capture::CodeAddress> caller_of(const StackFrame& frame) {
    std::optional<capture::CodeAddress> code = place_in_module(frame.return_address - 1);
    const std::string_view file =
        code ? std::string_view(code->module).substr(code->module.rfind('/') + 1) : "";
    return file.starts_with("libvulkan.so") || file.starts_with("libVkLayer") ? std::nullopt : code;
}

capture::Upload describe_upload(const std::vector<StackFrame>& frames, Word data, std::uint64_t size) {
    capture::Upload upload{.size = size, .static_data = place_in_module(data)};
    for (const StackFrame& frame : frames) {
        if (std::optional<capture::CodeAddress> code = frame.end == 0 ? std::nullopt : caller_of(frame)) {
            upload.frames.push_back(describe_frame(frame, data));
            upload.frames.back().code = std::move(*code);
        }
    }
    return upload;
}

} // namespace glslinspect::recorder
