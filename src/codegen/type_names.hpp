#pragma once

#include "codegen/file_labels.hpp"
#include "codegen/name_pins.hpp"

namespace glslinspect::codegen {

/// Each record's names: the struct's own first, and then its aliases in order.
using TypeNames = std::map<const Record*, std::vector<std::string>>;

struct Naming {
    TypeNames names;
    std::map<std::string, const Record*> short_names; ///< names without the folders that they can do without
    std::vector<config::NamePin> missing_pins;        ///< they would pin the names that got a suffix
};

/// A record keeps its GLSL name if that is unique. Otherwise every use gets a suffix that distinguishes it,
/// so that adding a shader never makes an existing name refer to a different type. A pin replaces the name
/// and its file suffixes, and takes no name from any other use. Throws InputError for pins that clash.
Naming name_records(const std::deque<Record>& records, const FileLabels& labels, const NamePins& pins);

} // namespace glslinspect::codegen
