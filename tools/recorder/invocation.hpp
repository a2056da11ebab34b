#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <type_traits>

namespace glslinspect::recorder {

/// The 64-bit ABIs of Linux pass each integer and pointer as one word, so one signature serves all watched
/// functions.
using Word = std::uintptr_t;

template <class Value>
Value from_word(Word word) {
    if constexpr (std::is_pointer_v<Value>) {
        return reinterpret_cast<Value>(word); // NOLINT(performance-no-int-to-ptr)
    } else {
        return static_cast<Value>(word); // the upper half of a 32-bit argument may hold anything
    }
}

struct CallSite {
    const char* name = nullptr;
    const void* return_address = nullptr;
};

/// One call of a watched function with at most `Count` arguments.
template <std::size_t Count>
struct InvocationOf : CallSite {
    void* real = nullptr;
    std::array<Word, Count> words{};

    template <class Value>
    [[nodiscard]] Value argument(std::size_t index) const {
        return from_word<Value>(words[index]);
    }

    [[nodiscard]] Word forward() const {
        return std::apply(
            [this](auto... each) { return reinterpret_cast<Word (*)(decltype(each)...)>(real)(each...); },
            words);
    }
};

using Invocation = InvocationOf<8>;

/// Forwards the call, and records what it needs to.
using Handler = Word (*)(const Invocation&);

/// For the functions of functions.hpp, in their order.
Handler handler_of(std::size_t function);

/// The C library's dlsym.
void* real_dlsym(void* library, const char* name);

/// The handler of glXGetProcAddress and eglGetProcAddress.
Word get_proc_address(const Invocation& call);

} // namespace glslinspect::recorder
