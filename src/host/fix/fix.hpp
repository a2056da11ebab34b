#pragma once

#include "host/fix/source_facts.hpp"
#include "host/model/block_view.hpp"
#include "host/model/types.hpp"
#include "model/host_pair.hpp"

namespace glslinspect::host {

/// A few edits after which `root` mirrors the view, each checked on a model of the compiler's layout. Empty
/// if none were found. The types that were tried stay in the table. Each of `others` becomes that type after
/// the same edits.
std::vector<HostEdit> find_fix(const BlockView& view, TypeTable& types, TypeId root, SourceFacts& facts,
                               std::vector<TypeId>* others = nullptr);

} // namespace glslinspect::host
