// The three ways in which a program finds an OpenGL function: by linking, by dlsym and by GetProcAddress.
#include "functions.hpp"
#include "invocation.hpp"

#include <algorithm>
#include <atomic>
#include <cstring>
#include <utility>

#include <dlfcn.h>

namespace glslinspect::recorder {
namespace {

#define GLSLINSPECT_NAME(name, handler) #name,
constexpr std::array watched_names =
    std::to_array<const char*>({GLSLINSPECT_WATCHED_FUNCTIONS(GLSLINSPECT_NAME)});

#define GLSLINSPECT_ENUMERATOR(name, handler) Index_##name,
enum Index : std::size_t {
    GLSLINSPECT_WATCHED_FUNCTIONS(GLSLINSPECT_ENUMERATOR)
}; // NOLINT(readability-identifier-naming)

/// Several libraries may each have a function of one name. Slot 0 is for the one that linking would find.
constexpr std::size_t slots = 6;
std::array<std::array<std::atomic<void*>, slots>, watched_names.size()> real_functions;

/// A library such as ANGLE implements OpenGL with OpenGL. Only the outer call is the program's.
thread_local bool is_inside_call = false;

using Dlsym = void* (*)(void*, const char*);

Dlsym next_dlsym() {
    static std::atomic<void*> found;
    // Each architecture has the version of its first C library.
    for (const char* const version : {"GLIBC_2.34", "GLIBC_2.2.5", "GLIBC_2.17", "GLIBC_2.27"}) {
        if (found == nullptr) {
            found = ::dlvsym(RTLD_NEXT, "dlsym", version);
        }
    }
    return reinterpret_cast<Dlsym>(found.load());
}

void* linked_function(std::size_t function) {
    std::atomic<void*>& known = real_functions[function][0];
    if (known == nullptr) {
        known = real_dlsym(RTLD_NEXT, watched_names[function]);
    }
    // A plugin, such as a module of Python, keeps its libraries out of the global scope.
    for (const char* const name :
         {"libGL.so.1", "libOpenGL.so.0", "libGLX.so.0", "libEGL.so.1", "libGLESv2.so.2"}) {
        if (void* const library = known == nullptr ? ::dlopen(name, RTLD_LAZY | RTLD_NOLOAD) : nullptr) {
            known = real_dlsym(library, watched_names[function]);
        }
    }
    return known;
}

[[gnu::noinline]] Word enter(std::size_t function, std::size_t slot, const void* return_address,
                             const std::array<Word, 8>& words) {
    void* const real = slot == 0 ? linked_function(function) : real_functions[function][slot].load();
    const Invocation call{{watched_names[function], return_address}, real, words};
    if (real == nullptr || is_inside_call) {
        return real == nullptr ? 0 : call.forward();
    }
    is_inside_call = true;
    const Word result = handler_of(function)(call);
    is_inside_call = false;
    return result;
}

template <std::size_t Number>
Word stand_in(Word a, Word b, Word c, Word d, Word e, Word f, Word g, Word h) {
    return enter(Number / slots, Number % slots, __builtin_return_address(0), {a, b, c, d, e, f, g, h});
}

template <std::size_t... Numbers>
constexpr auto make_stand_ins(std::index_sequence<Numbers...> /*all*/) {
    return std::array<decltype(&stand_in<0>), sizeof...(Numbers)>{stand_in<Numbers>...};
}

constexpr auto stand_ins = make_stand_ins(std::make_index_sequence<watched_names.size() * slots>());

/// The number of names if it is not watched.
std::size_t index_of(const char* name) {
    if (name == nullptr || (std::strncmp(name, "gl", 2) != 0 && std::strncmp(name, "egl", 3) != 0)) {
        return watched_names.size();
    }
    return std::ranges::find_if(watched_names,
                                [&](const char* other) { return std::strcmp(name, other) == 0; }) -
           watched_names.begin();
}

bool is_ours(void* address) {
    Dl_info found{};
    Dl_info own{};
    return ::dladdr(address, &found) != 0 && ::dladdr(&real_functions, &own) != 0 &&
           found.dli_fbase == own.dli_fbase;
}

/// What the program gets instead of `real`.
void* replacement_for(std::size_t function, void* real) {
    if (real != nullptr && is_ours(real)) {
        return linked_function(function) == nullptr ? nullptr : real;
    }
    for (std::size_t slot = 1; real != nullptr && slot < slots; ++slot) {
        void* known = nullptr;
        if (real_functions[function][slot].compare_exchange_strong(known, real) || known == real) {
            return reinterpret_cast<void*>(stand_ins[function * slots + slot]);
        }
    }
    return real;
}

[[gnu::noinline]] void* find_watched(void* library, std::size_t function) {
    return replacement_for(function, real_dlsym(library, watched_names[function]));
}

} // namespace

void* real_dlsym(void* library, const char* name) {
    void* volatile const found = next_dlsym()(library, name); // no tail call, so that RTLD_NEXT starts here
    return found;
}

Word get_proc_address(const Invocation& call) {
    const std::size_t function = index_of(call.argument<const char*>(0));
    const Word real = call.forward();
    return function == watched_names.size()
               ? real
               : reinterpret_cast<Word>(replacement_for(function, from_word<void*>(real)));
}

// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
extern "C" void* dlsym(void* library, const char* name) noexcept {
    const std::size_t function =
        library == RTLD_NEXT || is_inside_call ? watched_names.size() : index_of(name);
    if (function < watched_names.size()) {
        return find_watched(library, function);
    }
    // dlsym looks at its return address, so this has to be a tail call.
    return reinterpret_cast<void* (*)(void*, const char*) noexcept>(next_dlsym())(library, name);
}

#define GLSLINSPECT_EXPORT(name, handler)                                                                    \
    extern "C" Word name(Word a, Word b, Word c, Word d, Word e, Word f, Word g, Word h) {                   \
        return enter(Index_##name, 0, __builtin_return_address(0), {a, b, c, d, e, f, g, h});                \
    }
GLSLINSPECT_WATCHED_FUNCTIONS(GLSLINSPECT_EXPORT) // NOLINT(readability-identifier-naming)

} // namespace glslinspect::recorder
