#include "host/fix/edit.hpp"

#include "host/fix/spelling.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

using Action = HostEdit::Action;

/// Base classes, anonymous structs, vtable pointers and the fields of tuple structs have no name to go by.
bool can_be_named(const HostMember* member) {
    return member == nullptr ||
           !(member->name.empty() || is_digit(member->name[0]) || member->is_vtable_pointer());
}

/// C and Rust have no alignas in some places. C's `_Alignas` is not for headers, which C++ may include too.
bool can_align_members_of(const HostType& record) {
    return record.language == Language::Cpp ||
           (record.language == Language::C && record.at.file.ends_with(".c"));
}

bool changes_declaration(Action action) {
    return contains(
        std::initializer_list<Action>{Action::Align, Action::Unalign, Action::Redeclare, Action::Resize},
        action);
}

/// The member that an edit declares or changes. Empty for an edit of the struct itself.
std::string_view subject_of(const Edit& edit) {
    if (edit.action == Action::Insert) {
        return edit.declared.name;
    }
    return edit.member ? std::string_view(edit.member->name) : std::string_view();
}

/// The member as the edit leaves it.
HostMember result_of(const Edit& edit) {
    if (edit.action != Action::Align && edit.action != Action::Unalign) {
        return edit.declared;
    }
    HostMember member = *edit.member;
    member.alignment = edit.alignment;
    return member;
}

/// Makes `first` do the work of `second` too, if one declaration can say both.
bool absorb(Edit& first, const Edit& second, const TypeTable& types) {
    const auto only_aligns = [](const Edit& edit) {
        return edit.action == Action::Align || edit.action == Action::Unalign;
    };
    if (first.action == second.action || (only_aligns(first) && only_aligns(second))) {
        first = second;
        return true;
    }
    HostMember member = result_of(second);
    if (second.action != Action::Redeclare) {
        const bool is_spelled = first.action == Action::Insert || first.action == Action::Redeclare;
        const std::optional<std::string> spelling =
            is_spelled ? first.declared.spelling : full_spelling(member, types[first.owner], types);
        if (!spelling) {
            return false;
        }
        member.spelling = *spelling;
    }
    first.action = first.action == Action::Insert ? Action::Insert : Action::Redeclare;
    first.declared = std::move(member);
    return true;
}

} // namespace

bool can_be_made(const Edit& edit, const TypeTable& types) {
    if (edit.action == Action::RemoveVirtual) {
        return true;
    }
    if (!can_be_named(edit.member) || !can_be_named(edit.before)) {
        return false;
    }
    const HostType& owner = types[edit.owner];
    switch (edit.action) {
    case Action::Align:
        return can_align_members_of(owner) && types[edit.member->type].kind != HostKind::BitField;
    // bytemuck::Pod rejects the padding that Rust's `align` adds.
    case Action::AlignStruct: return owner.language == Language::Cpp;
    case Action::Insert:
        return (edit.declared.alignment == 0 || can_align_members_of(owner)) && !owner.members.empty() &&
               can_be_named(owner.language == Language::Rust ? owner.members.data() : nullptr);
    case Action::Redeclare:
    case Action::Resize:
    case Action::Remove: return types.is_plain_data(edit.member->type);
    default: return true;
    }
}

Edits merged(const Edits& edits, const TypeTable& types) {
    Edits result;
    for (const Edit& edit : edits) {
        const auto has_same_subject = [&](const Edit& other) {
            return other.owner == edit.owner && subject_of(other) == subject_of(edit);
        };
        if (edit.action == Action::Remove || edit.action == Action::AlignStruct) {
            std::erase_if(result, [&](const Edit& other) {
                return has_same_subject(other) &&
                       (changes_declaration(other.action) || other.action == Action::AlignStruct);
            });
        }
        const auto earlier = std::find_if(result.rbegin(), result.rend(), [&](const Edit& other) {
            return has_same_subject(other) && other.action != Action::Move;
        });
        if (!changes_declaration(edit.action) || earlier == result.rend() || !absorb(*earlier, edit, types)) {
            result.push_back(edit);
        }
    }
    return result;
}

HostEdit describe(const Edit& edit, const TypeTable& types) {
    const HostType& owner = types[edit.owner];
    const HostMember* const member = edit.action == Action::RemoveVirtual ? nullptr : edit.member;
    HostEdit described{.action = edit.action,
                       .owner = owner.name,
                       .member = member ? member->name : "",
                       .at = member && member->at.line != 0 ? member->at : owner.at};
    if (edit.action == Action::Align || edit.action == Action::AlignStruct) {
        described.text = alignment_text(edit.alignment, owner.language);
    } else if (edit.action == Action::Redeclare || edit.action == Action::Insert) {
        described.text = declaration_text(edit.declared, owner.language, types);
    } else if (edit.action == Action::Resize) {
        described.text = std::to_string(types[edit.declared.type].length);
    } else if (edit.action == Action::AddReprC) {
        described.text = "#[repr(C)]";
    } else if (edit.before) {
        described.text = edit.before->name;
    }
    return described;
}

} // namespace glslinspect::host
