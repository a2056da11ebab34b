#include "rules/call_reporter.hpp"

#include <fmt/core.h>

namespace glslinspect::rules {
namespace {

/// Engines upload through a helper or two, and what lies further out is the same for all calls.
constexpr std::size_t max_places = 4;

} // namespace

std::vector<Location> CallReporter::places_of(capture::EventId call) const {
    const auto found = recording_.call_places.find(call);
    std::vector<Location> places =
        found == recording_.call_places.end() ? std::vector<Location>() : found->second;
    places.resize(std::min(places.size(), max_places));
    return places;
}

std::string CallReporter::function_of(capture::EventId call) const {
    return call == 0 ? "a call" : recording_.calls.at(call).function;
}

/// "glBufferData, from app+0x1234"
std::string CallReporter::without_place(capture::EventId call) const {
    if (call == 0 || recording_.calls.at(call).callers.empty()) {
        return function_of(call);
    }
    const capture::CodeAddress& caller = recording_.calls.at(call).callers.front();
    return fmt::format("{}, from {}+{:#x}", function_of(call), Path(caller.module).filename(),
                       caller.address);
}

void CallReporter::add(CallFault fault) {
    const auto [known, is_new] = known_.try_emplace(
        {fault.is_in_state ? std::vector{fault.shader_at} : places_of(fault.call), fault.subject},
        faults_.size());
    if (is_new) {
        faults_.push_back(std::move(fault));
        return;
    }
    CallFault& first = faults_[known->second];
    fault.count += first.count;
    if (first.severity && (!fault.severity || fault.severity > first.severity)) {
        first = std::move(fault);
    } else {
        first.count = fault.count;
    }
}

void CallReporter::report(Reporter& reporter) const {
    for (const CallFault& fault : faults_) {
        const std::vector<Location> places = places_of(fault.call);
        Finding& finding = reporter.add(
            places.empty() ? fault.shader_at : places.front(),
            fault.message + (fault.count > 1 ? fmt::format(" ({} times)", fault.count) : ""), fault.hint);
        finding.severity = fault.severity.value_or(finding.severity);
        finding.count = fault.count;
        finding.block = fault.block == nullptr ? "" : fault.block->name;
        for (std::size_t i = 1; i < places.size(); ++i) {
            finding.related.push_back({"called from here", places[i]});
        }
        if (places.empty() && fault.call != 0) {
            finding.related.push_back(
                {fmt::format("the call is {}; build with -g to get its line", without_place(fault.call))});
        }
        for (const auto& [call, text] : fault.notes) {
            if (const std::vector<Location> own = places_of(call); !own.empty()) {
                finding.related.push_back({text + " here", own.front()});
            } else {
                finding.related.push_back({call == 0 ? text : text + " by " + without_place(call)});
            }
        }
        if (!places.empty() && fault.shader_at.line != 0) {
            finding.related.push_back({"the shader declares it here", fault.shader_at});
        }
    }
}

std::string binding_name(bool is_buffer, const capture::Binding& binding) {
    return binding.set ? fmt::format("set {}, binding {}", *binding.set, binding.index)
                       : fmt::format("{}binding {}", is_buffer ? "storage " : "", binding.index);
}

} // namespace glslinspect::rules
