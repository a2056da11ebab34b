#pragma once

#include "model/location.hpp"

#include <string_view>
#include <vector>

namespace glslinspect {

/// One change to a struct's source. The edits of a fix apply in order.
struct HostEdit {
    enum class Action {
        Align,       ///< put `text`, an alignas, on the member
        Unalign,     ///< remove the member's alignas
        AlignStruct, ///< put `text`, an alignas, on the struct
        Redeclare,   ///< replace the member's declaration, its alignas too, with `text`
        Resize,      ///< change the array's length to `text`
        Insert,      ///< declare `text` before the member, or at the end if `member` is empty
        Remove,
        Move,          ///< before the member `text`, or at the end if that is empty
        RemoveVirtual, ///< leave the struct without virtual functions
        AddReprC,      ///< put `text`, `#[repr(C)]`, on a Rust struct
    };

    Action action = Action::Align;
    std::string owner; ///< the struct that is changed, without its scope
    std::string member;
    std::string text;
    Location at;
};

inline constexpr std::string_view needs_driver_hint =
    "declare it layout(std140), or choose a driver with --driver";

/// The result of looking for the C++ struct of a block, or of its runtime array's element.
struct HostPair {
    enum class State { Paired, Suggested, Unpaired };
    enum class Verdict { NotCompared, Matches, TooSmall, Differs };
    enum class Lock { NotStored, Stored, StructGone };

    State state = State::Unpaired;
    std::string shader;
    std::string block;
    std::string part; ///< "camera" or "sparks[]" if the struct mirrors only that member
    Location at;
    std::string type; ///< the struct's qualified name
    Location type_at;
    std::vector<std::string> found_by; ///< "map", "lock" or "run", or any of "name", "members" and "source"
    std::string reason;                ///< why it is not paired
    std::string map;           ///< the value of --map that confirms a suggestion, or keeps a run's pair
    std::string rejecting_map; ///< and the one that rules it out
    bool needs_driver = false; ///< no map helps, since the block has no layout to compare
    Lock lock = Lock::NotStored;
    Verdict verdict = Verdict::NotCompared;
    std::string only_driver; ///< if it matches the layout of this driver, and not that of std140
    std::vector<HostEdit> fix;

    [[nodiscard]] bool is_seen_in_run() const { return !found_by.empty() && found_by.back() == "run"; }

    /// "Scene" or "Scene.lights[]".
    [[nodiscard]] std::string glsl_name() const { return part.empty() ? block : block + '.' + part; }
};

/// How a struct differs from the block that it is paired with.
struct HostMismatch {
    /// All but `Layout` are warnings about a struct whose bytes agree.
    enum class Kind { Layout, PaddingRead, ComponentOrder, MatrixOrder, OneDriver };

    Kind kind = Kind::Layout;
    HostPair::Verdict verdict = HostPair::Verdict::Differs;
    std::string shader;
    std::string block;
    std::string description; ///< one sentence
    std::string fix;         ///< the edits in words; empty if none were found
    std::string listing;     ///< both layouts side by side
    Location at;             ///< the C++ member, or the struct
    Location struct_at;
    std::string glsl_name; ///< the GLSL member, or the block
    Location glsl_at;
    std::string fault; ///< the same for all blocks that show one fault of the struct
};

std::string_view to_string(HostEdit::Action action);
std::string_view to_string(HostPair::State state);
std::string_view to_string(HostPair::Verdict verdict);

} // namespace glslinspect
