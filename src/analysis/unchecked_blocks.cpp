#include "analysis/unchecked_blocks.hpp"

#include "util/text.hpp"

#include <map>

namespace glslinspect::analysis {
namespace {

using Cause = UncheckedBlock::Cause;

/// A header may be reached under several paths.
class NamesByLine {
public:
    explicit NamesByLine(const vfs::FileSystem& files) : files_(files) {}

    std::vector<std::string>& at(const Location& place) {
        const auto [file, is_new] = identities_.try_emplace(place.file);
        if (is_new) {
            file->second = files_.identity(place.file);
        }
        return names_[{file->second, place.line}];
    }

private:
    const vfs::FileSystem& files_;
    std::map<std::string, std::string> identities_;
    std::map<std::pair<std::string, std::uint32_t>, std::vector<std::string>> names_;
};

int rank_of(const UncheckedBlock& block) {
    switch (block.cause) {
    case Cause::NotRead: return 2;
    case Cause::BranchOff: return 1;
    default: return 0;
    }
}

} // namespace

std::vector<UncheckedBlock> without_layout_anywhere(std::vector<UncheckedBlock> candidates,
                                                    const std::vector<Shader>& shaders,
                                                    const vfs::FileSystem& files) {
    if (candidates.empty()) {
        return {};
    }
    NamesByLine settled(files);
    for (const Shader& shader : shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                settled.at(block.at).push_back(block.name);
            }
        }
    }
    std::ranges::stable_sort(candidates, {}, rank_of);
    std::vector<UncheckedBlock> kept;
    NamesByLine listed(files);
    for (std::size_t i = 0; i < candidates.size(); ++i) {
        const UncheckedBlock& block = candidates[i];
        // Text that was not preprocessed may spell a name with a macro, so there the line has to do.
        const std::vector<std::string>& others = settled.at(block.at);
        const bool is_settled = rank_of(block) > 0 ? !others.empty() : contains(others, block.block);
        if (!is_settled && !contains(listed.at(block.at), block.block)) {
            listed.at(block.at).push_back(block.block);
            kept.push_back(block);
        }
        if (i + 1 < candidates.size() && rank_of(candidates[i + 1]) != rank_of(block)) {
            std::ranges::for_each(
                kept, [&](const UncheckedBlock& one) { settled.at(one.at).push_back(one.block); });
        }
    }
    std::ranges::stable_sort(kept, {}, &UncheckedBlock::at);
    return kept;
}

} // namespace glslinspect::analysis
