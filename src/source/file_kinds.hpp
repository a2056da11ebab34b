// What a file's extension says about files that are not shaders.
#pragma once

#include "util/path.hpp"

namespace glslinspect::source {

/// Documentation, notes and patches, whose GLSL is only quoted.
bool is_prose(const Path& path);

/// Images, models, sounds, compiled code and editors' copies.
bool is_asset_or_backup(const Path& path);

/// The locks, drafts and metadata that editors and macOS leave beside a file, under a name like its own.
bool is_editor_file(const Path& path);

/// The source of an application or its build, or a shader in another language.
bool is_other_language(const Path& path);

/// Whether the extension is one that C and GLSL headers both use.
bool may_be_shared_header(const Path& path);

/// Whether shaders' includes commonly have this extension.
bool is_include_extension(std::string_view extension);

} // namespace glslinspect::source
