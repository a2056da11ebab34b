#include "native/read_back_jobs.hpp"

#include "util/text.hpp"

#include <map>

namespace glslinspect::native {

std::vector<std::size_t> shaders_with_opengl_blocks(const std::vector<Shader>& shaders) {
    std::vector<std::size_t> indices;
    for (const bool is_incidental : {false, true}) {
        for (std::size_t i = 0; i < shaders.size(); ++i) {
            if (shaders[i].has_opengl_blocks() && shaders[i].is_incidental == is_incidental) {
                indices.push_back(i);
            }
        }
    }
    return indices;
}

ReadBackJobs::ReadBackJobs(const std::vector<Shader>& shaders, const std::vector<std::string>& names) {
    std::map<std::string, std::size_t> numbers;
    for (const std::size_t s : shaders_with_opengl_blocks(shaders)) {
        for (std::size_t b = 0; b < shaders[s].blocks.size(); ++b) {
            const Block& block = shaders[s].blocks[b];
            if (!block.is_bound() || (!names.empty() && !contains(names, block.name))) {
                continue;
            }
            driver::ReadBackQuery query = driver::read_back_query(shaders[s], block);
            const auto [entry, is_new] = numbers.try_emplace(driver::key_of(query), queries_.size());
            uses_.push_back({s, b, entry->second});
            if (is_new) {
                queries_.push_back(std::move(query));
                first_shaders_.push_back(s);
            }
        }
    }
}

void ReadBackJobs::add_answers(const std::vector<ReadBack>& answers, std::vector<Shader>& shaders) const {
    for (const Use& use : uses_) {
        Block& block = shaders[use.shader].blocks[use.block];
        block.read_backs.push_back(driver::with_names_of(block, answers[use.query]));
    }
}

} // namespace glslinspect::native
