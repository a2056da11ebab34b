#pragma once

#include "model/driver_link.hpp"
#include "model/finding.hpp"
#include "model/host_pair.hpp"
#include "model/run_summary.hpp"
#include "model/shader.hpp"
#include "model/unchecked_block.hpp"

namespace glslinspect {

/// An OpenGL driver that opened.
struct Driver {
    std::string id; ///< the `source` of its layouts
    std::string vendor;
    std::string renderer;
    std::string version;
    std::string context; ///< "egl" or "glfw"
    std::string glsl_version;
    std::uint64_t max_uniform_block_size = 0;
    std::uint64_t max_buffer_block_size = 0; ///< 0 if the driver has no buffer blocks
    /// What the offset of a bound range must be a multiple of. 0 if it is not known.
    std::uint64_t uniform_buffer_offset_alignment = 0;
    std::uint64_t storage_buffer_offset_alignment = 0;
    std::string report;      ///< the saved report that it comes from; empty for one that ran here
    bool reads_back = false; ///< a block counts as checked only if this driver has read it back
};

/// A short, stable name for a driver: "llvmpipe", "nvidia".
std::string driver_id(std::string_view vendor, std::string_view renderer);

/// A driver that did not open, or that crashed or timed out.
struct DriverFailure {
    std::string message;
    bool was_named = false; ///< the user asked for it by name, so the job is not done without it
    bool is_needed = true;  ///< false if it cost only incidental shaders
};

/// A file or folder that a walk skipped.
struct Skipped {
    std::string path;
    std::string reason;
    bool is_unread = false; ///< it may have shaders, but could not be read
};

/// Stages that link together.
struct Program {
    std::string name;
    std::vector<std::size_t> shaders; ///< indices into `Report::shaders`, in pipeline order
    bool is_guessed = false;          ///< from file names, and not from the user or from one file's sections
};

/// All that one run found.
struct Report {
    std::vector<Driver> drivers;
    std::vector<Shader> shaders;
    std::vector<Program> programs;
    std::vector<Finding> findings;
    std::vector<HostPair> host; ///< empty without --host
    std::vector<Skipped> skipped;
    std::vector<UncheckedBlock> unchecked;
    std::vector<DriverFailure> driver_failures;
    std::vector<DriverLink> driver_links; ///< only `check` links
    std::optional<RunSummary> run;        ///< only for `run`
    std::vector<BlockValues> values;
    std::size_t compared_modules = 0; ///< SPIR-V files that were compared with their sources

    [[nodiscard]] std::size_t count(Status status) const;
    [[nodiscard]] std::size_t count(Severity severity) const;

    /// The indices of the shaders that are in no program, in ascending order.
    [[nodiscard]] std::vector<std::size_t> unlinked_shaders() const;

    /// Numbers the id if another driver has it already: "nvidia-2".
    const Driver& add_driver(Driver driver);
};

} // namespace glslinspect
