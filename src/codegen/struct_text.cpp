#include "codegen/struct_text.hpp"

#include "codegen/constants.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::codegen {
namespace {

/// "row_major mat3[2], offset 16"
std::string member_comment(const RecordMember& member) {
    const Type& type = member.type();
    std::string_view lead = member.row_major ? "row_major " : "";
    if (type.kind == TypeKind::Reference || type.kind == TypeKind::Opaque) {
        lead = type.kind == TypeKind::Reference ? "address of " : "handle of ";
    }
    return fmt::format("{}{}, offset {}", lead, percent_escaped(full_type_name(type)), member.offset);
}

class StructWriter {
public:
    StructWriter(const Record& record, const std::string& name, CppTypes& types, HeaderFile& file)
        : record_(record), name_(name), types_(types), file_(file) {}

    std::string write(const FileLabels& labels, Edition edition) {
        // Claim all names before spelling any type, because a member hides a type of the same name.
        std::vector<std::string> glsl_names;
        for (const RecordMember& member : record_.members) {
            glsl_names.push_back(member.variable->name);
        }
        const std::vector<std::string> member_names = scope_.claim_all(glsl_names);
        scope_.reserve(name_); // a data member may have the struct's name, but no constant may
        std::vector<CodeLine> constants = constants_of(record_, labels, edition, scope_);
        const std::string element = record_.runtime_array ? scope_.claim("Element") : "";
        const std::vector<std::string> gaps = padding_lines();

        std::vector<CodeLine> members;
        for (std::size_t i = 0; i < gaps.size(); ++i) {
            if (!gaps[i].empty()) {
                members.push_back({gaps[i]});
            }
            if (i < record_.members.size()) {
                members.push_back(declare(record_.members[i], member_names[i]));
            }
        }
        if (record_.runtime_array) {
            constants.push_back(declare_element(*record_.runtime_array, element));
        }
        if (!record_.dropped.empty()) {
            members.push_back({"// The driver leaves out " + list_in_words(record_.dropped) + '.'});
        }

        CodeWriter out;
        out.line("struct {} {{", name_);
        out.indented(constants);
        out.append(constants.empty() || members.empty() ? "" : "\n");
        out.indented(members);
        out.line("}};");
        out.line("static_assert(std::is_standard_layout_v<{0}> && std::is_trivially_copyable_v<{0}>);",
                 name_);
        if (record_.size != 0) {
            out.line("static_assert(sizeof({}) == {});", name_, record_.size);
        }
        return out.text() + asserts_.text();
    }

private:
    /// The padding declaration before each member and after the last. Empty if there is no gap.
    std::vector<std::string> padding_lines() {
        std::vector<std::string> lines;
        const auto add = [&](std::uint64_t from, std::uint64_t to) {
            lines.push_back(from == to
                                ? ""
                                : fmt::format("std::byte {}[{}]{{}};",
                                              scope_.claim(fmt::format("pad_at_{}", from)), to - from));
        };
        std::uint64_t end = 0;
        for (const RecordMember& member : record_.members) {
            add(end, member.offset);
            end = member.offset + member.size;
        }
        add(end, record_.size);
        return lines;
    }

    CodeLine declare(const RecordMember& member, const std::string& name) {
        file_.use_name(name);
        const CppType type = types_.of(member, scope_);
        asserts_.line("static_assert(offsetof({0}, {1}) == {2} && sizeof({0}::{1}) == {3});", name_, name,
                      member.offset, member.size);
        assert_strides(member, type, name_ + "::" + name);
        const std::string& glsl_name = member.variable->name;
        return {fmt::format("{} {}{}{{}};", type.name, name, type.extents),
                member_comment(member) + (name == glsl_name ? "" : ", called " + glsl_name + " in GLSL")};
    }

    CodeLine declare_element(const RecordMember& array, const std::string& name) {
        const CppType type = types_.of(array, scope_);
        const std::string element = name_ + "::" + name;
        const bool is_padded = array.size < array.strides.front();
        asserts_.line("static_assert(sizeof({}) == {}); // array stride", element, array.strides.front());
        assert_strides(array, type, element + (is_padded ? "{}.value" : "{}"));
        return {fmt::format("using {} = {};", name, type.name),
                array.variable->name + ": " + member_comment(array)};
    }

    /// `value` is an expression of the member's type, or of a runtime array's element type.
    void assert_strides(const RecordMember& member, const CppType& type, std::string value) {
        const auto stride_constant = [&] { return fmt::format("glsl::stride_of<decltype({})>", value); };
        const auto element_size = [&] { return fmt::format("sizeof({}[0])", value); };
        for (std::size_t d = member.first_dimension(); d < member.strides.size(); ++d) {
            asserts_.line("static_assert({} == {}); // array stride",
                          type.extents.empty() ? stride_constant() : element_size(), member.strides[d]);
            value += "[0]";
        }
        if (!member.type().is_matrix()) {
            return;
        }
        std::string stride;
        switch (type.matrix_form) {
        case MatrixForm::Wrapper: stride = stride_constant(); break;
        case MatrixForm::Glm: stride = element_size(); break;
        case MatrixForm::User: stride = fmt::format("sizeof({}) / {}", value, member.vectors());
        }
        asserts_.line("static_assert({} == {}); // matrix stride", stride, member.matrix_stride);
    }

    const Record& record_;
    const std::string& name_;
    CppTypes& types_;
    HeaderFile& file_;
    cpp::Scope scope_;
    CodeWriter asserts_;
};

} // namespace

std::string struct_text(const Record& record, const std::string& name, const FileLabels& labels,
                        Edition edition, CppTypes& types, HeaderFile& file) {
    return StructWriter(record, name, types, file).write(labels, edition);
}

std::string origin_comment(const Record& record, const FileLabels& labels) {
    std::set<std::string> kinds;
    std::set<std::string> packings;
    std::set<std::string> drivers;
    std::set<std::string> files;
    for (const Use& use : record.uses) {
        const Block& block = *use.declared->block;
        kinds.insert(record.is_block ? std::string(to_string(block.storage)) : "struct");
        packings.emplace(to_string(block.packing));
        files.insert(percent_escaped(labels.of(use.file())));
        if (use.declared->layout->is_from_driver()) {
            drivers.insert(percent_escaped(use.declared->layout->source));
        }
    }
    const auto listed = [](const std::set<std::string>& items) {
        return list_in_words({items.begin(), items.end()});
    };
    return comment(fmt::format("{} {} ({}), from {}", listed(kinds), percent_escaped(record.glsl_name),
                               listed(packings), listed(files))) +
           (drivers.empty()
                ? ""
                : comment(fmt::format("NOT PORTABLE: this is the layout of the driver {}. Another "
                                      "driver, or another version of it, may choose otherwise.",
                                      listed(drivers))));
}

} // namespace glslinspect::codegen
