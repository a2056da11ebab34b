#pragma once

#include "analysis/context.hpp"
#include "capture/recording.hpp"

namespace glslinspect::analysis {

struct RecordedModule {
    frontend::ShaderResult result;
    std::string_view spirv;               ///< in the recording
    std::vector<capture::EventId> stages; ///< those that it stands for
};

/// One shader for each entry point that a pipeline uses, and for each specialization that decides a length in
/// it. A module has the path of an equal file under the working folder, if there is one.
std::vector<RecordedModule> read_recorded_modules(const Context& context,
                                                  const capture::Recording& recording);

} // namespace glslinspect::analysis
