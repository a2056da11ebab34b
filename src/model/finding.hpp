#pragma once

#include "model/error.hpp"

#include <optional>
#include <string_view>
#include <vector>

namespace glslinspect {

enum class Severity { Note, Warning, Error };

std::string_view to_string(Severity severity);

/// A second place that a finding refers to.
struct RelatedPlace {
    std::string message;
    Location at;
    std::string source_line;
};

/// What may keep a program from linking: a declaration, or a word of the driver's message and the file that
/// it is about.
struct LinkFault {
    Location at;
    std::string word;

    auto operator<=>(const LinkFault&) const = default;
};

struct Finding {
    std::string rule;
    Severity severity = Severity::Error;
    std::string message; ///< one plain sentence
    Location at;
    std::string hint; ///< how to fix it
    std::vector<RelatedPlace> related;
    std::string listing; ///< lines to show as they are: GLSL to paste, or two layouts side by side
    std::string block;   ///< the one that it is about, if any
    std::string cause;   ///< the part of the message that unchecked blocks can have in common
    std::uint32_t declaration_line = 0; ///< where that block starts in the same file, for `allow` comments
    bool can_be_silenced = true;
    std::string source_line; ///< the text at `at`, which is filled in last
    std::string shader;      ///< for a compile error: the file that was being read, which may include `at`
    std::uint64_t count = 0; ///< how often it happened in a run
    std::string fault;       ///< findings of a rule with the same one, at one place, are shown as one
    std::optional<LinkFault> link_fault; ///< the one that it reports
    /// It is dropped if a finding that is shown reports one of these, since that one says more.
    std::vector<LinkFault> possible_causes;
};

inline constexpr std::string_view compile_error_rule = "compile-error";
inline constexpr std::string_view unchecked_block_rule = "unchecked-block";

/// `can_be_allowed`: every block was read in spite of the error.
Finding compile_error(Problem problem, bool can_be_allowed = false);

} // namespace glslinspect
