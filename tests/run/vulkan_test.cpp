#include "capture/recording.hpp"
#include "capture/vertex_format.hpp"
#include "support/report.hpp"
#include "support/watched.hpp"

#include <doctest/doctest.h>

namespace glslinspect::testing {
namespace {

constexpr std::string_view look_members = "Look { float gain; vec3 color; bool invert; float alpha; }";

std::string compute_shader(std::string_view declaration,
                           std::string_view value = "vec4(invert ? -color : gain * color, alpha)") {
    return fmt::format("#version 450\n{};\nlayout(binding = 0) buffer Result {{ vec4 result; }};\nvoid "
                       "main() {{ result = {}; }}\n",
                       declaration, value);
}

std::string bound_look() {
    return compute_shader(fmt::format("layout(set = 1, binding = 2) uniform {}", look_members));
}

/// One program with several cases, since compiling takes longer than running. The first is on line 2.
class VulkanApp : public Scratch {
public:
    VulkanApp(const std::map<std::string, std::string>& shaders, const std::vector<std::string>& cases) {
        for (const auto& [name, text] : shaders) {
            write(name, text);
        }
        std::string text = "static VkDescriptorSetLayout of; static VkDescriptorSet own; static VkBuffer "
                           "buffer; static VkCommandBuffer c; "
                           "static void run_case(int n) { switch (n) {\n";
        for (std::size_t i = 0; i < cases.size(); ++i) {
            text += fmt::format("case {}: {{ {} }} break;\n", i, cases[i]);
        }
        write("dispatch.c", R"(#include <pthread.h>
#define START(type, count, flags, more) of = make_set_layout(type, count, flags, more); use(of, 0, NULL, NULL); own = (flags) == 1 ? NULL : make_set(of);
#define use(second, count, ranges, values) layout = make_layout(second, count, ranges); \
    vkCmdBindPipeline(c, COMPUTE, make_pipeline(layout, values)); vkCmdBindDescriptorSets(c, COMPUTE, layout, 0, 1, &set, 0, NULL)
#define BIND(...) vkCmdBindDescriptorSets(c, COMPUTE, layout, 1, 1, &own, sizeof((uint32_t[]){0, __VA_ARGS__}) / 4 - 1, (uint32_t[]){0, __VA_ARGS__} + 1);
#define PUSH(stages, offset, size) vkCmdPushConstants(c, layout, stages, offset, size, look + offset / 4);
#define RANGES(...) sizeof((VkPushConstantRange[]){__VA_ARGS__}) / 12, ((VkPushConstantRange[]){__VA_ARGS__})
#define GO vkCmdDispatch(c, 1, 1, 1);
#define SIZE atoi(getenv("SIZE"))
static float look[256] = {2, 0, 0, 0, 1, 0.5, 0, 0, 7};
#line 1
)" + text +
                                "} }\nvoid dispatch(VkCommandBuffer commands) { c = commands; buffer = "
                                "make_buffer(1024, look); run_case(atoi(getenv(\"CASE\"))); }\n");
        build_vulkan_app(*this);
    }

    [[nodiscard]] Json report_of(std::size_t number, int size = 0, const std::string& flags = "",
                                 const std::string& variables = "") const {
        return run_report(*this, flags + " -- ./app",
                          fmt::format("CASE={} SIZE={} {}", number, size, variables));
    }
};

/// "error buffer-unbound;", for the findings about calls.
std::string verdicts(const Json& report) {
    std::string text;
    for (const Json& one : report["findings"]) {
        text += one.contains("count") ? fmt::format("{} {};", one["severity"].get<std::string>(),
                                                    one["rule"].get<std::string>())
                                      : "";
    }
    return text;
}

constexpr std::string_view make_template =
    "VkDescriptorUpdateTemplate t; vkCreateDescriptorUpdateTemplate(device, "
    "&(VkDescriptorUpdateTemplateCreateInfo)INFO("
    "DESCRIPTOR_UPDATE_TEMPLATE_CREATE_INFO, NULL, 0, 1, &(VkDescriptorUpdateTemplateEntry){0, 0, 2, "
    "UNIFORM, 24, 48}, own == NULL, of, "
    "COMPUTE, layout, 1), NULL, &t); VkDescriptorBufferInfo data[] = {{0}, {buffer, 0, 4}, {0}, {buffer, 0, "
    "SIZE}}; ";

} // namespace

