#include "support/fuzz_targets.hpp"

#include "config/config.hpp"
#include "frontend/read_glsl.hpp"
#include "frontend/read_shaders.hpp"
#include "lock/changes.hpp"
#include "native/debuginfo/pdb/reader.hpp"
#include "report/json_report.hpp"
#include "report/saved_report.hpp"
#include "report/table.hpp"
#include "source/detect/language.hpp"
#include "source/detect/unit.hpp"
#include "source/embedded/literals.hpp"
#include "source/embedded/other_files.hpp"
#include "source/embedded/sokol_sections.hpp"
#include "source/embedded/splices.hpp"
#include "source/include/includes.hpp"
#include "util/encoding.hpp"
#include "vfs/memory_file_system.hpp"

#include <fstream>

namespace glslinspect::testing {
namespace {

/// A repository with two headers. The input is its file `self`, so that it can include itself.
struct FuzzRepository {
    explicit FuzzRepository(std::string_view self) {
        files.write(".git/HEAD", "");
        files.write("guarded.h", "#ifndef G\n#define G\n#include \"once.h\"\n#endif\n");
        files.write("once.h", "#pragma once\n#include \"guarded.h\"\n#include \"self\"\n");
        files.write("self", std::string(self));
    }

    vfs::MemoryFileSystem files{Path("/project")};
    source::TreeIndex trees{files};
    source::IncludeSearch search{files, trees};
};

std::vector<source::Unit> units_of(std::string_view bytes) {
    FuzzRepository repository(bytes);
    const std::string path = "self";
    syntax::CodeLines code = syntax::strip_comments(repository.files.read_text(path));
    if (source::reason_not_glsl(code, path)) {
        return {};
    }
    return source::make_units(std::make_shared<const source::Expansion>(
                                  source::expand_includes(std::move(code), "", {path}, repository.search)),
                              {});
}

void fuzz_source(std::string_view bytes) {
    units_of(bytes);
}

/// The appended error forces every input through the declarations-only fallback.
void fuzz_declarations(std::string_view bytes) {
    for (const source::Unit& unit : units_of(std::string(bytes) + "\nvoid failing() { unknown; }\n")) {
        const auto decision = frontend::decide_target({unit}, std::nullopt, std::nullopt);
        frontend::read_glsl(unit, decision ? decision->choice.target : Target::OpenGL);
    }
}

source::Expansion expansion_of(syntax::CodeLines code) {
    FuzzRepository repository("");
    return source::expand_includes(std::move(code), "", {"self"}, repository.search);
}

std::string text_of(std::string_view bytes) {
    std::optional<std::string> text = decode_text(bytes);
    if (!text) {
        throw InputError({}, "not text");
    }
    return std::move(*text);
}

/// Reads the input as each host language.
void fuzz_literals(std::string_view bytes) {
    const std::string text = text_of(bytes);
    source::blocks_in_any_text(text, "a.lua", {});
    source::blocks_in(syntax::strip_comments(text), "a.glsl", {});
    for (const char* const file :
         {"a.cpp", "a.rs", "a.py", "a.js", "a.cs", "a.java", "a.kt", "a.go", "a.html"}) {
        for (source::ShaderLiteral& literal :
             source::find_shader_literals(text, *syntax::host_syntax_of(file))) {
            source::Expansion expansion = expansion_of(std::move(literal.code));
            source::remove_splices(expansion);
        }
    }
}

void fuzz_sokol(std::string_view bytes) {
    source::split_sokol_sections(expansion_of(syntax::strip_comments(text_of(bytes))));
}

void fuzz_config(std::string_view bytes) {
    vfs::MemoryFileSystem files("/project");
    files.write("glslinspect.toml", std::string(bytes));
    config::Configs configs(files);
    if (!configs.excludes("a/b/c.vert", false)) {
        configs.settings_for("a/b/c.vert");
    }
}

void fuzz_lock(std::string_view bytes) {
    const std::vector<lock::LockedBlock> blocks = lock::parse_lock(bytes, "glslinspect.lock");
    for (const lock::LockedBlock& block : blocks) {
        lock::changes_between(block, blocks.front());
    }
}

void fuzz_report(std::string_view bytes) {
    static const Shader shader = [] {
        std::ifstream file(GLSLINSPECT_SOURCE_DIR "/samples/lights.frag");
        return frontend::read_glsl(units_of(std::string(std::istreambuf_iterator<char>(file), {})).front(),
                                   Target::OpenGL)
            .shader;
    }();
    Report report{.shaders = {shader}};
    report::add_saved_drivers(report, bytes, "saved.json");
    report::table(report, {}, {});
    report::json_report(report);
}

/// A PDB, a PE image or a COFF object. Anything else is taken for the C++ source that one names.
void fuzz_pdb(std::string_view bytes) {
    if (!host::pdb::Reader::accepts(bytes)) {
        host::pdb::declared_classes(decode_text(bytes).value_or(""));
        throw InputError({"input"}, "not a Windows file");
    }
    host::FoundStructs structs;
    host::pdb::Reader reader("no-such-folder", structs);
    reader.read("input", bytes);
    reader.finish();
}

template <void (*parse)(std::string_view)>
bool accepts(std::string_view bytes) {
    try {
        parse(bytes);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

} // namespace

const std::map<std::string, FuzzTarget>& fuzz_targets() {
    static const std::map<std::string, FuzzTarget> targets{
        {"source", accepts<fuzz_source>},     {"declarations", accepts<fuzz_declarations>},
        {"literals", accepts<fuzz_literals>}, {"sokol", accepts<fuzz_sokol>},
        {"config", accepts<fuzz_config>},     {"lock", accepts<fuzz_lock>},
        {"pdb", accepts<fuzz_pdb>},           {"report", accepts<fuzz_report>}};
    return targets;
}

} // namespace glslinspect::testing
