#pragma once

#include "model/layout.hpp"

namespace glslinspect::layout {

enum class Aspect { Offset, MatrixOrder, MatrixStride, ArrayStride };

/// One offset, stride or matrix order on which two layouts of a block disagree. Row-major is 1.
struct Difference {
    std::string path;
    Aspect aspect = Aspect::Offset;
    std::uint64_t expected = 0;
    std::uint64_t actual = 0;
};

/// The first difference. A stride of 0 was not reported, and matches any.
std::optional<Difference> compare(const Field& expected, const Field& actual);

/// One difference per field, in the order of `expected`. Fields that either side lacks are skipped, and so
/// are sizes, which drivers round differently.
std::vector<Difference> compare(const Layout& expected, const Layout& actual);

/// The bytes that a block needs for the members that `reported` has: up to their last byte of data in
/// `computed`, without the padding that ends a struct, an array or a matrix.
std::uint64_t needed_size(const Layout& reported, const Layout& computed);

/// Whether a driver's size for a block leaves out data. Drivers need not pad it.
bool is_too_short(const Layout& driver, const Layout& computed);

/// How much of a block a comparison covers, in members that are not structs.
struct Coverage {
    std::size_t members = 0;
    std::size_t listed = 0;
    std::size_t compared = 0; ///< listed, and with every stride that places their data

    [[nodiscard]] bool is_complete() const { return compared == members; }
};

Coverage coverage(const Layout& expected, const Layout& actual);

/// A driver reports no offset for a struct, and the first member that it lists need not be the struct's
/// first. Such a struct gets its computed offset, so that only what was listed is compared.
void place_structs(Layout& driver, const Layout& computed);

/// "opacity is at offset 32 on llvmpipe, but at 48 by the std140 rules", where the two phrases
/// "on llvmpipe" and "by the std140 rules" name the sides.
std::string describe(const Difference& difference, std::string_view actual_side,
                     std::string_view expected_side);

} // namespace glslinspect::layout
