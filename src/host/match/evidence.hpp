#pragma once

#include "host/model/block_view.hpp"
#include "host/model/types.hpp"

namespace glslinspect::host {

// Each of these scales runs from weak evidence to strong.

/// What a struct's name says. No change to a layout affects it.
enum class NameFit {
    OtherUse, ///< `SkyPush` or `Vertex` for a uniform block
    Unrelated,
    Related, ///< `SunLight` for `Light`, or `SkyUniforms` for any uniform block
    Generic, ///< equal, but uninformative, such as `UBO`
    Same,
    Marked, ///< the same, with a word that marks a copy for the GPU: `CameraData` or `GpuCamera` for `Camera`
};

/// How the members correspond. Offsets play no part, or a wrong struct would never be compared.
enum class MemberFit {
    None,
    Half,     ///< half of each side's names are on the other
    Sizes,    ///< all but one member has a counterpart by its name or by its number of scalars
    Most,     ///< two thirds of the names, or the block declares the start of the struct
    OneApart, ///< one member was added, dropped or renamed
    Similar,  ///< the same names, some of them abbreviated
    Same,
};

/// How unlikely it is that an unrelated struct has the shared names.
enum class Specificity {
    Common,      ///< `position`, `x`
    Notable,     ///< one name is not common, or all of several names agree
    Distinctive, ///< the names that are not common outnumber the differences
    Unique,      ///< and two of them are not those that every renderer has, such as `projection`
};

/// What suggests that a struct is meant for a block view.
struct Evidence {
    NameFit name = NameFit::Unrelated;
    MemberFit members = MemberFit::None;
    Specificity specificity = Specificity::Common;
    std::size_t shared_names = 0;
    bool shares_rare_name = false;
    bool names_storage = false; ///< its name says that it goes into this kind of block
    bool holds_pointer = false; ///< among the block's data, as a std::string does

    [[nodiscard]] bool is_close() const { return members >= MemberFit::OneApart; }
};

/// What the name of a block or of a struct says.
struct StructName {
    explicit StructName(std::string_view name);

    std::string written;
    std::string key;                  ///< as a MemberName's
    std::vector<std::string> subject; ///< its descriptive words
    std::string subject_key;          ///< those, joined
    bool says_push = false;
    bool says_buffer = false;
    bool says_gpu = false;
    bool says_vertex = false;
    bool says_data = false;
};

/// Parses each name once, since a struct may be scored against hundreds of blocks.
class StructNames {
public:
    const StructName& operator[](std::string_view name);

private:
    std::unordered_map<std::string, StructName> known_;
};

/// The index keys under which structs with related names are found.
std::vector<std::string> name_keys(std::string_view name);

/// The part of the evidence that a struct's names give.
struct NameEvidence {
    NameFit fit = NameFit::OtherUse;
    bool names_storage = false;
};

/// `names` are the C++ struct's qualified names.
NameEvidence name_evidence_of(const BlockView& view, const std::vector<std::string>& names,
                              StructNames& parsed);

Evidence evidence_of(const BlockView& view, const TypeTable& types, TypeId type, NameEvidence name);

} // namespace glslinspect::host
