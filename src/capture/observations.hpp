#pragma once

#include "capture/recording.hpp"
#include "model/shader.hpp"

namespace glslinspect::capture {

/// A block of a linked program, or one element of an array of blocks, with what its shaders say about it.
struct ObservedBlock {
    enum class Use {
        None,
        Possible, ///< an element that a variable index may select, or whose shaders were not read
        Certain,
    };

    const ProgramBlock* listed = nullptr;
    std::vector<const Block*> declarations; ///< one for each shader that has it; empty if none was read
    Layout layout;                          ///< by the rules, or by the driver if there are none
    Use use = Use::Certain;

    /// A program from SPIR-V may have no names.
    [[nodiscard]] std::string name() const {
        return listed->name.empty() ? "an unnamed block" : listed->name;
    }
    [[nodiscard]] const Block* block() const { return declarations.empty() ? nullptr : declarations.front(); }

    /// Whether some stage uses one of the block's own members. Empty if that is not known.
    [[nodiscard]] std::optional<bool> uses(std::string_view member) const;
};

/// A recording, joined with the shaders that were read from it. It keeps the references.
class Observations {
public:
    /// `shader_of` has the shader of each source that was read.
    Observations(const Recording& events, const std::map<EventId, const Shader*>& shader_of);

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

private:
    struct ObservedProgram {
        std::vector<const Shader*> shaders;
        std::vector<ObservedBlock> blocks;
    };

    std::map<EventId, ObservedProgram> programs_;
};

/// Precondition: it is the bit of one stage.
Stage stage_of(StageBits bit);

Storage storage_of(const ActiveBlock& block);

} // namespace glslinspect::capture
