#include "layout/elements.hpp"
#include "rules/call_examples.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::rules::lookup_failed {
namespace {

/// The names that mean something to some program of the run, and the blocks that were asked for by their own.
struct KnownNames {
    explicit KnownNames(const capture::Observations& seen) {
        for (const auto& [id, program] : seen.recording.programs) {
            for (const capture::ProgramBlock& block : program.blocks) {
                blocks.insert(block.layout.name);
            }
            for (const Shader* const shader : seen.shaders_of(id)) {
                for (const Block& block : shader->blocks) {
                    blocks.insert(block.name);
                }
                for (const Variable& uniform : shader->uniforms) {
                    uniforms.insert(uniform.name);
                }
            }
        }
        for (const auto& [lookup, count] : seen.recording.lookups) {
            if (lookup.is_found) {
                found.emplace(lookup.program, lookup.name.substr(0, lookup.name.find('[')));
            }
        }
    }

    std::set<std::string> blocks;
    std::set<std::string> uniforms;
    std::set<std::pair<capture::EventId, std::string>> found; ///< by program
};

/// Blocks that differ only in a number are a series, which an application may probe until it ends.
bool is_misspelling(std::string name, const Block& block) {
    std::string own = block.name;
    const bool is_close = name == block.instance || !did_you_mean(name, {own}).empty();
    std::erase_if(name, is_digit);
    std::erase_if(own, is_digit);
    return is_close && name != own;
}

/// The member that "gain", "look.gain" or "Look.gain" names.
const Variable* member_named(const std::string& name, const Block& block) {
    const std::vector<layout::PathStep> steps = layout::steps_of(name);
    const bool has_prefix = steps.size() > 1 && is_one_of(steps.front().name, {block.name, block.instance});
    return steps.empty() ? nullptr : block.find_member(steps[has_prefix ? 1 : 0].name);
}

void check_calls(const capture::Observations& seen, CallReporter& reporter) {
    const KnownNames known(seen);
    for (const auto& [lookup, count] : seen.recording.lookups) {
        const std::string base = lookup.name.substr(0, lookup.name.find_first_of("[."));
        if (lookup.is_found || (lookup.is_for_block ? known.blocks : known.uniforms).contains(base)) {
            continue;
        }
        for (const capture::ObservedBlock& observed : seen.blocks_of(lookup.program)) {
            const Block* const block = observed.block();
            if (block == nullptr) {
                continue;
            }
            CallFault fault{.call = lookup.call,
                            .subject = lookup.name,
                            .count = count,
                            .block = block,
                            .shader_at = block->at};
            if (lookup.is_for_block && !known.found.contains({lookup.program, block->name}) &&
                !block->qualifiers.binding && is_misspelling(base, *block)) {
                fault.message =
                    fmt::format("the program has no block named {}, but it has {}", lookup.name, block->name);
                fault.hint = base == block->instance ? "ask for the block's name, and not its instance's"
                                                     : did_you_mean(base, {block->name});
            } else if (const Variable* const member =
                           lookup.is_for_block ? nullptr : member_named(lookup.name, *block);
                       member != nullptr && observed.uses(member->name) == true) {
                fault.message = fmt::format("{} is a member of block {}, so it has no location", lookup.name,
                                            block->name);
                fault.hint = "glUniform cannot set it: write it into the block's buffer";
                fault.shader_at = member->at;
            } else {
                continue;
            }
            reporter.add(std::move(fault));
            break;
        }
    }
}

} // namespace

extern const Rule rule{
    .name = "lookup-failed",
    .severity = Severity::Warning,
    .summary = "the program asks for a misspelt block, or for a block's member as a plain uniform",
    .explanation =
        "glGetUniformBlockIndex and glGetUniformLocation answer an unknown name with a special value, which "
        "the next call ignores. Many applications ask every program for every name, so a failure is reported "
        "only with evidence: a block of nearly that name is never asked for, or the name is that of a "
        "block's member, which has no location. Only `glslinspect run` can see this.",
    .bad = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glUniform1f(glGetUniformLocation(program, "gain"), 2);
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .fixed = {look_shader, calls(R"(void draw(GLuint program, GLuint buffer) {
    const float look[8] = {1, 0, 0, 0, 1, 0.5, 0};
    glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
    glBufferData(GL_UNIFORM_BUFFER, sizeof look, look, GL_STATIC_DRAW);
    glBufferSubData(GL_UNIFORM_BUFFER, 0, 4, (float[]){2});
    glDrawArrays(GL_TRIANGLES, 0, 3);
}
)")},
    .check_calls = check_calls,
};

} // namespace glslinspect::rules::lookup_failed
