#pragma once

#include <cstddef>

/// Bounds on one input, far above real use, so that bad input costs little. See docs/reference/limits.md.
namespace glslinspect::limits {

inline constexpr std::size_t source_bytes = std::size_t{16} << 20U;
inline constexpr std::size_t stored_bytes = std::size_t{512} << 20U; ///< of a lock or a saved report
inline constexpr std::size_t include_depth = 64;
inline constexpr std::size_t tokens = 4'000'000;
inline constexpr std::size_t block_fields = 100'000;
inline constexpr std::size_t worker_memory_bytes = std::size_t{2} << 30U;
inline constexpr std::size_t host_worker_memory_bytes = std::size_t{4} << 30U;
inline constexpr std::size_t host_worker_memory_per_byte = 8; ///< more, for each byte of the largest file
inline constexpr double file_timeout_seconds = 10;

} // namespace glslinspect::limits
