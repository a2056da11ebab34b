#pragma once

#include "capture/observations.hpp"

namespace glslinspect::capture {

/// The layer records descriptors and pushes without reading the shaders. This finds the blocks that they
/// serve.
class PipelineBlocks {
public:
    /// Fills `blocks` with those that the shaders use. Keeps the references.
    PipelineBlocks(const Pipeline& pipeline, const std::vector<const Shader*>& shaders,
                   std::vector<ObservedBlock>& blocks);

    std::vector<BlockUse> uses_in(const DescriptorUse& descriptor);
    std::vector<BlockUse> uses_in(const PushUse& pushed);
    std::vector<BlockUse> uses_without_binding(EventId draw);

    /// Adds the blocks for which none of the functions above has found a use in the draw.
    void name_unfollowed(EventId draw, std::set<std::string>& names) const;

private:
    struct Place {
        std::uint32_t set = 0;
        std::uint32_t binding = 0;
        std::uint32_t element = 0;
        StageFlags stages = 0;
        bool is_in_layout = true;
    };

    void add_bound(const Block& block);
    void add_pushed(const Block& block, StageFlags stage);
    void add(const Block& block, const Place& place, ObservedBlock::Use use, const std::string& index = {});
    BlockUse use_of(EventId draw, std::uint32_t block);
    [[nodiscard]] bool is_meant_for(const Push& push, std::uint32_t block,
                                    const std::vector<PushRange>& pushed) const;

    const std::optional<PipelineLayout>& layout_;
    std::vector<ObservedBlock>& blocks_;
    std::vector<Place> places_; ///< one for each block
    std::vector<std::string> never_followed_;
    std::set<std::pair<EventId, std::string>> followed_; ///< by draw and array of blocks
};

} // namespace glslinspect::capture
