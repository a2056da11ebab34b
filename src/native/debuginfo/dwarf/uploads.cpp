#include "native/debuginfo/dwarf/uploads.hpp"

#include "native/debuginfo/dwarf/elf_file.hpp"
#include "native/debuginfo/dwarf/struct_finder.hpp"
#include "native/debuginfo/dwarf/variables.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

/// The type of the pointer or reference that is at `offset` in `type`, as in a std::vector or a slice. The
/// table of types does not say what a pointer points to.
std::optional<Die> pointee_at(const Die& type, std::uint64_t offset, std::size_t depth = 0) {
    Dwarf_Die peeled{};
    if (depth > max_nesting || dwarf_peel_type(type.raw(), &peeled) != 0) {
        return std::nullopt;
    }
    const Die bare(peeled);
    const int tag = bare.tag();
    if (tag == DW_TAG_pointer_type || tag == DW_TAG_reference_type || tag == DW_TAG_rvalue_reference_type) {
        return offset == 0 ? bare.reference(DW_AT_type) : std::nullopt;
    }
    if (bare.tag() == DW_TAG_union_type || !bare.is_record() ||
        offset >= bare.number(DW_AT_byte_size).value_or(0)) {
        return std::nullopt;
    }
    for (std::optional<Die> child = bare.first_child(); child; child = child->next_sibling()) {
        const bool holds_data = (child->tag() == DW_TAG_member || child->tag() == DW_TAG_inheritance) &&
                                !child->has(DW_AT_declaration);
        const std::optional<Die> inner = holds_data ? child->reference(DW_AT_type) : std::nullopt;
        if (const std::uint64_t start = inner ? child->member_offset().value_or(UINT64_MAX) : UINT64_MAX;
            start <= offset) {
            if (std::optional<Die> found = pointee_at(*inner, offset - start, depth + 1)) {
                return found;
            }
        }
    }
    return std::nullopt;
}

/// Follows one upload's address through the variables of its callers.
class UploadTracer {
public:
    UploadTracer(const capture::Upload& upload, StructFinder& finder, const TypeTable& types)
        : upload_(upload), finder_(finder), types_(types) {}

    /// `address` is that of the bytes in the variable's own file.
    void add_static(const ScopeVariable& variable, std::uint64_t address) {
        add_object(variable.type, address - static_cast<std::uint64_t>(variable.place.offset), false,
                   in_variables_);
    }

    void add_local(const ScopeVariable& variable, const capture::CallerFrame& frame) {
        const VariablePlace& place = variable.place;
        const auto held = std::ranges::find(frame.registers, place.number, &capture::SavedRegister::number);
        const bool is_saved = held != frame.registers.end();
        if (place.kind == VariablePlace::Kind::InRegister && is_saved) {
            add_pointer(variable.type, 0, held->distance);
        } else if (place.kind == VariablePlace::Kind::Frame) {
            add_in_frame(variable.type, place.offset, frame);
        } else if (place.kind == VariablePlace::Kind::FromRegister && is_saved && held->frame_offset) {
            add_in_frame(variable.type, *held->frame_offset + place.offset, frame);
        } else {
            add_possible(finder_.type_of(pointee_at(variable.type, 0).value_or(variable.type)));
        }
    }

    /// A pointer may be left from earlier use of its place, so a variable that holds the bytes says more.
    [[nodiscard]] UploadedStructs result() const {
        return in_variables_.is_traced      ? in_variables_
               : behind_pointers_.is_traced ? behind_pointers_
                                            : UploadedStructs{false, {possible_.begin(), possible_.end()}};
    }

private:
    void add_in_frame(const Die& type, std::int64_t start, const capture::CallerFrame& frame) {
        const auto from_start = [&](std::int64_t offset) {
            return static_cast<std::uint64_t>(offset) - static_cast<std::uint64_t>(start);
        };
        if (frame.data_offset) {
            add_object(type, from_start(*frame.data_offset), false, in_variables_);
        }
        for (const capture::StackPointer& pointer : frame.pointers) {
            add_pointer(type, from_start(pointer.frame_offset), pointer.distance);
        }
    }

