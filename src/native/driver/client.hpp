#pragma once

#include "model/dialect.hpp"
#include "model/driver_source.hpp"
#include "native/driver/context.hpp"
#include "native/driver/linker.hpp"
#include "native/driver/probe.hpp"
#include "native/driver/read_back.hpp"

namespace glslinspect::driver {

/// One shader to ask a driver about.
struct Query {
    Stage stage = Stage::Vertex;
    Api api = Api::OpenGL;
    DriverSource source;
    std::vector<Block> blocks; ///< those that OpenGL has in memory, with their computed layouts
};

/// A driver's layouts of one block, and why any are missing.
struct BlockLayouts {
    std::vector<Layout> layouts;
    std::vector<LayoutNote> notes;
};

/// Asks a driver, in the context that suits each query.
class DriverClient {
public:
    /// Throws OpenError.
    explicit DriverClient(const Choice& choice) : contexts_(choice) {}

    [[nodiscard]] const Driver& driver() const { return contexts_.driver(); }

    /// One result per block, under std140, std430 for buffers, shared and packed, in that order.
    std::vector<BlockLayouts> layouts_for(const Query& query);

    LinkReply link(const LinkQuery& query);

    ReadBack read(const ReadBackQuery& query);

private:
    Contexts contexts_;
    std::map<Api, Prober> probers_;
};

} // namespace glslinspect::driver
