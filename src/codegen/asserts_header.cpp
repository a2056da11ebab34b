#include "codegen/asserts_header.hpp"

#include "codegen/code_text.hpp"
#include "codegen/header_file.hpp"
#include "codegen/runtime.embed.hpp"
#include "codegen/struct_text.hpp"
#include "cpp/identifiers.hpp"
#include "cpp/mirror_options.hpp"
#include "cpp/types.hpp"
#include "layout/reference.hpp"
#include "util/names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace glslinspect::codegen {
namespace {

/// offsetof works on a struct with a base class, but g++ and clang++ warn.
constexpr std::string_view warning_off = "\n#ifdef __GNUC__\n#pragma GCC diagnostic push\n"
                                         "#pragma GCC diagnostic ignored \"-Winvalid-offsetof\"\n#endif\n";
constexpr std::string_view warning_on = "\n#ifdef __GNUC__\n#pragma GCC diagnostic pop\n#endif\n";

/// Finds the type and offset of a member that the user's struct may lack. It names the member, so it cannot
/// be in runtime/.
constexpr std::string_view finder_template = R"(template <class T, class = void>
struct Find {{
    using type = T;
    static constexpr std::size_t offset = {offset};
}};
template <class T>
struct Find<T, std::void_t<decltype(T::{name})>> {{
    using type = std::remove_extent_t<decltype(T::{name})>;
    static constexpr std::size_t offset = offsetof(T, {name});
}};
)";

/// The same for an open array. `Check` takes the element.
constexpr std::string_view open_finder_template = R"(template <class T, class = void>
struct Find {{
    using type = std::conditional_t<{is_element}, T, void>;
    static constexpr std::size_t offset = {offset};
}};
template <class T>
struct Find<T, std::void_t<decltype(T::{name})>> {{
    using type = glsl::OpenElement<decltype(T::{name}), {width}>;
    static constexpr std::size_t offset = std::is_void_v<type> ? {offset} : offsetof(T, {name});
}};
)";

constexpr std::string_view detector_template = R"(template <class T, class = void>
inline constexpr bool {variable} = false;
template <class T>
inline constexpr bool {variable}<T, std::void_t<decltype(T::{name})>> = true;
)";

/// Only keywords are renamed: the user's struct already compiles, so it may have a macro's name.
std::string host_name(const RecordMember& member) {
    return member.variable->name + (cpp::is_keyword(member.variable->name) ? "_" : "");
}

/// Blocks with the same layout share a record. If one of them is a push constant block, it allows the most.
cpp::MirrorOptions mirror_options_of(const Record& record) {
    const Use& use = *std::ranges::max_element(record.uses, {}, [](const Use& one) {
        return one.declared->block->storage == Storage::PushConstant;
    });
    return cpp::mirror_options(*use.declared->block, *use.declared->layout);
}

/// Padding needs no counterpart, unless a shader uses it.
bool needs_counterpart(const Record& record, const RecordMember& member) {
    const std::string& name = member.variable->name;
    return !is_padding_name(name) || std::ranges::any_of(record.uses, [&](const Use& use) {
        const Variable* const own = use.type == nullptr ? use.declared->block->find_member(name) : nullptr;
        return own != nullptr && own->used.value_or(true);
    });
}

/// Writes the asserts for one struct. It accepts what `check --host` does: see cpp::MirrorOptions.
class AssertWriter {
public:
    AssertWriter(const Record& block, const MappedStruct& mapped, HeaderFile& file, Edition edition)
        : file_(file), edition_(edition), block_(block), type_(mapped.type), is_inner_(mapped.is_inner),
          options_(mirror_options_of(block)), fixed_(block.members), open_(block.runtime_array) {
        if (options_.open_array != nullptr && !open_) {
            open_ = fixed_.back();
            fixed_.pop_back();
        }
    }

    std::string write() {
        out_.line("using Host = {}{};", type_.starts_with("::") ? "" : "::", type_);
        if (is_inner_) {
            add_inner(open_ ? *open_ : fixed_.front(), "Host");
        } else if (open_) {
            add_block_with_open_array(*open_);
        } else if (options_.only_member != nullptr) {
            add_only_member(fixed_.front());
        } else {
            add_fixed_part("Host");
            add_size("");
        }
        return out_.text();
    }

private:
    [[nodiscard]] std::string path_of(const RecordMember& member) const {
        return type_ + "::" + host_name(member);
    }

