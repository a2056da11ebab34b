#pragma once

#include "host/model/found_structs.hpp"
#include "native/debuginfo/pdb/debug_info.hpp"
#include "native/debuginfo/pdb/source_files.hpp"

namespace glslinspect::host::pdb {

/// Collects the program's own structs under all their names. Throws FormatError.
class StructFinder {
public:
    explicit StructFinder(FoundStructs& structs) : structs_(structs) {}

    void read(const DebugInfo& info);

private:
    FoundStructs& structs_;
    SourceFiles sources_;
};

} // namespace glslinspect::host::pdb
