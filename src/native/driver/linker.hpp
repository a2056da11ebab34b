#pragma once

#include "native/driver/api.hpp"
#include "native/driver/info_log.hpp"

namespace glslinspect::driver {

/// A shader as its application would pass it to OpenGL.
struct ShaderText {
    Stage stage = Stage::Vertex;
    std::string text;
    std::size_t prologue_size = 0; ///< as in DriverSource
    std::vector<std::string> extensions;
};

struct LinkQuery {
    enum class Goal {
        Compile,
        Link,
        LinkOrSeparate, ///< if the link fails, also find out whether each shader links by itself
    };

    std::vector<ShaderText> shaders;
    Goal goal = Goal::Link;
    bool is_whole_program = false; ///< no other shader is linked with these
    Api api = Api::OpenGL;
};

/// Why a shader did not compile, or a program did not link.
struct Failure {
    LogError error;
    bool is_unsupported = false; ///< the driver lacks something, and `error.message` says what
};

struct LinkReply {
    std::vector<std::optional<Failure>> compiling; ///< one per shader
    std::optional<Failure> linking;                ///< tried only if all of them compiled
    bool links_separately = false;
};

/// Compiles and links the user's shaders on the current context.
LinkReply compile_and_link(const LinkQuery& query);

} // namespace glslinspect::driver
