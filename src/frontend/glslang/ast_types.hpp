#pragma once

#include "frontend/glsl/code.hpp"
#include "model/shader.hpp"
#include "util/text.hpp"

namespace glslang {
class TIntermTyped;
class TType;
} // namespace glslang

namespace glslinspect::frontend {

/// Makes an unsized array at the end of a uniform block a runtime array.
inline constexpr std::string_view unsized_uniform_extension = "GL_EXT_uniform_buffer_unsized_array";

/// The source of an AST, for the locations and spellings that the AST does not keep.
struct AstSource {
    const source::Unit& unit;
    const Code& code;
    Dialect dialect;
    std::vector<std::string> extensions = enabled_extensions(code.tokens);
    bool has_substitutes = false; ///< glslang saw other types in place of the small floats in `code`

    [[nodiscard]] bool enables(std::string_view extension) const { return contains(extensions, extension); }

    [[nodiscard]] Location locate(std::size_t token) const {
        return frontend::locate(unit, code.tokens, token);
    }

    /// The location of an AST node, given its glslang line number.
    [[nodiscard]] Location locate_node(int line) const { return locate(line > 0 ? line - 1 : 0); }
};

/// Converts glslang's types to the model's.
class TypeReader {
public:
    explicit TypeReader(const AstSource& source) : source_(source) {}

    /// The type of a variable or of a block instance, given the index of its name.
    [[nodiscard]] Type type_of(const glslang::TType& type, std::size_t name_token) const;

    [[nodiscard]] Qualifiers qualifiers_of(const glslang::TType& type) const;

    /// The members of a block or of a struct.
    [[nodiscard]] std::vector<Variable> members_of(const glslang::TType& type) const;

private:
    /// glslang assigns an offset to every member, so only the tokens show which offsets are explicit.
    [[nodiscard]] std::optional<std::uint64_t> explicit_offset(std::size_t name_token,
                                                               int glslang_offset) const;

    const AstSource& source_;
};

/// A block's storage, or nothing if it is unknown or not part of the interface, such as workgroup memory.
std::optional<Storage> storage_of(const glslang::TType& block);

/// Nothing for a variable or a block that is not a payload.
std::optional<PayloadKind> payload_kind_of(const glslang::TType& type);

/// A block's packing, or nothing if we do not know it.
std::optional<Packing> packing_of(const glslang::TType& block);

/// The declared type of the block that an expression is or refers to, or null. The expression's own type will
/// not do: an element of a block array lacks the block's qualifiers.
const glslang::TType* declared_block(const glslang::TIntermTyped& expression);

} // namespace glslinspect::frontend
