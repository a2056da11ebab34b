#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::platform {

enum class Stream { Output, Error };

/// Empty if the variable is not set.
std::string environment_variable(const char* name);

/// An empty value removes the variable.
void set_environment_variable(const char* name, const std::string& value);

bool is_terminal(Stream stream);

/// Whether standard output and standard error lead to one terminal, pipe or file.
bool streams_are_joined();

/// The columns of the terminal on standard output, if there is one.
std::optional<std::size_t> terminal_width();

/// Whether LC_ALL, LC_CTYPE or LANG says so.
bool locale_is_utf8();

/// Whether characters beyond ASCII will show on standard output.
bool output_is_utf8();

/// Where windows are opened. Unlike the system's own display, an X11 or Wayland server may never answer.
enum class Display { None, Server, BuiltIn };

Display display();

/// How to get an OpenGL driver on this system.
std::string_view driver_advice();

/// The arguments of `main` in UTF-8, without the program's name.
std::vector<std::string> program_arguments(int count, char** arguments);

/// The CPUs that this process may run on.
std::size_t cpu_count();

/// Changes to a program's environment, by name. An empty value removes the variable.
using Variables = std::map<std::string, std::string>;

/// Changes this process's environment for as long as it lives.
class ChangedVariables {
public:
    explicit ChangedVariables(const Variables& variables);
    ChangedVariables(const ChangedVariables&) = delete;
    ChangedVariables& operator=(const ChangedVariables&) = delete;
    ~ChangedVariables();

private:
    Variables before_;
};

/// What a program on PATH prints, or nothing if it is missing or fails. No shell is involved.
std::optional<std::string> output_of(const std::vector<std::string>& command,
                                     const Variables& variables = {});

} // namespace glslinspect::platform
