#include "host/fixtures.hpp"
#include "support/random_block.hpp"

#include <regex>
#include <set>

using namespace glslinspect::testing;

namespace {

/// The source of one struct, to which a fix is applied literally.
struct EditableStruct {
    std::string name;
    std::vector<std::string> members; ///< declarations, without their semicolons or commas
    std::string attribute;

    std::vector<std::string>::iterator place_of(const std::string& member) {
        const auto found = std::ranges::find_if(members, [&](const std::string& declaration) {
            const std::string head =
                declaration.substr(0, std::min(declaration.find('['), declaration.find(": ")));
            return head.ends_with(' ' + member) || head.ends_with('#' + member);
        });
        REQUIRE_MESSAGE(member.empty() == (found == members.end()), name, " has no member ", member);
        return found;
    }

    void apply(const Json& edit) {
        const std::string action = edit["action"];
        const std::string text = edit["text"];
        const auto place = place_of(edit["member"]);
        const std::string old = place == members.end() ? "" : *place;
        const bool has_alignas = old.starts_with("alignas") || old.starts_with("_Alignas");
        if (action == "align_struct" || action == "add_repr_c") {
            attribute = text;
        } else if (action == "remove_virtual") {
            std::erase_if(members, [](const std::string& member) { return member.starts_with("virtual"); });
        } else if (action == "align" || action == "unalign") {
            *place = (text.empty() ? "" : text + ' ') + old.substr(has_alignas ? old.find(' ') + 1 : 0);
        } else if (action == "redeclare") {
            *place = text;
        } else if (action == "resize") {
            *place = old.substr(0, old.find('[') + 1) + text + old.substr(old.find(']'));
        } else if (action == "insert") {
            members.insert(place, text);
        } else {
            members.erase(place);
        }
        if (action == "move") {
            members.insert(place_of(text), old);
        }
    }
};

/// A way to write and compile structs.
struct HostSource {
    std::string file;
    std::string compiler;
    std::string before;
    std::string attribute; ///< what each struct starts with

