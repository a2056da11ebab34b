#pragma once

#include "codegen/file_labels.hpp"

namespace glslinspect::codegen {

/// A use and its name so far.
struct NamedUse {
    const Use* use = nullptr;
    std::string name;
    std::string value; ///< uses with equal values may share a name
    const Record* record = nullptr;
    std::vector<std::string> files; ///< the labels that are in `name`
};

// Each of these adds suffixes to the names of uses that share a name and differ in value.

/// The declaring file, and then the shader's.
void add_file_suffixes(std::vector<NamedUse>& uses, const FileLabels& labels);

/// What tells apart the types of one file: stage, defines, packing and so on. It overwrites the values.
void add_variant_suffixes(std::vector<NamedUse>& uses);

/// For uses that differ in `values`, the suffixes that say which shader, stage and defines each is from.
std::vector<std::string> shader_suffixes(const std::vector<const Use*>& uses,
                                         const std::vector<std::string>& values, const FileLabels& labels);

} // namespace glslinspect::codegen
