#include "rules/rule.hpp"

#include "util/names.hpp"

#include <fmt/core.h>

namespace glslinspect::rules {

// To add a rule, write its file and list it here.
// clang-format off
#define GLSLINSPECT_RULES(RULE) \
    RULE(compile_error) \
    RULE(driver_mismatch) \
    RULE(driver_misread) \
    RULE(spirv_mismatch) \
    RULE(block_mismatch) \
    RULE(interface_mismatch) \
    RULE(precision_mismatch) \
    RULE(feedback_overlap) \
    RULE(host_mismatch) \
    RULE(lock_changed) \
    RULE(buffer_unbound) \
    RULE(buffer_too_small) \
    RULE(buffer_misaligned) \
    RULE(attribute_mismatch) \
    RULE(push_constant_range) \
    RULE(spec_constant_mismatch) \
    RULE(unportable_layout) \
    RULE(ambiguous_target) \
    RULE(spirv_stale) \
    RULE(version_not_first) \
    RULE(block_drift) \
    RULE(binding_collision) \
    RULE(block_too_large) \
    RULE(spec_constant_size) \
    RULE(implicit_array_size) \
    RULE(host_too_small) \
    RULE(host_padding_read) \
    RULE(host_component_order) \
    RULE(host_unpaired) \
    RULE(position_unwritten) \
    RULE(frag_depth_partial) \
    RULE(early_tests_conflict) \
    RULE(driver_refused) \
    RULE(binding_shared) \
    RULE(write_misplaced) \
    RULE(member_unwritten) \
    RULE(lookup_failed) \
    RULE(unchecked_block) \
    RULE(undefined_macro) \
    RULE(early_z_disabled) \
    RULE(point_size) \
    RULE(known_driver_bug) \
    RULE(host_matrix_order) \
    RULE(wasted_padding) \
    RULE(lock_extended)

#define GLSLINSPECT_DECLARE_RULE(name) namespace name { extern const Rule rule; }
#define GLSLINSPECT_RULE_ADDRESS(name) &name::rule, // NOLINT(bugprone-macro-parentheses)
// clang-format on

GLSLINSPECT_RULES(GLSLINSPECT_DECLARE_RULE)

const std::vector<const Rule*>& all_rules() {
    static const std::vector<const Rule*> rules{GLSLINSPECT_RULES(GLSLINSPECT_RULE_ADDRESS)};
    return rules;
}

const Rule& rule_named(std::string_view name, const Location& at) {
    std::vector<std::string_view> names;
    for (const Rule* const rule : all_rules()) {
        if (rule->name == name) {
            return *rule;
        }
        names.push_back(rule->name);
    }
    const std::string suggestion = did_you_mean(name, names);
    throw InputError(at, fmt::format("unknown rule \"{}\"", name),
                     suggestion.empty() ? "`glslinspect explain` lists the rules" : suggestion);
}

} // namespace glslinspect::rules
