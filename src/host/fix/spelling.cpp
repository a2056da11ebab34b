#include "host/fix/spelling.hpp"

#include "cpp/types.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

/// The keywords that `r#` turns into names.
constexpr std::string_view rust_keywords = "abstract as async await become box break const continue do dyn "
                                           "else enum extern false final fn for gen if "
                                           "impl in let loop macro match mod move mut override priv pub ref "
                                           "return static struct trait true try type "
                                           "typeof unsafe unsized use virtual where while yield";

bool is_fixed_width_name(std::string_view name) {
    return is_one_of(name.substr(name.starts_with('u') ? 1 : 0), {"int8_t", "int16_t", "int32_t", "int64_t"});
}

/// "vec4", "u8vec2" and "mat3x4", as opposed to a typedef of the user's own.
bool is_glm_alias(std::string_view name) {
    const std::size_t word = std::min(name.find("vec"), name.find("mat"));
    return word <= 3 && name.size() > word + 3 && is_digit(name[word + 3]) && !contains(name, '_') &&
           is_digit(name.back());
}

std::string rust_scalar_name(Scalar scalar) {
    const bool is_signed = contains(
        std::initializer_list<Scalar>{Scalar::Int8, Scalar::Int16, Scalar::Int, Scalar::Int64}, scalar);
    const char integer = is_signed ? 'i' : 'u';
    return fmt::format("{}{}", is_floating_point(scalar) ? 'f' : integer, byte_width(scalar) * 8);
}

} // namespace

bool is_glm_type(TypeId id, const TypeTable& types) {
    const HostType& type = types[types.innermost_element(id)];
    // CodeView writes the glm::qualifier argument as a bare number.
    return (type.name.starts_with("vec<") || type.name.starts_with("mat<")) &&
           (type.name.find("glm::") != std::string::npos ||
            type.at.file.find("glm/detail/") != std::string::npos);
}

std::string scalar_spelling(Scalar scalar, const HostType& owner, const TypeTable& types) {
    if (owner.language == Language::Rust) {
        return rust_scalar_name(cpp::native_scalar(scalar));
    }
    // glm includes <cstdint>.
    const bool has_fixed_widths = std::ranges::any_of(owner.members, [&](const HostMember& member) {
        return is_fixed_width_name(member.spelling) || is_glm_type(member.type, types);
    });
    return has_fixed_widths ? cpp::scalar_name(scalar, cpp::Style::Suggestion) : cpp::builtin_name(scalar);
}

std::optional<std::string> full_spelling(const HostMember& member, const HostType& owner,
                                         const TypeTable& types) {
    const HostType& element = types[types.innermost_element(member.type)];
    const std::string& spelling = member.spelling;
    if (is_glm_type(member.type, types)) {
        return is_glm_alias(spelling) ? std::optional("glm::" + spelling) : std::nullopt;
    }
    const bool is_own_name = spelling == element.name;
    if (owner.language == Language::C && is_own_name && element.is_record()) {
        return (element.kind == HostKind::Union ? "union " : "struct ") + spelling;
    }
    const bool is_neighbour = element.is_record() && is_own_name && element.at.file == owner.at.file;
    const bool is_number = (element.kind == HostKind::Float && is_own_name) ||
                           is_fixed_width_name(spelling) || is_one_of(spelling, {"int", "unsigned int"});
    return is_neighbour || is_number ? std::optional(spelling) : std::nullopt;
}

std::string alignment_text(std::uint64_t alignment, Language language) {
    return fmt::format("{}({})", language == Language::C ? "_Alignas" : "alignas", alignment);
}

std::string declaration_text(HostMember member, Language language, const TypeTable& types) {
    if (language == Language::Rust) {
        member.name.insert(0, contains(words_of(rust_keywords), member.name) ? "r#" : "");
        // Debug information does not always say whether a field is public, and `pub` breaks no use of it.
        return "pub " + types.declaration(member, language);
    }
    return (member.alignment == 0 ? "" : alignment_text(member.alignment, language) + ' ') +
           types.declaration(member, language);
}

std::string rust_field_name(std::string_view name) {
    const std::string field = to_lower(name) == name ? std::string(name) : join(name_words(name), "_");
    return is_one_of(field, {"self", "super", "crate", "_"}) ? field + '_' : field;
}

} // namespace glslinspect::host
