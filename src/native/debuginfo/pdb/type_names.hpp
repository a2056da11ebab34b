#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace glslinspect::host::pdb {

/// A type's name as DWARF would have it.
struct TypeName {
    /// Without anonymous namespaces, unnamed classes and the numbered blocks of functions.
    explicit TypeName(std::string_view recorded);

    std::string scope;    ///< empty, or ends with "::"
    std::string own;      ///< empty if the type has no name
    std::string variable; ///< the first one of an unnamed type, if its name tells
    bool is_in_library = false;

    /// Empty if neither the type nor a variable has a name.
    [[nodiscard]] std::string qualified() const;
};

/// Whether a recorded name is the compiler's own, such as "Pass::<unnamed-tag>".
bool is_unnamed(std::string_view recorded);

/// The arguments of a recorded name's last template argument list, if it ends with one.
std::vector<std::string_view> template_arguments(std::string_view recorded);

} // namespace glslinspect::host::pdb
