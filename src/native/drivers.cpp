#include "native/drivers.hpp"

#include "native/driver/context.hpp"
#include "native/link_jobs.hpp"
#include "native/platform/environment.hpp"
#include "native/read_back_jobs.hpp"
#include "native/workers.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

namespace glslinspect::native {
namespace {

using analysis::Request;
using platform::Outcome;

/// A second context pays for its opening only with this many shaders to ask about.
constexpr std::size_t shaders_per_worker = 12;

/// After this many crashes or hangs a driver is asked nothing more.
constexpr std::size_t max_failures = 3;

std::string failure_text(const Outcome& outcome) {
    if (outcome.kind == Outcome::Kind::NotSent) {
        return "was skipped after repeated failures";
    }
    return outcome.kind == Outcome::Kind::TimedOut ? "timed out after " + outcome.text
                                                   : "crashed (" + outcome.text + ")";
}

bool is_library(const std::string& name) {
    return !driver::parse_choice(name).value_or(driver::Choice{}).library.empty();
}

driver::Query query_for(const Shader& shader, const DriverSource& source) {
    driver::Query query{shader.stage.value_or(Stage::Vertex), driver::api_for(shader),
                        shader.has_main ? source : DriverSource{}};
    std::ranges::copy_if(shader.blocks, std::back_inserter(query.blocks), &Block::is_bound);
    return query;
}

/// Without a reply, each block gets a note that says why.
void add_outcome(Shader& shader, const Outcome& outcome, const std::string& id) {
    DriverReply reply = outcome.replied() ? decode<DriverReply>(outcome.text) : DriverReply{};
    auto answer = reply.blocks.begin();
    for (Block& block : shader.blocks) {
        if (!block.is_bound()) {
            continue;
        }
        if (answer == reply.blocks.end()) {
            block.notes.push_back({id, block.packing, "the driver " + failure_text(outcome)});
            continue;
        }
        for (Layout& layout : answer->layouts) {
            block.layouts.push_back(std::move(layout));
            block.layouts.back().source = id;
        }
        for (LayoutNote& note : answer->notes) {
            block.notes.push_back({id, note.packing, std::move(note.text)});
        }
        ++answer;
    }
}

/// One driver's share of the link jobs. Jobs with the same texts share a request.
class LinkBatch {
public:
    LinkBatch(const LinkJobs& jobs, std::string driver, const std::map<std::size_t, Outcome>& lost)
        : jobs_(jobs), driver_(std::move(driver)) {
        std::map<std::string, std::size_t> numbers;
        for (const LinkJob& job : jobs.all()) {
            Entry& entry = entries_.emplace_back();
            const auto failed =
                std::ranges::find_if(job.shaders, [&](std::size_t i) { return lost.contains(i); });
            if (failed != job.shaders.end()) {
                entry.earlier_failure = lost.at(*failed); // it would only happen again
            } else if (!jobs.was_linked_for_layouts(job, driver_)) {
                entry.request =
                    numbers.try_emplace(encode(DriverRequest{.link = jobs.query_for(job)}), numbers.size())
                        .first->second;
            }
        }
        requests_.resize(numbers.size());
        for (const auto& [request, number] : numbers) {
            requests_[number] = request;
        }
    }

    [[nodiscard]] const std::vector<std::string>& requests() const { return requests_; }

    /// `outcomes` has one entry per request, and the result one per job.
    [[nodiscard]] std::vector<DriverLink> results(const std::vector<Outcome>& outcomes) const {
        std::vector<DriverLink> links;
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            const Entry& entry = entries_[i];
            const std::optional<Outcome> outcome =
                entry.request ? outcomes[*entry.request] : entry.earlier_failure;
            DriverLink& link = links.emplace_back(jobs_.result_of(
                jobs_.all()[i], outcome && outcome->replied() ? decode<driver::LinkReply>(outcome->text)
                                                              : driver::LinkReply{}));
            link.driver = driver_;
            if (outcome && !outcome->replied()) {
                link.result = DriverLink::Result::Unchecked;
                link.reason = "it " + failure_text(*outcome);
            }
        }
        return links;
    }

private:
    /// With neither, the job is known to link.
    struct Entry {
        std::optional<std::size_t> request;
        std::optional<Outcome> earlier_failure;
    };

    const LinkJobs& jobs_;
    std::string driver_;
    std::vector<Entry> entries_;
    std::vector<std::string> requests_;
};

} // namespace

