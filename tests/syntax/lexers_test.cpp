#include "native/debuginfo/pdb/declarations.hpp"
#include "syntax/conditionals.hpp"
#include "syntax/host_tokens.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {

TEST_CASE("the tree of conditionals knows branches, guards and stray directives") {
    const syntax::Conditionals tree(lines_of(
        "#ifndef G\n#define G\n#if A\na\n#elif B\nb\n#endif\n#ifndef N\n#define N 1\n#endif\n#endif\n"));
    CHECK(tree.expressions_for(5, 9) == std::vector<std::string_view>{"B", "A", "G"});
    CHECK(tree.expressions_for(5, 1) == std::vector<std::string_view>{"B", "A"});
    CHECK(tree.of_directive(6) == tree.innermost(5));
    REQUIRE(tree.file_guard() != nullptr);
    CHECK(tree.file_guard()->is_include_guard);
    CHECK(tree.of_directive(7)->guard == "N");
    CHECK_FALSE(tree.of_directive(7)->is_include_guard);

    const syntax::Conditionals stray(lines_of("#else\n#endif\n#ifndef G\n#define G\nx\n#endif\n"));
    CHECK(stray.of_directive(0) == nullptr);
    CHECK(stray.file_guard() == nullptr);
}

TEST_CASE("C++ is scanned by its own rules for strings, comments and macros") {
    const std::string text =
        "auto glob = R\"x(shaders/*\n)x\"; char quote = '\"'; /* struct Hidden {\n*/\n"
        "#define OPEN struct Macro {\nint n = 1'000;\nstruct Wind {\n  alignas(16) float speed;\n};\n";
    const std::vector<host::pdb::DeclaredClass> classes = host::pdb::declared_classes(text);
    REQUIRE(classes.size() == 1);
    CHECK(classes[0].name == "Wind");
    CHECK(classes[0].members.at("speed").line == 7);
    CHECK(classes[0].members.at("speed").alignment == 16);

    const std::string code = syntax::without_comments(text, syntax::cpp_syntax());
    CHECK(code.find("Hidden") == std::string::npos);
    CHECK(code.find("struct Wind") == text.find("struct Wind"));
}

} // namespace glslinspect::testing
