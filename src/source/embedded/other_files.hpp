// Blocks in files that are not shaders by their names or their first lines.
#pragma once

#include "model/unchecked_block.hpp"
#include "source/syntax_names.hpp"
#include "vfs/file_system.hpp"

namespace glslinspect::source {

/// A quick test of the bytes. If it fails, so does `holds_glsl`.
bool is_worth_searching(const Path& path, const vfs::FileSystem& files);

/// Whether a file has a shader in a literal, or declares a block in any way. Prose does not count, and nor
/// does a file that cannot be read.
bool holds_glsl(const Path& path, const vfs::FileSystem& files);

/// The blocks in a text of any language, inside quotes or not, each with the reason that `like` has. What
/// only might be a block is left out. Precondition: `text` is decoded.
std::vector<UncheckedBlock> blocks_in_any_text(std::string_view text, const std::string& path,
                                               const UncheckedBlock& like);

/// GLSL has no quotes outside directives, and few other languages do without them.
bool has_quotes(const CodeLines& code);

} // namespace glslinspect::source
