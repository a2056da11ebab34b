#pragma once

#include "header/code_text.hpp"
#include "header/file_labels.hpp"
#include "header/identifiers.hpp"

namespace glslinspect::header {

/// A struct's static members: how its block is bound, its arrays' lengths, where its runtime array lies and
/// the range of its push constants. Their names are claimed in `scope`.
std::vector<CodeLine> constants_of(const Record& record, const FileLabels& labels, Scope& scope);

} // namespace glslinspect::header
