#pragma once

#include "model/block.hpp"
#include "model/environment.hpp"
#include "model/error.hpp"
#include "model/spec_constant.hpp"

namespace glslinspect {

enum class Status {
    Ok,
    Partial, ///< the function bodies were not read, or a block is not supported
    Failed,
};

enum class Access { Read = 1, Write = 2, ReadWrite = 3 };

constexpr Access operator|(Access a, Access b) {
    return static_cast<Access>(static_cast<unsigned>(a) | static_cast<unsigned>(b));
}

constexpr bool writes(Access access) {
    return access != Access::Read;
}

/// A built-in variable in code that `main` can reach.
struct Builtin {
    std::string name;
    Access access = Access::Read;
    Location at;                         ///< the first write, or else the first read
    std::vector<std::string> qualifiers; ///< from its redeclaration
};

/// A place where code reads a block in a way that some driver is known to get wrong.
struct RiskyRead {
    enum class Kind {
        WholeStructElement,  ///< an element of an array of structs, taken as one value
        RowMajorDynamicIndex ///< an array of row-major matrices, indexed by a value that is not constant
    };

    Kind kind = Kind::WholeStructElement;
    std::string block;
    std::string member;
    Location at;
};

/// What the code that `main` can reach does, beyond the variables that it touches.
struct Behaviour {
    std::optional<Location> main;
    std::optional<Location> discard;
    std::optional<Location> early_fragment_tests;
    bool leaves_depth_unwritten = false; ///< some path ends `main` with no write of gl_FragDepth
    std::vector<RiskyRead> risky_reads;
    bool has_local_variables = false; ///< an optimizer leaves hardly any in SPIR-V
};

/// A guess of Vulkan that was given up, because the shader compiles only for OpenGL.
struct RejectedTarget {
    std::string reason; ///< for the guess: "because it uses layout(set)"
    Problem error;
};

/// A guess of the target, where the shader also compiles for the other one, and has other offsets there.
struct DecisiveGuess {
    std::string reason; ///< "from the other shaders in its folder"
    std::vector<std::string> blocks;
};

enum class PayloadKind {
    Ray,
    IncomingRay,
    CallableData,
    IncomingCallableData,
    HitAttribute,
    HitObjectAttribute,
    Task,
};

/// A call can refer to such a payload by its location, so one that the code never names may still be in use.
constexpr bool is_passed_by_location(PayloadKind kind) {
    return kind == PayloadKind::Ray || kind == PayloadKind::CallableData ||
           kind == PayloadKind::HitObjectAttribute;
}

/// What ray tracing stages pass to each other, or a task shader to its mesh shaders. The application never
/// sees it, so it has no layout. A block is a variable of struct type, named after its instance.
struct Payload {
    PayloadKind kind = PayloadKind::Ray;
    Variable variable;
    bool is_block = false;

    /// The variable's name, or the block's.
    [[nodiscard]] const std::string& name() const { return is_block ? variable.type.name : variable.name; }
};

/// The `xfb_stride` that a shader declares for a transform feedback buffer.
struct FeedbackStride {
    std::uint32_t buffer = 0;
    std::uint32_t bytes = 0;
};

/// A macro that a condition tests, and that neither the shader nor the user defines.
struct UndefinedMacro {
    std::string name;
    std::vector<std::string> blocks;  ///< those whose layout it decides
    std::vector<std::string> defines; ///< that would give them another layout, if any are known
};

/// What holds a shader's text.
enum class Container {
    ShaderFile,
    Header,  ///< a file with no `main` that no shader includes
    Literal, ///< a string literal or a script element in the application's source
    SokolSection,
};

/// Which of its file's shaders a literal or a section is.
struct Embedding {
    std::string name; ///< of its variable, script element or section; may be empty, and need not be unique
    Location at;      ///< where it starts
    std::vector<std::string> programs; ///< those that it forms with other shaders of the file
    bool is_pairing_guessed = false;
};

/// One stage of one file, under one set of defines.
struct Shader {
    std::string path;
    Container container = Container::ShaderFile;
    /// A walk found it in a header or a literal, and the user did not name its file. It may be only a piece
    /// of a shader, so its errors are not reported, and it gets no generated struct.
    bool is_incidental = false;
    std::optional<Stage> stage; ///< empty if reading failed before it was known
    std::optional<Version> version;
    std::optional<Target> target;
    bool target_guessed = false; ///< nothing pointed to a target, so it is OpenGL by default
    std::optional<RejectedTarget> rejected_target;
    std::optional<DecisiveGuess> decisive_guess;
    std::optional<Environment> environment; ///< empty if the target was detected
    SizeLimits project_limits;
    Status status = Status::Failed;
    bool has_unread_blocks = false;     ///< they are left out of `blocks`
    bool lacks_stage_variables = false; ///< some of its inputs and outputs may not have been read
    bool has_main = false;
    std::vector<std::string> defines; ///< the configuration's define set that this entry was read under
    std::vector<std::string> assumptions;
    std::vector<std::string> includes; ///< every other file that its text came from
    std::vector<Block> blocks;
    std::vector<Variable> structs; ///< only if asked for, in a named file that has no block
    std::vector<Builtin> builtins;
    std::vector<Variable> uniforms;
    std::vector<Variable> inputs;
    std::vector<Variable> outputs;
    std::vector<Payload> payloads;
    std::vector<SpecConstant> spec_constants; ///< by id
    std::vector<FeedbackStride> feedback_strides;
    Behaviour behaviour;
    std::optional<std::string> entry_point; ///< its name, if the file is a SPIR-V module
    std::optional<Embedding> embedding;
    std::vector<UndefinedMacro> undefined_macros;
    std::optional<Location> late_version; ///< a #version for WebGL 2 that is not on the first line

    [[nodiscard]] bool is_spirv() const { return entry_point.has_value(); }

    /// OpenGL compiles GLSL itself and links it by name. SPIR-V links by location and binding everywhere.
    [[nodiscard]] bool is_opengl_glsl() const { return target == Target::OpenGL && !is_spirv(); }

    /// Whether there is anything to ask an OpenGL driver about.
    [[nodiscard]] bool has_opengl_blocks() const;

    [[nodiscard]] bool may_lack_blocks() const { return status == Status::Failed || has_unread_blocks; }
    [[nodiscard]] bool can_link() const { return status != Status::Failed && !lacks_stage_variables; }
    [[nodiscard]] bool is_es() const { return version && version->is_es(); }
    [[nodiscard]] const Block* find_block(std::string_view name, Storage storage) const;
    [[nodiscard]] const Builtin* find_builtin(std::string_view name) const;
};

std::string_view to_string(Status status);
std::string_view to_string(Access access);

/// "incoming_ray_payload"
std::string_view to_string(PayloadKind kind);

/// "incoming ray payload"
std::string in_words(PayloadKind kind);

} // namespace glslinspect
