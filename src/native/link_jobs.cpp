#include "native/link_jobs.hpp"

#include "native/driver/huge_arrays.hpp"
#include "native/driver/source_text.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::native {
namespace {

constexpr std::string_view has_compile_error = "it has a compile error";

/// JSON has them all.
constexpr std::size_t max_names_in_notice = 3;

Location origin_of_line(const DriverSource& source, std::uint32_t line) {
    if (line == 0 || source.origins.empty()) {
        return {};
    }
    const DriverSource::Origin origin =
        source.origins[std::min<std::size_t>(line, source.origins.size()) - 1];
    return origin.line == 0 ? Location{} : Location{source.files.at(origin.file), origin.line, origin.column};
}

/// Separable programs must do this, and other programs have no need to.
bool redeclares_vertex_outputs(const Shader& shader) {
    return shader.find_block("gl_PerVertex", Storage::Out) != nullptr;
}

std::string unproven(const std::string& message, std::string_view reason) {
    return fmt::format("it says \"{}\", but {}", message, reason);
}

} // namespace

LinkJobs::LinkJobs(const std::vector<Shader>& shaders, const std::vector<DriverSource>& sources,
                   const link::Programs& programs)
    : shaders_(shaders), sources_(sources) {
    const auto is_opengl = [&](std::size_t i) {
        return shaders[i].target == Target::OpenGL && shaders[i].status != Status::Failed;
    };
    std::vector<bool> has_job(shaders.size());
    for (const link::LinkedProgram& linked : programs.accepted) {
        const Program& program = linked.program;
        if (std::ranges::all_of(program.shaders, is_opengl)) {
            jobs_.push_back({program.shaders, true, program.is_guessed, linked.is_listed});
            std::ranges::for_each(program.shaders, [&](std::size_t i) { has_job[i] = true; });
        }
    }
    for (std::size_t i = 0; i < shaders.size(); ++i) {
        // A header or a piece that a walk found is not a shader that was left unlinked.
        if (!has_job[i] && is_opengl(i) && (shaders[i].has_main || !shaders[i].is_incidental)) {
            jobs_.push_back({{i}});
        }
    }
}

std::vector<std::size_t> LinkJobs::compilable(const LinkJob& job) const {
    std::vector<std::size_t> shaders;
    std::ranges::copy_if(job.shaders, std::back_inserter(shaders), [&](std::size_t i) {
        return shaders_[i].status == Status::Ok && !sources_[i].text.empty();
    });
    return shaders;
}

std::string LinkJobs::reason_not_to_link(const LinkJob& job) const {
    for (const std::size_t i : job.shaders) {
        if (shaders_[i].status != Status::Ok) {
            return std::string(has_compile_error);
        }
        if (sources_[i].text.empty()) {
            return "only GLSL is given to a driver, and not SPIR-V";
        }
        for (const Block& block : shaders_[i].blocks) {
            if (const std::string why = block.is_bound() ? driver::reason_too_slow(block) : "";
                !why.empty()) {
                return fmt::format("block {} would take too long: {}", block.name, why);
            }
        }
    }
    return !job.is_program && !shaders_[job.shaders.front()].has_main ? "there is no main" : "";
}

/// Why shaders that do not link together may still be right, if each links by itself.
std::string LinkJobs::reason_to_distrust_pairing(const LinkJob& job) const {
    const auto any = [&](const auto& is_so) { return std::ranges::any_of(job.shaders, is_so); };
    if (job.is_guessed && shaders_[job.shaders.front()].embedding) {
        return "the application may not link these shaders together";
    }
    if (job.is_guessed && any([&](std::size_t i) { return redeclares_vertex_outputs(shaders_[i]); })) {
        return "these may be separable programs; --program says that they are linked together";
    }
    if (any([&](std::size_t i) { return sources_[i].is_version_guessed; }) &&
        any([&](std::size_t i) { return shaders_[i].version != shaders_[job.shaders.front()].version; })) {
        return "a version is a guess; pass --glsl-version";
    }
    return {};
}

driver::LinkQuery LinkJobs::query_for(const LinkJob& job) const {
    using Goal = driver::LinkQuery::Goal;
    driver::LinkQuery query{.goal =
                                reason_to_distrust_pairing(job).empty() ? Goal::Link : Goal::LinkOrSeparate,
                            .is_whole_program = job.is_listed};
    if (std::ranges::all_of(job.shaders, [&](std::size_t i) { return shaders_[i].is_es(); })) {
        query.api = driver::Api::Es;
    }
    if (!reason_not_to_link(job).empty()) {
        query.goal = Goal::Compile;
    }
    for (const std::size_t i : compilable(job)) {
        const DriverSource& source = sources_[i];
        query.shaders.push_back({shaders_[i].stage.value_or(Stage::Vertex),
                                 driver::text_as_written(source, shaders_[i].blocks), source.prologue_size,
                                 source.extensions});
    }
    return query;
}

