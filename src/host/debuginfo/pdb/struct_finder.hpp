#pragma once

#include "host/debuginfo/pdb/debug_info.hpp"
#include "host/debuginfo/pdb/source_files.hpp"
#include "host/model/found_structs.hpp"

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
