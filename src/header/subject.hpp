#pragma once

#include "model/report.hpp"

namespace glslinspect::header {

/// One shader's declaration of a block in memory. It points into a report.
struct Subject {
    const Shader* shader = nullptr;
    const Block* block = nullptr;
    const Layout* layout = nullptr; ///< the one that the C++ must have; null until it is chosen
};

std::vector<Subject> subjects_of(const Report& report);

/// Gives each subject its layout, and returns an error for each that has none to be trusted.
std::vector<Finding> choose_layouts(std::vector<Subject>& subjects, const Report& report);

} // namespace glslinspect::header
