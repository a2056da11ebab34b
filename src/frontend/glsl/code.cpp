#include "frontend/glsl/code.hpp"

namespace glslinspect::frontend {

Location locate(const source::Unit& unit, const Tokens& tokens, std::size_t index) {
    for (std::size_t i = std::min(index + 1, tokens.size()); i-- > 0;) {
        if (tokens[i].line != 0) {
            return unit.locate(tokens[i].line, tokens[i].column);
        }
    }
    return {unit.path()};
}

} // namespace glslinspect::frontend
