#include "host/fixtures.hpp"

#include <random>

using namespace glslinspect::testing;

namespace {

/// A project whose struct is wrong at its second member, in C and in C++.
void write_gale_project(const Scratch& scratch) {
    scratch.write("a.comp", compute_shader_with(
                                "layout(std140, binding = 0) uniform Gale { vec3 heading; vec3 gust; };"));
    const std::string_view source = "struct Gale {\n    float heading[3];\n    float gust[3];\n};\nstruct "
                                    "Gale gale;\nint main(void) { return 0; }\n";
    // A section is compressed only if that makes it smaller.
    std::string bulk = "struct Bulk {";
    for (int i = 0; i < 30; ++i) {
        bulk += fmt::format(" int member{};", i);
    }
    scratch.write("gale.c", fmt::format("{}{} }} bulk;\n", source, bulk));
    scratch.write("gale.cpp", scratch.read("gale.c"));
    scratch.write("another_long_file_name.c", "int other;\n");
}

/// The command fails unless the units did get compressed.
std::string to_zstd(std::string_view file) {
    return fmt::format("objcopy --compress-debug-sections=zstd {0} && readelf -tW {0} | grep -A3 '] "
                       ".debug_info' | grep -q ZSTD",
                       file);
}

void append_windows_recipes(std::vector<std::string>& recipes) {
    const std::string compile = clang_msvc + " -g -c gale.cpp -o gale.obj && ";
    const std::string link = compile + "rm -rf *.pdb sym && mkdir sym && " + link_dll + " gale.obj /out:out ";
    recipes.insert(
        recipes.end(),
        {
            clang_msvc + " -g -c gale.c -o out",
            clang_msvc + " -g -O2 -m32 -c gale.cpp -o out",
            clang_msvc + " -g --target=aarch64-pc-windows-msvc -c gale.cpp -o out",
            clang_mingw + " -g -c gale.cpp -o out",
            compile + "objcopy -O pe-bigobj-x86-64 gale.obj out",
            compile + clang_msvc +
                " -c another_long_file_name.c && llvm-lib another_long_file_name.o gale.obj /out:out",
            compile + "llvm-ar rcT out gale.obj",
            compile + "lld-link /debug /nodefaultlib /entry:main /subsystem:console gale.obj /out:out",
            clang_msvc + " -g -m32 -c gale.c -o gale.obj && " + link_dll + " gale.obj /out:out",
            link + "&& mv out.pdb out",
            link + "/pdbpagesize:8192",
            link + "/pdb:sym/other.pdb",
            link + "/pdb:sym/other.pdb && echo stale > other.pdb",
            link + "/pdb:old.pdb && mv old.pdb out.pdb",
            link + R"(/pdb:other.pdb '/pdbaltpath:C:\build\other.pdb')",
            link + R"(/pdb:sym/other.pdb '/pdbaltpath:C:\build\sym\other.pdb')",
            link + R"sh(/pdb:sym/other.pdb "/pdbaltpath:Z:$(echo $PWD/sym/other.pdb | tr / '\\')")sh",
            clang_msvc + R"( -g '-fdebug-compilation-dir=C:\Users\me\game' -c gale.cpp -o out)",
        });
}

Run check_gale(const Scratch& scratch, const std::string& hosts) {
    return scratch.run("check a.comp --driver none --host " + hosts);
}

} // namespace

