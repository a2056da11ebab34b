#pragma once

#include "codegen/record.hpp"
#include "codegen/settings.hpp"

#include <map>

namespace glslinspect::codegen {

/// The names of files in a generated header, independent of the working directory and the project's location.
/// A label is the path relative to the folder that the user passed, or else the file name. Parent folders are
/// added until labels are unique.
class FileLabels {
public:
    FileLabels(const std::deque<Record>& records, const Settings& settings);

    /// Precondition: `file` is the shader or the declaring file of some use.
    [[nodiscard]] const std::string& of(const std::string& file) const { return labels_.at(file); }

private:
    std::map<std::string, std::string> labels_;
};

} // namespace glslinspect::codegen