platform::Handler make_driver_handler(const std::string& name) {
    DriverInfo info;
    std::shared_ptr<driver::DriverClient> client;
    try {
        client =
            std::make_shared<driver::DriverClient>(driver::parse_choice(name).value_or(driver::Choice{}));
        info.driver = client->driver();
    } catch (const driver::OpenError& error) {
        info.failure = error.what();
    }
    return [info, client](std::string_view bytes) {
        const auto request = decode<DriverRequest>(bytes);
        if (!request.layouts && !request.link && !request.read_back) {
            return encode(info);
        }
        if (!client) {
            throw driver::OpenError(info.failure);
        }
        if (request.read_back) {
            return encode(client->read(*request.read_back));
        }
        return request.link ? encode(client->link(*request.link))
                            : encode(DriverReply{client->layouts_for(*request.layouts)});
    };
}

void Drivers::Connection::add_failure(const std::vector<Outcome>& outcomes,
                                      const std::vector<std::size_t>& shaders, std::string_view loss,
                                      std::string_view unit, Report& report) const {
    const auto failed = std::ranges::find_if_not(outcomes, &Outcome::replied);
    if (failed == outcomes.end()) {
        return;
    }
    const Shader& shader = report.shaders[shaders[failed - outcomes.begin()]];
    const std::size_t count = outcomes.size() - std::ranges::count_if(outcomes, &Outcome::replied);
    report.driver_failures.push_back(
        {.message = fmt::format("driver {} {} on {}, so {} {}", id, failure_text(*failed), shader.path, loss,
                                count_of(count, unit)),
         .was_named = name != "auto" && !shader.is_incidental,
         .is_needed = !shader.is_incidental});
}

Drivers::Drivers(const std::vector<std::string>& names, WorkerLimits limits) : limits_(limits) {
    for (const std::string& name : names) {
        connections_.push_back({name, start(name)});
    }
}

platform::WorkerPool Drivers::start(const std::string& name) const {
    platform::WorkerPool pool({driver_role, name},
                              {.request_timeout = limits_.file_timeout, .max_failures = max_failures});
    pool.warm_up();
    return pool;
}

std::vector<DriverInfo> Drivers::wait_until_open() {
    std::vector<Outcome> outcomes(connections_.size());
    const auto ask_for_info = [&](std::size_t i) {
        return platform::Batch{&connections_[i].pool, 1, [](std::size_t) { return encode(DriverRequest{}); },
                               [&, i](std::size_t, const Outcome& outcome) { outcomes[i] = outcome; }};
    };
    std::vector<platform::Batch> batches;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        batches.push_back(ask_for_info(i));
    }
    platform::WorkerPool::run(batches);

    std::vector<DriverInfo> infos;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
        // A worker that hangs or crashes on the display cannot go on to EGL by itself.
        if (!outcomes[i].replied() && connections_[i].name == "auto" &&
            platform::display() == platform::Display::Server) {
            connections_[i].pool = start("egl");
            platform::WorkerPool::run({ask_for_info(i)});
        }
        infos.push_back(outcomes[i].replied() ? decode<DriverInfo>(outcomes[i].text)
                                              : DriverInfo{.failure = "it " + failure_text(outcomes[i])});
    }
    return infos;
}

std::vector<DriverFailure> Drivers::add_drivers(Report& report) {
    std::vector<DriverFailure> failures;
    std::vector<std::string> renderers; // of the system's drivers, which several names may lead to
    const std::vector<DriverInfo> infos = wait_until_open();
    for (std::size_t i = 0; i < connections_.size(); ++i) {
        const std::optional<Driver>& opened = infos[i].driver;
        if (!opened && connections_[i].name == "auto") {
            failures.push_back({fmt::format("cannot open an OpenGL driver ({}): {}, or pass --driver none",
                                            infos[i].failure, platform::driver_advice())});
        } else if (!opened) {
            failures.push_back(
                {fmt::format("cannot open driver {}: {}", connections_[i].name, infos[i].failure), true});
        } else if (is_library(connections_[i].name) || !contains(renderers, opened->renderer)) {
            connections_[i].id = report.add_driver(*opened).id;
            if (!is_library(connections_[i].name)) {
                renderers.push_back(opened->renderer);
            }
        }
    }
    std::erase_if(connections_, [](const Connection& connection) { return connection.id.empty(); });
    are_added_ = true;
    return failures;
}

std::vector<std::vector<Outcome>> Drivers::ask(const std::vector<std::size_t>& counts,
                                               const RequestMaker& make_request, std::string_view activity,
                                               const Request& request) {
    std::vector<std::vector<Outcome>> outcomes(connections_.size());
    std::vector<platform::Batch> batches;
    std::size_t done = 0;
    std::size_t total = 0;
    for (std::size_t s = 0; s < connections_.size(); ++s) {
        const std::size_t share = std::max<std::size_t>(limits_.workers / connections_.size(), 1);
        connections_[s].pool.set_workers(std::clamp<std::size_t>(counts[s] / shaders_per_worker, 1, share));
        outcomes[s].resize(counts[s]);
        total += counts[s];
        batches.push_back({&connections_[s].pool, counts[s],
                           [&, s](std::size_t i) { return make_request(s, i); },
                           [&, s](std::size_t i, const Outcome& outcome) {
                               outcomes[s][i] = outcome;
                               request.progress(activity, ++done, total);
                           }});
    }
    platform::WorkerPool::run(batches);
    return outcomes;
}

