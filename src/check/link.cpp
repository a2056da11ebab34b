#include "check/link.hpp"

#include "check/binding_rule.hpp"
#include "check/definition_rules.hpp"
#include "check/interface_rules.hpp"
#include "check/precision_rule.hpp"

namespace glslinspect::check {

Findings link_findings(const LinkedStages& stages) {
    Findings findings;
    check_interfaces(stages, findings);
    check_definitions(stages, findings);
    check_precisions(stages, findings);
    check_bindings(stages, findings);
    return findings;
}

LinkedStages stages_of(const std::vector<std::size_t>& indices, const std::vector<Shader>& shaders) {
    LinkedStages stages;
    for (const std::size_t index : indices) {
        stages.push_back(&shaders[index]);
    }
    return stages;
}

} // namespace glslinspect::check
