// The file that the recorder writes for each process: a Header, and then events, each after its kind and its
// size. An event is written the first time that it happens, and is counted in the header from then on.
#pragma once

#include "model/active_block.hpp"
#include "model/spec_constant.hpp"
#include "util/wire.hpp"

#include <array>

namespace glslinspect::capture {

inline constexpr std::uint64_t format_version = 0x31'43'45'52'4C'53'4C'47; // "GLSLREC1"

// How `run` talks to the recorder.
inline constexpr const char* folder_variable = "GLSLINSPECT_RECORDING";
inline constexpr const char* values_variable = "GLSLINSPECT_RECORD_VALUES";
inline constexpr const char* frames_variable = "GLSLINSPECT_RECORD_FRAMES";

inline constexpr std::size_t max_events = 1U << 16U;
inline constexpr std::size_t max_file_bytes = std::size_t{256} << 20U;
inline constexpr std::int64_t max_value_bytes = 1 << 16; ///< of one block

struct Totals {
    std::uint64_t version = format_version;
    std::uint64_t process = 0;
    std::uint64_t frames = 0;
    std::uint64_t draws = 0;
    std::uint64_t dispatches = 0;
    std::uint64_t unseen_draws = 0; ///< in a context or with a program that could not be followed
    std::uint64_t lost_events = 0;  ///< past a limit, or because the file could not be written
    std::uint64_t refused_binaries = 0;
};

/// It is mapped into the process, so it is up to date even after a crash.
struct Header {
    Totals totals;
    std::array<std::uint64_t, max_events> counts{};
};

/// An event's place in its file, from 1. 0 is none.
using EventId = std::uint32_t;

/// One bit for each stage, as in glUseProgramStages.
using StageBits = std::uint32_t;
inline constexpr StageBits vertex_bit = 1, fragment_bit = 2, geometry_bit = 4, tess_control_bit = 8,
                           tess_evaluation_bit = 16, compute_bit = 32;

enum class Kind : std::uint32_t {
    Call,
    Source,
    Program,
    Draw,
    BlockUse,
    AttributeUse,
    Lookup,
    OddOffset,
    Module,
    ModuleStage,
    DescriptorUse,
    PushUse,
    Unfollowed,
    Upload
};

struct CodeAddress {
    std::string module; ///< the executable or library
    std::uint64_t address = 0;
};

struct Call {
    static constexpr Kind kind = Kind::Call;
    std::string function;
    std::vector<CodeAddress> callers; ///< innermost first
};

// Offsets in a frame count from its canonical frame address, as DWARF defines it. A distance is how far
// before the bytes of an upload an address is, if it is near.

struct SavedRegister {
    std::uint64_t number = 0;                 ///< DWARF's
    std::optional<std::int64_t> frame_offset; ///< if it points into the frame
    std::optional<std::uint64_t> distance;
};

/// A word in a frame that may point to an object which holds the bytes.
struct StackPointer {
    std::int64_t frame_offset = 0;
    std::uint64_t distance = 0;
};

struct CallerFrame {
    CodeAddress code;
    std::optional<std::int64_t> data_offset; ///< if the bytes are on the stack near it
    std::vector<SavedRegister> registers;    ///< those that a call preserves
    std::vector<StackPointer> pointers;
};

/// Where the bytes of a write or a push are in the program's memory, so that debug information can name
/// their type.
struct Upload {
    static constexpr Kind kind = Kind::Upload;
    std::uint64_t size = 0;
    std::vector<CallerFrame> frames; ///< innermost first
    std::optional<CodeAddress> static_data;
};

struct Source {
    static constexpr Kind kind = Kind::Source;
    StageBits stage = 0;
    std::string text;
};

struct DriverInfo {
    std::string vendor;
    std::string renderer;
    std::string version;
    std::string glsl_version;
    std::string context;
    std::uint64_t max_uniform_block_size = 0;
    std::uint64_t max_buffer_block_size = 0;
    std::uint64_t uniform_alignment = 0;
    std::uint64_t storage_alignment = 0;
};

/// A block, or one element of an array of blocks.
struct ProgramBlock {
    std::string name;     ///< with its indices
    StageBits stages = 0; ///< those that refer to it
    ActiveBlock layout;
};

/// Vulkan's own bits for stages.
using StageFlags = std::uint32_t;

/// The stages of those bits, from the lowest.
inline constexpr std::array flagged_stages{Stage::Vertex,   Stage::TessControl, Stage::TessEvaluation,
                                           Stage::Geometry, Stage::Fragment,    Stage::Compute,
                                           Stage::Task,     Stage::Mesh};

struct Module {
    static constexpr Kind kind = Kind::Module;
    std::string spirv;
};

/// One stage of a Vulkan pipeline.
struct ModuleStage {
    static constexpr Kind kind = Kind::ModuleStage;
    EventId module = 0;
    StageChoice choice;
};

/// Of an array of descriptors, only the first are followed, since one can have a million.
inline constexpr std::uint32_t max_followed_elements = 32;

/// A binding of a descriptor set layout that can serve a block.
struct LayoutBinding {
    enum class Type : std::uint8_t {
        Uniform,
        Storage,
        Other
    }; ///< inline blocks and mutable descriptors are not followed

