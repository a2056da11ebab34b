#include "native/messages.hpp"

#include "capture/events.hpp"
#include "native/model_wire.hpp"

// The specializations below have to stand at global scope.
using namespace glslinspect;

GLSLINSPECT_WIRE(Version, number, profile);
GLSLINSPECT_WIRE(Dimension, length, sizing);
GLSLINSPECT_WIRE(Qualifiers, set, binding, location, component, offset, align, xfb_buffer, xfb_offset,
                 buffer_reference_align, row_major, precision, interpolation, keywords);
GLSLINSPECT_WIRE(Type, kind, scalar, rows, columns, name, members, array);
GLSLINSPECT_WIRE(Variable, name, type, qualifiers, at, used, read, is_unnamed, components);
GLSLINSPECT_WIRE(Field, name, type, array, offset, size, alignment, array_strides, matrix_stride, row_major,
                 members);
GLSLINSPECT_WIRE(Layout, source, packing, extent, size, members, from_probe);
GLSLINSPECT_WIRE(LayoutNote, source, packing, text);
GLSLINSPECT_WIRE(Misread, path, method, offset, read_from);
GLSLINSPECT_WIRE(ReadBack, source, failure, stage, scalars, misreads);
GLSLINSPECT_WIRE(Block, name, instance, storage, packing, packing_written, qualifiers, array, at, members,
                 layouts, notes, is_indexed, read_backs, used_elements, is_indexed_by_variable, accessed_end,
                 is_unnamed);
GLSLINSPECT_WIRE(Builtin, name, access, at, qualifiers);
GLSLINSPECT_WIRE(RiskyRead, kind, block, member, at);
GLSLINSPECT_WIRE(Behaviour, main, discard, early_fragment_tests, leaves_depth_unwritten, risky_reads,
                 has_local_variables);
GLSLINSPECT_WIRE(Payload, kind, variable, is_block);
GLSLINSPECT_WIRE(SpecConstant, id, name, scalar, default_value, at);

GLSLINSPECT_WIRE(FeedbackStride, buffer, bytes);
GLSLINSPECT_WIRE(SizeLimits, uniform_block, buffer_block, push_constants);
GLSLINSPECT_WIRE(RejectedTarget, reason, error);
GLSLINSPECT_WIRE(DecisiveGuess, reason, blocks);
GLSLINSPECT_WIRE(Embedding, name, at, programs, is_pairing_guessed);
GLSLINSPECT_WIRE(UndefinedMacro, name, blocks, defines);
GLSLINSPECT_WIRE(Shader, path, container, is_incidental, stage, version, target, target_guessed,
                 rejected_target, decisive_guess, environment, project_limits, status, has_unread_blocks,
                 lacks_stage_variables, has_main, defines, assumptions, includes, blocks, structs, builtins,
                 uniforms, inputs, outputs, payloads, spec_constants, feedback_strides, behaviour,
                 entry_point, embedding, undefined_macros, late_version);
GLSLINSPECT_WIRE(UncheckedBlock, block, at, cause, reason, hint, defines);
GLSLINSPECT_WIRE(DriverSource::Slot, block, is_buffer, position);
GLSLINSPECT_WIRE(DriverSource::Origin, file, line, column);
GLSLINSPECT_WIRE(DriverSource, text, slots, prologue_size, origins, files, extensions, prototypes,
                 is_version_guessed, incomplete_because);
GLSLINSPECT_WIRE(Driver, id, vendor, renderer, version, context, glsl_version, max_uniform_block_size,
                 max_buffer_block_size, uniform_buffer_offset_alignment, storage_buffer_offset_alignment,
                 report, reads_back);
GLSLINSPECT_WIRE(config::Settings, include_dirs, defines, preamble, version, target, stage, define_sets,
                 limits, include_pattern, allows_unchecked_blocks);
GLSLINSPECT_WIRE(source::TargetChoice, target, reason);
GLSLINSPECT_WIRE(frontend::LikelyMacro, name, is_tested, needs_value);
GLSLINSPECT_WIRE(frontend::ShaderResult, shader, problems, driver_source, unchecked, likely_macros);
GLSLINSPECT_WIRE(driver::Query, stage, api, source, blocks);
GLSLINSPECT_WIRE(driver::BlockLayouts, layouts, notes);
GLSLINSPECT_WIRE(driver::ShaderText, stage, text, prologue_size, extensions);
GLSLINSPECT_WIRE(driver::LinkQuery, shaders, goal, is_whole_program, api);
GLSLINSPECT_WIRE(driver::LogError, message, line, stage);
GLSLINSPECT_WIRE(driver::Failure, error, is_unsupported);
GLSLINSPECT_WIRE(driver::LinkReply, compiling, linking, links_separately);
GLSLINSPECT_WIRE(driver::ReadBackQuery, shape, stage, api);
GLSLINSPECT_WIRE(native::DriverRequest, layouts, link, read_back);
GLSLINSPECT_WIRE(analysis::FileJob, path, text, stage_choice, walked_folder, settings, task, fallback_target,
                 failure, reads_header, reads_structs, lists_dependencies);
GLSLINSPECT_WIRE(analysis::Dependencies, paths, searched_names);
GLSLINSPECT_WIRE(analysis::FileResult, failure, skip_reason, is_unread, holds_glsl, vote, module_target,
                 needs_target, has_own_version, is_header, files, shaders, unchecked, dependencies);
GLSLINSPECT_WIRE(native::UnsavedFile, path, bytes);
GLSLINSPECT_WIRE(native::ReadRequest, jobs, unsaved, revision);
GLSLINSPECT_WIRE(native::DriverInfo, driver, failure);
GLSLINSPECT_WIRE(native::DriverReply, blocks);

namespace glslinspect::native {

template <class Message>
std::string encode(const Message& message) {
    return wire::encode(message);
}

template <class Message>
Message decode(std::string_view bytes) {
    return wire::decode<Message>(bytes);
}

template std::string encode(const ReadRequest&);
template std::string encode(const std::vector<analysis::FileResult>&);
template std::string encode(const DriverRequest&);
template std::string encode(const driver::LinkReply&);
template std::string encode(const DriverInfo&);
template std::string encode(const DriverReply&);
template std::string encode(const ReadBack&);
template ReadBack decode(std::string_view);
template ReadRequest decode(std::string_view);
template std::vector<analysis::FileResult> decode(std::string_view);
template DriverRequest decode(std::string_view);
template driver::LinkReply decode(std::string_view);
template DriverInfo decode(std::string_view);
template DriverReply decode(std::string_view);

} // namespace glslinspect::native