    void add_assert(const std::string& condition, const std::string& message) {
        out_.line("static_assert({},", condition);
        out_.line(R"(              "block {}: {}");)", percent_escaped(block_.glsl_name), message);
    }

    /// `prefix` precedes member names in messages: "Scene::lights[]."
    void add_members(const Record& record, const std::vector<RecordMember>& members, const std::string& host,
                     const std::string& prefix) {
        for (const RecordMember& member : members) {
            if (!needs_counterpart(record, member)) {
                continue;
            }
            const std::string name = host_name(member);
            add_assert(fmt::format("offsetof({}, {}) == {}", host, name, member.offset),
                       fmt::format("{}{} must be at offset {}", prefix, name, member.offset));
            add_value(member, fmt::format("decltype({}::{})", host, name), prefix + name);
        }
    }

    void add_fixed_part(const std::string& host) {
        const std::uint64_t start = options_.push_range_start;
        std::vector<RecordMember> members = fixed_;
        std::erase_if(members,
                      [&](const RecordMember& member) { return !needs_counterpart(block_, member); });
        if (start == 0 || members.empty()) {
            add_members(block_, members, host, type_ + "::");
            return;
        }
        // The user's struct may start at the block's first member, and be pushed at that offset.
        out_.line("{} constexpr std::size_t start = offsetof({}, {}) == {} ? {} : 0;",
                  is_in_branch_ ? "static" : "inline", host, host_name(members.front()),
                  members.front().offset - start, start);
        for (const RecordMember& member : members) {
            add_assert(fmt::format("start + offsetof({}, {}) == {}", host, host_name(member), member.offset),
                       fmt::format("{} must be at offset {}, or {} where the struct starts with the block",
                                   path_of(member), member.offset - start, member.offset));
            add_value(member, fmt::format("decltype({}::{})", host, host_name(member)), path_of(member));
        }
    }

    /// Vulkan needs no padding after the last member. `exemption` is a condition and "||", or empty.
    void add_size(std::string_view exemption) {
        const bool is_only_vulkan = std::ranges::all_of(
            block_.uses, [](const Use& use) { return use.declared->shader->target == Target::Vulkan; });
        const bool ends_in_padding = fixed_.empty() || !needs_counterpart(block_, fixed_.back()) ||
                                     fixed_.back().record != nullptr ||
                                     fixed_.back().offset + fixed_.back().size < block_.size;
        if (block_.is_block_of(Storage::Uniform) && !(is_only_vulkan && ends_in_padding)) {
            add_assert(
                fmt::format("{}sizeof(Host) >= {}", exemption, block_.size),
                fmt::format("{} must be padded to {} bytes, which a driver may ask for", type_, block_.size));
        }
        add_index_strides(exemption);
    }

    /// `reference[i]` steps through an array of the user's structs.
    void add_index_strides(std::string_view exemption) {
        std::set<std::uint64_t> strides;
        for (const Use& use : block_.uses) {
            strides.insert(layout::index_stride(*use.declared->block));
        }
        for (const std::uint64_t stride : strides) {
            if (stride != 0 && edition_ == Edition::Current) {
                add_assert(
                    fmt::format("{}sizeof(Host) == {}", exemption, stride),
                    fmt::format("{} must take {} bytes, by which an indexed reference steps", type_, stride));
            }
        }
    }

    /// `host` mirrors the struct `member`, or one element of the array.
    void add_inner(const RecordMember& member, const std::string& host) {
        const Type& glsl = member.type();
        if (glsl.array.empty()) {
            add_value(member, host, path_of(member));
            if (member.offset == 0 && !is_in_branch_) {
                add_size("");
            }
            return;
        }
        // A struct stands for the innermost element, and a flat array of scalars for any vectors or matrices.
        std::string other_form = "false";
        if (member.record != nullptr && member.strides.size() > 1) {
            other_form =
                fmt::format("(std::is_same_v<{0}, Host> && sizeof({0}) == {1})", host, member.strides.back());
        } else if (member.record == nullptr && (glsl.rows > 1 || glsl.array.size() > 1)) {
            other_form = fmt::format("std::is_arithmetic_v<{}>", host);
        }
        add_assert(fmt::format("sizeof({}) == {}{}", host, member.strides.front(),
                               other_form == "false" ? "" : " || " + other_form),
                   fmt::format("{} ({}) must have array stride {}", path_of(member),
                               percent_escaped(full_type_name(glsl)), member.strides.front()));
        add_value(member, host, path_of(member), true);
    }

