#include "header/asserts_header.hpp"

#include "header/code_text.hpp"
#include "header/frame.hpp"
#include "header/struct_text.hpp"
#include "model/text.hpp"

#include <fmt/core.h>

namespace glslinspect::header {
namespace {

/// offsetof works on a struct with a base class, but g++ and clang++ warn.
constexpr std::string_view warning_off = "\n#ifdef __GNUC__\n#pragma GCC diagnostic push\n"
                                         "#pragma GCC diagnostic ignored \"-Winvalid-offsetof\"\n#endif\n";
constexpr std::string_view warning_on = "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

/// A struct of the user's, or of one of its members.
struct HostStruct {
    std::string alias;
    std::string path; ///< for messages: "Camera::lights[]."
};

/// A macro's name is left alone: the user's struct compiles with it.
std::string host_name(const Member& member) {
    return member.variable->name + (is_keyword(member.variable->name) ? "_" : "");
}

class AssertWriter {
public:
    AssertWriter(const Record& block, const std::string& type) : block_(block), type_(type) {}

    std::string write(bool is_uniform) {
        const HostStruct host{aliases_.claim("Host"), type_ + "::"};
        text_ = fmt::format("using {} = {}{};\n", host.alias, type_.starts_with("::") ? "" : "::", type_);
        const bool has_one_struct = block_.members.size() == 1 && !block_.runtime_array &&
                                    block_.members[0].record != nullptr &&
                                    block_.members[0].strides.empty() && block_.members[0].offset == 0;
        if (has_one_struct) {
            add_unwrapped(block_.members[0], host);
        } else {
            add_members(block_, host);
        }
        if (block_.runtime_array) {
            add_runtime_array(*block_.runtime_array, host);
        }
        if (is_uniform && !block_.runtime_array) {
            demand(
                fmt::format("sizeof({}) >= {}", host.alias, block_.size),
                fmt::format("{} must be padded to {} bytes, which a driver may ask for", type_, block_.size));
        }
        return text_;
    }

private:
    void demand(const std::string& condition, const std::string& message) {
        text_ += fmt::format("static_assert({},\n              \"block {}: {}\");\n", condition,
                             harmless(block_.glsl_name), message);
    }

    void add_members(const Record& record, const HostStruct& host) {
        for (const Member& member : record.members) {
            const std::string name = host_name(member);
            demand(fmt::format("offsetof({}, {}) == {}", host.alias, name, member.offset),
                   fmt::format("{}{} must be at offset {}", host.path, name, member.offset));
            add_value(member, fmt::format("decltype({}::{})", host.alias, name), host.path + name);
        }
    }

    /// All but the offset. `type` is that of the user's member, or of a runtime array's element.
    void add_value(const Member& member, const std::string& type, const std::string& path) {
        const Type& glsl = member.type();
        const std::string is_a = fmt::format("{} is a {}, so it must", path, harmless(full_type_name(glsl)));
        // Only the outermost level is measured by its size: the user may have flattened the others.
        bool is_outermost = !glsl.is_runtime_array();
        const auto add_stride = [&](std::uint64_t stride, bool is_matrix) {
            const std::string size =
                is_outermost ? fmt::format("glsl::spans<{}>({}, {}) && ", type, member.size, stride) : "";
            demand(
                fmt::format("{}glsl::keeps_stride<{}>({}{})", size, type, stride, is_matrix ? ", true" : ""),
                fmt::format("{} have {} stride {}{}", is_a, is_matrix ? "matrix" : "array", stride,
                            is_outermost ? fmt::format(" and take {} bytes", member.size) : ""));
            is_outermost = false;
        };
        for (std::size_t d = member.first_dimension(); d < member.strides.size(); ++d) {
            add_stride(member.strides[d], false);
        }
        if (glsl.is_matrix()) {
            add_stride(member.matrix_stride, true);
        }
        if (member.record != nullptr) {
            const HostStruct inner{aliases_.claim(with_suffix(member.variable->name, "type")),
                                   path + (glsl.array.empty() ? "." : "[].")};
            text_ += fmt::format("using {} = glsl::Innermost<{}>;\n", inner.alias, type);
            add_members(*member.record, inner);
            return;
        }
        if (is_outermost) {
            demand(fmt::format("sizeof({}) >= {}", type, member.size),
                   fmt::format("{} take {} bytes", is_a, member.size));
        }
        add_scalars(glsl.kind == TypeKind::Numeric ? glsl.scalar : Scalar::Uint64, type, is_a);
    }