TEST_CASE("every way to give a block its range is followed") {
    const std::string plain = "START(UNIFORM, 1, 0, 0) ";
    // NOLINTBEGIN(bugprone-suspicious-missing-comma): long cases take several lines
    const std::vector<std::string> cases{
        plain + "UPDATE(own, 2, UNIFORM, {buffer, 0, SIZE}); BIND() GO",
        plain + "UPDATE(own, 2, UNIFORM, {make_buffer(SIZE, look), 0, VK_WHOLE_SIZE}); BIND() GO",
        plain + "UPDATE(own, 0, UNIFORM, {buffer, 0, 4}, {buffer, 0, SIZE}); BIND() GO",
        plain + std::string(make_template) +
            "vkUpdateDescriptorSetWithTemplate(device, own, t, data); BIND() GO",
        plain + "VkDescriptorSet from = make_set(of); UPDATE(from, 0, UNIFORM, {buffer, 0, SIZE}); "
                "vkUpdateDescriptorSets(device, 0, NULL, 1, "
                "&(VkCopyDescriptorSet)INFO(COPY_DESCRIPTOR_SET, NULL, from, 0, 0, own, 2, 0, 1)); BIND() GO",
        "START(UNIFORM, 1, 0, 1) UPDATE(own, 2, UNIFORM, {buffer, 0, 4}); BIND() GO UPDATE(own, 2, UNIFORM, "
        "{buffer, 0, SIZE});",
        "START(DYNAMIC, 1, 0, 0) char ring[512]; memcpy(ring + 256, look, 36); UPDATE(own, 0, DYNAMIC, "
        "{buffer, 0, 4}, "
        "{make_buffer(256 + SIZE, ring), 0, 36}); BIND(512, 256) GO",
        "START(UNIFORM, 1, 1, 0) LOADED(vkCmdPushDescriptorSetKHR)(c, COMPUTE, layout, 1, 1, WRITE(NULL, 2, "
        "UNIFORM, {buffer, 0, SIZE})); "
        "LOADED(vkCmdPushDescriptorSetKHR)(c, COMPUTE, layout, 1, 1, WRITE(NULL, 0, UNIFORM, {buffer, 0, "
        "4})); GO",
        "START(UNIFORM, 1, 1, 0) " + std::string(make_template) +
            "LOADED(vkCmdPushDescriptorSetWithTemplateKHR)(c, t, layout, 1, data); GO",
        "VkCommandBuffer first = c; c = make_commands(VK_COMMAND_BUFFER_LEVEL_SECONDARY); " + plain +
            "UPDATE(own, 2, UNIFORM, {buffer, 0, SIZE}); BIND() GO vkEndCommandBuffer(c); "
            "vkCmdExecuteCommands(first, 1, &c);",
        "c = make_commands(0); " + plain +
            "UPDATE(own, 2, UNIFORM, {buffer, 0, SIZE}); BIND() LOADED(vkCmdDispatchBase)(c, 0, 0, 0, 1, 1, "
            "1); "
            "vkEndCommandBuffer(c); vkQueueSubmit2(queue, 1, &(VkSubmitInfo2)INFO(SUBMIT_INFO_2, "
            ".commandBufferInfoCount = 1, "
            ".pCommandBufferInfos = &(VkCommandBufferSubmitInfo)INFO(COMMAND_BUFFER_SUBMIT_INFO, NULL, c)), "
            "NULL);",
    };
    // NOLINTEND(bugprone-suspicious-missing-comma)
    const VulkanApp app({{"a.comp", bound_look()}}, cases);
    for (std::size_t i = 0; i < cases.size(); ++i) {
        INFO(cases[i]);
        const Json right = app.report_of(i, 36, "--values");
        CHECK(verdicts(right) == "");
        CHECK(right["run"]["unseen"].empty());
        CHECK(entry(right["run"]["values"], "block", "Look")["members"].dump() ==
              R"({"alpha":7,"color":[1,0.5,0],"gain":2,"invert":false})");
        const Json wrong = finding(app.report_of(i, 32), "buffer-too-small");
        CHECK(wrong["severity"] == "error");
        CHECK(wrong["message"] ==
              "the range at set 1, binding 2 has 32 bytes, but Look needs 36: alpha is at 32");
        CHECK(wrong["file"] == (i == 1 ? "harness.h" : "dispatch.c"));
    }
}

