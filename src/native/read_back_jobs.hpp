#pragma once

#include "native/driver/read_back.hpp"

namespace glslinspect::native {

/// Their indices. Incidental shaders come last, so that a driver's crashes on those cost no others.
std::vector<std::size_t> shaders_with_opengl_blocks(const std::vector<Shader>& shaders);

/// The distinct OpenGL blocks of a run, to be read back once each.
class ReadBackJobs {
public:
    /// Takes only the blocks with these names, unless there are none.
    ReadBackJobs(const std::vector<Shader>& shaders, const std::vector<std::string>& names);

    [[nodiscard]] const std::vector<driver::ReadBackQuery>& queries() const { return queries_; }

    /// For each query, the first shader that has its block.
    [[nodiscard]] const std::vector<std::size_t>& first_shaders() const { return first_shaders_; }

    /// Gives each block its answer. There is one per query.
    void add_answers(const std::vector<ReadBack>& answers, std::vector<Shader>& shaders) const;

private:
    struct Use {
        std::size_t shader = 0;
        std::size_t block = 0;
        std::size_t query = 0;
    };

    std::vector<driver::ReadBackQuery> queries_;
    std::vector<std::size_t> first_shaders_;
    std::vector<Use> uses_;
};

} // namespace glslinspect::native
