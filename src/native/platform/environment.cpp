#include "native/platform/environment.hpp"

#include "util/text.hpp"

namespace glslinspect::platform {

bool locale_is_utf8() {
    for (const char* const name : {"LC_ALL", "LC_CTYPE", "LANG"}) {
        const std::string locale = to_lower(environment_variable(name));
        if (!locale.empty()) {
            return locale.find("utf-8") != std::string::npos || locale.find("utf8") != std::string::npos;
        }
    }
    return false;
}

ChangedVariables::ChangedVariables(const Variables& variables) {
    for (const auto& [name, value] : variables) {
        before_[name] = environment_variable(name.c_str());
        set_environment_variable(name.c_str(), value);
    }
}

ChangedVariables::~ChangedVariables() {
    for (const auto& [name, value] : before_) {
        set_environment_variable(name.c_str(), value);
    }
}

} // namespace glslinspect::platform
