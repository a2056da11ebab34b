#include "native/driver/linker.hpp"

#include "native/driver/capabilities.hpp"
#include "native/driver/objects.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::driver {
namespace {

/// What the driver lacks to compile the shader, or nothing. Every vendor words this differently, so it is
/// found by compiling the shader's directives without its code.
std::string missing_feature(const ShaderText& shader) {
    const auto error_in = [](Stage stage, const std::string& directives) {
        return ShaderObject(stage, directives + "void main() {}\n").error();
    };
    const std::string version = shader.text.substr(0, shader.text.find('\n'));
    if (error_in(Stage::Vertex, version + '\n')) {
        return "it lacks " + version;
    }
    const std::string prologue = shader.text.substr(0, shader.prologue_size);
    if (const std::optional<LogError> error = error_in(Stage::Vertex, prologue)) {
        const std::size_t ours = error->message.find("this driver");
        return error->message.substr(ours == std::string::npos ? 0 : ours);
    }
    // One extension may provide the stage that another needs.
    std::string enabled = prologue;
    for (const std::string& extension : shader.extensions) {
        enabled += fmt::format("#extension {} : enable\n", extension);
    }
    for (const std::string& extension : shader.extensions) {
        const std::string required = fmt::format("#extension {} : require\n", extension);
        if (error_in(Stage::Vertex, prologue + required) && error_in(shader.stage, enabled + required)) {
            return "it lacks " + extension;
        }
    }
    return {};
}

std::optional<Failure> compile_failure(const ShaderText& shader, const ShaderObject& object) {
    const std::optional<LogError>& error = object.error();
    if (!error) {
        return std::nullopt;
    }
    const std::string missing = object.name() == 0 ? error->message : missing_feature(shader);
    return missing.empty() ? Failure{*error} : Failure{{missing}, true};
}

/// Each is linked only once. Mesa's linker changes shader objects, such as the lengths of implicitly sized
/// arrays, so a second link may accept what the first refused, or the reverse.
ShaderObjects compile_all(const std::vector<ShaderText>& shaders) {
    ShaderObjects objects;
    for (const ShaderText& shader : shaders) {
        objects.emplace_back(shader.stage, shader.text);
    }
    return objects;
}

/// Part of a pipeline is either a separable program, or is linked with shaders that we were not shown. It
/// fails only if it links in neither way.
std::optional<Failure> link_failure(const LinkQuery& query, const ShaderObjects& objects) {
    const auto has = [&](Stage stage) {
        return std::ranges::find(query.shaders, stage, &ShaderText::stage) != query.shaders.end();
    };
    const std::optional<LogError> whole = ProgramObject(objects, Separable::No).error();
    if (!whole) {
        return std::nullopt;
    }
    if (has(Stage::Compute) || (has(Stage::Vertex) && has(Stage::Fragment))) {
        return Failure{*whole};
    }
    if (!has_separable_programs()) {
        return Failure{{"it lacks separable programs, which part of a pipeline needs"}, true};
    }
    const std::optional<LogError> part = ProgramObject(compile_all(query.shaders), Separable::Yes).error();
    if (!part) {
        return std::nullopt;
    }
    // Drivers may demand a redeclared gl_PerVertex, but only because we made the program separable.
    if (part->message != whole->message && contains(words_of(part->message), "gl_PerVertex")) {
        return query.is_whole_program
                   ? Failure{*whole}
                   : Failure{{"it needs the other stages, or a redeclared gl_PerVertex"}, true};
    }
    return Failure{*part};
}

} // namespace

LinkReply compile_and_link(const LinkQuery& query) {
    const ShaderObjects objects = compile_all(query.shaders);
    LinkReply reply;
    for (std::size_t i = 0; i < objects.size(); ++i) {
        reply.compiling.push_back(compile_failure(query.shaders[i], objects[i]));
    }
    if (query.goal == LinkQuery::Goal::Compile ||
        std::ranges::any_of(objects, [](const ShaderObject& object) { return object.error().has_value(); })) {
        return reply;
    }
    reply.linking = link_failure(query, objects);
    if (reply.linking && query.goal == LinkQuery::Goal::LinkOrSeparate) {
        reply.links_separately = true;
        for (const ShaderText& shader : query.shaders) {
            if (std::optional<Failure> alone = compile_and_link({{shader}}).linking;
                alone && !alone->is_unsupported) {
                return {reply.compiling, std::move(alone)};
            }
        }
    }
    return reply;
}

} // namespace glslinspect::driver
