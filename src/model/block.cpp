#include "model/block.hpp"

#include <algorithm>
#include <array>

namespace glslinspect {

std::string_view to_string(Storage storage) {
    static constexpr std::array<std::string_view, 7> names{
        "uniform", "buffer", "push_constant", "buffer_reference", "shader_record", "in", "out"};
    return names.at(static_cast<std::size_t>(storage));
}

const Layout* Block::find_layout(std::string_view source, Packing asked) const {
    const auto found = std::ranges::find_if(
        layouts, [&](const Layout& layout) { return layout.source == source && layout.packing == asked; });
    return found == layouts.end() ? nullptr : &*found;
}

const ReadBack* Block::find_read_back(std::string_view source) const {
    const auto found = std::ranges::find(read_backs, source, &ReadBack::source);
    return found == read_backs.end() ? nullptr : &*found;
}

const Variable* Block::find_member(std::string_view path) const {
    const std::vector<Variable>* scope = &members;
    while (true) {
        const auto found =
            std::ranges::find(*scope, path.substr(0, path.find_first_of("[.")), &Variable::name);
        if (found == scope->end()) {
            return nullptr;
        }
        const std::size_t dot = path.find('.');
        if (dot == std::string_view::npos) {
            return &*found;
        }
        path.remove_prefix(dot + 1);
        scope = &found->type.members;
    }
}

} // namespace glslinspect
