#pragma once

#include "source/syntax_names.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::source {

/// Whether a directory walk should read a file: it has a shader extension, or starts like GLSL.
bool may_be_shader(const Path& path, const vfs::FileSystem& files);

/// Whether the bytes start with SPIR-V's magic number, in either byte order.
bool is_spirv(std::string_view bytes);

/// Whether the extension is used only for GLSL, so that other content is an error.
bool has_glsl_extension(const Path& path);

/// Why the text is not GLSL: it is empty, or in another language. Returns nothing if it may be GLSL.
std::optional<std::string> reason_not_glsl(const CodeLines& code, const Path& path);

} // namespace glslinspect::source
