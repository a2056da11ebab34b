#pragma once

#include "frontend/glslang/ast_flow.hpp"
#include "frontend/glslang/ast_types.hpp"

#include <set>
#include <tuple>

namespace glslinspect::frontend {

struct BuiltinUse {
    Access access = Access::Read;
    int line = 0; ///< glslang's line number of the first write, or else of the first read
};

/// An input or output: its storage, its block's name or nothing, and its own name.
using StageVariable = std::tuple<Storage, std::string, std::string>;

/// What is used by the code that is reachable from `main`.
struct Usage {
    std::set<std::string> variables; ///< uniforms, inputs and outputs outside blocks
    std::set<std::tuple<std::string, Storage, std::string>> members;
    std::set<std::pair<std::string, std::string>> reads; ///< a block's or a struct's name, and its member's
    std::set<std::string> indexed_references;            ///< by their blocks
    std::set<std::pair<PayloadKind, std::string>> payloads; ///< by `Payload::name`
    std::map<std::string, BuiltinUse> builtins;
    std::map<std::string, std::set<std::optional<std::uint64_t>>>
        elements;                                      ///< by array of blocks; empty for a variable index
    std::map<StageVariable, std::uint32_t> components; ///< as `Variable::components`
    Behaviour behaviour;

    [[nodiscard]] std::uint32_t components_of(const StageVariable& variable) const {
        const auto found = components.find(variable);
        return found == components.end() ? 0 : found->second;
    }

    [[nodiscard]] bool uses_member(const std::string& block, Storage storage,
                                   const std::string& member) const {
        return members.contains({block, storage, member});
    }
};

Usage find_usage(const Functions& functions, const AstSource& source);

} // namespace glslinspect::frontend
