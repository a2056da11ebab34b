#pragma once

#include "native/driver/api.hpp"

namespace glslinspect::driver {

/// One block to read back. It has no names of the user's, so blocks that differ only in those are one query.
struct ReadBackQuery {
    Block shape;
    Stage stage = Stage::Vertex;
    Api api = Api::OpenGL;
};

ReadBackQuery read_back_query(const Shader& shader, const Block& block);

/// Equal for queries that have the same answer.
std::string key_of(const ReadBackQuery& query);

/// Has the current context read the block from a buffer whose words all differ, and finds where each value
/// came from. If the driver has no such blocks in the query's stage, a fragment or compute shader does.
ReadBack read_back(const ReadBackQuery& query);

/// The answer to the block's query, with the block's own names in it.
ReadBack with_names_of(const Block& block, ReadBack answer);

} // namespace glslinspect::driver
