#pragma once

#include "model/shader.hpp"
#include "source/embedded/host_hints.hpp"

namespace glslinspect::analysis {

/// A literal that defines `main`.
struct LiteralStage {
    Stage stage = Stage::Vertex;
    const source::HostHints* hints = nullptr;
    Embedding* embedding = nullptr;
    bool is_whole = false; ///< it compiles, and has no splices
};

/// Puts literals of one file into programs: the arguments of one call, else those whose names differ only in
/// the stage, else all of them. Such a group must have each stage once.
void pair_literals(const std::vector<LiteralStage>& literals, bool is_file_named);

} // namespace glslinspect::analysis