    /// The user's struct may be the block's only member or its element, or contain it.
    void add_only_member(const RecordMember& member) {
        if (member.type().array.empty() && options_.push_range_start == 0) {
            add_finder(member);
            add_value(member, "Find<Host>::type", path_of(member));
            add_size(member.offset == 0 ? "" : "std::is_same_v<Find<Host>::type, Host> || ");
            return;
        }
        add_detector("has_member", member);
        add_branch("Whole", "has_member<Host>", [&] { add_fixed_part("T"); });
        add_branch("Inner", "!has_member<Host>", [&] { add_inner(member, "T"); });
        add_size("!has_member<Host> || ");
    }

    /// The user's struct may omit the array. One that lacks the fixed part too is the element.
    void add_block_with_open_array(const RecordMember& array) {
        const auto first = std::ranges::find_if(
            fixed_, [&](const RecordMember& member) { return needs_counterpart(block_, member); });
        std::string is_element = "true";
        if (first != fixed_.end()) {
            add_detector("has_fixed_part", *first);
            add_detector("has_array", array);
            add_branch("Fixed", "has_fixed_part<Host> || has_array<Host>", [&] { add_fixed_part("T"); });
            is_element = "!has_fixed_part<T>";
        }
        file_.use_runtime(runtime::open_array_hpp);
        const std::uint32_t width = array.record != nullptr ? 0 : byte_width(cpp::scalar_of(array.type()));
        out_.append(fmt::format(open_finder_template, fmt::arg("name", host_name(array)),
                                fmt::arg("is_element", is_element), fmt::arg("width", width),
                                fmt::arg("offset", array.offset)));
        const std::uint64_t start = options_.push_range_start;
        add_assert(
            fmt::format("Find<Host>::offset == {}{}", array.offset,
                        start == 0 ? "" : fmt::format(" || Find<Host>::offset == {}", array.offset - start)),
            fmt::format("{} must be at offset {}", path_of(array), array.offset));
        add_branch(
            "Check", "true", [&] { add_inner(array, "T"); }, "Find<Host>::type");
    }

    void add_detector(std::string_view variable, const RecordMember& member) {
        out_.append(fmt::format(detector_template, fmt::arg("variable", variable),
                                fmt::arg("name", host_name(member))));
    }

    /// Asserts about `T` that are compiled only if `condition` holds and `type` is not void.
    template <class AddAsserts>
    void add_branch(std::string_view name, std::string_view condition, AddAsserts add_asserts,
                    std::string_view type = "Host") {
        out_.line("template <class T>");
        out_.line("struct {} {{", name);
        is_in_branch_ = true;
        add_asserts();
        is_in_branch_ = false;
        out_.line("}};");
        out_.line("template <>");
        out_.line("struct {}<void> {{}};", name);
        out_.line("static_assert(sizeof({}<std::conditional_t<{}, {}, void>>) > 0);", name, condition, type);
    }

    void add_finder(const RecordMember& member) {
        out_.append(fmt::format(finder_template, fmt::arg("name", host_name(member)),
                                fmt::arg("offset", member.offset)));
        add_assert(fmt::format("Find<Host>::offset == {}", member.offset),
                   fmt::format("{} must be at offset {}", path_of(member), member.offset));
    }

    /// Checks everything except the offset. `type` is that of the user's member, or of one element.
    void add_value(const RecordMember& member, const std::string& type, const std::string& path,
                   bool is_element = false) {
        const Type& glsl = member.type();
        const std::string description = fmt::format("{} ({})", path, percent_escaped(full_type_name(glsl)));
        add_strides(member, type, description, is_element);
        if (member.record != nullptr) {
            const std::string alias = aliases_.claim(cpp::with_suffix(member.variable->name, "type"));
            out_.line("using {} = glsl::Innermost<{}>;", alias, type);
            add_members(*member.record, member.record->members, alias,
                        path + (glsl.array.empty() ? "." : "[]."));
            return;
        }
        if (glsl.array.empty() && !glsl.is_matrix()) {
            add_assert(fmt::format("sizeof({}) >= {}", type, member.size),
                       fmt::format("{} must take {} bytes", description, member.size));
        }
        const Scalar scalar = cpp::scalar_of(glsl);
        const bool is_floating = is_floating_point(scalar);
        const std::string_view kind = is_floating ? "Floating" : "Integer";
        add_assert(fmt::format("glsl::has_scalars<{}>({}, glsl::Kind::{}){}", type, byte_width(scalar),
                               cpp::is_small_float(scalar) ? "Either" : kind,
                               is_element ? "" : packed_form(member, type)),
                   fmt::format("{} must be made of {}-byte {}", description, byte_width(scalar),
                               is_floating ? "floats" : "integers"));
    }

