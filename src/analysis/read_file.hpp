#pragma once

#include "analysis/jobs.hpp"

namespace glslinspect::analysis {

/// Does one job here and now. glslang may crash or hang on the file, so only executors call this.
FileResult run_job(const FileJob& job, const vfs::FileSystem& files, source::TreeIndex& trees);

/// The result for a file that could not be read, without the names of its blocks.
FileResult unread_file(const FileJob& job, Problem problem, const vfs::FileSystem& files);

} // namespace glslinspect::analysis
