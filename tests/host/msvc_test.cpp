// What MSVC and rustc write, and clang does not. The objects are put together here, and llvm-pdbutil makes
// the PDBs.
#include "host/fixtures.hpp"
#include "host/model/system_headers.hpp"
#include "native/debuginfo/compiled_file.hpp"
#include "native/debuginfo/pdb/bytes.hpp"
#include "native/debuginfo/pdb/type_names.hpp"
#include "util/text.hpp"

namespace glslinspect::host {
namespace {

template <std::size_t width>
std::string little_endian(std::uint64_t value) {
    std::string bytes;
    for (std::size_t i = 0; i < width; ++i, value >>= 8U) {
        bytes += static_cast<char>(value);
    }
    return bytes;
}

constexpr auto le16 = little_endian<2>;
constexpr auto le32 = little_endian<4>;
constexpr std::uint32_t float_index = 0x40;

std::string leaf(std::uint16_t kind, const std::string& body) {
    return le16(body.size() + 2) + le16(kind) + body;
}

std::string member_field(const std::string& name, std::uint32_t type, std::uint16_t offset) {
    return le16(0x150D) + le16(3) + le32(type) + le16(offset) + name + '\0';
}

std::string field_list(const std::string& fields) {
    return leaf(0x1203, fields);
}

std::string struct_leaf(const std::string& name, std::uint32_t fields, std::uint16_t size) {
    return leaf(0x1505, le32(0) + le32(fields) + le32(0) + le32(0) + le16(size) + name + '\0');
}

/// An x64 object with a section of types and one of symbols.
std::string coff_object(const std::string& section, const std::string& records,
                        const std::string& symbols = "") {
    constexpr std::size_t headers_end = 100;
    const auto header = [](const std::string& name, std::size_t size, std::size_t offset) {
        return name + std::string(8, '\0') + le32(size) + le32(offset) + std::string(16, '\0');
    };
    const std::string first = le32(4) + records;
    const std::string second = le32(4) + le32(0xF1) + le32(symbols.size()) + symbols;
    return le16(0x8664) + le16(2) + std::string(16, '\0') + header(section, first.size(), headers_end) +
           header(".debug$S", second.size(), headers_end + first.size()) + first + second;
}

/// "Light{a@0 b@4}" for each struct, or else the error.
std::string structs_or_error(const testing::Scratch& scratch, const std::string& name) {
    try {
        const FileTypes file = read_compiled_file(scratch.path(name).string());
        std::vector<std::string> structs;
        for (const NamedStruct& named : file.structs) {
            std::vector<std::string> members;
            for (const HostMember& member : file.types[named.type].members) {
                const HostType& type = file.types[member.type];
                members.push_back(fmt::format(
                    "{}@{}", type.kind == HostKind::Undefined ? type.name : member.name, member.offset));
            }
            structs.push_back(fmt::format("{}{{{}}}", named.name, join(members, " ")));
        }
        return join(structs, " ");
    } catch (const InputError& error) {
        return error.what();
    }
}

/// Writes a PDB that defines Light twice, and whose GUID is sixteen bytes of 0x11.
void write_two_lights(const testing::Scratch& scratch, const std::string& name, int age,
                      std::string_view feature, std::string_view dbi) {
    std::string yaml =
        fmt::format("PdbStream:\n  Age: {}\n  Guid: '{{11111111-1111-1111-1111-111111111111}}'\n  Features: "
                    "[{}]\n{}TpiStream:\n  Version: VC80\n  Records:\n",
                    age, feature, dbi);
    int index = 0x1000;
    for (const char* const member : {"before", "after"}) {
        yaml +=
            fmt::format("  - {{Kind: LF_FIELDLIST, FieldList: [{{Kind: LF_MEMBER, DataMember: {{Attrs: 3, "
                        "Type: 64, FieldOffset: 0, Name: {}}}}}]}}\n"
                        "  - {{Kind: LF_STRUCTURE, Class: {{MemberCount: 1, Options: [None], FieldList: {}, "
                        "Name: Light, UniqueName: '', DerivationList: 0, VTableShape: 0, Size: 4}}}}\n",
                        member, index);
        index += 2;
    }
    // The header moved between the two definitions.
    yaml += "IpiStream:\n  Version: VC80\n  Records:\n";
    for (const int n : {0, 1}) {
        yaml += fmt::format(
            "  - {{Kind: LF_STRING_ID, StringId: {{Id: 0, String: 'C:/v{}/light.h'}}}}\n"
            "  - {{Kind: LF_UDT_SRC_LINE, UdtSourceLine: {{UDT: {}, SourceFile: {}, LineNumber: 1}}}}\n",
            n, 0x1001 + 2 * n, 0x1000 + 2 * n);
    }
    scratch.write("pdb.yaml", yaml);
    scratch.must("llvm-pdbutil yaml2pdb pdb.yaml -pdb " + name);
}

} // namespace

TEST_CASE("MSVC's names become those that DWARF has") {
    const auto qualified = [](std::string_view name) { return pdb::TypeName(name).qualified(); };
    CHECK(qualified("`anonymous-namespace'::Pass::draw::__l2::Push") == "Pass::draw::Push");
    CHECK(qualified("`Pass::draw'::`2'::Push") == "Pass::draw::Push");
    CHECK(qualified("Pass::{ctor}::__l2::Push") == "Pass::Pass::Push");
    CHECK(qualified("?A0x7639d0b4::Push") == "Push");
    CHECK(qualified("Pass::<unnamed-type-ubo>") == "Pass::ubo");
    CHECK(qualified("Pass::<unnamed-type-$S1>") == "");
    CHECK(qualified("draw::__l2::<lambda_1>") == "");
    CHECK(qualified("Ring<a::B<int,2>,3>::Slot") == "Ring<a::B<int, 2>, 3>::Slot");
    CHECK(pdb::TypeName("std::array<float,4>").is_in_library);
    CHECK_FALSE(pdb::TypeName("draw::__l2::Ring<std::byte>").is_in_library);
    CHECK(is_system_header("D:/a/_work/1/s/src/vctools/crt/vcruntime/inc/ehdata.h"));
    CHECK_FALSE(is_system_header("D:/a/_work/1/s/src/camera.h"));
}

TEST_CASE("a stream is read across blocks that are out of order") {
    pdb::Stream stream("....efgh....abcdijkl", 4, {3, 1, 4}, 11);
    CHECK(stream.read_all() == "abcdefghijk");
    CHECK(stream.read(3, 2) == "de");
    CHECK_THROWS_AS(stream.read(10, 2), pdb::FormatError);
}

TEST_CASE("wide class records are read, and unknown records are named") {
    const testing::Scratch scratch;
    const auto structs_of = [&](const std::string& records) {
        scratch.write("a.obj", coff_object(".debug$T", records));
        return structs_or_error(scratch, "a.obj");
    };
    const std::string first = member_field("a", float_index, 0);
    CHECK(structs_of(field_list(first) + leaf(0x1609, le32(0) + le32(0x1000) + le32(0) + le32(0) + le16(1) +
                                                          le16(4) + "Wide" + '\0')) == "Wide{a@0}");
    CHECK(structs_of(leaf(0x1777, "") + field_list(first + member_field("b", 0x1000, 4)) +
                     struct_leaf("S", 0x1001, 8)) == "S{a@0 <unknown CodeView type 0x1777>@4}");
    CHECK(structs_of(field_list(first + le16(0x1778) + le32(0)) + struct_leaf("S", 0x1000, 8)) ==
          "S{a@0 <unknown CodeView type 0x1778>@8}");
    CHECK(structs_of(field_list(member_field("self", 0x1001, 0)) + struct_leaf("S", 0x1000, 8)) ==
          "its debug information is damaged: a type contains itself");

    scratch.write("a.obj", le32(0xFFFF0000) + le16(1) + le16(0x8664) + std::string(40, 'x'));
    CHECK(structs_or_error(scratch, "a.obj").starts_with("it was compiled with /GL"));
}

TEST_CASE("an unnamed struct has its typedef's name, or else its variable's") {
    const testing::Scratch scratch;
    const std::string types =
        field_list(member_field("a", float_index, 0)) + struct_leaf("<unnamed-tag>", 0x1000, 4);
    const auto local = [](std::uint32_t type) {
        return leaf(0x1111, le32(8) + le32(type) + le16(335) + "push" + '\0');
    };
    scratch.write("a.obj", coff_object(".debug$T", types, local(0x80000005) + local(0x1001)));
    CHECK(structs_or_error(scratch, "a.obj") == "push{a@0}");
    scratch.write("a.obj",
                  coff_object(".debug$T", types, local(0x1001) + leaf(0x1108, le32(0x1001) + "Push" + '\0')));
    CHECK(structs_or_error(scratch, "a.obj") == "Push{a@0}");
}

TEST_CASE("rustc's reordered fields are no union, and have Rust's names and types") {
    const testing::Scratch scratch;
    scratch.write("a.obj",
                  coff_object(".debug$T",
                              field_list(member_field("__0", float_index, 8) + member_field("__1", 0x23, 0)) +
                                  struct_leaf("app::Pair", 0x1000, 16),
                              leaf(0x113C, le32(0x15) + std::string(18, '\0') +
                                               "clang LLVM (rustc version 1.95.0)" + '\0')));
    const FileTypes file = read_compiled_file(scratch.path("a.obj").string());
    const HostType& pair = file.types[file.structs.at(0).type];
    CHECK(pair.language == Language::Rust);
    CHECK(structs_or_error(scratch, "a.obj") == "app::Pair{1@0 0@8}");
    CHECK(pair.members.at(0).spelling == "u64");
    CHECK(pair.members.at(1).spelling == "f32");
}

TEST_CASE("an object gets the types of its precompiled header from the object that has them") {
    const testing::Scratch scratch;
    const auto header_object = [](std::uint32_t signature) {
        return coff_object(".debug$P", field_list(member_field("x", float_index, 0)) +
                                           struct_leaf("Point", 0x1000, 4) + leaf(0x14, le32(signature)));
    };
    scratch.write("a.obj", coff_object(".debug$T", leaf(0x1509, le32(0x1000) + le32(2) + le32(77) +
                                                                    R"(C:\build\pch.obj)" + '\0') +
                                                       field_list(member_field("at", 0x1001, 0)) +
                                                       struct_leaf("Light", 0x1002, 4)));
    scratch.write("pch.obj", header_object(77));
    CHECK(structs_or_error(scratch, "a.obj") == "Point{x@0} Light{at@0}");

    scratch.must("ar rcS a.lib a.obj pch.obj");
    scratch.write("pch.obj", header_object(78));
    CHECK(structs_or_error(scratch, "a.lib") == "Point{x@0} Light{at@0}");
    // As for linkers, the signature need not agree if the name and the number of records do.
    CHECK(structs_or_error(scratch, "a.obj") == "Point{x@0} Light{at@0}");
    for (const std::uint32_t signature : {77, 78}) {
        scratch.write("pch.obj", coff_object(".debug$P", field_list("") + leaf(0x14, le32(signature))));
        CHECK(
            structs_or_error(scratch, "a.obj") ==
            R"(the types of its precompiled header are in C:\build\pch.obj, which is missing or from another build)");
    }
}

TEST_CASE("an object that is compiled with /Zi gets its types from the compiler's PDB") {
    const testing::Scratch scratch;
    const auto structs_with_guid = [&](char guid) {
        scratch.write("a.obj", coff_object(".debug$T", leaf(0x1515, std::string(16, guid) + le32(2) +
                                                                        R"(C:\build\vc140.pdb)" + '\0')));
        return structs_or_error(scratch, "a.obj");
    };
    CHECK(structs_with_guid('\x11') == R"(its debug information is in C:\build\vc140.pdb, which is missing)");
    write_two_lights(scratch, "vc140.pdb", 5, "VC140", "DbiStream: {Age: 5, Flags: 1}\n");
    CHECK(structs_with_guid('\x11') == "Light{after@0}");
    CHECK(structs_with_guid('\x12').ends_with("vc140.pdb, which is from another build: its GUID differs"));
}

TEST_CASE("a struct's earlier definitions count only if the PDB was written in one step") {
    const testing::Scratch scratch;
    write_two_lights(scratch, "a.pdb", 1, "VC140", "DbiStream: {Age: 1, Flags: 1}\n");
    CHECK(structs_or_error(scratch, "a.pdb") == "Light{before@0} Light{after@0}");
    write_two_lights(scratch, "a.pdb", 2, "VC140", "DbiStream: {Age: 2, Flags: 1}\n");
    CHECK(structs_or_error(scratch, "a.pdb") == "Light{after@0}");
    write_two_lights(scratch, "a.pdb", 1, "MinimalDebugInfo", "");
    CHECK(structs_or_error(scratch, "a.pdb").starts_with("it was linked with /DEBUG:FASTLINK"));
}

} // namespace glslinspect::host
