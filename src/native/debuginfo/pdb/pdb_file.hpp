#pragma once

#include "native/debuginfo/pdb/debug_info.hpp"
#include "native/debuginfo/pdb/msf_file.hpp"

namespace glslinspect::host::pdb {

/// What ties a PDB to the file that names it.
struct PdbIdentity {
    std::string guid; ///< 16 bytes
    std::uint32_t age = 0;

    bool operator==(const PdbIdentity&) const = default;
};

/// The streams of a PDB. Throws FormatError.
class PdbFile {
public:
    /// Reads only the headers. `bytes` must outlive this object.
    explicit PdbFile(std::string_view bytes);

    [[nodiscard]] const PdbIdentity& identity() const { return identity_; }

    /// The result is valid while this object lives. Throws InputError, about `name`, if there are no types.
    DebugInfo read(const std::string& name);

private:
    void read_info_stream();
    Stream& keep(std::uint32_t stream);
    TypeStream read_types(std::uint32_t stream);
    void read_marked_types(DebugInfo& info) const;
    void read_symbols(DebugInfo& info) const;

    MsfFile msf_;
    PdbIdentity identity_;
    std::optional<std::uint32_t> names_stream_;
    bool has_ids_ = false;
    bool is_partial_ = false;
    bool is_updated_in_place_ = true; ///< as the compiler's own PDB is, which has no DBI stream
    std::deque<Stream> kept_;
};

} // namespace glslinspect::host::pdb