TEST_CASE("every kind of compiled file produces the same finding") {
    std::vector<std::string> recipes{
        "g++ -g -shared -fPIC gale.cpp -o out",
        "g++ -g -O2 -flto -c gale.cpp -o out",
        "g++ -g -O2 -flto gale.cpp -o out",
        "g++ -g -gz gale.cpp -o out",
        "clang++ -g -gz -c gale.cpp -o out",
        "gcc -g -gz=zlib-gnu -c gale.c -o out",
        "gcc -gdwarf-2 -c gale.c -o out",
        "gcc -g -m32 -c gale.c -o out",
        "clang -g --target=powerpc64-linux-gnu -c gale.c -o out",
        "g++ -gdwarf-4 -fdebug-types-section gale.cpp -o out",
        "clang++ -gdwarf-5 -fdebug-types-section gale.cpp -o out",
        "g++ -g -gsplit-dwarf -c gale.cpp && g++ gale.o -o out",
        "clang++ -g -gsplit-dwarf -c gale.cpp && clang++ gale.o -o out",
        "gcc -g -gz -c *.c && ar rcs out another_long_file_name.o a.comp gale.o",
        "clang -g -c *.c && ar rcsT out another_long_file_name.o gale.o",
        "gcc -g gale.c -o whole && objcopy --only-keep-debug whole out",
        "gcc -g gale.c -o out && objcopy --only-keep-debug out dbg && objcopy -g --add-gnu-debuglink=dbg out",
        std::string("gcc -g gale.c -Wl,--build-id=none -o out && objcopy --only-keep-debug out dbg") +
            " && objcopy -g --add-gnu-debuglink=dbg out",
        "g++ -g gale.cpp -o out && " + to_zstd("out"),
        "g++ -g -c gale.cpp -o out && " + to_zstd("out"),
        "gcc -g -m32 -c gale.c && " + to_zstd("gale.o") + " && ar rcs out gale.o",
        "gcc -g -gsplit-dwarf -c gale.c && gcc gale.o -o out && " + to_zstd("gale.dwo"),
    };
    for (const char* const compile : {"gcc gale.c", "clang gale.c", "g++ gale.cpp", "clang++ gale.cpp"}) {
        recipes.push_back(fmt::format("{} -gdwarf-4 -c -o out", compile));
        recipes.push_back(fmt::format("{} -gdwarf-5 -c -o out", compile));
    }
    append_windows_recipes(recipes);
    const Scratch scratch;
    write_gale_project(scratch);
    for (const std::string& recipe : recipes) {
        scratch.must("rm -f out && " + recipe);
        const Run run = check_gale(scratch, "out");
        INFO(recipe, "\n", run.out, run.err);
        CHECK(run.status == 1);
        CHECK((run.out.starts_with("gale.c:3") || run.out.starts_with("gale.cpp:3")));
        CHECK(run.says("gust is at offset 12 in struct Gale, but at 16"));
    }
}

TEST_CASE("an unusable file is reported by name, with the cause and exit status 2") {
    const std::string link = link_dll + " gale.obj /out:out && ";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"true", "cannot be read: no such file"},
        {"mkdir out", "it is a folder"},
        {"mkfifo out", "it is a pipe"},
        {"touch out", "the file is empty"},
        {"cp gale.c out", "not an ELF"},
        {"clang -g --target=arm64-apple-macos -c gale.c -o out", "a Mach-O file"},
        {"clang -g -flto -c gale.c -o bits.o && ar rcS out bits.o", "LLVM bitcode"},
        {"gcc -c gale.c -o out", "compile with -g"},
        {"head -c 20 gale.o > out", "the file is truncated"},
        {"head -c 900 gale.o > out", "the file is truncated"},
        {"ar rc whole.a gale.o && head -c 900 whole.a > out", "the file is truncated"},
        {"gcc -g -c another_long_file_name.c -o out", "-fno-eliminate-unused-debug-types"},
        {"g++ -g -fdebug-types-section -c gale.cpp -o out", "pass the linked program"},
        {"gcc -g -gsplit-dwarf -c gale.c -o out && rm out.dwo", "out.dwo, which is missing"},
        {"gcc gale.o -o out && cp out gone && objcopy -g --add-gnu-debuglink=gone out && rm gone",
         "gone, which is missing"},
        {"gcc gale.o -o out && gcc -g -O1 gale.c -o old && objcopy -g --add-gnu-debuglink=old out",
         "from another build"},
        {"gcc gale.o -Wl,--build-id=none -o out && cp out old && objcopy -g --add-gnu-debuglink=old out && "
         "gcc -g -O1 gale.c -Wl,--build-id=none -o old",
         "old, which is from another build"},
        {clang_msvc + " -g0 -c gale.c -o out", "/Zi or /Z7"},
        {"x86_64-w64-mingw32-gcc-posix -g -c gale.c -o out", "a Windows file with DWARF"},
        {"x86_64-w64-mingw32-gcc-posix -g gale.c -o out.exe && mv out.exe out", "a Windows file with DWARF"},
        {"lld-link /dll /noentry /nodefaultlib gale.obj /out:out", "it names no PDB"},
        {link + "rm out.pdb", "out.pdb, which is missing"},
        {link + "cp gale.c out.pdb", "out.pdb, which is not a PDB"},
        {link + "cp whole.pdb out.pdb", "out.pdb, which is from another build: its GUID differs"},
        {link + "truncate -s 9000 out.pdb", "out.pdb: error: the file is truncated"},
        {"head -c 100 whole.pdb > out", "the file is truncated"},
        {"head -c 300 whole.dll > out", "the file is truncated"},
        {"head -c -1 gale.obj > out", "the file is truncated"},
        {"llvm-strip -g gale.obj -o bare.obj && " + link_dll + " bare.obj /pdb:out", "the PDB has no types"},
    };
    const Scratch scratch;
    write_gale_project(scratch);
    scratch.must("gcc -g -c gale.c");
    scratch.must(clang_msvc + " -g -c gale.c -o gale.obj && " + link_dll + " gale.obj /out:whole.dll");
    for (const auto& failure : cases) {
        scratch.must("rm -rf out && " + failure.first);
        const Run run = check_gale(scratch, "out");
        INFO(failure.first, "\n", run.err);
        CHECK(run.status == 2);
        CHECK(mentions(run.err, "out"));
        CHECK(mentions(run.err, failure.second));
    }

    const Run both = check_gale(scratch, "gale.c --host gale.o");
    CHECK(both.status == 2);
    CHECK(both.says("[host-mismatch]"));
}