TEST_CASE("a missing descriptor is named with its cause") {
    const std::string plain = "START(UNIFORM, 1, 0, 0) ";
    const std::string written = plain + "UPDATE(own, 2, UNIFORM, {buffer, 0, 36}); ";
    const VulkanApp app(
        {{"a.comp", bound_look()}},
        {plain + "UPDATE(own, 0, UNIFORM, {buffer, 0, 36}); BIND() for (int i = 0; i < 2; ++i) GO",
         written + "GO",
         written + "BIND() VkCommandBuffer second = make_commands(1); "
                   "vkCmdBindPipeline(second, COMPUTE, make_pipeline(layout, NULL)); "
                   "vkCmdBindDescriptorSets(second, COMPUTE, layout, 0, 1, &set, 0, NULL); "
                   "vkCmdDispatch(second, 1, 1, 1); "
                   "vkEndCommandBuffer(second); vkCmdExecuteCommands(c, 1, &second);",
         "START(VK_DESCRIPTOR_TYPE_SAMPLER, 1, 1, 0) GO", "START(UNIFORM, 1, 0, 4) BIND() GO",
         plain + "UPDATE(own, 2, UNIFORM, {buffer, SIZE, 36}); BIND() GO"});
    const Json unwritten = finding(app.report_of(0), "buffer-unbound");
    CHECK(unwritten["message"] == "Look reads set 1, binding 2, which has no buffer (2 times)");
    CHECK(unwritten["line"] == 2);
    CHECK(mentions(finding(app.report_of(1), "buffer-unbound")["message"], "that set is not bound"));
    CHECK(mentions(finding(app.report_of(2), "buffer-unbound")["message"], "that set is not bound"));
    CHECK(mentions(finding(app.report_of(3), "buffer-unbound")["message"],
                   "the pipeline layout has no buffer"));
    const Json partly_bound = app.report_of(4);
    CHECK(verdicts(partly_bound) == "");
    CHECK(mentions(partly_bound["run"]["unseen"], "the data of Look"));
    CHECK(verdicts(app.report_of(5, 4)) == "error buffer-misaligned;");
    CHECK(verdicts(app.report_of(5, 64)) == "note buffer-misaligned;");
}

TEST_CASE("a short range is an error only if the shader surely reads past it") {
    const std::string bind = "of = make_set_layout(UNIFORM, 2, 0, 0); own = make_set(of); UPDATE(own, 2, "
                             "UNIFORM, {buffer, 0, 1024}, {buffer, 0, SIZE}); ";
    const std::vector<std::string> cases{
        bind + "use(of, 0, NULL, NULL); BIND() GO",
        bind + "int n = 8; VkSpecializationInfo values = {1, &(VkSpecializationMapEntry){3, 0, 4}, 4, &n}; "
               "use(of, 0, NULL, &values); BIND() GO"};
    const auto shader = [](std::string_view members, std::string_view value) {
        return compute_shader(fmt::format("layout(constant_id = 3) const int N = 2; layout(set = 1, binding "
                                          "= 2) uniform Lights {{ {} }} all[2]",
                                          members),
                              value);
    };
    const VulkanApp indexed({{"a.comp", shader("int n; vec4 lights[16]; vec4 spare;",
                                               "all[1].lights[all[1].n] + all[1].lights[2]")}},
                            cases);
    CHECK(verdicts(indexed.report_of(0, 272)) == "");
    CHECK(verdicts(indexed.report_of(0, 64)) == "note buffer-too-small;");
    CHECK(mentions(finding(indexed.report_of(0, 48), "buffer-too-small")["message"],
                   "Lights[1] needs 288: lights[2] is at 48"));

    const VulkanApp specialized({{"a.comp", shader("int n; vec4 lights[N];", "all[1].lights[all[1].n & 1]")}},
                                cases);
    CHECK(verdicts(specialized.report_of(0, 48)) == "");
    CHECK(verdicts(specialized.report_of(1, 144)) == "");
    CHECK(mentions(finding(specialized.report_of(1, 48), "buffer-too-small")["message"], "needs 144"));

    const VulkanApp overlapping(
        {{"a.comp", shader("vec4 lights[N]; vec4 fog;", "all[1].lights[1] + all[1].fog")}}, cases);
    CHECK(complaints(overlapping.report_of(0, 256)) == "");
    CHECK(mentions(finding(overlapping.report_of(1, 256), "spec-constant-size")["message"],
                   "to 8 elements, but only 2 fit"));
}