bool LinkJobs::was_linked_for_layouts(const LinkJob& job, const std::string& driver) const {
    const std::size_t i = job.shaders.front();
    return job.shaders.size() == 1 && shaders_[i].status == Status::Ok &&
           sources_[i].text.find(DriverSource::late_directive) == std::string::npos &&
           std::ranges::any_of(shaders_[i].blocks, [&](const Block& block) {
               const Layout* const layout = block.find_layout(driver, block.packing);
               return layout != nullptr && !layout->from_probe;
           });
}

std::string LinkJobs::reason_to_distrust_link(const LinkJob& job, const driver::LinkReply& reply,
                                              const std::string& message) const {
    const std::vector<std::string_view> words = words_of(message);
    for (const std::size_t i : job.shaders) {
        const DriverSource& source = sources_[i];
        if (!source.incomplete_because.empty()) {
            return source.incomplete_because;
        }
        const auto function = std::ranges::find_first_of(source.prototypes, words);
        if (!job.is_listed && function != source.prototypes.end() && contains(words, "function")) {
            return fmt::format("another shader may define {}; --program lists them all", *function);
        }
    }
    return reply.links_separately ? reason_to_distrust_pairing(job) : "";
}

/// A line number helps only if it is clear which shader it counts in.
Location LinkJobs::place_of_link_error(const LinkJob& job, const driver::LogError& error) const {
    std::vector<std::size_t> candidates = job.shaders;
    std::erase_if(candidates, [&](std::size_t i) { return error.stage && shaders_[i].stage != error.stage; });
    return candidates.size() == 1 ? origin_of_line(sources_[candidates.front()], error.line) : Location{};
}

DriverLink LinkJobs::result_of(const LinkJob& job, const driver::LinkReply& reply) const {
    DriverLink link{.shaders = job.shaders, .is_program = job.is_program, .reason = reason_not_to_link(job)};
    const bool has_incidental =
        std::ranges::any_of(job.shaders, [&](std::size_t i) { return shaders_[i].is_incidental; });
    const auto judge = [&](const driver::Failure& failure, std::string reason, DriverRefusal refusal) {
        if (reason.empty() && (refusal.shader ? shaders_[*refusal.shader].is_incidental : has_incidental)) {
            reason = "the text may be only a piece of a shader; name its file to have it checked";
        }
        if (!failure.is_unsupported && reason.empty()) {
            link.refusals.push_back(std::move(refusal));
        } else if (link.reason.empty()) {
            link.reason = failure.is_unsupported ? refusal.message : unproven(refusal.message, reason);
        }
    };
    const std::vector<std::size_t> compiled = compilable(job);
    for (std::size_t n = 0; n < reply.compiling.size(); ++n) {
        if (const std::optional<driver::Failure>& failure = reply.compiling[n]) {
            const DriverSource& source = sources_[compiled.at(n)];
            judge(*failure,
                  source.is_version_guessed ? "the version is a guess; pass --glsl-version"
                                            : source.incomplete_because,
                  {compiled[n], failure->error.message, origin_of_line(source, failure->error.line)});
        }
    }
    if (const std::optional<driver::Failure>& failure = reply.linking) {
        judge(*failure, reason_to_distrust_link(job, reply, failure->error.message),
              {std::nullopt, failure->error.message, place_of_link_error(job, failure->error)});
    }
    if (!link.refusals.empty()) {
        link.result = DriverLink::Result::Refused;
        link.reason.clear();
    } else if (link.reason.empty()) {
        link.result = DriverLink::Result::Linked;
    }
    return link;
}

std::vector<std::string> unlinked_notices(const Report& report) {
    std::map<std::pair<std::string, std::string>, std::vector<std::string>> names; // by driver and reason
    std::set<std::string> seen; // define sets repeat a name
    for (const DriverLink& link : report.driver_links) {
        if (link.result != DriverLink::Result::Unchecked || link.reason == has_compile_error) {
            continue;
        }
        std::vector<std::string> paths;
        for (const std::size_t i : link.shaders) {
            if (!contains(paths, report.shaders[i].path)) {
                paths.push_back(report.shaders[i].path);
            }
        }
        if (const std::string name = join(paths, " + ");
            seen.insert(link.driver + link.reason + name).second) {
            names[{link.driver, link.reason}].push_back(name);
        }
    }
    std::vector<std::string> notices;
    for (auto& [key, list] : names) {
        if (const std::size_t count = list.size(); count > max_names_in_notice + 1) {
            list.resize(max_names_in_notice);
            list.push_back(fmt::format("{} more", count - max_names_in_notice));
        }
        notices.push_back(fmt::format("{} did not link {}: {}", key.first, list_in_words(list), key.second));
    }
    return notices;
}

} // namespace glslinspect::native