    std::uint32_t number = 0;
    Type type = Type::Uniform;
    std::uint32_t count = 0;
    bool is_dynamic = false;
    bool is_partly_bound = false;
};

struct PushRange {
    StageFlags stages = 0;
    std::uint32_t start = 0;
    std::uint32_t end = 0;

    bool operator==(const PushRange&) const = default;
};

struct PipelineLayout {
    EventId call = 0;
    std::vector<std::vector<LayoutBinding>> sets;
    std::vector<PushRange> push_ranges;
};

struct VertexAttribute {
    std::uint32_t location = 0;
    std::uint32_t format = 0; ///< a VkFormat
};

struct Pipeline {
    std::optional<PipelineLayout> layout;
    std::optional<std::vector<VertexAttribute>> attributes; ///< empty if they are dynamic
    bool has_default_attributes = false; ///< an extension gives a value to an input without one
};

/// An OpenGL program that linked, or a Vulkan pipeline.
struct Program {
    static constexpr Kind kind = Kind::Program;
    EventId call = 0;
    DriverInfo driver;
    std::vector<EventId> sources;     ///< each a Source, or for a pipeline a ModuleStage
    bool lacks_sources = false;       ///< some shader came in a form that is not read
    std::vector<ProgramBlock> blocks; ///< only OpenGL lists them
    std::optional<Pipeline> pipeline;
};

/// One program's part in a draw or a dispatch.
struct Draw {
    static constexpr Kind kind = Kind::Draw;
    EventId call = 0;
    EventId program = 0;
    StageBits stages = 0;
    bool ignores_point_size = false; ///< it makes points, and GL_PROGRAM_POINT_SIZE is off
};

/// Bytes, counted from the start of the bound range.
struct Write {
    EventId call = 0;
    std::int64_t start = 0;
    std::int64_t end = 0;
};

/// An upload that starts at this offset of the bound range.
struct PlacedUpload {
    EventId upload = 0;
    std::int64_t start = 0;
};

struct Binding {
    EventId call = 0;
    std::uint32_t index = 0;
    std::optional<std::uint32_t> set; ///< for Vulkan
};

/// Why a block has no buffer.
enum class Missing : std::uint8_t {
    Nothing,
    Buffer,
    Set,     ///< none is bound
    Binding, ///< the pipeline layout has none for it
};

/// What a block was given in a draw.
struct BlockUse {
    static constexpr Kind kind = Kind::BlockUse;
    EventId draw = 0;
    std::uint32_t block = 0; ///< an index into its program's
    Binding binding;
    Missing missing = Missing::Nothing;
    std::vector<Binding>
        unread_bindings;    ///< if a buffer is missing: those with a buffer that no block of the draw reads
    std::uint64_t size = 0; ///< of the range within its buffer, and at most the block's
    EventId size_call = 0;  ///< the allocation or the binding that decides it
    std::optional<std::uint32_t> shares_range_with; ///< an earlier block of its program
    std::vector<Write> new_writes;                  ///< those that no draw has read before
    std::vector<PlacedUpload> new_uploads;          ///< likewise, and with the data of allocations
    std::vector<Write> unwritten;                   ///< the gaps in a range that is partly written
    std::optional<std::string> bytes;               ///< only if asked for, and only once

    [[nodiscard]] bool is_bound() const { return missing == Missing::Nothing; }
};

/// The smallest range that one descriptor of a pipeline's layout has had in a draw so far.
struct DescriptorUse {
    static constexpr Kind kind = Kind::DescriptorUse;
    EventId draw = 0;
    Binding binding; ///< with the call that bound its set
    std::uint32_t element = 0;
    Missing missing = Missing::Nothing;
    std::uint64_t size = 0;
    EventId size_call = 0;
    std::optional<std::string> bytes;
};

struct Push {
    EventId call = 0;
    PushRange range;
    bool is_new = false; ///< no draw has come after it before
    EventId upload = 0;

