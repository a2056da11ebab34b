#pragma once

#include "pipeline/read_file.hpp"
#include "pipeline/request.hpp"
#include "system/worker_pool.hpp"

namespace glslinspect::pipeline {

/// Reads files in worker processes, so that one that crashes or hangs glslang costs only itself.
class Readers {
public:
    Readers(std::size_t workers, system::Seconds time_a_file);

    /// One result a job.
    std::vector<FileResult> read(const std::vector<FileJob>& jobs, const Progress& progress = {});

private:
    system::WorkerPool pool_;
};

} // namespace glslinspect::pipeline
