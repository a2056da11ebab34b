#pragma once

#include "analysis/pipeline.hpp"
#include "codegen/settings.hpp"

namespace glslinspect::analysis {

enum class HeaderKind { Structs, AssertsOnly };

struct Header {
    std::string text;
    std::vector<Finding> errors; ///< the blocks that have no reliable layout; with any, there is no text
    std::vector<std::string> warnings;
    std::vector<std::string> split_notes; ///< about the names that got a suffix
    std::vector<std::string> pin_lines;   ///< the TOML that those notes announce
};

/// Throws InputError if there is no block to write, and for a bad map, type or name.
Header generate_header(const Analysis& analysis, const Context& context, HeaderKind kind,
                       codegen::Settings settings);

} // namespace glslinspect::analysis
