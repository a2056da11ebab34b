#pragma once

#include "native/debuginfo/pdb/declarations.hpp"

#include <unordered_map>

namespace glslinspect::host::pdb {

/// The source files that debug information names, each read once.
class SourceFiles {
public:
    /// The path of a file on this system, or else the portable one. A file that was compiled on Windows is
    /// also looked for under the working folder.
    const std::string& path_of(const std::string& portable);

    /// Empty if the file cannot be read.
    const std::vector<DeclaredClass>& classes_in(const std::string& path);

private:
    std::unordered_map<std::string, std::string> paths_;
    std::unordered_map<std::string, std::vector<DeclaredClass>> classes_;
};

} // namespace glslinspect::host::pdb
