// OpenGL's shader and program objects, on the current context.
#pragma once

#include "native/driver/info_log.hpp"

#include <deque>

namespace glslinspect::driver {

class ShaderObject {
public:
    /// Compiles the text.
    ShaderObject(Stage stage, const std::string& text);
    ShaderObject(const ShaderObject&) = delete;
    ShaderObject& operator=(const ShaderObject&) = delete;
    ~ShaderObject();

    /// 0 if the driver does not have the stage.
    [[nodiscard]] unsigned name() const { return name_; }
    [[nodiscard]] const std::optional<LogError>& error() const { return error_; }

private:
    unsigned name_ = 0;
    std::optional<LogError> error_;
};

using ShaderObjects = std::deque<ShaderObject>;

enum class Separable { No, Yes };

class ProgramObject {
public:
    /// Links the shaders. Precondition: they compiled.
    ProgramObject(const ShaderObjects& shaders, Separable separable);
    ProgramObject(const ProgramObject&) = delete;
    ProgramObject& operator=(const ProgramObject&) = delete;
    ~ProgramObject();

    [[nodiscard]] unsigned name() const { return name_; }
    [[nodiscard]] const std::optional<LogError>& error() const { return error_; }

private:
    unsigned name_;
    std::optional<LogError> error_;
};

} // namespace glslinspect::driver
