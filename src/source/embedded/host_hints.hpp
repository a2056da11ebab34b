#pragma once

#include "model/dialect.hpp"
#include "source/syntax_names.hpp"

namespace glslinspect::source {

/// What the code around a literal says about it.
struct HostHints {
    std::string name; ///< of its variable, argument or script element
    std::optional<Stage> stage;
    std::string stage_reason;         ///< completes "stage vertex, ..."
    std::vector<std::string> defines; ///< from vulkano's `define:`
    std::size_t list = 0;             ///< identifies the arguments or the object that it is one of, if any
    bool is_argument = false;
};

/// For the string expression that starts at the token `first`.
HostHints hints_around(const HostCode& code, std::size_t first, const HostSyntax& syntax);

struct NamedStagePart {
    std::optional<Stage> stage;
    std::string rest; ///< the words that tell the program, in lower case
};

/// "skyVertexShaderSource" is the vertex stage of "sky".
NamedStagePart stage_in_name(std::string_view name);

/// A name in the application's source that belongs to one API.
struct ApiName {
    Target target = Target::OpenGL;
    std::string_view name;
};

/// Returns nothing if the file has names of both APIs, or of neither.
std::optional<ApiName> find_api_name(std::string_view file);

} // namespace glslinspect::source
