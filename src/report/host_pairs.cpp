#include "report/host_pairs.hpp"

#include "report/style.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <set>

namespace glslinspect::report {
namespace {

std::string_view verdict_words(HostPair::Verdict verdict) {
    switch (verdict) {
    case HostPair::Verdict::Matches: return "matches";
    case HostPair::Verdict::TooSmall: return "too small";
    case HostPair::Verdict::Differs: return "differs";
    case HostPair::Verdict::NotCompared: break;
    }
    return "not compared";
}

std::string pair_line(const HostPair& pair) {
    const std::string block = fmt::format("{:<10} {} ({})", to_string(pair.state), pair.glsl_name(),
                                          to_string(Location{pair.at.file, pair.at.line}));
    const std::string place = to_string(Location{pair.type_at.file, pair.type_at.line});
    const std::string both =
        fmt::format("{} = {}{}", block, pair.type, place.empty() ? "" : " (" + place + ')');
    switch (pair.state) {
    case HostPair::State::Paired:
        return fmt::format("{}, by {}: {}{}", both, list_in_words(pair.found_by), verdict_words(pair.verdict),
                           pair.only_driver.empty() ? "" : " only on " + pair.only_driver);
    case HostPair::State::Suggested:
        return fmt::format("{}, not compared: {}{}", both, pair.reason,
                           pair.needs_driver ? ""
                                             : "; to confirm the pair, pass --map " + shell_word(pair.map));
    case HostPair::State::Unpaired: break;
    }
    return fmt::format("{}: {}", block, pair.reason);
}

} // namespace

std::string host_pairs_text(const Report& report) {
    std::string text;
    std::vector<std::string> counts;
    for (const HostPair::State state :
         {HostPair::State::Paired, HostPair::State::Suggested, HostPair::State::Unpaired}) {
        std::set<std::string> shown; // a block in a header repeats for every shader that includes it
        for (const HostPair& pair : report.host) {
            if (pair.state == state && shown.insert(pair_line(pair)).second) {
                text += printable(pair_line(pair)) + '\n';
            }
        }
        counts.push_back(fmt::format("{} {}", shown.size(), to_string(state)));
    }
    const bool can_be_kept = std::ranges::any_of(
        report.host, [](const HostPair& pair) { return pair.found_by == std::vector<std::string>{"run"}; });
    return text.empty() ? ""
                        : fmt::format("{}host: {}{}\n", text, join(counts, ", "),
                                      can_be_kept ? "; --show-maps keeps them for check --host" : "");
}

} // namespace glslinspect::report
