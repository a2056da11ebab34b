#pragma once

#include "driver/context.hpp"
#include "driver/linker.hpp"
#include "driver/probe.hpp"
#include "driver/read_back.hpp"
#include "model/dialect.hpp"
#include "model/driver_source.hpp"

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

/// How the note starts if a driver's layout may lack members only because their names were not recognized.
inline constexpr std::string_view unknown_names_note = "the driver lists names that match no member";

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
