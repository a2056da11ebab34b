#pragma once

#include "analysis/pipeline.hpp"

#include <functional>

namespace glslinspect::cli {

/// The files that `header` writes. Each is empty if it was not asked for.
struct HeaderPaths {
    std::string header;
    std::string depfile;
    std::string runtime;
};

/// Throws InputError if two of the paths are the same file.
void check_distinct(const HeaderPaths& paths);

/// How the header includes the runtime file, or nothing if there is none. A header on standard output is
/// taken to be in the working folder. Throws InputError for a path that #include cannot name.
std::string runtime_include(const HeaderPaths& paths);

/// Writes the files, or none if one is an input or the runtime file is the user's own. Throws InputError.
void write_header(const std::string& text, const HeaderPaths& paths, const Report& report,
                  const analysis::Context& context);

/// How the header and its runtime file differ from what would be written, for the user to read. Empty if they
/// do not, or if release 0.1 would have written them. `released_text` returns the header in that edition.
std::string describe_stale_header(const std::string& text, const HeaderPaths& paths,
                                  const std::function<std::string()>& released_text);

} // namespace glslinspect::cli
