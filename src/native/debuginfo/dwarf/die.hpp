#pragma once

#include "host/model/found_structs.hpp"

#include <dwarf.h>
#include <elfutils/libdw.h>

#include <optional>
#include <stdexcept>
#include <string_view>

namespace glslinspect::host {

/// Debug information that cannot be parsed.
class DwarfError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// One debugging information entry. It is valid while its file is open. Throws DwarfError.
class Die {
public:
    explicit Die(const Dwarf_Die& raw) : raw_(raw) {}

    [[nodiscard]] Dwarf_Die* raw() const { return &raw_; }
    [[nodiscard]] const void* identity() const { return raw_.addr; }
    [[nodiscard]] int tag() const { return dwarf_tag(&raw_); }
    [[nodiscard]] bool has(unsigned attribute) const { return dwarf_hasattr(&raw_, attribute) != 0; }
    [[nodiscard]] bool is_record() const;

    /// Empty if it has no name.
    [[nodiscard]] std::string_view name() const;
    /// Empty if the attribute is missing.
    [[nodiscard]] std::string_view text(unsigned attribute) const;
    [[nodiscard]] std::optional<std::uint64_t> number(unsigned attribute) const;
    [[nodiscard]] std::optional<Die> reference(unsigned attribute) const;

    /// The offset of a data member or a base class. Returns nothing for a virtual base, whose offset varies.
    [[nodiscard]] std::optional<std::uint64_t> member_offset() const;

    /// The path is absolute if the compiler recorded its working directory.
    [[nodiscard]] Location declared_at() const;

    /// The root of the unit that holds this entry.
    [[nodiscard]] Die unit() const;
    [[nodiscard]] std::uint64_t address_size() const;

    [[nodiscard]] std::optional<Die> first_child() const;
    [[nodiscard]] std::optional<Die> next_sibling() const;

    /// The enclosing namespaces, classes and functions, each followed by "::". Slow: it searches the unit
    /// from its root.
    [[nodiscard]] std::string scope() const;

private:
    mutable Dwarf_Die raw_; ///< libdw caches the abbreviation in it
};

} // namespace glslinspect::host
