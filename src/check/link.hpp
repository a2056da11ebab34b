#pragma once

#include "check/linked_stages.hpp"
#include "check/rule.hpp"

namespace glslinspect::check {

/// All that a link of these stages would find.
Findings link_findings(const LinkedStages& stages);

LinkedStages stages_of(const std::vector<std::size_t>& indices, const std::vector<Shader>& shaders);

} // namespace glslinspect::check
