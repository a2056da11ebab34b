#include "analysis/read_file.hpp"

#include "analysis/read_literals.hpp"
#include "analysis/read_sokol.hpp"
#include "frontend/read_shaders.hpp"
#include "frontend/read_structs.hpp"
#include "frontend/spirv/spirv.hpp"
#include "source/detect/language.hpp"
#include "source/detect/stages.hpp"
#include "source/detect/unit.hpp"
#include "source/embedded/glsl_content.hpp"
#include "source/embedded/other_files.hpp"
#include "source/embedded/sokol_sections.hpp"
#include "source/embedded/splices.hpp"
#include "source/file_kinds.hpp"
#include "source/include/includes.hpp"
#include "source/stage_names.hpp"
#include "syntax/block_declarations.hpp"
#include "syntax/host_syntax.hpp"
#include "util/encoding.hpp"
#include "util/text.hpp"
#include "vfs/recording_file_system.hpp"

#include <fmt/core.h>

namespace glslinspect::analysis {
namespace {

std::vector<UncheckedBlock> blocks_outside_shaders(const FileJob& job, std::string_view text) {
    return source::blocks_in_any_text(
        text, job.path,
        {.cause = UncheckedBlock::Cause::NotRead,
         .reason = fmt::format("it is in a .{} file, in a form that is not read", extension_of(job.path)),
         .hint = "move the shader to a file of its own"});
}

/// A directory walk skips files that are not shaders. For a named file, that is an error.
FileResult not_a_shader(const FileJob& job, const std::string& reason, std::string_view text = {}) {
    if (job.walked_folder.empty()) {
        throw InputError({job.path}, "cannot be read: " + reason);
    }
    return {.skip_reason = reason, .unchecked = blocks_outside_shaders(job, text)};
}

/// Every block in the text, for the case that no shader turns out to have it.
std::vector<UncheckedBlock> written_blocks(const source::Expansion& expansion, bool with_includes) {
    std::vector<std::string_view> lines;
    lines.reserve(expansion.lines.size());
    for (const source::Line& line : expansion.lines) {
        lines.push_back(with_includes || line.origin.file == 0 ? std::string_view(line.text) : "");
    }
    std::vector<UncheckedBlock> blocks;
    for (syntax::BlockDeclaration& block : syntax::find_block_declarations(lines)) {
        blocks.push_back({std::move(block.name),
                          expansion.locate(expansion.lines[block.name_line].origin, block.column),
                          UncheckedBlock::Cause::NotRead, "no stage that was read has this code"});
    }
    return blocks;
}

/// A header that C shares with shaders may have nothing that only GLSL has.
bool is_only_host_code(const Path& path, const syntax::CodeLines& code) {
    return syntax::host_syntax_of(path) != nullptr && !source::may_be_shared_header(path) &&
           !source::stage_from_extension(path) && !source::find_glsl_content(code).any();
}

/// Why a walk reads the file only if it has a block that no shader includes. Empty for a shader.
std::string reason_to_defer(const FileJob& job, const source::Expansion& expansion, bool is_found_by_block) {
    if (job.walked_folder.empty() || job.reads_header) {
        return {};
    }
    if (source::is_header(expansion)) {
        return "it has no main, so it is a header";
    }
    return is_found_by_block ? "it has no #version and is included by other shaders" : "";
}

FileResult read_glsl_text(const FileJob& job, std::string_view text, source::IncludeSearch& search) {
    if (std::optional<FileResult> literals = read_literals(job, text, search)) {
        append(literals->unchecked, blocks_outside_shaders(job, text));
        return std::move(*literals);
    }
    syntax::CodeLines code = syntax::strip_comments(text);
    if (is_only_host_code(job.path, code)) {
        return not_a_shader(job, "it is not GLSL, and none of its string literals is a shader", text);
    }
    if (const std::optional<std::string> reason = source::reason_not_glsl(code, job.path)) {
        return not_a_shader(job, *reason, text);
    }
    const bool is_found_by_block =
        !job.walked_folder.empty() && !source::may_be_shader(job.path, search.files());
    if (is_found_by_block && !source::may_be_shared_header(job.path) && source::has_quotes(code)) {
        return not_a_shader(job, "it is not GLSL", text);
    }
    const auto expansion = std::make_shared<const source::Expansion>(
        source::expand_includes(std::move(code), job.settings.preamble, job.search_paths(), search));
    if (!is_found_by_block && source::has_sokol_sections(*expansion)) {
        return read_sokol(job, *expansion);
    }
    if (std::string reason = reason_to_defer(job, *expansion, is_found_by_block); !reason.empty()) {
        return {.skip_reason = std::move(reason),
                .is_header = true,
                .files = expansion->files,
                .unchecked = written_blocks(*expansion, true)};
    }
    const std::vector<source::Unit> units = source::make_units(expansion, job.settings);
    const auto decision = frontend::decide_target(units, target_of(job.settings.target), job.fallback_target);

    FileResult result{.needs_target = !decision,
                      .has_own_version = source::has_version_line(*expansion),
                      .files = expansion->files,
                      .unchecked = written_blocks(*expansion, false)};
    if (decision && !job.reads_header && decision->basis != frontend::TargetDecision::Basis::Guess) {
        result.vote = decision->choice.target;
    }
    if (decision && job.task == Task::Read) {
        result.shaders = frontend::read_units(units, *decision);
    }
    if (job.task == Task::Read && job.reads_structs && job.walked_folder.empty()) {
        frontend::add_structs(result.shaders, units);
    }
    return result;
}

FileResult read_module(const FileJob& job, std::string_view bytes) {
    if (job.task == Task::Read && !job.walked_folder.empty()) {
        return {.skip_reason = "it is SPIR-V, which is read only if named on the command line"};
    }
    FileResult result;
    if (job.task == Task::Read) {
        result.shaders =
            frontend::read_spirv(bytes, job.path, target_of(job.settings.target).value_or(Target::Vulkan));
    }
    if (const std::optional<frontend::TargetEvidence> evidence = frontend::find_target_evidence(bytes)) {
        result.module_target = {evidence->target, "because it uses " + std::string(evidence->feature)};
    }
    return result;
}

FileResult read_bytes(const FileJob& job, source::IncludeSearch& search) {
    std::string bytes = search.files().read_file(job.path);
    if (job.task == Task::Vote && frontend::plainly_suits_both_targets(job.path, bytes, job.settings)) {
        return {};
    }
    if (source::is_spirv(bytes)) {
        return read_module(job, bytes);
    }
    if (extension_of(job.path) == "spv") {
        throw InputError({job.path}, "invalid SPIR-V: the magic number is missing");
    }
    const std::optional<std::string> text = decode_text(std::exchange(bytes, {}));
    if (!text && source::has_glsl_extension(job.path)) {
        throw InputError({job.path}, "cannot be read: it is a binary file, not text");
    }
    return text ? read_glsl_text(job, *text, search) : not_a_shader(job, "it is a binary file, not text");
}

/// Names the blocks of its own text. Its includes are then read as headers that no shader includes.
FileResult failed_file(const FileJob& job, const Problem& problem, const vfs::FileSystem& files) {
    if (job.task == Task::Vote) {
        return {};
    }
    FileResult result = unread_file(job, problem, files);
    const std::string text = files.start_of_text(job.path);
    if (result.is_unread && !source::may_hold_glsl(text)) {
        return result;
    }
    if (std::optional<std::vector<UncheckedBlock>> blocks = unread_literals(job, text, problem)) {
        return {.skip_reason = problem.message, .is_unread = true, .unchecked = std::move(*blocks)};
    }
    result.unchecked =
        source::blocks_in(syntax::strip_comments(text), job.path,
                          {.cause = UncheckedBlock::Cause::CompileError, .reason = problem.message});
    return result;
}

/// A driver has compiled the text, so nothing about it needs a guess.
FileResult read_compiled_text(const FileJob& job, std::string_view bytes, source::IncludeSearch& search) {
    if (job.stage_choice) {
        return {.shaders = frontend::read_spirv(bytes, job.path, Target::Vulkan, job.stage_choice)};
    }
    const auto expansion = std::make_shared<const source::Expansion>(source::expand_includes(
        syntax::strip_comments(decode_text(bytes).value_or("")), "", job.search_paths(), search));
    return {.shaders = frontend::read_units(source::make_units(expansion, job.settings),
                                            {{Target::OpenGL}, frontend::TargetDecision::Basis::User})};
}

FileResult run_task(const FileJob& job, source::IncludeSearch& search) {
    const vfs::FileSystem& files = search.files();
    if (job.task == Task::Search) {
        // Reading a file that is too large gives the reason to name it with.
        return {.holds_glsl =
                    files.size(job.path) > limits::source_bytes || source::holds_glsl(job.path, files)};
    }
    try {
        if (job.text) {
            return read_compiled_text(job, *job.text, search);
        }
        return job.task == Task::NameBlocks ? failed_file(job, job.failure, files) : read_bytes(job, search);
    } catch (const InputError& error) {
        return failed_file(job, error.problem(), files);
    } catch (const std::logic_error& error) {
        return failed_file(job,
                           {{job.path},
                            fmt::format("internal error while reading the file: {}", error.what()),
                            "this is a bug in glslinspect: please report it"},
                           files);
    }
}

} // namespace

FileResult run_job(const FileJob& job, const vfs::FileSystem& files, source::TreeIndex& trees) {
    const vfs::RecordingFileSystem recording(&files);
    source::IncludeSearch search(job.lists_dependencies ? recording : files, trees);
    FileResult result = run_task(job, search);
    result.dependencies = {recording.paths(),
                           {search.searched_names().begin(), search.searched_names().end()}};
    return result;
}

FileResult unread_file(const FileJob& job, Problem problem, const vfs::FileSystem& files) {
    if (!job.walked_folder.empty() && !source::may_be_shader(job.path, files)) {
        return {.skip_reason = std::move(problem.message), .is_unread = true};
    }
    return {.shaders = {{.shader = {.path = job.path, .stage = source::stage_from_extension(job.path)},
                         .problems = {std::move(problem)}}}};
}

} // namespace glslinspect::analysis