    void add_pointer(const Die& holder, std::uint64_t offset, std::optional<std::uint64_t> distance) {
        if (const std::optional<Die> pointee = distance ? pointee_at(holder, offset) : std::nullopt) {
            add_object(*pointee, *distance, true, behind_pointers_);
        }
    }

    /// Adds the structs that start at `offset` in an object. A pointer may point to the first of several.
    void add_object(const Die& type, std::uint64_t offset, bool may_repeat, UploadedStructs& found) const {
        TypeId id = finder_.type_of(type);
        const bool holds_all = offset < types_[id].size && upload_.size <= types_[id].size - offset;
        if (found.is_traced || !(holds_all || (may_repeat && offset == 0 && types_[id].is_record()))) {
            return;
        }
        while (true) {
            const HostType& object = types_[id];
            if (offset == 0 && object.is_record() && object.size > 0 &&
                (object.size == upload_.size || (may_repeat && upload_.size % object.size == 0))) {
                found.types.push_back(id);
            }
            may_repeat = object.kind == HostKind::Array && types_[object.element].size > 0;
            const auto member = std::ranges::find_if(object.members, [&](const HostMember& one) {
                return offset - one.offset < types_[one.type].size;
            });
            if (may_repeat) {
                id = object.element;
                offset %= types_[id].size;
            } else if (member != object.members.end() && object.kind == HostKind::Struct) {
                id = member->type;
                offset -= member->offset;
            } else {
                break;
            }
        }
        found.is_traced = holds_all || !found.types.empty();
    }

    void add_possible(TypeId variable) {
        const TypeId outer = types_.innermost_element(variable);
        std::set<TypeId> records = types_.records_inside(outer, Arrays::Enter);
        records.insert(outer);
        std::ranges::copy_if(records, std::inserter(possible_, possible_.end()), [&](TypeId id) {
            return types_[id].is_record() && types_[id].size == upload_.size;
        });
    }

    const capture::Upload& upload_;
    StructFinder& finder_;
    const TypeTable& types_;
    UploadedStructs in_variables_;
    UploadedStructs behind_pointers_;
    std::set<TypeId> possible_; ///< of variables whose places are not known
};

} // namespace

std::vector<UploadedStructs>
trace_uploads(const std::string& path, const std::vector<capture::Upload>& uploads, FoundStructs& structs) {
    const ElfFile file(path);
    const std::vector<Die> units = file.has_debug_information() ? file.units() : std::vector<Die>();
    StructFinder finder(structs);
    finder.read(units);
    const std::vector<ScopeVariable> globals = global_variables(units);
    std::map<std::uint64_t, std::vector<ScopeVariable>> in_scope;
    std::vector<UploadedStructs> results;
    for (const capture::Upload& upload : uploads) {
        UploadTracer tracer(upload, finder, structs.types);
        const bool is_static = upload.static_data && upload.static_data->module == path;
        // Only the last variable that starts at or before the bytes can hold them.
        const ScopeVariable* nearest = nullptr;
        const auto consider = [&](const ScopeVariable& variable) {
            if (is_static &&
                static_cast<std::uint64_t>(variable.place.offset) <= upload.static_data->address &&
                (nearest == nullptr || variable.place.offset > nearest->place.offset)) {
                nearest = &variable;
            }
        };
        std::ranges::for_each(globals, consider);
        for (const capture::CallerFrame& frame : upload.frames) {
            if (frame.code.module != path) {
                continue;
            }
            const auto [known, is_new] = in_scope.try_emplace(frame.code.address);
            if (is_new) {
                known->second = variables_at(units, frame.code.address);
            }
            for (const ScopeVariable& variable : known->second) {
                if (variable.place.kind == VariablePlace::Kind::Static) {
                    consider(variable);
                } else {
                    tracer.add_local(variable, frame);
                }
            }
        }
        if (nearest != nullptr) {
            tracer.add_static(*nearest, upload.static_data->address);
        }
        results.push_back(tracer.result());
    }
    return results;
}

} // namespace glslinspect::host