void Drivers::add_layouts(Report& report, const std::vector<DriverSource>& sources, const Request& request) {
    const std::vector<std::size_t> asked = shaders_with_opengl_blocks(report.shaders);
    if (asked.empty() && std::ranges::all_of(connections_, [](const Connection& connection) {
            return connection.name == "auto";
        })) {
        return;
    }
    for (DriverFailure& failure : add_drivers(report)) {
        failure.is_needed = !asked.empty() && !report.shaders[asked.front()].is_incidental;
        report.driver_failures.push_back(std::move(failure));
    }
    std::vector<std::vector<Outcome>> outcomes = ask(
        std::vector<std::size_t>(connections_.size(), asked.size()),
        [&](std::size_t, std::size_t i) {
            return encode(DriverRequest{.layouts = query_for(report.shaders[asked[i]], sources[asked[i]])});
        },
        "measuring on the driver", request);

    for (std::size_t s = 0; s < connections_.size(); ++s) {
        connections_[s].add_failure(outcomes[s], asked, "its layouts are missing for", "shader", report);
        for (std::size_t i = 0; i < asked.size(); ++i) {
            if (!outcomes[s][i].replied()) {
                connections_[s].lost.emplace(asked[i], outcomes[s][i]);
            }
            add_outcome(report.shaders[asked[i]], std::exchange(outcomes[s][i], {}), connections_[s].id);
        }
    }
}

void Drivers::add_read_backs(Report& report, const Request& request) {

    if (!are_added_) {
        return; // there is no OpenGL block
    }
    const ReadBackJobs jobs(report.shaders, request.blocks);
    const std::vector<std::vector<Outcome>> outcomes = ask(
        std::vector<std::size_t>(connections_.size(), jobs.queries().size()),
        [&](std::size_t, std::size_t i) { return encode(DriverRequest{.read_back = jobs.queries()[i]}); },
        "reading back on the driver", request);
    for (std::size_t s = 0; s < connections_.size(); ++s) {
        connections_[s].add_failure(outcomes[s], jobs.first_shaders(), "it did not read back", "block",
                                    report);
        std::vector<ReadBack> answers;
        for (const Outcome& outcome : outcomes[s]) {
            answers.push_back(outcome.replied() ? decode<ReadBack>(outcome.text)
                                                : ReadBack{.failure = "it " + failure_text(outcome)});
            answers.back().source = connections_[s].id;
        }
        jobs.add_answers(answers, report.shaders);
    }
}

std::vector<std::string> Drivers::add_links(Report& report, const std::vector<DriverSource>& sources,
                                            const link::Programs& programs, const Request& request) {
    const LinkJobs jobs(report.shaders, sources, programs);
    std::vector<std::string> notices;
    if (jobs.all().empty()) {
        return notices;
    }
    if (!are_added_) {
        // No layout needs the driver and nobody named it, so its absence does not fail the run.
        for (const DriverFailure& failure : add_drivers(report)) {
            notices.push_back("nothing was linked: " + failure.message);
        }
    }
    std::vector<LinkBatch> batches;
    std::vector<std::size_t> counts;
    counts.reserve(connections_.size());
    for (const Connection& connection : connections_) {
        counts.push_back(batches.emplace_back(jobs, connection.id, connection.lost).requests().size());
    }
    const std::vector<std::vector<Outcome>> outcomes = ask(
        counts, [&](std::size_t s, std::size_t i) { return batches[s].requests()[i]; },
        "linking on the driver", request);
    for (std::size_t s = 0; s < batches.size(); ++s) {
        append(report.driver_links, batches[s].results(outcomes[s]));
    }
    append(notices, unlinked_notices(report));
    return notices;
}

std::vector<report::DriverAttempt> try_all_drivers(platform::Seconds timeout) {
    int devices = 0;
    platform::WorkerPool counter({device_counter_role}, {.request_timeout = timeout});
    platform::WorkerPool::run({{&counter, 1, [](std::size_t) { return std::string(); },
                                [&](std::size_t, const Outcome& outcome) {
                                    devices = outcome.replied() ? std::stoi(outcome.text) : 0;
                                }}});
    const std::vector<std::string> names = driver::names_to_try(devices);
    std::vector<DriverInfo> infos = Drivers(names, {.file_timeout = timeout}).wait_until_open();
    std::vector<report::DriverAttempt> attempts;
    for (std::size_t i = 0; i < names.size(); ++i) {
        attempts.push_back({names[i], std::move(infos[i].driver), std::move(infos[i].failure)});
    }
    return attempts;
}

} // namespace glslinspect::native
