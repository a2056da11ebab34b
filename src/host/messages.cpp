#include "host/messages.hpp"

#include "host/compare/warnings.hpp"
#include "host/fix/causes.hpp"
#include "layout/compare.hpp"
#include "util/columns.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::host {
namespace {

constexpr std::size_t max_rows = 8;
constexpr std::size_t max_declaration_width = 40;

/// How a message names the two sides: "struct Wind" and "block Wind of a.vert".
struct Sides {
    std::string host;
    std::string shader;
    bool is_indexed_reference = false;
};

Sides sides_of(const Pairing& pairing) {
    const Block& block = *pairing.block;
    const BlockView& view = pairing.view;
    std::string shader =
        view.member_name.empty() ? "block " + block.name : block.name + '.' + view.member_name;
    shader += " of " + block.at.file;
    if (view.kind == BlockView::Kind::PushRange) {
        shader += fmt::format(" (relative to offset {})", view.origin);
    }
    if (!is_portable(block.packing)) {
        shader += " on " + layout_to_mirror(block)->source;
    }
    return {"struct " + pairing.pair.type, shader, block.is_indexed && view.kind != BlockView::Kind::Element};
}

/// "a 1-byte bool", "the middle of an 8-byte double" or "padding".
std::string contents_at(const TypeTable& types, TypeId root, std::uint64_t offset) {
    const std::optional<ScalarByte> found = scalar_at(types, root, offset);
    if (!found) {
        return "padding";
    }
    const HostType& type = types[found->type];
    return fmt::format("{}{} {}-byte {}", found->offset == 0 ? "" : "the middle of ",
                       type.size == 8 ? "an" : "a", type.size, type.name.empty() ? "enum" : type.name);
}

std::string describe_missing_scalar(const Difference& difference, const Sides& sides, const TypeTable& types,
                                    TypeId root) {
    const MissingScalar& missing = difference.missing;
    Type scalar = missing.leaf->variable->type;
    scalar.rows = scalar.columns = 1;
    const std::uint64_t width = missing.leaf->components.stride;
    const std::string found = missing.offset < types[root].size
                                  ? "has " + contents_at(types, root, missing.offset) + " there"
                                  : fmt::format("ends at offset {}", types[root].size);
    return fmt::format("{} needs {} {}-byte {} at offset {} in {}, but {} {}", missing.leaf->path,
                       width == 8 ? "an" : "a", width, type_name(scalar), missing.offset, sides.shader,
                       sides.host, found);
}

std::string listing_cell(std::uint64_t offset, std::uint64_t size, std::string declaration) {
    // Template arguments can fill a line, and the member's name matters more.
    const std::size_t arguments = declaration.find('<');
    if (declaration.size() > max_declaration_width && arguments != std::string::npos) {
        declaration.replace(arguments + 1, declaration.rfind('>') - arguments - 1, "...");
    }
    return fmt::format("{:>6} {:>5}  {}", offset, size, declaration);
}

std::string glsl_cell(const GlslMember& glsl) {
    const Type& type = glsl.variable->type;
    const StridedRange outer =
        glsl.array.empty() ? glsl.vectors.value_or(StridedRange{1, glsl.extent}) : glsl.array.front();
    return listing_cell(glsl.offset, outer.count * outer.stride,
                        type_name(type) + ' ' + glsl.variable->name + array_suffix(lengths_of(type.array)));
}

std::string cpp_cell(const FlatMember& flat, const TypeTable& types) {
    return listing_cell(flat.offset, types[flat.member->type].size,
                        types.declaration(*flat.member, types[flat.owner].language));
}

/// The struct's members, starting at the difference.
std::vector<const FlatMember*> members_from(const Difference& difference, const TypeTable& types) {
    std::vector<const FlatMember*> flat_members;
    bool has_begun = false;
    for (const FlatMember& flat : difference.correspondence.flat_members) {
        has_begun |= &flat == difference.flat() ||
                     flat.offset + types[flat.member->type].size > difference.glsl().offset;
        if (has_begun && (!flat.is_later_alternative || flat.is_counterpart)) {
            flat_members.push_back(&flat);
        }
    }
    return flat_members;
}

std::string edit_phrase(const HostEdit& edit, std::string_view root) {
    const bool is_elsewhere = edit.owner != root && !edit.owner.empty();
    const std::string member = (is_elsewhere ? edit.owner + "::" : "") + edit.member;
    const std::string owner = edit.owner.empty() ? "the struct" : edit.owner;
    switch (edit.action) {
    case HostEdit::Action::Align: return fmt::format("add {} to {}", edit.text, member);
    case HostEdit::Action::Unalign: return fmt::format("remove alignas from {}", member);
    case HostEdit::Action::AlignStruct:
        return fmt::format("declare `struct {}{}`", edit.text, edit.owner.empty() ? "" : ' ' + edit.owner);
    case HostEdit::Action::RemoveVirtual:
        return fmt::format(
            "remove every `virtual` from {}, since its vtable pointer comes before its members", owner);
    case HostEdit::Action::AddReprC:
        return fmt::format("add `{}` to {}, since rustc has reordered its fields", edit.text, owner);
    case HostEdit::Action::Redeclare: return fmt::format("declare {} as `{}`", member, edit.text);
    case HostEdit::Action::Resize: return fmt::format("change the length of {} to {}", member, edit.text);
    case HostEdit::Action::Insert:
        return fmt::format("add `{}` {}", edit.text,
                           edit.member.empty() ? "at the end of " + owner : "before " + member);
    case HostEdit::Action::Remove: return "remove " + member;
    case HostEdit::Action::Move: break;
    }
    return fmt::format("move {} {}", member, edit.text.empty() ? "to the end" : "before " + edit.text);
}

std::string describe_difference(const Difference& difference, const Sides& sides, const TypeTable& types,
                                TypeId root) {
    const std::string& path = difference.glsl().path;
    const auto as_layout_difference = [&](layout::Aspect aspect) {
        return layout::describe({path, aspect, difference.expected, difference.actual}, "in " + sides.host,
                                "in " + sides.shader);
    };
    switch (difference.kind) {
    case Difference::Kind::Offset: return as_layout_difference(layout::Aspect::Offset);
    case Difference::Kind::ArrayStride: return as_layout_difference(layout::Aspect::ArrayStride);
    case Difference::Kind::MatrixStride: return as_layout_difference(layout::Aspect::MatrixStride);
    case Difference::Kind::Length:
        return fmt::format("{} has {} in {}, but {} in {}", path, count_of(difference.actual, "element"),
                           sides.host, difference.expected, sides.shader);
    case Difference::Kind::Size:
        return fmt::format("{} takes {} in {}, but {} in {}", path, count_of(difference.actual, "byte"),
                           sides.host, difference.expected, sides.shader);
    case Difference::Kind::ElementSize:
        if (sides.is_indexed_reference) {
            return fmt::format("{} takes {}, but an indexed reference to {} steps by {}", sides.host,
                               count_of(difference.actual, "byte"), sides.shader, difference.expected);
        }
        return fmt::format("{} takes {}, but the array stride is {} in {}", sides.host,
                           count_of(difference.actual, "byte"), difference.expected, sides.shader);
    case Difference::Kind::TooSmall:
        return fmt::format("{} takes {}, but {} takes {}", sides.host, count_of(difference.actual, "byte"),
                           sides.shader, difference.expected);
    case Difference::Kind::TooComplex: return types.exceeded_limit(root);
    case Difference::Kind::Scalar: break;
    }
    return describe_missing_scalar(difference, sides, types, root);
}

/// The members of both sides with their offsets and sizes, starting at the difference.
std::string side_by_side(const Difference& difference, const TypeTable& types) {
    const std::vector<const FlatMember*> flat_members = members_from(difference, types);
    const std::size_t count = difference.siblings.size();
    std::vector<std::vector<std::string>> rows{
        {fmt::format("offset  size  {}", to_string(types[difference.record].language)),
         "offset  size  GLSL"}};
    std::size_t s = 0;
    std::size_t n = difference.index;
    while ((s < flat_members.size() || n < count) && rows.size() <= max_rows) {
        // A member that the other side lacks gets a row of its own.
        const bool glsl_has_counterpart = n < count && difference.correspondence.counterpart_of(n) != nullptr;
        const bool cpp_has_counterpart = s < flat_members.size() && flat_members[s]->is_counterpart;
        const bool is_only_cpp =
            n == count || (s < flat_members.size() && glsl_has_counterpart && !cpp_has_counterpart);
        const bool is_only_glsl =
            s == flat_members.size() || (n < count && cpp_has_counterpart && !glsl_has_counterpart);
        rows.push_back({is_only_glsl ? "" : cpp_cell(*flat_members[s++], types),
                        is_only_cpp ? "" : glsl_cell(difference.siblings[n++])});
    }
    if (s < flat_members.size() || n < count) {
        rows.push_back({s < flat_members.size() ? "   ..." : "", n < count ? "   ..." : ""});
    }
    if (difference.is_about_total_size()) {
        rows.push_back({fmt::format("{:>6}        (end)", difference.actual),
                        fmt::format("{:>6}        (end)", difference.expected)});
    }
    return aligned_rows(rows, " | ");
}

/// "add alignas(16) to gust; remove pad". A member of a struct other than `root` is qualified with its owner.
std::string describe_fix(const std::vector<HostEdit>& fix, std::string_view root) {
    std::vector<std::string> phrases;
    phrases.reserve(fix.size());
    for (const HostEdit& edit : fix) {
        phrases.push_back(edit_phrase(edit, root));
    }
    return join(phrases, "; ");
}

/// Empty if there is neither a fix nor a cause to name.
std::string help_for(const Pairing& pairing, const Difference& difference, const TypeTable& types) {
    const std::vector<HostEdit>& fix = pairing.pair.fix;
    const HostType& root = types[pairing.type];
    if (fix.empty()) {
        const std::optional<Edit> cause = hidden_cause(difference, types, pairing.type);
        return cause ? edit_phrase(describe(*cause, types), root.name) + "; then check again" : "";
    }
    std::string help = describe_fix(fix, root.name);
    // Without the attribute rustc may keep the order today, and change it after the edits.
    if (root.language == Language::Rust && help.find("#[repr(C") == std::string::npos) {
        help += "; add `#[repr(C)]` if it is missing";
    }
    const std::uint64_t size = difference.actual;
    const std::uint64_t alignment = size & (~size + 1); // the greatest power of two that divides it
    const std::uint64_t extent = pairing.block->computed().extent;
    if (difference.kind == Difference::Kind::ElementSize && sides_of(pairing).is_indexed_reference &&
        size >= extent && size - extent < alignment) {
        help += fmt::format("; or give the block `buffer_reference_align = {}`", alignment);
    }
    return help;
}

HostMismatch describe_warning(const Pairing& pairing, const Warning& warning, const TypeTable& types) {
    const GlslMember& glsl = *warning.glsl;
    const Sides sides = sides_of(pairing);
    const Location& struct_at = types[pairing.type].at;
    HostMismatch mismatch{.kind = HostMismatch::Kind::PaddingRead,
                          .verdict = HostPair::Verdict::Matches,
                          .shader = pairing.pair.shader,
                          .block = pairing.pair.block,
                          .at = warning.member ? warning.member->at : struct_at,
                          .struct_at = struct_at,
                          .glsl_name = glsl.variable->name,
                          .glsl_at = glsl.variable->at};
    switch (warning.kind) {
    case Warning::Kind::ReadsPadding:
        mismatch.description = fmt::format("{} is read in {}, but {} has padding there ({})", glsl.path,
                                           sides.shader, sides.host, warning.member->name);
        mismatch.fix = fmt::format("give the struct a member for {} at offset {}, and set it",
                                   glsl.variable->name, glsl.offset);
        break;
    case Warning::Kind::MayReadPadding:
        mismatch.description = fmt::format("{} may be read in {}, but {} has no {} there", glsl.path,
                                           sides.shader, sides.host, full_type_name(glsl.variable->type));
        mismatch.fix =
            "its name says padding, but it is not known to be unused: declare it in the struct too";
        break;
    case Warning::Kind::ComponentOrder:
        mismatch.kind = HostMismatch::Kind::ComponentOrder;
        mismatch.description = fmt::format("the components of {} are in the order {} in {}, but {} in {}",
                                           glsl.path, join(warning.components, ", "), sides.host,
                                           join(warning.glsl_components, ", "), sides.shader);
        mismatch.fix = "store them in GLSL's order, or swizzle them in the shader and allow this rule";
        break;
    case Warning::Kind::MatrixOrder: {
        const bool has_rows = warning.components.front() == "rows";
        mismatch.kind = HostMismatch::Kind::MatrixOrder;
        mismatch.description = fmt::format(
            "{} is stored by {} in {}, but is {}-major in {}, so the shader reads its transpose", glsl.path,
            warning.components.front(), sides.host, has_rows ? "column" : "row", sides.shader);
        mismatch.fix = fmt::format("if the shader does not expect that, declare it layout({}_major)",
                                   has_rows ? "row" : "column");
        break;
    }
    }
    mismatch.fault = fmt::format("{} {}", static_cast<int>(warning.kind), glsl.path);
    return mismatch;
}

} // namespace

HostMismatch describe_mismatch(const Pairing& pairing, const Difference& difference, const TypeTable& types) {
    const HostPair& pair = pairing.pair;
    const HostType& record = types[difference.record];
    const bool is_about_total_size = difference.is_about_total_size();
    const Variable& member = *difference.glsl().variable;
    return {.verdict = pair.verdict,
            .shader = pair.shader,
            .block = pair.block,
            .description = describe_difference(difference, sides_of(pairing), types, pairing.type),
            .fix = help_for(pairing, difference, types),
            .listing = side_by_side(difference, types),
            .at = difference.flat() && !is_about_total_size ? difference.flat()->member->at : record.at,
            .struct_at = record.at,
            .glsl_name = is_about_total_size ? pair.block : member.name,
            .glsl_at = is_about_total_size ? pairing.view.at : member.at,
            .fault = describe_difference(difference, {pair.type}, types, pairing.type)};
}

std::vector<HostMismatch> describe_warnings(const Pairing& pairing, const TypeTable& types) {
    std::vector<HostMismatch> mismatches;
    for (const Warning& warning : find_warnings(pairing.view, types, pairing.type)) {
        mismatches.push_back(describe_warning(pairing, warning, types));
    }
    return mismatches;
}

} // namespace glslinspect::host
