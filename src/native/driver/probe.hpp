#pragma once

#include "model/block.hpp"

#include <map>

namespace glslinspect::driver {

/// A block and the packing to ask about.
struct ProbeRequest {
    const Block* block = nullptr;
    Packing packing = Packing::Std140;
};

struct ProbeResult {
    std::optional<Layout> layout;
    std::string error; ///< the driver's, if there is no layout
    bool has_unknown_names = false;
};

/// Gets layouts from probes: small generated shaders with only the declarations. Blocks that differ only in
/// their names are linked once, and several go into one shader. A prober serves one context.
class Prober {
public:
    /// One result per request.
    std::vector<ProbeResult> layouts_for(const std::vector<ProbeRequest>& requests);

private:
    void link(const std::vector<Block>& shapes);

    std::map<std::string, ProbeResult> known_; ///< by a shape's text
};

} // namespace glslinspect::driver
