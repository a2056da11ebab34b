#pragma once

#include "frontend/glsl/code.hpp"
#include "model/dialect.hpp"

namespace glslinspect::frontend {

/// The versions to try, in order, on a shader with no #version.
std::vector<Version> likely_versions(Target target);

/// The latest version that is a superset of `version`.
Version latest_version_like(Version version);

struct RaisedVersion {
    Version version;
    std::string extension;
};

/// The later version in which the shader's extensions became core, if any. glslang has some of them only as
/// core features, and others only from a later version.
std::optional<RaisedVersion> version_with_extensions(const Tokens& tokens, Version declared);

/// Renames local variables such as `sample`, whose names are keywords only after the declared version.
void rename_later_keywords(Code& code, Version declared);

/// Why the version does not support the stage or the target, if it does not.
std::optional<std::string> version_error(const Dialect& dialect);

} // namespace glslinspect::frontend
