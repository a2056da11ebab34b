#include "native/driver/read_back.hpp"

#include "layout/compute.hpp"
#include "layout/elements.hpp"
#include "layout/observed.hpp"
#include "native/driver/capabilities.hpp"
#include "native/driver/huge_arrays.hpp"
#include "native/driver/read_plan.hpp"
#include "native/driver/shape.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <numeric>
#include <set>

namespace glslinspect::driver {
namespace {

using Words = std::vector<std::uint32_t>;

constexpr std::uint64_t word_size = sizeof(std::uint32_t);

/// Word n of the buffer is this plus n: a normal float, and the high half of a normal double. It is nonzero
/// as a float or an integer of any precision.
constexpr std::uint32_t first_word = 0x3F80'0001;

/// The buffer goes on past the block, to show where a read beyond its end comes from.
constexpr std::uint64_t spare_bytes = 256;

/// The number of the word that each read came from, if it came from the buffer.
using Sources = std::vector<std::optional<std::uint64_t>>;

void find_exact_sources(const Reader& reader, const std::vector<ScalarRead>& reads, std::size_t word_count,
                        Sources& sources) {
    Words buffer(word_count);
    std::iota(buffer.begin(), buffer.end(), first_word);
    const Words results = reader.run(std::as_bytes(std::span(buffer)));
    for (std::size_t i = 0; i < reads.size(); ++i) {
        const ScalarRead& read = reads[i];
        const std::uint32_t word = results[read.result] - first_word;
        const bool is_whole = read.words == 1 || results[read.result + 1] == results[read.result] + 1;
        if (read.is_exact && is_whole && word < word_count) {
            sources[i] = word;
        }
    }
}

/// Each run shows one bit of the number of the word that a value came from. The numbers start at 1 and end
/// before all bits are set, so a value that never changes matches no word.
void find_inexact_sources(const Reader& reader, const std::vector<ScalarRead>& reads, std::size_t word_count,
                          Sources& sources) {
    std::vector<std::uint64_t> numbers(reads.size());
    Words buffer(word_count);
    for (std::uint64_t bit = 1; bit <= word_count + 1; bit *= 2) {
        for (std::size_t word = 0; word < word_count; ++word) {
            buffer[word] = ((word + 1) & bit) == 0 ? 0 : first_word;
        }
        const Words results = reader.run(std::as_bytes(std::span(buffer)));
        for (std::size_t i = 0; i < reads.size(); ++i) {
            numbers[i] |= results[reads[i].result] == 0 ? 0 : bit;
        }
    }
    for (std::size_t i = 0; i < reads.size(); ++i) {
        if (!reads[i].is_exact && numbers[i] >= 1 && numbers[i] <= word_count) {
            sources[i] = numbers[i] - 1;
        }
    }
}

/// Where an application would put the values: by the rules, or else where this program's queries say.
Layout expected_layout(const Block& shape, const Reader& reader) {
    const Linked linked = list_blocks(reader.program());
    const ActiveBlock* const active = linked.find(shape.name, shape.storage == Storage::Buffer);
    if (active == nullptr) {
        throw ReadError("it does not list the block in the reading shader");
    }
    Layout expected = is_portable(shape.packing) ? layout::compute(shape, shape.packing)
                                                 : layout::observed_layout(shape, shape.packing, *active);
    expected.size = std::max(expected.size, active->size);
    return expected;
}

std::string without_indices(std::string_view path) {
    std::string member;
    for (const layout::PathStep& step : layout::steps_of(path)) {
        member.append(step.name).append(".");
    }
    return member;
}

ReadBack read_in_stage(Stage stage, const Block& shape, const ReadPlan& plan) {
    const Reader reader(stage, plan.code);
    const Layout expected = expected_layout(shape, reader);
    std::vector<std::uint64_t> offsets;
    std::set<std::string_view> scalars;
    for (const ScalarRead& read : plan.reads) {
        const std::optional<std::uint64_t> offset = layout::scalar_offset(expected, read.path);
        if (!offset) {
            throw ReadError("it does not report every offset and stride");
        }
        offsets.push_back(*offset);
        scalars.insert(read.path);
    }
    const std::size_t word_count =
        (std::max(expected.size, std::ranges::max(offsets)) + spare_bytes) / word_size;
    Sources sources(plan.reads.size());
    find_exact_sources(reader, plan.reads, word_count, sources);
    if (!std::ranges::all_of(plan.reads, &ScalarRead::is_exact)) {
        find_inexact_sources(reader, plan.reads, word_count, sources);
    }

    ReadBack answer{.stage = stage, .scalars = scalars.size()};
    std::set<std::string> members;
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const ScalarRead& read = plan.reads[i];
        const std::optional<std::uint64_t>& word = sources[i];
        if (word != offsets[i] / word_size && members.insert(without_indices(read.path)).second) {
            answer.misreads.push_back(
                {read.path, read.method, offsets[i], word ? std::optional(*word * word_size) : std::nullopt});
        }
    }
    return answer;
}

/// Throws ReadError for a block that the driver is not given.
void require_readable(const ReadBackQuery& query) {
    const Block& shape = query.shape;
    const std::uint64_t limit = max_block_size(shape.storage);
    if (limit == 0) {
        throw ReadError("it has no buffer blocks");
    }
    if (!is_portable(shape.packing) && query.api == Api::OpenGL && current_api() == Api::Es) {
        throw ReadError("it has only OpenGL ES");
    }
    if (const std::string reason = reason_too_slow(shape); !reason.empty()) {
        throw ReadError("the block would take too long: " + reason);
    }
    if (is_portable(shape.packing) && layout::compute(shape, shape.packing).extent > limit) {
        throw ReadError(fmt::format("the block is larger than its limit of {} bytes", limit));
    }
}

ReadBack read_in_best_stage(const ReadBackQuery& query) {
    require_readable(query);
    Block shape = query.shape;
    if (shape.storage == Storage::Buffer && current_api() == Api::Es) {
        shape.qualifiers.binding = 1;
    }
    std::uint64_t instances = 1;
    for (const Dimension& dimension : shape.array) {
        instances *= dimension.length;
    }
    // A failure in a stage that has such blocks is reported, since another stage would hide it.
    for (const Stage stage : {query.stage, Stage::Fragment, Stage::Compute}) {
        if (max_blocks(stage, shape.storage) >= instances) {
            return read_in_stage(stage, shape, plan_reads(shape));
        }
    }
    throw ReadError("none of its stages has that many blocks");
}

} // namespace

ReadBackQuery read_back_query(const Shader& shader, const Block& block) {
    return {readable_shape_of(block, "B"), shader.stage.value_or(Stage::Fragment), api_for(shader)};
}

std::string key_of(const ReadBackQuery& query) {
    return fmt::format("{} {} {}", to_string(query.stage), query.api == Api::Es,
                       declarations_of(query.shape));
}

ReadBack read_back(const ReadBackQuery& query) {
    try {
        return read_in_best_stage(query);
    } catch (const ReadError& error) {
        return {.failure = error.what()};
    }
}

ReadBack with_names_of(const Block& block, ReadBack answer) {
    if (!answer.misreads.empty()) {
        const Block shape = readable_shape_of(block, "B");
        for (Misread& misread : answer.misreads) {
            misread.path = translate_path(misread.path, shape.members, block.members);
        }
    }
    return answer;
}

} // namespace glslinspect::driver