    [[nodiscard]] bool is_rust() const { return file.ends_with(".rs"); }
};

const std::string glm_includes =
    "#include <string>\n#include <glm/mat3x3.hpp>\n#include <glm/mat3x4.hpp>\n#include <glm/mat4x4.hpp>\n";
const HostSource cpp_source{"host.cpp", "g++", glm_includes};
const HostSource c_source{"host.c", "gcc -std=c11 -pedantic-errors", "#define bool _Bool\n"};
const HostSource packed_source{"host.cpp", "g++", "#pragma pack(push, 1)\n"};
const HostSource rust_source{"host.rs", "rustc", "", "#[repr(C)]"};

/// Compiles the structs, and checks shaders/ against them.
Json check_structs(const Scratch& scratch, const HostSource& host,
                   const std::vector<EditableStruct>& structs) {
    std::string source = host.before;
    for (const EditableStruct& record : structs) {
        source += host.is_rust() ? fmt::format("{} pub struct {} {{\n", record.attribute, record.name)
                                 : fmt::format("struct {} {} {{\n", record.attribute, record.name);
        for (const std::string& member : record.members) {
            source += member + (host.is_rust() ? ",\n" : ";\n");
        }
        source += host.is_rust()
                      ? fmt::format("}}\n#[no_mangle] pub fn keep_{0}(_: &{0}) {{}}\n", record.name)
                      : fmt::format("}} keep_{};\n", record.name);
    }
    scratch.write(host.file, source);
    scratch.must(fmt::format("{} -g {} {} -o host.o", host.compiler,
                             host.is_rust() ? "-Awarnings --crate-type lib --emit obj" : "-c", host.file));
    return scratch.report("check shaders --target vulkan --host host.o");
}

void apply_fixes(const Json& report, std::vector<EditableStruct>& structs) {
    for (const Json& pair : report["host"]) {
        for (const Json& edit : pair.value("mend", Json::array())) {
            const auto owner =
                std::ranges::find(structs, edit["struct"].get<std::string>(), &EditableStruct::name);
            REQUIRE(owner != structs.end());
            owner->apply(edit);
        }
    }
}

bool edits_each_member_once(const Json& fix) {
    std::set<std::pair<std::string, std::string>> edited;
    return std::ranges::all_of(fix, [&](const Json& edit) {
        return edit["action"] == "insert" || edit["action"] == "move" ||
               edited.emplace(edit["struct"].get<std::string>(), edit["member"].get<std::string>()).second;
    });
}

/// A member as written by someone who does not know the packing rules.
std::string naive_declaration(const Json& member, const HostSource& host) {
    static const std::regex composite("([biud]?)(vec|mat)(\\d)x?(\\d?)");
    static const std::map<std::string, std::string> scalars{
        {"", "float"}, {"b", "bool"}, {"i", "int"}, {"u", "uint"}, {"d", "double"}};
    static const std::map<std::string, std::string> rust_names{
        {"float", "f32"}, {"int", "i32"}, {"uint", "u32"}, {"double", "f64"}};
    const std::string glsl = member["type"];
    const std::string name = member["name"];
    std::string type = glsl;
    std::vector<int> lengths = member["array"];
    if (std::smatch parts; std::regex_match(glsl, parts, composite)) {
        type = scalars.at(parts[1]);
        lengths.push_back(std::stoi(parts[3]));
        if (parts[2] == "mat") {
            lengths.push_back(std::stoi(parts[parts[4] == "" ? 3 : 4]));
        }
    }
    if (host.is_rust()) {
        type = rust_names.contains(type) ? rust_names.at(type) : type;
        for (auto length = lengths.rbegin(); length != lengths.rend(); ++length) {
            type = fmt::format("[{}; {}]", type, std::max(*length, 1));
        }
        return fmt::format("pub {}: {}", name, type);
    }
    std::string text =
        (member.contains("members") ? "struct " : "") + (type == "uint" ? "unsigned" : type) + ' ' + name;
    for (const int length : lengths) {
        text += fmt::format("[{}]", std::max(length, 1));
    }
    return text;
}

void add_naive_struct(const std::string& name, const Json& members, const HostSource& host,
                      std::vector<EditableStruct>& structs) {
    EditableStruct record{name, {}, host.attribute};
    for (const Json& member : members) {
        if (member.contains("members")) {
            add_naive_struct(member["type"], member["members"], host, structs);
        }
        record.members.push_back(naive_declaration(member, host));
    }
    structs.push_back(std::move(record));
}

/// A struct, its std140 block's members, and the help that it must get.
struct FixCase {
    std::string glsl;
    EditableStruct host;
    std::string hint;
};

/// Checks each hint, applies the edits, and checks that the result compiles and passes.
void check_fixes(const HostSource& host, const std::vector<FixCase>& cases,
                 std::vector<EditableStruct> structs = {}, const std::string& second_compiler = "") {
    const Scratch scratch;
    for (const FixCase& entry : cases) {
        scratch.write(
            "shaders/" + entry.host.name + ".comp",
            compute_shader_with(fmt::format(
                "struct Band {{ float from; float to; }};\nlayout(std140, binding = 0) uniform {} {{ {} }};",
                entry.host.name, entry.glsl)));
        structs.push_back(entry.host);
    }
    const Json before = check_structs(scratch, host, structs);
    Json host_findings = Json::array();
    std::ranges::copy_if(before["findings"], std::back_inserter(host_findings),
                         [](const Json& found) { return mentions(found["rule"], "host-"); });
    for (const FixCase& expected : cases) {
        const std::string hint = entry(host_findings, "block", expected.host.name)["hint"];
        CHECK(hint.substr(0, hint.find("; the struct fits")) == expected.hint);
    }

    apply_fixes(before, structs);
    HostSource second = host;
    second.compiler = second_compiler.empty() ? host.compiler : second_compiler;
    const Json after = check_structs(scratch, second, structs);
    for (const FixCase& fixed : cases) {
        CHECK_MESSAGE(entry(after["host"], "block", fixed.host.name)["verdict"] == "matches",
                      fixed.host.name);
    }
}

} // namespace

