#include "support/read_back.hpp"

#include "native/driver/context.hpp"
#include "native/driver/reader.hpp"
#include "native/platform/worker_pool.hpp"
#include "util/wire.hpp"

#include <fmt/core.h>

#include <bit>

GLSLINSPECT_WIRE(glslinspect::testing::ReadJob, declarations, block, bytes, scalars);

namespace glslinspect::testing {
namespace {

std::string read_scalars(const ReadJob& job) {
    driver::ReaderCode code{job.declarations, job.block};
    for (const std::string& scalar : job.scalars) {
        code.statements += fmt::format("if (read_slot == {}u) read_value.x = floatBitsToUint(float({}));\n",
                                       code.slots++, scalar);
    }
    try {
        const std::vector<std::uint32_t> words =
            driver::Reader(Stage::Compute, code).run(std::as_bytes(std::span(job.bytes)));
        std::string answer;
        for (std::size_t i = 0; i < words.size(); i += driver::words_per_slot) {
            answer += fmt::format("{} ", std::bit_cast<float>(words[i]));
        }
        return answer;
    } catch (const driver::ReadError& error) {
        return error.what();
    }
}

} // namespace

platform::Handler make_read_back_handler(const platform::WorkerRole& /*role*/) {
    return [contexts = driver::Contexts({.route = driver::Choice::Route::Egl, .mesa_driver = "llvmpipe"})](
               std::string_view job) { return read_scalars(wire::decode<ReadJob>(job)); };
}

std::vector<std::string> read_back(const std::vector<ReadJob>& jobs) {
    // In a worker, since a context changes the environment of every later test.
    platform::WorkerPool pool({"read-back"}, {.request_timeout = platform::Seconds(120)});
    std::vector<std::string> answers(jobs.size());
    platform::WorkerPool::run(
        {{&pool, jobs.size(), [&](std::size_t i) { return wire::encode(jobs[i]); },
          [&](std::size_t i, const platform::Outcome& outcome) { answers[i] = outcome.text; }}});
    return answers;
}

} // namespace glslinspect::testing
