#pragma once

#include "config/settings.hpp"
#include "source/detect/stages.hpp"
#include "source/expansion.hpp"

#include <memory>

namespace glslinspect::source {

/// A `#pragma` that starts with this word marks a directive that the application replaces.
inline constexpr std::string_view placeholder_marker = "glslinspect_placeholder";

/// A `#pragma` with this word follows each #if, #elif and #else, and shows which branches are taken.
inline constexpr std::string_view branch_marker = "glslinspect_branch";

/// One stage of a file under one set of defines, ready for the preprocessor.
struct Unit {
    Stage stage = Stage::Vertex;
    std::optional<Version> version;         ///< empty if neither the text nor the user specifies one
    std::optional<Environment> environment; ///< empty if the user specifies none
    std::string text;                       ///< with no #version line
    std::vector<Origin> origins;            ///< of each line of `text`
    std::vector<std::size_t> line_starts;   ///< in `text`
    std::vector<std::string> define_set;
    std::string stage_assumption;                ///< how the stage was guessed, if it was
    std::vector<std::string> assumptions;        ///< all the others
    bool selected_by_macro = false;              ///< a stage macro selects this stage from several
    std::optional<StageGuess> alternative_stage; ///< to try if it does not compile as `stage`
    std::optional<Problem> error;                ///< why it cannot be compiled at all
    std::shared_ptr<const Expansion> expansion;

    [[nodiscard]] const std::string& path() const { return expansion->files.front(); }

    /// The source range of the word at a line and column of `text`, counted from 1.
    [[nodiscard]] Location locate(std::size_t line, std::uint32_t column) const;

    /// The lines of `text`, counted from 1, that came from the line of `at`. A file may be included twice.
    [[nodiscard]] std::vector<std::size_t> lines_from(const Location& at) const;
};

/// Returns one unit per stage and define set. Throws InputError if the stage markers are invalid.
std::vector<Unit> make_units(const std::shared_ptr<const Expansion>& expansion,
                             const config::Settings& settings);

/// Whether the file or one of its includes has a #version line. The preamble does not count.
bool has_version_line(const Expansion& expansion);

} // namespace glslinspect::source