TEST_CASE("the fix is the smallest edit, and the struct passes after it") {
    const std::vector<FixCase> cases{
        {"vec3 a; vec3 b;", {"Gap", {"glm::vec3 a", "glm::vec3 b"}}, "add alignas(16) to b"},
        {"bool on; float gain; vec2 c;",
         {"Switch", {"bool on", "float gain", "glm::vec2 c"}},
         "declare on as `uint32_t on`"},
        {"float taps[5]; vec4 c;",
         {"Taps", {"float taps[5]", "char pad[60]", "glm::vec4 c"}},
         "declare taps as `glm::vec4 taps[5]`; remove pad"},
        {"mat3 turn;", {"Turn", {"glm::mat3 turn"}}, "declare turn as `glm::mat3x4 turn`"},
        {"mat2 turn;", {"Plain", {"float turn[4]"}}, "declare turn as `float turn[2][4]`"},
        {"mat4 view; mat4 model;", {"Swap", {"glm::mat4 model", "glm::mat4 view"}}, "move view before model"},
        {"vec4 a; vec4 b; vec4 c;", {"Lacks", {"glm::vec4 a", "glm::vec4 c"}}, "add `glm::vec4 b` before c"},
        {"vec4 a; mat4 new; vec4 c;",
         {"Keyword", {"glm::vec4 a", "glm::vec4 c"}},
         "add `glm::mat4x4 new_` before c"},
        {"vec4 a; vec4 b;", {"Extra", {"glm::vec4 a", "int local", "glm::vec4 b"}}, "move b before local"},
        {"vec3 a; float b;", {"Overpadded", {"glm::vec3 a", "float pad", "float b"}}, "remove pad"},
        {"vec3 a; float b;",
         {"Overaligned", {"glm::vec3 a", "alignas(16) float b"}},
         "remove alignas from b"},
        {"vec3 a; float b;", {"Overlong", {"glm::vec4 a", "float b"}}, "declare a as `glm::vec3 a`"},
        {"vec4 a; layout(offset = 48) vec4 b;",
         {"Far", {"glm::vec4 a", "glm::vec4 b"}},
         "add `uint32_t pad0[8]` before b"},
        {"vec4 a[4];", {"Length", {"glm::vec4 a[3]"}}, "change the length of a to 4"},
        {"vec4 a; float b;", {"Tail", {"glm::vec4 a", "float b"}}, "declare `struct alignas(16) Tail`"},
        {"float lead; Band low; Band high; float trail;",
         {"Bands", {"float lead", "Band low", "Band high", "float trail"}},
         "declare `struct alignas(16) Band`"},
        {"float a; mat2 b;",
         {"Both", {"float a", "float b[2][2]"}},
         "declare b as `alignas(16) float b[2][4]`"},
        {"float a; mat2 b;",
         {"Keeps", {"float a", "alignas(16) float b[2][2]"}},
         "declare b as `alignas(16) float b[2][4]`"},
        {"float a; vec4 b[3];",
         {"Longer", {"float a", "glm::vec4 b[2]"}},
         "declare b as `alignas(16) glm::vec4 b[3]`"},
        {"vec4 a; float b; vec4 c;",
         {"Added", {"glm::vec4 a", "float b"}},
         "add `alignas(16) glm::vec4 c` at the end of Added"},
        {"bool on; float gain; vec2 c;",
         {"NoHeader", {"bool on", "float gain", "float c[2]"}},
         "declare on as `unsigned int on`"},
        {"vec4 a; vec4 b;",
         {"Shape", {"virtual ~Shape() {}", "float a[4]", "float b[4]"}},
         "remove every `virtual` from Shape, since its vtable pointer comes before its members"},
    };
    check_fixes(cpp_source, cases, {{"Band", {"float from", "float to"}}}, "clang++ -fstandalone-debug");
    check_fixes({"host.cpp", clang_mingw, glm_includes}, cases, {{"Band", {"float from", "float to"}}});
}

TEST_CASE("a fix names no glm type whose header is missing") {
    check_fixes({"host.cpp", "g++", "#include <glm/vec3.hpp>\n"}, {{"vec3 a; float b; vec4 c;",
                                                                    {"Lean", {"glm::vec3 a", "float b"}},
                                                                    "add `float c[4]` at the end of Lean"}});
}

TEST_CASE("a fix in C has no alignas on a struct, and none at all in a header") {
    const std::vector<FixCase> cases{{"vec3 a; vec3 b; float c;",
                                      {"Gap", {"float a[3]", "float b[3]", "float c"}},
                                      "add _Alignas(16) to b"},
                                     {"vec4 a; float b;",
                                      {"Tail", {"float a[4]", "float b"}},
                                      "add `unsigned int pad0[3]` at the end of Tail"}};
    check_fixes(c_source, cases);
    check_fixes({"host.c", clang_msvc}, cases);
    check_fixes({"host.h", "gcc -x c"}, {{cases[0].glsl, cases[0].host, "add `unsigned int pad0` before b"}},
                {}, "g++ -x c++");
}

TEST_CASE("a fix under #pragma pack adds padding, even if the packing does not show in the layout") {
    const FixCase gap{"vec3 a; vec3 b; float c;",
                      {"Gap", {"float a[3]", "float b[3]", "float c"}},
                      "add `unsigned int pad0` before b"};
    check_fixes(packed_source, {gap});
    check_fixes({"host.cpp", "clang++", "_Pragma(\"pack(4)\")\n"}, {gap});
    check_fixes({"host.cpp", "g++ -fpack-struct=4"}, {gap});
    check_fixes({"host.cpp", clang_msvc, packed_source.before}, {gap});
    check_fixes({"host.cpp", clang_msvc + " -fpack-struct=4"}, {gap});
}

