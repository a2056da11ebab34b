// The CodeView sections of a COFF object. Everything here throws FormatError.
#pragma once

#include "native/debuginfo/pdb/coff_file.hpp"
#include "util/path.hpp"

#include <deque>

namespace glslinspect::host::pdb {

using Records = std::vector<std::string_view>;

/// Empty if the object has no CodeView types.
Records type_records_of(const CoffFile& object);

/// Adds the object's symbols. Precondition: `info` has the types that they refer to.
void add_unit(const CoffFile& object, DebugInfo& info);

/// Under /Z7, only the object that is made with a precompiled header has its types. The others start with an
/// LF_PRECOMP record in their place.
class PrecompiledTypes {
public:
    /// Keeps the object's types if it is such an object.
    void add(const std::string& name, const CoffFile& object);

    /// Replaces the first record with those that it stands for, which are valid while this object lives.
    /// Looks for the file that it names if they have not been added. Returns false if they are not found.
    bool expand(Records& records, const Path& folder);

    /// The recorded path of the object that has the types.
    static std::string_view path_in(const Records& records);

private:
    struct Header {
        std::string file_name; ///< in lower case
        std::uint32_t signature = 0;
        std::size_t count = 0; ///< of the records that others refer to
        std::string bytes;
    };

    std::deque<Header> headers_;
};

} // namespace glslinspect::host::pdb