TEST_CASE("pushes are compared with the members that a stage reads") {
    const std::string start = "use(NULL, 1, (&(VkPushConstantRange){32, 0, 36}), NULL); ";
    const VulkanApp app(
        {{"a.comp", compute_shader(fmt::format("layout(push_constant) uniform {}", look_members))}},
        {start + "PUSH(32, 0, 4) PUSH(32, 16, 20) GO PUSH(32, 32, 4) PUSH(32, 4, 12) GO",
         start + "PUSH(32, 0, 4) PUSH(32, 4, 12) PUSH(32, 28, 8) GO", start + "PUSH(32, 0, 32) GO",
         start + "PUSH(32, 0, 36) submit(c); " + start + "GO",
         "use(NULL, 1, (&(VkPushConstantRange){32, 0, 32}), NULL); PUSH(32, 0, 32) GO"});
    const Json right = app.report_of(0, 0, "--values");
    CHECK(verdicts(right) == "");
    CHECK(entry(right["run"]["values"], "block", "Look")["members"]["color"].dump() == "[1,0.5,0]");
    CHECK(verdicts(app.report_of(1)) == "warning write-misplaced;");
    CHECK(finding(app.report_of(2), "member-unwritten")["message"] ==
          "Look.alpha at offset 32 is read, but was never pushed");
    CHECK(mentions(finding(app.report_of(3), "member-unwritten")["message"], "like 3 other members"));
    CHECK(verdicts(app.report_of(4)) == "error push-constant-range;");
}

TEST_CASE(
    "a graphics pipeline's stages, ranges and formats are checked, also when it is linked from libraries") {
    const std::string draw = "vkCmdDraw(c, 3, 1, 0, 0); vkCmdEndRendering(c);";
    const std::string push = "layout(push_constant) uniform Push { vec4 shift; vec4 tint; };\n";
    const VulkanApp app(
        {{"a.vert",
          "#version 450\n" + push +
              "layout(location = 0) in uvec2 cell;\nvoid main() { gl_Position = shift + cell.x; }\n"},
         {"a.frag", "#version 450\n" + push + "void main() { if (tint.a < 0.0) discard; }\n"}},
        {"layout = make_layout(NULL, RANGES({17, 0, 32})); begin_drawing(c, make_graphics(layout, SIZE)); "
         "PUSH(17, 0, 32)" +
             draw,
         "layout = make_layout(NULL, RANGES({1, 0, 16}, {16, 16, 16})); begin_drawing(c, "
         "make_graphics(layout, 101)); PUSH(1, 0, 16) PUSH(16, 16, 16)" +
             draw,
         "make_graphics(make_layout(NULL, RANGES({1, 0, 32})), 101); make_graphics(make_layout(NULL, "
         "RANGES({17, 0, 32})), -1);"});
    for (const char* const variables : {"", "LIBRARIES=1"}) {
        INFO(std::string(variables));
        const Json right = app.report_of(0, 101, "", variables);
        CHECK(verdicts(right) == "");
        CHECK(right["run"]["draws"] == 1);
        CHECK(right["programs"][0]["shaders"].size() == 2);
        CHECK(finding(app.report_of(0, 103, "", variables), "attribute-mismatch")["message"] ==
              "input cell at location 0 takes integers, but VK_FORMAT_R32G32_SFLOAT gives it floats");
    }
    CHECK(verdicts(app.report_of(0, 0)) == "warning attribute-mismatch;");
    CHECK(complaints(app.report_of(1)) == "");
    const Json unrun = app.report_of(2);
    CHECK(mentions(finding(unrun, "push-constant-range")["message"],
                   "the fragment stage reads Push.tint at offset 16"));
    CHECK(mentions(unrun["run"]["unseen"], "the dynamic vertex formats of 1 pipeline"));
}

