#pragma once

#include "analysis/pipeline.hpp"
#include "vfs/memory_file_system.hpp"

namespace glslinspect::analysis {

struct RecordedRun {
    Analysis analysis;
    std::vector<std::string> sources; ///< as they were compiled; one for each shader of the report
    std::vector<std::vector<std::size_t>>
        programs; ///< as they were linked, each by the indices of its shaders
};

/// Reads the shaders that a watched program linked, and checks them and its calls. `summary` says how it
/// ended. A shader that is in no file of the project is added to `files`, which the context has to read.
RecordedRun analyze_recording(const Context& context, const capture::Recording& recording, RunStructs structs,
                              RunSummary summary, vfs::MemoryFileSystem& files);

} // namespace glslinspect::analysis
