#include "support/fuzz_targets.hpp"

#include "config/config_reader.hpp"
#include "frontend/read_glsl.hpp"
#include "frontend/read_shaders.hpp"
#include "host/debuginfo/pdb/reader.hpp"
#include "lock/changes.hpp"
#include "platform/files.hpp"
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

#include <filesystem>
#include <fstream>

namespace glslinspect::testing {
namespace {

/// A repository with two headers. The input is its file `self`, so that it can include itself.
class FuzzRepository {
public:
    FuzzRepository() {
        std::string name = (std::filesystem::temp_directory_path() / "glslinspect-fuzz-XXXXXX").string();
        root = ::mkdtemp(name.data());
        std::filesystem::create_directory(root / ".git");
        std::ofstream(root / "guarded.h") << "#ifndef G\n#define G\n#include \"once.h\"\n#endif\n";
        std::ofstream(root / "once.h") << "#pragma once\n#include \"guarded.h\"\n#include \"self\"\n";
    }
    FuzzRepository(const FuzzRepository&) = delete;
    FuzzRepository& operator=(const FuzzRepository&) = delete;
    ~FuzzRepository() {
        std::error_code ignored;
        std::filesystem::remove_all(root, ignored);
    }

    std::filesystem::path root;
    source::IncludeSearch search;
};

std::vector<source::Unit> units_of(std::string_view bytes) {
    static FuzzRepository repository;
    const std::string path = (repository.root / "self").string();
    std::ofstream(path, std::ios::binary) << bytes;
    source::CodeLines code = source::strip_comments(platform::read_text(path));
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

source::Expansion expansion_of(source::CodeLines code) {
    static FuzzRepository repository;
    return source::expand_includes(std::move(code), "", {(repository.root / "self").string()},
                                   repository.search);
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
    source::blocks_in(source::strip_comments(text), "a.glsl", {});
    for (const char* const file :
         {"a.cpp", "a.rs", "a.py", "a.js", "a.cs", "a.java", "a.kt", "a.go", "a.html"}) {
        for (source::ShaderLiteral& literal :
             source::find_shader_literals(text, *source::host_syntax_of(file))) {
            source::Expansion expansion = expansion_of(std::move(literal.code));
            source::remove_splices(expansion);
        }
    }
}

void fuzz_sokol(std::string_view bytes) {
    source::split_sokol_sections(expansion_of(source::strip_comments(text_of(bytes))));
}

void fuzz_config(std::string_view bytes) {
    const config::Config config = config::parse_config(decode_text(bytes).value_or(""), "glslinspect.toml");
    if (!config.excludes("a/b/c.vert", false)) {
        static_cast<void>(config.settings_for("a/b/c.vert"));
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
