#include "support/project.hpp"

#include "analysis/pipeline.hpp"
#include "glslinspect/request.hpp"
#include "report/json_report.hpp"

#include <iomanip>
#include <sstream>

namespace glslinspect::testing {

analysis::Request Project::request(const std::string& arguments) const {
    std::vector<std::string> words;
    std::istringstream line(arguments);
    for (std::string word; line >> std::quoted(word, '\'');) {
        words.push_back(word);
    }
    config::Configs configs(files);
    return cli::make_request(cli::parse_command_line(words).value_or(cli::Options()), configs);
}

Json Project::report(const std::string& arguments) const {
    config::Configs configs(files);
    analysis::InlineExecutor executor(files);
    return Json::parse(
        report::json_report(analysis::analyze({request(arguments), configs, executor}).report));
}

Json report_of(const std::string& name, std::string_view text, const std::string& arguments) {
    if (arguments.find("--driver ") != std::string::npos) {
        const Scratch scratch;
        scratch.write(name, text);
        return scratch.report(name + ' ' + arguments);
    }
    Project project;
    project.write(name, text);
    return project.report(name + ' ' + arguments);
}

} // namespace glslinspect::testing