TEST_CASE("what cannot be followed is named, and gives no finding") {
    const std::string call =
        "START(UNIFORM, 1, 0, 0) UPDATE(own, 2, UNIFORM, {buffer, 0, 4}); BIND() "
        "((void (*)(VkCommandBuffer))vkGetDeviceProcAddr(device, getenv(\"NAME\")))(c); GO";
    const VulkanApp app(
        {{"a.comp", compute_shader("#extension GL_EXT_buffer_reference : require\nlayout(buffer_reference) "
                                   "buffer Far { vec4 tint; };\n"
                                   "layout(set = 1, binding = 2) uniform Look { float gain; Far far; }",
                                   "gain < 0.0 ? far.tint : vec4(0)")}},
        {call});
    app.write("layers/newer.json",
              R"({"file_format_version": "1.0.0", "layer": {"name": "VK_LAYER_TEST_newer", "type": "GLOBAL",
        "library_path": "./newer.so", "api_version": "1.3.0", "implementation_version": "1", "description": "",
        "functions": {"vkGetInstanceProcAddr": "instance_function", "vkGetDeviceProcAddr": "device_function"}}})");
    app.must(fmt::format("gcc -shared -fPIC '{}' -o layers/newer.so",
                         project_path("tests/run/programs/newer_layer.c")));
    const auto report_for = [&](const std::string& name) {
        return app.report_of(0, 0, "",
                             "VK_LAYER_PATH=$PWD/layers VK_INSTANCE_LAYERS=VK_LAYER_TEST_newer NAME=" + name);
    };
    const Json harmless = report_for("vkCmdSetColorFUTURE");
    CHECK(verdicts(harmless) == "error buffer-too-small;");
    CHECK(harmless["run"]["unseen"].dump() == R"(["the data of Far"])");
    const Json descriptors = report_for("vkCmdBindDescriptorBuffersFUTURE");
    CHECK(verdicts(descriptors) == "");
    CHECK(descriptors["run"]["unseen"].dump() ==
          R"(["what vkCmdBindDescriptorBuffersFUTURE does","the data of Far, Look and Result"])");
    const Json shaders = report_for("vkCmdBindShadersFUTURE");
    CHECK(verdicts(shaders) == "");
    CHECK(mentions(shaders["run"]["unseen"], "1 draw with an unknown program or pipeline"));
}

TEST_CASE("the vertex formats are those of Vulkan's header") {
    const std::string header = read_whole("/usr/include/vulkan/vulkan_core.h");
    for (std::uint32_t number = 9; number <= 122; ++number) {
        CHECK(header.find(fmt::format(
                  " {} = {},", capture::vertex_format(number).value_or(capture::VertexFormat{"none"}).name,
                  number)) != std::string::npos);
    }
    CHECK_FALSE(capture::vertex_format(123));
}

TEST_CASE("a module without names takes those of its source, and can be saved") {
    const VulkanApp app({{"a.comp", bound_look()}},
                        {"START(UNIFORM, 1, 0, 0) UPDATE(own, 2, UNIFORM, {buffer, 0, 32}); BIND() GO"});
    app.must("spirv-opt --strip-debug a.comp.spv -o a.comp.spv && sed s/alpha/other/g a.comp > twin.comp");
    const Json named = app.report_of(0, 0, "--save saved");
    CHECK(mentions(finding(named, "buffer-too-small")["message"], "Look needs 36: alpha is at 32"));
    CHECK(block(named, "Look")["file"] == "a.comp");
    app.must(
        fmt::format("/usr/bin/python3 -m jsonschema -i run.json '{}'", project_path("docs/schema.json")));
    const Json saved = app.shell("glslinspect check saved --format json").json();
    CHECK(column(saved["shaders"], "target") == "vulkan");
    CHECK(complaints(saved) == "");

    app.must("rm -r saved && mv a.comp b.comp");
    const Json unnamed = app.report_of(0);
    CHECK(mentions(finding(unnamed, "buffer-too-small")["message"],
                   "the block at set 1, binding 2 needs 36: member3 is at 32"));
    CHECK(unnamed["shaders"][0]["path"] == "a.comp.spv");
}