TEST_CASE("a zstd section with a false size is an error, and cannot take more than the memory limit") {
    const Scratch scratch;
    write_gale_project(scratch);
    scratch.must("gcc -g -c gale.c && " + to_zstd("gale.o"));
    const auto check_with_size_byte = [&](std::size_t byte, char value) {
        // The 8-byte size and the 8-byte alignment come before the data's magic number.
        std::string bytes = scratch.read("gale.o");
        bytes.at(bytes.find("\x28\xB5\x2F\xFD") - 16 + byte) = value;
        scratch.write("out", bytes);
        Run run = check_gale(scratch, "out");
        CHECK(run.status == 2);
        return run;
    };
    CHECK(check_with_size_byte(2, 1).says("out: error: its debug information cannot be decompressed"));
#ifndef GLSLINSPECT_SANITIZED // which rules out a limit
    CHECK(check_with_size_byte(4, 1).says(
        "out: error: reading its debug information needs more memory than the limit of 4096 MiB"));
#endif
}

TEST_CASE("damaged files end in a verdict or an error that names them") {
    const Scratch scratch;
    write_gale_project(scratch);
    scratch.must("g++ -g -c gale.cpp");
    const std::string whole = scratch.read("gale.o");
    std::mt19937 engine(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same files on every run
    std::string hosts = "gale.o";
    for (int copy = 0; copy < 200; ++copy) {
        std::string bytes = whole;
        for (int change = 0; change < 6; ++change) {
            bytes[engine() % bytes.size()] = static_cast<char>(engine());
        }
        scratch.write(fmt::format("damaged{}.o", copy), bytes);
        hosts += fmt::format(" --host damaged{}.o", copy);
    }
    const Run run = check_gale(scratch, hosts);
    CHECK(run.status == 2);
    CHECK(run.says(".o: error: its debug information is damaged"));
    CHECK(run.says("\nincomplete: "));
    CHECK(!run.says("\x1b"));
}

TEST_CASE(
    "a class is found in the unit that defines it, and a missing definition is an error, not a mismatch") {
    const Scratch scratch;
    scratch.write("a.comp", compute_shader_with(
                                "layout(std140, binding = 0) uniform Gale { vec4 heading; vec4 gust; };"));
    scratch.write("quad.hpp", "namespace math { struct Quad { Quad(); float v[4]; }; }\n");
    scratch.write("quad.cpp", "#include \"quad.hpp\"\nmath::Quad::Quad() {}\n");
    scratch.write("gale.cpp",
                  "#include \"quad.hpp\"\nstruct Gale { math::Quad heading, gust; } gale;\nint main() {}\n");
    scratch.must("clang++ -g -Xclang -fuse-ctor-homing -c quad.cpp gale.cpp && clang++ gale.o quad.o -o app");
    CHECK(check_gale(scratch, "app").status == 0);

    scratch.must(clang_msvc + " -g -Xclang -fuse-ctor-homing -c quad.cpp -o quad.obj");
    scratch.must(clang_msvc + " -g -Xclang -fuse-ctor-homing -c gale.cpp -o gale.obj");
    scratch.must(link_dll + " gale.obj quad.obj");
    CHECK(check_gale(scratch, "gale.dll").status == 0);
    CHECK(check_gale(scratch, "gale.obj").says("it contains Quad, which is declared but not defined"));

    const Run one_unit = check_gale(scratch, "gale.o");
    CHECK(one_unit.status == 2);
    CHECK(one_unit.says("-fstandalone-debug"));
    CHECK(!one_unit.says("[host-mismatch]"));
}
