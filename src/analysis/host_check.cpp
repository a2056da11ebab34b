#include "analysis/host_check.hpp"

#include "config/map_resolver.hpp"
#include "host/host.hpp"

#include <algorithm>
#include <iterator>

namespace glslinspect::analysis {
namespace {

host::HostStructs read_host_files(const Context& context, std::vector<Problem>& errors) {
    host::HostStructs structs;
    for (HostFileResult& result : context.executor.read_host_files(context.request.host_files)) {
        if (result.problem) {
            errors.push_back(std::move(*result.problem));
        }
        structs.add(std::move(result.file));
    }
    return structs;
}

std::vector<host::BlockToPair> blocks_to_pair(const Report& report, const Context& context,
                                              PairsByBlock& stored, std::vector<Problem>& errors) {
    config::MapResolver resolver(context.request.maps, context.configs);
    std::vector<host::BlockToPair> blocks;
    for (const Shader& shader : report.shaders) {
        for (const Block& block : shader.blocks) {
            if (block.in_memory()) {
                blocks.push_back({&shader, &block,
                                  resolver.maps_for(shader, block, host::mappable_names(block)),
                                  stored[key_of(shader, block)]});
            }
        }
    }
    // An unused map may name a block in a shader that failed, and that shader's error is more useful.
    if (std::ranges::none_of(report.shaders, &Shader::may_lack_blocks)) {
        std::ranges::move(resolver.unused_flags(), std::back_inserter(errors));
    }
    return blocks;
}

} // namespace

std::vector<HostMismatch> check_host_structs(const Context& context, Report& report, PairsByBlock& pairs,
                                             std::vector<Problem>& errors) {
    const Request& request = context.request;
    if (request.host_files.empty()) {
        return {};
    }
    const std::vector<host::BlockToPair> blocks = blocks_to_pair(report, context, pairs, errors);
    const std::size_t map_errors = errors.size();
    host::HostStructs structs = read_host_files(context, errors);
    if (errors.size() - map_errors == request.host_files.size()) {
        return {};
    }
    const bool has_unread_file = errors.size() > map_errors;
    host::CheckResult result =
        host::check_blocks(blocks, std::move(structs), context.files(), request.blocks,
                           request.new_lock.empty() ? host::Purpose::Check : host::Purpose::Lock);
    // A locked struct may be in the file that could not be read.
    std::erase_if(result.pairs, [&](const HostPair& pair) {
        return has_unread_file && pair.lock == HostPair::Lock::StructGone;
    });
    pairs = std::move(result.to_store);
    std::ranges::move(result.errors, std::back_inserter(errors));
    report.host = std::move(result.pairs);
    if (errors.empty() && !report.shaders.empty()) {
        if (std::optional<Problem> problem = host::require_a_pair(report.host, request.host_files)) {
            errors.push_back(std::move(*problem));
        }
    }
    return std::move(result.mismatches);
}

} // namespace glslinspect::analysis