    /// "|| CONDITION" for the other types that may stand for adjacent uints, and otherwise nothing.
    std::string packed_form(const RecordMember& member, const std::string& type) {
        const Type& glsl = member.type();
        const bool has_gaps = !member.strides.empty() && member.strides.back() != member.element_size;
        if (glsl.kind != TypeKind::Numeric || glsl.scalar != Scalar::Uint || has_gaps) {
            return {};
        }
        file_.use_runtime(runtime::packed_words_hpp);
        return fmt::format(" || glsl::fills_words<{}>({}, {})", type, member.size, glsl.rows == 2);
    }

    void add_strides(const RecordMember& member, const std::string& type, const std::string& description,
                     bool is_element) {
        // Only the outermost level has its size checked: the user may have flattened the others.
        bool is_outermost = !is_element;
        const auto add = [&](std::string_view test, std::uint64_t stride, bool is_matrix) {
            const std::string size =
                is_outermost ? fmt::format("glsl::spans<{}>({}, {}) && ", type, member.size, stride) : "";
            add_assert(
                fmt::format("{}glsl::{}<{}>({}{})", size, test, type, stride, is_matrix ? ", true" : ""),
                fmt::format("{} must have {} stride {}{}", description, is_matrix ? "matrix" : "array",
                            stride, is_outermost ? fmt::format(" and take {} bytes", member.size) : ""));
            is_outermost = false;
        };
        for (std::size_t d = is_element ? 1 : 0; d < member.strides.size(); ++d) {
            const bool is_of_structs = member.record != nullptr && d + 1 == member.strides.size();
            add(is_of_structs ? "has_struct_stride" : "keeps_stride", member.strides[d], false);
        }
        if (member.type().is_matrix()) {
            add("keeps_stride", member.matrix_stride, true);
        }
    }

    HeaderFile& file_;
    Edition edition_;
    const Record& block_;
    const std::string& type_;
    bool is_inner_;
    cpp::MirrorOptions options_;
    std::vector<RecordMember> fixed_;
    std::optional<RecordMember> open_;
    bool is_in_branch_ = false;
    cpp::Scope aliases_;
    CodeWriter out_;
};

/// Splits a block's record into one copy per paired C++ struct, each with only that struct's uses.
std::map<MappedStruct, Record> split_by_struct(const Record& record, const StructsByBlock& pairs) {
    Record unused = record;
    unused.uses.clear();
    std::map<MappedStruct, Record> by_type;
    if (!record.is_block) {
        return by_type;
    }
    for (const Use& use : record.uses) {
        for (const MappedStruct& mapped : pairs.at(use.declared->block)) {
            by_type.try_emplace(mapped, unused).first->second.uses.push_back(use);
        }
    }
    return by_type;
}

} // namespace

std::string asserts_header(const std::vector<DeclaredBlock>& blocks, const StructsByBlock& pairs,
                           const Settings& settings) {
    const std::deque<Record> records = records_of(blocks);
    const FileLabels labels(records, settings);
    const TypeNames names = name_records(records, labels, {}).names;
    std::map<std::string, std::string> sections; // by name, so that the order of the shaders does not matter
    HeaderFile file(settings);
    file.use_runtime(runtime::host_traits_hpp);
    for (const Record& record : records) {
        for (const RecordMember& member : record.members) {
            file.use_name(host_name(member));
        }
        if (record.runtime_array) {
            file.use_name(host_name(*record.runtime_array));
        }
        for (const auto& [mapped, pair] : split_by_struct(record, pairs)) {
            const std::string scope =
                cpp::with_suffix(names.at(&record).front(),
                                 (mapped.is_inner ? "part_as_" : "as_") + cpp::as_word(mapped.type));
            const std::string code =
                fmt::format("{}namespace {} {{\n{}}} // namespace {}\n", origin_comment(pair, labels), scope,
                            AssertWriter(pair, mapped, file, settings.edition).write(), scope);
            sections[scope] += '\n' + guarded(settings.name_space + "::" + scope, code, code);
        }
    }
    std::string body(warning_off);
    for (const auto& [scope, section] : sections) {
        body += section;
    }
    return file.text(body.append(warning_on));
}

} // namespace glslinspect::codegen
