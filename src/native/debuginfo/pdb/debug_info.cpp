#include "native/debuginfo/pdb/debug_info.hpp"

#include "native/debuginfo/pdb/type_names.hpp"

namespace glslinspect::host::pdb {
namespace {

/// Their names in cvinfo.h start with S_.
enum class Symbol : std::uint16_t {
    UserType = 0x1108,
    FrameRelative = 0x110B,
    LocalData = 0x110C,
    GlobalData = 0x110D,
    RegisterRelative = 0x1111,
    LocalThreadData = 0x1112,
    GlobalThreadData = 0x1113,
    Compile = 0x113C,
    Local = 0x113E,
    BuildInfo = 0x114C,
};

/// Under /GL, MSVC gives some local variables such an index, which is not one of the type stream.
constexpr TypeIndex first_foreign_index = 0x80000000;

Language compiled_language(Cursor body) {
    constexpr std::uint8_t c_code = 0;
    const std::uint8_t code = body.u8();
    // Older versions of rustc have no code of their own.
    if (body.skip(21).text().find("rustc") != std::string_view::npos) {
        return Language::Rust;
    }
    return code == c_code ? Language::C : Language::Cpp;
}

} // namespace

void DebugInfo::add_symbol(std::string_view record, Unit* unit) {
    Cursor body(record);
    const auto kind = static_cast<Symbol>(body.u16());
    const auto add_name = [&](std::size_t before_type, std::size_t before_name) {
        const TypeIndex declared = body.skip(before_type).u32();
        if (declared >= first_foreign_index) {
            return;
        }
        const TypeIndex type =
            kind == Symbol::UserType ? types.unqualified(declared) : types.innermost_element(declared);
        const std::optional<ClassRecord> found = types.class_at(type);
        if (!found) {
            return;
        }
        const std::string_view name = body.skip(before_name).text();
        if (kind == Symbol::UserType && name != found->name) {
            typedefs.emplace(type, name);
        } else if (kind != Symbol::UserType && is_unnamed(found->name)) {
            variables.emplace(type, name);
        }
        if (unit && has_earlier_builds) {
            used_by_units.insert(type);
        }
    };
    switch (kind) {
    case Symbol::UserType: add_name(0, 0); break;
    case Symbol::LocalData:
    case Symbol::GlobalData:
    case Symbol::LocalThreadData:
    case Symbol::GlobalThreadData: add_name(0, 6); break;
    case Symbol::Local: add_name(0, 2); break;
    case Symbol::FrameRelative: add_name(4, 0); break;
    case Symbol::RegisterRelative: add_name(4, 2); break;
    default:
        if (unit && kind == Symbol::Compile) {
            unit->language = compiled_language(body);
        } else if (unit && kind == Symbol::BuildInfo) {
            unit->build_info = body.u32();
        }
    }
}

} // namespace glslinspect::host::pdb
