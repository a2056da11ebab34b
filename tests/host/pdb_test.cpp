// What clang and lld-link write, compared with llvm-pdbutil and with DWARF.
#include "host/corpus.hpp"
#include "host/fixtures.hpp"
#include "native/debuginfo/compiled_file.hpp"
#include "support/fuzz_targets.hpp"
#include "util/text.hpp"

#include <random>
#include <regex>

namespace glslinspect::host {
namespace {

using testing::clang_msvc;
using testing::link_dll;
using testing::Scratch;

/// Writes host.cpp, host.obj, host.dll and host.pdb.
void build_for_windows(const Scratch& scratch, const std::string& more_source = "") {
    scratch.write("host.cpp",
                  testing::read_whole(testing::project_path("tests/host/layouts.txt")) + more_source);
    scratch.must(fmt::format("{} -g -c host.cpp -o host.obj && {} host.obj", clang_msvc, link_dll));
}

template <class Describe>
std::map<std::string, std::string> describe_structs(const Scratch& scratch, const std::string& name,
                                                    Describe describe) {
    const FileTypes file = read_compiled_file(scratch.path(name).string());
    std::map<std::string, std::string> structs;
    for (const NamedStruct& named : file.structs) {
        structs[named.name] = describe(file, file.types[named.type]);
    }
    return structs;
}

/// Everything that pairing, comparing and fixing use.
std::string whole_type(const FileTypes& file, const HostType& type) {
    std::string text =
        fmt::format("{} kind {} size {} align {} length {} destructor {}", type.name,
                    static_cast<int>(type.kind), type.size, type.alignment, type.length, type.has_destructor);
    if (type.kind == HostKind::Array) {
        text += " of " + whole_type(file, file.types[type.element]);
    }
    for (const HostMember& member : type.members) {
        text += fmt::format("\n{} {} at {} align {} line {} ({})", member.spelling, member.name,
                            member.offset, member.alignment, member.name.empty() ? 0 : member.at.line,
                            whole_type(file, file.types[member.type]));
    }
    return text;
}

/// As CodeView lists them: with the members of anonymous unions, and without those of bases.
void add_member_offsets(const FileTypes& file, const HostType& type, std::uint64_t start,
                        std::set<std::string>& members) {
    for (const HostMember& member : type.members) {
        if (member.name.empty() && member.spelling.ends_with("{...}")) {
            add_member_offsets(file, file.types[member.type], start + member.offset, members);
        } else if (!member.name.empty() && !member.is_vtable_pointer()) {
            members.insert(fmt::format("{}@{}", member.name, start + member.offset));
        }
    }
}

std::string size_and_offsets(std::string_view size, const std::set<std::string>& members) {
    return fmt::format("{}: {}", size, join({members.begin(), members.end()}, " "));
}

std::string between(std::string_view line, std::string_view before, std::string_view ends) {
    const std::string_view rest = line.substr(line.find(before) + before.size());
    return std::string(rest.substr(0, rest.find_first_of(ends)));
}

/// The named classes with data members in the output of `llvm-pdbutil dump -types`.
std::map<std::string, std::string> structs_in_dump(const std::string& dump) {
    std::map<std::string, std::set<std::string>> field_lists;
    std::map<std::string, std::string> structs;
    std::string index;
    std::string name;
    std::string fields;
    for (const std::string_view line : lines_of(dump)) {
        const auto has = [&](std::string_view text) { return line.find(text) != std::string_view::npos; };
        if (has(" | LF_")) {
            index = trim(line.substr(0, line.find('|')));
            name = has("`") ? line.substr(line.find('`') + 1, line.size() - line.find('`') - 2) : "";
        } else if (has("- LF_MEMBER")) {
            field_lists[index].insert(between(line, "name = `", "`") + '@' + between(line, "offset = ", ","));
        } else if (has("- LF_INDEX")) {
            field_lists[index].merge(field_lists.at(between(line, "continuation = ", " ")));
        } else if (has("field list: ")) {
            fields = between(line, "field list: ", ",");
        } else if (has("sizeof ") && field_lists.contains(fields) &&
                   name.find("<unnamed-tag") == std::string::npos) {
            name =
                std::regex_replace(name, std::regex("`anonymous namespace'::|<unnamed-type-(\\w+)>"), "$1");
            structs[std::regex_replace(name, std::regex(","), ", ")] =
                size_and_offsets(between(line, "sizeof ", " "), field_lists[fields]);
        }
    }
    return structs;
}

} // namespace

TEST_CASE("every struct of a PDB has the size and the offsets that llvm-pdbutil shows") {
    std::string source = "struct Long {";
    for (int i = 0; i < 4000; ++i) {
        source += fmt::format("int member_with_a_long_name_{};\n", i);
    }
    source += "} long_one;\n"
              "struct Shape { virtual ~Shape() {} virtual int sides() = 0; int corners; };\n"
              "struct Square : virtual Shape { int sides() override { return 4; } int Shape::* part; float "
              "edge; } square;\n";
    const Scratch scratch;
    build_for_windows(scratch, source);
    const std::string dump = scratch.must("llvm-pdbutil dump -types host.pdb");
    REQUIRE(dump.find("LF_INDEX") != std::string::npos);
    std::map<std::string, std::string> expected = structs_in_dump(dump);
    REQUIRE(expected.size() > 20);
    expected["Derived::Cell"] = expected.at("Aliased");
    for (const char* const name : {"host.pdb", "host.obj"}) {
        auto found = describe_structs(scratch, name, [](const FileTypes& file, const HostType& type) {
            std::set<std::string> members;
            add_member_offsets(file, type, 0, members);
            return size_and_offsets(std::to_string(type.size), members);
        });
        for (const auto& entry : expected) {
            CHECK_MESSAGE(found[entry.first] == entry.second, entry.first);
        }
        CHECK(found.size() == expected.size());
    }
}

TEST_CASE("CodeView and its source give the same types as DWARF") {
    const Scratch scratch;
    build_for_windows(scratch);
    scratch.must("clang++ --target=x86_64-linux-gnu -g -fstandalone-debug -c host.cpp -o host.o");
    scratch.must(testing::clang_mingw + " -g -c host.cpp -o mingw.obj");
    auto expected = describe_structs(scratch, "host.o", whole_type);
    REQUIRE(expected.size() > 15);
    expected.emplace("Derived::Cell", expected.at("Aliased")); // DWARF leaves out a typedef that is not used
    for (const char* const name : {"host.dll", "mingw.obj"}) {
        INFO(std::string(name));
        auto found = describe_structs(scratch, name, whole_type);
        for (const auto& entry : expected) {
            CHECK_MESSAGE(found[entry.first] == entry.second, entry.first);
        }
        CHECK(found.size() == expected.size());
    }
}

TEST_CASE("the corpus has the same pairs with a PDB as with DWARF, and the same lock") {
    for (const char* const name : {"engine", "samples", "passes", "backends", "c_game"}) {
        INFO(std::string(name));
        const Scratch scratch;
        testing::unpack_corpus_file(scratch, "common");
        testing::unpack_corpus_file(scratch, name);
        scratch.must(
            fmt::format("for file in $(find . -name '*.c' -o -name '*.cpp'); do "
                        "gcc {0} -include ./math.h -c $file -o $file.o && {1} {0} -include ./math.h -c $file "
                        "-o $file.obj || exit; done && "
                        "ld -r -o all.o $(find . -name '*.o') && {2} /out:all.dll $(find . -name '*.obj')",
                        testing::all_types_flags, clang_msvc, link_dll));
        const std::string inputs = " . --target vulkan --driver none --host ";
        const testing::Json pairs = scratch.report("check" + inputs + "all.o")["host"];
        REQUIRE(pairs.size() > 1);
        CHECK(testing::Json::diff(pairs, scratch.report("check" + inputs + "all.dll")["host"]).dump() ==
              "[]");
        scratch.must(fmt::format(
            "glslinspect lock -o dwarf.lock{0}all.o && glslinspect lock -o pdb.lock{0}all.dll", inputs));
        CHECK(scratch.read("pdb.lock") == scratch.read("dwarf.lock"));
    }
}

TEST_CASE("without the source, a finding is at the struct's line, and gaps give the alignments for a fix") {
    const Scratch scratch;
    scratch.write("a.comp",
                  testing::compute_shader_with(
                      "layout(std140, binding = 0) uniform Gale { float lull; vec3 heading; vec3 gust; };"));
    scratch.write("gale.cpp", "\nstruct Gale {\nfloat lull;\nalignas(16) float heading[3];\nfloat gust[3]; "
                              "// glslinspect: allow host-mismatch\n} gale;\n");
    scratch.must(clang_msvc + R"( -g '-fdebug-compilation-dir=C:\game' -c gale.cpp -o gale.obj)");
    const std::string check = "check a.comp --driver none --host gale.obj";
    CHECK(scratch.run(check).status == 0);

    scratch.must("rm gale.cpp");
    const testing::Json found = testing::finding(scratch.report(check), "host-mismatch");
    CHECK(found["file"] == "C:/game/gale.cpp");
    CHECK(found["line"] == 2);
    CHECK(found["hint"] == "add alignas(16) to gust");
}

TEST_CASE("each unit of a PDB has its own language, and its own struct of a shared name") {
    const Scratch scratch;
    scratch.write("a.c", "struct Part { float x; }; struct A { struct Part parts[2]; } a;");
    scratch.write("b.c", "struct Part { int i, j; }; struct B { struct Part part; } b;\nint f(void) { struct "
                         "{ int k; } local = {0}; return local.k; }");
    scratch.write("c.cpp", "struct C { int c; } c;");
    scratch.must(fmt::format("{} -g -c a.c b.c c.cpp && {} a.o c.o b.o", clang_msvc, link_dll));
    const auto found = describe_structs(scratch, "a.pdb", [](const FileTypes& file, const HostType& type) {
        const HostType& first = file.types[type.members.front().type];
        const HostType& part = first.kind == HostKind::Array ? file.types[first.element] : first;
        return fmt::format("{} {} {}", to_string(type.language), Path(type.unit_file).filename(),
                           part.members.size());
    });
    CHECK(found.at("A") == "C a.c 1");
    CHECK(found.at("B") == "C b.c 2");
    CHECK(found.at("C") == "C++ c.cpp 0");
    CHECK(found.at("f::local") == "C b.c 0");
}

TEST_CASE("an executable refuses a PDB of another age") {
    const Scratch scratch;
    build_for_windows(scratch);
    std::string image = scratch.read("host.dll");
    ++image.at(image.find("RSDS") + 20);
    scratch.write("host.dll", image);
    CHECK_THROWS_WITH_AS(read_compiled_file(scratch.path("host.dll").string()),
                         doctest::Contains("which is from another build: its age is 1, not 2"), InputError);
}

TEST_CASE("damaged and truncated Windows files raise nothing but a clear error") {
    const Scratch scratch;
    build_for_windows(scratch);
    scratch.must("rm host.cpp");
    const testing::FuzzTarget accepts = testing::fuzz_targets().at("pdb");
    std::mt19937 engine(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same files on every run
    for (const char* const name : {"host.obj", "host.pdb", "host.dll"}) {
        INFO(std::string(name));
        const std::string whole = scratch.read(name);
        REQUIRE(accepts(whole));
        int refused = 0;
        for (int copy = 0; copy < 100; ++copy) {
            CHECK_FALSE(accepts(whole.substr(0, engine() % whole.size())));
            std::string bytes = whole;
            for (std::size_t change = 0; change < whole.size() / 500; ++change) {
                bytes[engine() % bytes.size()] = static_cast<char>(engine());
            }
            refused += accepts(bytes) ? 0 : 1;
        }
        CHECK(refused > 0);
    }
}

} // namespace glslinspect::host