    bool operator==(const Push&) const = default;
};

/// The pushes that are in effect in a draw, the oldest first.
struct PushUse {
    static constexpr Kind kind = Kind::PushUse;
    EventId draw = 0;
    std::vector<Push> pushes;
    std::optional<std::string> bytes;
};

/// A Vulkan command whose effect on what the shaders read is not known.
struct Unfollowed {
    static constexpr Kind kind = Kind::Unfollowed;
    std::string function;
};

/// A vertex input whose array has floats for its integers, or the reverse.
struct AttributeUse {
    static constexpr Kind kind = Kind::AttributeUse;
    EventId draw = 0;
    EventId format_call = 0;
    std::string name;
    std::uint32_t location = 0;
    bool is_integer_input = false;
};

/// A request for a block's index, or a failed one for a uniform's location.
struct Lookup {
    static constexpr Kind kind = Kind::Lookup;
    EventId call = 0;
    EventId program = 0;
    std::string name;
    bool is_for_block = false;
    bool is_found = false;
};

/// A range whose offset is no multiple of 256.
struct OddOffset {
    static constexpr Kind kind = Kind::OddOffset;
    Binding binding;
    bool is_buffer = false;
    std::uint64_t offset = 0;
    std::uint64_t alignment = 0; ///< the driver's
};

} // namespace glslinspect::capture

GLSLINSPECT_WIRE(glslinspect::ActiveVariable, name, offset, array_stride, matrix_stride, row_major,
                 top_level_stride);
GLSLINSPECT_WIRE(glslinspect::ActiveBlock, name, is_buffer, size, variables);
GLSLINSPECT_WIRE(glslinspect::capture::CodeAddress, module, address);
GLSLINSPECT_WIRE(glslinspect::capture::Call, function, callers);
GLSLINSPECT_WIRE(glslinspect::capture::SavedRegister, number, frame_offset, distance);
GLSLINSPECT_WIRE(glslinspect::capture::StackPointer, frame_offset, distance);
GLSLINSPECT_WIRE(glslinspect::capture::CallerFrame, code, data_offset, registers, pointers);
GLSLINSPECT_WIRE(glslinspect::capture::Upload, size, frames, static_data);
GLSLINSPECT_WIRE(glslinspect::capture::PlacedUpload, upload, start);
GLSLINSPECT_WIRE(glslinspect::capture::Source, stage, text);
GLSLINSPECT_WIRE(glslinspect::capture::DriverInfo, vendor, renderer, version, glsl_version, context,
                 max_uniform_block_size, max_buffer_block_size, uniform_alignment, storage_alignment);
GLSLINSPECT_WIRE(glslinspect::capture::ProgramBlock, name, stages, layout);
GLSLINSPECT_WIRE(glslinspect::SpecValue, id, size, bytes);
GLSLINSPECT_WIRE(glslinspect::StageChoice, entry_point, stage, specialization);
GLSLINSPECT_WIRE(glslinspect::capture::Module, spirv);
GLSLINSPECT_WIRE(glslinspect::capture::ModuleStage, module, choice);
GLSLINSPECT_WIRE(glslinspect::capture::LayoutBinding, number, type, count, is_dynamic, is_partly_bound);
GLSLINSPECT_WIRE(glslinspect::capture::PushRange, stages, start, end);
GLSLINSPECT_WIRE(glslinspect::capture::PipelineLayout, call, sets, push_ranges);
GLSLINSPECT_WIRE(glslinspect::capture::VertexAttribute, location, format);
GLSLINSPECT_WIRE(glslinspect::capture::Pipeline, layout, attributes, has_default_attributes);
GLSLINSPECT_WIRE(glslinspect::capture::Program, call, driver, sources, lacks_sources, blocks, pipeline);
GLSLINSPECT_WIRE(glslinspect::capture::Draw, call, program, stages, ignores_point_size);
GLSLINSPECT_WIRE(glslinspect::capture::Write, call, start, end);
GLSLINSPECT_WIRE(glslinspect::capture::Binding, call, index, set);
GLSLINSPECT_WIRE(glslinspect::capture::BlockUse, draw, block, binding, missing, unread_bindings, size,
                 size_call, shares_range_with, new_writes, new_uploads, unwritten, bytes);
GLSLINSPECT_WIRE(glslinspect::capture::AttributeUse, draw, format_call, name, location, is_integer_input);
GLSLINSPECT_WIRE(glslinspect::capture::Lookup, call, program, name, is_for_block, is_found);
GLSLINSPECT_WIRE(glslinspect::capture::OddOffset, binding, is_buffer, offset, alignment);
GLSLINSPECT_WIRE(glslinspect::capture::DescriptorUse, draw, binding, element, missing, size, size_call,
                 bytes);
GLSLINSPECT_WIRE(glslinspect::capture::Push, call, range, is_new, upload);
GLSLINSPECT_WIRE(glslinspect::capture::PushUse, draw, pushes, bytes);
GLSLINSPECT_WIRE(glslinspect::capture::Unfollowed, function);
