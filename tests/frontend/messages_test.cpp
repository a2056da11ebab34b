// glslang reports errors only as text, which may change in any release. These tests show which text changed.
#include "frontend/glslang/adapter.hpp"
#include "source/include/includes.hpp"
#include "vfs/memory_file_system.hpp"

#include <doctest/doctest.h>

#include <set>

namespace glslinspect::testing {
namespace {

using frontend::CompileError;
using frontend::ErrorKind;

struct ErrorSample {
    ErrorKind kind;
    std::string_view text;
    Target target = Target::OpenGL;
    int version = 450;
    Stage stage = Stage::Fragment;
};

/// The first error in the sample, whether or not the parser tolerates it.
CompileError first_error_in(const ErrorSample& sample) {
    const vfs::MemoryFileSystem files("/project");
    source::TreeIndex trees(files);
    source::IncludeSearch search(files, trees);
    const std::string text = std::string(sample.text) + "\nvoid main() {}\n";
    const auto expansion = std::make_shared<const source::Expansion>(
        source::expand_includes(syntax::strip_comments(text), "", {"a.frag"}, search));
    const source::Unit unit = source::make_units(expansion, {}).front();
    const Dialect dialect{
        sample.stage, {sample.version, sample.version == 300 ? Profile::Es : Profile::Core}, sample.target};
    const frontend::Preprocessed preprocessed = frontend::preprocess(unit, dialect);
    if (preprocessed.error) {
        return *preprocessed.error;
    }
    const frontend::Compiled compiled = frontend::compile(unit, dialect, preprocessed.code);
    return compiled.tolerated.empty() ? compiled.error.value_or(CompileError{}) : compiled.tolerated.front();
}

} // namespace

TEST_CASE("glslang produces every message in the table") {
    const std::vector<ErrorSample> samples{
        {ErrorKind::ErrorDirective, "#error stop"},
        {ErrorKind::MacroRedefined, "#define N 1\n#define N 2"},
        {ErrorKind::UndefinedInEsIf, "#if N\n#endif", Target::OpenGL, 300},
        {ErrorKind::InvalidCharacter, "float\xC2\xA0x;"},
        {ErrorKind::UnknownExtension, "#extension GL_XYZ_unheard_of : require"},
        {ErrorKind::BuiltinBlockRedeclared, "out gl_PerVertex { vec4 gl_Position; };", Target::OpenGL, 330,
         Stage::Vertex},
        {ErrorKind::SampleMaskRedeclared, "out int gl_SampleMask[];"},
        {ErrorKind::ExtraSemicolon, "float a;;"},
        {ErrorKind::MissingLocation, "in vec4 a;", Target::Vulkan},
        {ErrorKind::MissingBinding, "uniform B { vec4 a; };", Target::Vulkan},
        {ErrorKind::UndeclaredIdentifier, "float a[N];"},
        {ErrorKind::ExpectedBlockBody, "uniform Unknown a;"},
        {ErrorKind::UnexpectedIdentifier, "uniform B { Unknown a; };"},
        {ErrorKind::ExpectedBlockBody, "layout(location = 0) in highp Unknown a;"},
        {ErrorKind::Syntax, "float a float b;"},
        {ErrorKind::Syntax, "uniform float a b;"},
        {ErrorKind::NeedsExplicitPacking, "uniform B { layout(offset = 16) vec4 a; };"},
        {ErrorKind::NeedsExplicitPacking, "layout(align = 16) uniform B { vec4 a; };"},
        {ErrorKind::OffsetOnBlock, "layout(std140, offset = 16) uniform B { vec4 a; };"},
        {ErrorKind::OffsetOutOfOrder, "layout(std140) uniform B { vec4 a; layout(offset = 0) vec4 b; };"},
        {ErrorKind::VulkanOnly, "layout(push_constant) uniform B { vec4 a; };"},
        {ErrorKind::VulkanOnly, "layout(constant_id = 0) const int n = 1;"},
        {ErrorKind::Recursion, "void f() { f(); }"},
        {ErrorKind::BadFunctionName, "float sin; float f() { return sin(1.0); }"},
    };
    std::set<const frontend::MessagePattern*> matched;
    for (const ErrorSample& sample : samples) {
        const CompileError error = first_error_in(sample);
        INFO(sample.text, " gave '", error.quoted, "' '", error.reason, "' '", error.detail, "'");
        CHECK(error.kind == sample.kind);
        matched.insert(frontend::find_pattern(error));
    }
    for (const frontend::MessagePattern& row : frontend::message_patterns()) {
        INFO("the row is '", row.quoted, "' '", row.reason, "' '", row.detail, "'");
        CHECK(matched.contains(&row) == (std::stoi(frontend::glslang_version()) <= row.last_version));
    }
}

TEST_CASE("a syntax error lists the expected tokens as they are written") {
    CHECK(first_error_in({ErrorKind::Syntax, "float a float b;"}).expected() == "',' or ';'");
}

TEST_CASE("an error names all the extensions that would allow the construct") {
    const CompileError in_parser =
        first_error_in({ErrorKind::Other, "void f() { gl_Layer = 0; }", Target::OpenGL, 450, Stage::Vertex});
    CHECK(in_parser.detail == "GL_ARB_shader_viewport_layer_array or GL_NV_viewport_array2");
    const CompileError in_preprocessor = first_error_in({ErrorKind::Other, "float a = float(1.0hf);"});
    CHECK(in_preprocessor.reason == "required extension not requested:");
    CHECK(in_preprocessor.detail.starts_with("GL_AMD_gpu_shader_half_float or "));
}

TEST_CASE("a link error is read from the log, with its second line") {
    const CompileError error = first_error_in({ErrorKind::Link, "float f(); float a = f();", Target::Vulkan});
    CHECK(error.kind == ErrorKind::Link);
    CHECK(error.reason == "No function definition (body) found:");
    CHECK(error.detail == "    f(");
}

} // namespace glslinspect::testing
