#pragma once

#include "capture/recording.hpp"
#include "model/shader.hpp"

namespace glslinspect::capture {

/// A block of a linked program, or one element of an array of blocks, with what its shaders say about it.
struct ObservedBlock {
    enum class Use {
        None,
        Possible, ///< a variable index may select it, it may be left unbound, or its shaders were not read
        Certain,
    };

    std::string name;       ///< with its indices, or a description if it has none
    std::string array_name; ///< the same for all elements
    Storage storage = Storage::Uniform;
    Target target = Target::OpenGL;
    std::uint64_t size = 0;                 ///< that its range should have
    std::vector<const Block*> declarations; ///< one for each shader that has it; empty if none was read
    Layout layout;                          ///< by the rules, or by the driver if there are none
    Use use = Use::Certain;

    [[nodiscard]] bool is_buffer() const { return storage == Storage::Buffer; }
    [[nodiscard]] const Block* block() const { return declarations.empty() ? nullptr : declarations.front(); }

    /// Whether some stage uses one of the block's own members. Empty if that is not known.
    [[nodiscard]] std::optional<bool> uses(std::string_view member) const;
};

/// A recording, joined with the shaders that were read from it. It keeps the references.
class Observations {
public:
    /// `shader_of` has the shader of each source of a program.
    Observations(const Recording& events, const std::map<EventId, const Shader*>& shader_of);

    /// One for each of its sources.
    [[nodiscard]] const std::vector<const Shader*>& shaders_of(EventId program) const {
        return programs_.at(program).shaders;
    }
    [[nodiscard]] const std::vector<ObservedBlock>& blocks_of(EventId program) const {
        return programs_.at(program).blocks;
    }
    [[nodiscard]] const Draw& draw(EventId id) const { return recording.draws.at(id).event; }
    [[nodiscard]] const ObservedBlock& block_of(const BlockUse& use) const {
        return blocks_of(draw(use.draw).program)[use.block];
    }

    const Recording& recording;
    std::vector<Counted<BlockUse>>
        block_uses;                          ///< with those that follow from Vulkan's descriptors and pushes
    std::set<std::string> unfollowed_blocks; ///< that a pipeline uses, but whose data was not seen

private:
    struct ObservedProgram {
        std::vector<const Shader*> shaders;
        std::vector<ObservedBlock> blocks;
    };

    std::map<EventId, ObservedProgram> programs_;
};

/// The name of a block of a pipeline, or where it is if it has none.
std::string name_in_pipeline(const Block& block);

/// The `StageFlags` of one stage.
StageFlags flag_of(std::optional<Stage> stage);

/// The first byte from `start` on that none of the ranges has for all these stages.
std::uint64_t end_of_coverage(const std::vector<PushRange>& ranges, StageFlags stages, std::uint64_t start);

/// Precondition: it is the bit of one stage.
Stage stage_of(StageBits bit);

Storage storage_of(const ActiveBlock& block);

} // namespace glslinspect::capture
