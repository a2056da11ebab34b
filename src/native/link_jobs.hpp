// What `check` asks a driver to link, and what the answers prove.
#pragma once

#include "link/programs.hpp"
#include "model/driver_source.hpp"
#include "native/driver/linker.hpp"

namespace glslinspect::native {

/// A program, or a shader that is in no program.
struct LinkJob {
    std::vector<std::size_t> shaders; ///< indices into `Report::shaders`
    bool is_program = false;
    bool is_guessed = false;
    bool is_listed = false; ///< by the user, so no shader is missing from it
};

/// Keeps references to its arguments.
class LinkJobs {
public:
    /// `sources` has one entry per shader.
    LinkJobs(const std::vector<Shader>& shaders, const std::vector<DriverSource>& sources,
             const link::Programs& programs);

    /// Every OpenGL shader that was read is in at least one.
    [[nodiscard]] const std::vector<LinkJob>& all() const { return jobs_; }

    /// It has no shaders if there is nothing to compile.
    [[nodiscard]] driver::LinkQuery query_for(const LinkJob& job) const;

    /// Whether the driver linked the same text already, to measure its layouts.
    [[nodiscard]] bool was_linked_for_layouts(const LinkJob& job, const std::string& driver) const;

    /// Precondition: `reply` answers `query_for(job)`.
    [[nodiscard]] DriverLink result_of(const LinkJob& job, const driver::LinkReply& reply) const;

private:
    [[nodiscard]] std::vector<std::size_t> compilable(const LinkJob& job) const;
    [[nodiscard]] std::string reason_not_to_link(const LinkJob& job) const;
    [[nodiscard]] std::string reason_to_distrust_pairing(const LinkJob& job) const;
    [[nodiscard]] std::string reason_to_distrust_link(const LinkJob& job, const driver::LinkReply& reply,
                                                      const std::string& message) const;
    [[nodiscard]] Location place_of_link_error(const LinkJob& job, const driver::LogError& error) const;

    const std::vector<Shader>& shaders_;
    const std::vector<DriverSource>& sources_;
    std::vector<LinkJob> jobs_;
};

/// One line for each driver and reason, which names what was not linked.
std::vector<std::string> unlinked_notices(const Report& report);

} // namespace glslinspect::native