    void add_scalars(Scalar scalar, const std::string& type, const std::string& is_a) {
        const bool is_floating = scalar == Scalar::Float || scalar == Scalar::Double;
        const std::string_view kind = is_floating ? "Floating" : "Integer";
        // Half floats are mostly kept in integers.
        const bool is_half = scalar == Scalar::Float16;
        demand(fmt::format("glsl::has_scalars<{}>({}, glsl::Kind::{})", type, byte_width(scalar),
                           is_half ? "Either" : kind),
               fmt::format("{} be made of {}-byte {}", is_a, byte_width(scalar),
                           is_floating || is_half ? "floats" : "integers"));
    }

    /// A template that gives the type and the offset of a member that the user's struct may not have.
    std::string optional_member(const Member& member, const HostStruct& host, std::string_view absent_type) {
        const std::string finder = aliases_.claim("Find");
        text_ += fmt::format("template <class T, class = void>\nstruct {0} {{\n"
                             "    using type = {3};\n    static constexpr std::size_t offset = {2};\n}};\n"
                             "template <class T>\n"
                             "struct {0}<T, std::void_t<decltype(T::{1})>> {{\n"
                             "    using type = std::remove_extent_t<decltype(T::{1})>;\n"
                             "    static constexpr std::size_t offset = offsetof(T, {1});\n}};\n",
                             finder, host_name(member), member.offset, absent_type);
        demand(fmt::format("{}<{}>::offset == {}", finder, host.alias, member.offset),
               fmt::format("{}{} must be at offset {}", host.path, host_name(member), member.offset));
        return fmt::format("{}<{}>::type", finder, host.alias);
    }

    /// The user's struct may stand for the block's only member, or hold it.
    void add_unwrapped(const Member& only, const HostStruct& host) {
        add_value(only, optional_member(only, host, "T"), host.path + host_name(only));
    }

    /// The user's struct is the fixed part. Where there is none, it is the element.
    void add_runtime_array(const Member& array, const HostStruct& host) {
        if (!block_.members.empty()) {
            optional_member(array, host, "void");
            return;
        }
        const std::string element = optional_member(array, host, "T");
        demand(fmt::format("sizeof({}) == {}", element, array.strides.front()),
               fmt::format("{} is an element of {}, so it must take {} bytes", type_, array.variable->name,
                           array.strides.front()));
        add_value(array, element, array.variable->name);
    }

    const Record& block_;
    const std::string& type_;
    Scope aliases_;
    std::string text_;
};

} // namespace

std::string asserts_header(const std::vector<Subject>& subjects, const Pairs& pairs,
                           const Settings& settings) {
    const std::deque<Record> records = records_of(subjects);
    const FileLabels labels(records, settings.paths);
    const TypeNames names = name_records(records, labels);
    std::map<std::string, std::string> sections; // by name, so that the shaders' order does not show
    for (const Record& record : records) {
        std::map<std::string, Record> by_type;
        for (const Use& use : record.uses) {
            if (record.is_block) {
                const Record origin{.glsl_name = record.glsl_name, .is_block = true};
                by_type.try_emplace(pairs.at(use.subject->block), origin).first->second.uses.push_back(use);
            }
        }
        for (const auto& [type, origin] : by_type) {
            const bool is_uniform = std::ranges::any_of(
                origin.uses, [](const Use& use) { return use.subject->block->storage == Storage::Uniform; });
            const std::string scope = with_suffix(names.at(&record).front(), "as_" + as_word(type));
            const std::string code =
                fmt::format("{}namespace {} {{\n{}}} // namespace {}\n", origin_comment(origin, labels),
                            scope, AssertWriter(record, type).write(is_uniform), scope);
            sections[scope] += '\n' + guarded(settings.name_space + "::" + scope, code);
        }
    }
    std::string body(warning_off);
    for (const auto& [scope, section] : sections) {
        body += section;
    }
    Support support;
    support.use(pieces::host_traits);
    return framed(body.append(warning_on), settings, support);
}

} // namespace glslinspect::header