TEST_CASE("a fix in Rust is Rust, and names a missing repr(C)") {
    const std::string reminder = "; add `#[repr(C)]` if it is missing";
    check_fixes(
        rust_source,
        {{"vec3 a; vec3 b; float c;",
          {"Gap", {"pub a: [f32; 3]", "pub b: [f32; 3]", "pub c: f32"}, "#[repr(C)]"},
          "add `pub _pad0: u32` before b" + reminder},
         {"vec4 a; float b;",
          {"Tail", {"pub a: [f32; 4]", "pub b: f32"}, "#[repr(C)]"},
          "add `pub _pad0: [u32; 3]` at the end of Tail" + reminder},
         {"vec4 a; float b;",
          {"Tight", {"pub a: [f32; 4]", "pub b: f32"}, "#[repr(C, packed)]"},
          "add `pub _pad0: [u32; 3]` at the end of Tight" + reminder},
         {"bool type; float gain; vec2 lightPos;",
          {"Names", {"pub r#type: bool", "pub gain: f32"}, "#[repr(C)]"},
          "declare type as `pub r#type: u32`; add `pub light_pos: [f32; 2]` at the end of Names" + reminder},
         {"float a; float b; double c;",
          {"Loose", {"pub a: f32", "pub b: f32", "pub c: f64"}},
          "add `#[repr(C)]` to Loose, since rustc has reordered its fields"}});
}

TEST_CASE("no fix removes or replaces a member that is not plain data") {
    const Scratch scratch;
    const std::string handle = "struct Handle { ~Handle() {} unsigned id; };";
    const std::string source =
        "#include <string>\n" +
        write_mirrors(scratch,
                      {{"Titled", "vec4 a; uint title;", "glm::vec4 a; std::string title;"},
                       {"Labelled", "vec4 a; vec4 b; vec4 c;", "glm::vec4 a, b; std::string label;"},
                       {"Owner", "vec4 a; vec4 b; float texture;", "glm::vec4 a, b; Handle texture;", "",
                        "layout(std140, binding = 0) uniform", "", handle},
                       {"Spare", "vec4 a; vec4 b;", "glm::vec4 a; std::string reserved; glm::vec4 b;"},
                       {"Sparks", "Spark sparks[];", "", "", "layout(std430, binding = 0) buffer",
                        "struct Spark { vec4 heading; vec4 glow; };",
                        "struct Spark { glm::vec4 heading, glow; std::string name; };"}});
    const Json report = check_against_source(
        scratch, source, "g++ -femit-class-debug-always",
        "--map Titled=Titled --map Labelled=Labelled --map Owner=Owner --map Spare=Spare --map Spark=Spark");
    int differing = 0;
    for (const Json& pair : report["host"]) {
        differing += pair.value("verdict", "") == "differs" ? 1 : 0;
        for (const Json& edit : pair.value("mend", Json::array())) {
            CHECK_MESSAGE((edit["action"] == "move" || edit["action"] == "insert"), edit.dump());
        }
    }
    CHECK(differing == 5);
    CHECK(entry(report["host"], "block", "Labelled")["mend"][0]["text"] == "glm::vec4 c");
}

TEST_CASE("naive structs for random blocks pass after their fixes, in every language") {
    constexpr std::uint32_t count = 60;
    const Scratch scratch;
    for (std::uint32_t seed = 0; seed < count; ++seed) {
        std::string text =
            random_block(seed, {.packing = seed % 2 == 0 ? "std140" : "std430", .is_buffer = seed % 2 == 1})
                .declarations;
        text = std::regex_replace(text, std::regex("\\b(Random|S\\d+)\\b"), fmt::format("$1x{}", seed));
        scratch.write(fmt::format("shaders/{}.comp", seed), compute_shader_with(text));
    }
    const Json read = scratch.report("shaders --target vulkan");
    for (const HostSource& host : {HostSource{"host.cpp", "g++"}, c_source, packed_source, rust_source,
                                   HostSource{"host.cpp", clang_msvc}}) {
        INFO(host.compiler, " ", host.before);
        std::vector<EditableStruct> structs;
        for (const Json& shader : read["shaders"]) {
            add_naive_struct(shader["blocks"][0]["name"], shader["blocks"][0]["members"], host, structs);
        }
        const Json before = check_structs(scratch, host, structs);
        apply_fixes(before, structs);
        const Json after = check_structs(scratch, host, structs);

        std::uint32_t fixed = 0;
        for (const Json& pair : before["host"]) {
            INFO(pair.dump());
            REQUIRE(pair["state"] == "paired");
            const bool should_pass = pair["verdict"] == "matches" || !pair["mend"].empty();
            CHECK((entry(after["host"], "block", pair["block"].get<std::string>())["verdict"] == "matches") ==
                  should_pass);
            CHECK(edits_each_member_once(pair["mend"]));
            fixed += pair["mend"].empty() ? 0 : 1;
        }
        CHECK(before["host"].size() == count);
        CHECK(fixed > count * 3 / 4);
    }
}
