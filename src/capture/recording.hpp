#pragma once

#include "capture/events.hpp"
#include "vfs/file_system.hpp"

#include <map>
#include <set>

namespace glslinspect::capture {

template <class Event>
struct Counted {
    Event event;
    std::uint64_t count = 0;
};

/// The events of all the processes of a run. Every id in it that is not 0 is a key of its map.
struct Recording {
    Totals totals;
    std::map<EventId, Call> calls;
    std::map<EventId, Upload> uploads;
    std::map<EventId, Source> sources;
    std::map<EventId, Module> modules;
    std::map<EventId, ModuleStage> module_stages;
    std::map<EventId, Program> programs;
    std::map<EventId, Counted<Draw>> draws;
    std::vector<Counted<BlockUse>> block_uses; ///< only OpenGL's; `Observations` has all
    std::vector<Counted<DescriptorUse>> descriptor_uses;
    std::vector<Counted<PushUse>> push_uses;
    std::set<std::string> unfollowed;
    std::vector<Counted<AttributeUse>> attribute_uses;
    std::vector<Counted<Lookup>> lookups;
    std::vector<Counted<OddOffset>> odd_offsets;
    std::map<EventId, std::vector<Location>>
        call_places;               ///< innermost first, as far as debug information has them
    std::size_t damaged_files = 0; ///< their events up to the damage are kept
};

/// Those at the start of one process's file. Nothing if it is not complete yet, or has another version.
std::optional<Totals> read_totals(const Path& file, const vfs::FileSystem& files);

/// Reads the files in a folder. The watched program can write there, so nothing in them is trusted.
Recording read_recording(const Path& folder, const vfs::FileSystem& files);

} // namespace glslinspect::capture