TEST_CASE("the layer changes no result, with the validation layer or with threads, and its recording does "
          "not grow") {
    const VulkanApp app(
        {{"a.comp", bound_look()}},
        {"START(DYNAMIC, 1, 0, 0) UPDATE(own, 0, DYNAMIC, {buffer, 0, 4}, {buffer, 0, 36}); VkPipeline p = "
         "make_pipeline(layout, NULL); "
         "void* record(void* unused) { VkCommandBuffer c = make_commands(0); vkCmdBindPipeline(c, COMPUTE, "
         "p); "
         "vkCmdBindDescriptorSets(c, COMPUTE, layout, 0, 1, &set, 0, NULL); for (int i = SIZE; i-- > 0;) { "
         "BIND(0, i % 3 * 256) GO } return c; } "
         "pthread_t threads[4]; for (int i = 0; i < 4; ++i) pthread_create(threads + i, NULL, record, NULL); "
         "for (int i = 0; i < 4; ++i) { void* recorded; pthread_join(threads[i], &recorded); "
         "submit(recorded); }"});
    const std::string variables = "CASE=0 SIZE=50 VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation ";
    CHECK(app.shell("CASE=0 SIZE=1 VK_LOADER_DEBUG=layer " + variables + "glslinspect run -- ./app")
              .says("Inserted device layer \"VK_LAYER_KHRONOS_validation"));
    const Run run = app.shell(variables + "glslinspect run --strict --values -- ./app");
    CHECK(run.out == "result 2 1 0 7\n");
    CHECK(run.says("and 200 dispatches"));
    CHECK(run.status == 0);

    const auto recorded = [&](int size) {
        return app.must(fmt::format(
            "CASE=0 SIZE={} glslinspect run -- sh -c './app >&2; cat $GLSLINSPECT_RECORDING/*'", size));
    };
    const std::string bytes = recorded(3);
    CHECK(recorded(500).size() == bytes.size());
    std::size_t noticed = 0;
    for (std::size_t at = sizeof(capture::Header); at < bytes.size(); at += 11) {
        Project project;
        project.write("r/1", bytes.substr(0, at) + '\xFF' + bytes.substr(at + 1));
        noticed += capture::read_recording("r", project.files).damaged_files;
    }
    CHECK(noticed > 20);
}

TEST_CASE("a program with both APIs gets one report, and zink adds nothing to it") {
    const VulkanApp app({{"a.comp", bound_look()}},
                        {"START(UNIFORM, 1, 0, 0) UPDATE(own, 2, UNIFORM, {buffer, 0, 32}); BIND() GO"});
    app.must("mv app vulkan && mv a.comp b.comp");
    app.write("a.frag", look_frag);
    write_app(app, "puts((const char*)glGetString(GL_RENDERER)); DRAW;");
    const Run run =
        app.shell("CASE=0 LIBGL_ALWAYS_SOFTWARE=1 GALLIUM_DRIVER=zink MESA_LOADER_DRIVER_OVERRIDE=zink "
                  "glslinspect run -- sh -c './app && ./vulkan'");
    CHECK(run.out.starts_with("zink"));
    CHECK(run.says("2 errors"));
    CHECK(run.says("watched 1 draw and 1 dispatch;"));
}

TEST_CASE("a pushed struct is compared with the block, also under the validation layer") {
    const std::string start = "use(NULL, 1, (&(VkPushConstantRange){32, 0, 36}), NULL); ";
    const std::string push =
        " staged = {0}; vkCmdPushConstants(c, layout, 32, 0, sizeof staged, &staged); GO";
    const VulkanApp app(
        {{"a.comp", compute_shader(fmt::format("layout(push_constant) uniform {}", look_members))}},
        {start + "struct Right { float a, pad[3], b[3]; int c; float d; }" + push,
         start + "struct Wrong { float a, b[3]; int c; float d, pad[3]; }" + push});
    for (const char* const layers : {"", "VK_INSTANCE_LAYERS=VK_LAYER_KHRONOS_validation"}) {
        CHECK(column(app.report_of(0, 0, "", layers)["host"], "verdict") == "matches");
        CHECK(mentions(finding(app.report_of(1, 0, "", layers), "host-mismatch")["message"],
                       "struct run_case::Wrong"));
    }
}

} // namespace glslinspect::testing
