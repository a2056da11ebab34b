#pragma once

#include "codegen/code_text.hpp"
#include "codegen/file_labels.hpp"
#include "codegen/settings.hpp"
#include "cpp/identifiers.hpp"

namespace glslinspect::codegen {

/// A struct's static members: its set and binding, array lengths, runtime array offset and stride, push
/// constant range and slot size. Their names are claimed in `scope`.
std::vector<CodeLine> constants_of(const Record& record, const FileLabels& labels, Edition edition,
                                   cpp::Scope& scope);

} // namespace glslinspect::codegen
