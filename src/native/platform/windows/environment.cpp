#include "native/platform/environment.hpp"

#include "native/platform/windows/system_calls.hpp"

#include <algorithm>
#include <cstdlib>
#include <thread>

#include <shellapi.h>

namespace glslinspect::platform {
namespace {

/// Has a console obey escape sequences, until the program ends.
class EscapeSequences {
public:
    explicit EscapeSequences(DWORD stream)
        : console_(::GetStdHandle(stream)),
          are_on_(::GetConsoleMode(console_, &old_mode_) != FALSE &&
                  ::SetConsoleMode(console_, old_mode_ | ENABLE_PROCESSED_OUTPUT |
                                                 ENABLE_VIRTUAL_TERMINAL_PROCESSING) != FALSE) {}
    EscapeSequences(const EscapeSequences&) = delete;
    EscapeSequences& operator=(const EscapeSequences&) = delete;
    ~EscapeSequences() {
        if (are_on_) {
            ::SetConsoleMode(console_, old_mode_);
        }
    }

    [[nodiscard]] bool are_on() const { return are_on_; }

private:
    HANDLE console_;
    DWORD old_mode_ = 0;
    bool are_on_;
};

bool is_console(DWORD stream) {
    DWORD mode = 0;
    return ::GetConsoleMode(::GetStdHandle(stream), &mode) != FALSE;
}

} // namespace

std::string environment_variable(const char* name) {
    const std::wstring key = to_utf16(name);
    return to_utf8(text_from(
        [&](wchar_t* text, DWORD size) { return ::GetEnvironmentVariableW(key.c_str(), text, size); }));
}

void set_environment_variable(const char* name, const std::string& value) {
    // This changes the process's environment, and also the C runtime's copy, which a driver may read.
    ::_wputenv_s(to_utf16(name).c_str(), to_utf16(value).c_str());
}

bool is_terminal(Stream stream) {
    static const EscapeSequences on_output(STD_OUTPUT_HANDLE);
    static const EscapeSequences on_error(STD_ERROR_HANDLE);
    return (stream == Stream::Output ? on_output : on_error).are_on();
}

bool streams_are_joined() {
    HANDLE output = ::GetStdHandle(STD_OUTPUT_HANDLE);
    HANDLE error = ::GetStdHandle(STD_ERROR_HANDLE);
    // 2>&1 duplicates a handle. MinGW has no import library for the function that tells.
    const auto compare = reinterpret_cast<BOOL(WINAPI*)(HANDLE, HANDLE)>(reinterpret_cast<void (*)()>(
        ::GetProcAddress(::GetModuleHandleW(L"kernelbase.dll"), "CompareObjectHandles")));
    return output == error || (is_console(STD_OUTPUT_HANDLE) && is_console(STD_ERROR_HANDLE)) ||
           (compare != nullptr && compare(output, error) != FALSE);
}

std::optional<std::size_t> terminal_width() {
    CONSOLE_SCREEN_BUFFER_INFO console{};
    if (::GetConsoleScreenBufferInfo(::GetStdHandle(STD_OUTPUT_HANDLE), &console) == FALSE) {
        return std::nullopt;
    }
    return console.srWindow.Right - console.srWindow.Left + 1;
}

bool output_is_utf8() {
    // The shells read a pipe in a legacy code page, apart from those of MSYS2, which set LANG.
    return is_console(STD_OUTPUT_HANDLE) || locale_is_utf8();
}

Display display() {
    return Display::BuiltIn;
}

std::string_view driver_advice() {
    return "install the GPU's driver, or put Mesa's opengl32.dll beside glslinspect.exe";
}

std::vector<std::string> program_arguments(int /*count*/, char** /*arguments*/) {
    // Those of `main` are in a legacy code page, which loses most characters.
    int count = 0;
    wchar_t** const words = ::CommandLineToArgvW(::GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) {
        arguments.push_back(to_utf8(words[i]));
    }
    ::LocalFree(static_cast<void*>(words));
    return arguments;
}

std::size_t cpu_count() {
    return std::max(1U, std::thread::hardware_concurrency());
}

} // namespace glslinspect::platform
