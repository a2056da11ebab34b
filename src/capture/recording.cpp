#include "capture/recording.hpp"

#include "util/text.hpp"

#include <bit>

namespace glslinspect::capture {
namespace {

/// For the files of all processes together.
constexpr std::size_t max_recording_bytes = 2 * max_file_bytes;
constexpr std::uint64_t max_offset = std::uint64_t{1} << 48U;

void require(bool holds) {
    if (!holds) {
        throw std::length_error("the recording is damaged");
    }
}

/// Adds one process's events, under ids that follow those of the earlier ones.
class FileReader {
public:
    FileReader(Recording& recording, EventId& last_id)
        : recording_(recording), last_id_(last_id), base_(last_id) {}

    void read(std::string_view bytes) {
        const std::string_view header = wire::take_bytes(bytes, sizeof(Header));
        for (std::size_t number = 1; !bytes.empty(); ++number) {
            require(number < max_events);
            std::string event;
            wire::take(bytes, event);
            count_ = wire::decode<std::uint64_t>(header.substr(sizeof(Totals) + number * sizeof count_));
            ++last_id_;
            add_event(event);
        }
    }

private:
    template <class Events>
    void link(EventId& id, const Events& events) const {
        require(id != 0 && id < max_events && events.contains(id + base_));
        id += base_;
    }

    void link_call(EventId& id) const {
        if (id != 0) {
            link(id, recording_.calls);
        }
    }

    void add_event(std::string_view bytes) {
        Kind kind{};
        wire::take(bytes, kind);
        switch (kind) {
        case Kind::Call: recording_.calls[last_id_] = wire::decode<Call>(bytes); return;
        case Kind::Upload: recording_.uploads[last_id_] = wire::decode<Upload>(bytes); return;
        case Kind::Source: add(wire::decode<Source>(bytes)); return;
        case Kind::Program: add(wire::decode<Program>(bytes)); return;
        case Kind::Draw: add(wire::decode<Draw>(bytes)); return;
        case Kind::BlockUse: add(wire::decode<BlockUse>(bytes)); return;
        case Kind::AttributeUse: add(wire::decode<AttributeUse>(bytes)); return;
        case Kind::Lookup: add(wire::decode<Lookup>(bytes)); return;
        case Kind::OddOffset: add(wire::decode<OddOffset>(bytes)); return;
        case Kind::Module: recording_.modules[last_id_] = wire::decode<Module>(bytes); return;
        case Kind::ModuleStage: add(wire::decode<ModuleStage>(bytes)); return;
        case Kind::DescriptorUse: add(wire::decode<DescriptorUse>(bytes)); return;
        case Kind::PushUse: add(wire::decode<PushUse>(bytes)); return;
        case Kind::Unfollowed: recording_.unfollowed.insert(wire::decode<Unfollowed>(bytes).function); return;
        }
        require(false);
    }

    void add(Source source) {
        require(std::has_single_bit(source.stage) && source.stage <= compute_bit &&
                source.text.size() <= limits::source_bytes);
        recording_.sources[last_id_] = std::move(source);
    }

    void add(ModuleStage stage) {
        link(stage.module, recording_.modules);
        require(contains(flagged_stages, stage.choice.stage));
        recording_.module_stages[last_id_] = std::move(stage);
    }

    void add(Program program) {
        link_call(program.call);
        for (EventId& source : program.sources) {
            program.pipeline ? link(source, recording_.module_stages) : link(source, recording_.sources);
        }
        if (program.pipeline && program.pipeline->layout) {
            link_call(program.pipeline->layout->call);
        }
        require(!program.pipeline || program.blocks.empty());
        recording_.programs[last_id_] = std::move(program);
    }

    void add(Draw draw) {
        link_call(draw.call);
        link(draw.program, recording_.programs);
        recording_.draws[last_id_] = {draw, count_};
    }

    void add(BlockUse use) {
        link(use.draw, recording_.draws);
        const std::size_t blocks =
            recording_.programs.at(recording_.draws.at(use.draw).event.program).blocks.size();
        require(use.block < blocks && use.shares_range_with.value_or(0) < blocks && use.size < max_offset);
        link_call(use.binding.call);
        link_call(use.size_call);
        for (Binding& binding : use.unread_bindings) {
            link_call(binding.call);
        }
        for (std::vector<Write>* const writes : {&use.new_writes, &use.unwritten}) {
            for (Write& write : *writes) {
                link_call(write.call);
                require(write.start >= 0 && write.start < write.end);
            }
        }
        for (PlacedUpload& placed : use.new_uploads) {
            link(placed.upload, recording_.uploads);
            require(placed.start >= 0);
        }
        recording_.block_uses.push_back({std::move(use), count_});
    }

    void add(DescriptorUse use) {
        link(use.draw, recording_.draws);
        link_call(use.binding.call);
        link_call(use.size_call);
        recording_.descriptor_uses.push_back({std::move(use), count_});
    }

    void add(PushUse use) {
        link(use.draw, recording_.draws);
        for (Push& push : use.pushes) {
            link_call(push.call);
            if (push.upload != 0) {
                link(push.upload, recording_.uploads);
            }
            require(push.range.start < push.range.end);
        }
        recording_.push_uses.push_back({std::move(use), count_});
    }

    void add(AttributeUse use) {
        link(use.draw, recording_.draws);
        link_call(use.format_call);
        recording_.attribute_uses.push_back({std::move(use), count_});
    }

    void add(Lookup lookup) {
        link_call(lookup.call);
        link(lookup.program, recording_.programs);
        recording_.lookups.push_back({std::move(lookup), count_});
    }

    void add(OddOffset range) {
        link_call(range.binding.call);
        require(range.alignment != 0);
        recording_.odd_offsets.push_back({range, count_});
    }

    Recording& recording_;
    EventId& last_id_;
    EventId base_;
    std::uint64_t count_ = 0;
};

} // namespace

std::optional<Totals> read_totals(const Path& file, const vfs::FileSystem& files) {
    const std::string bytes = files.read_start(file, sizeof(Totals));
    Totals totals{.version = 0};
    if (bytes.size() == sizeof totals) {
        std::memcpy(&totals, bytes.data(), sizeof totals);
    }
    return totals.version == format_version ? std::optional(totals) : std::nullopt;
}

Recording read_recording(const Path& folder, const vfs::FileSystem& files) {
    Recording recording;
    EventId last_id = 0;
    std::size_t bytes_left = max_recording_bytes;
    for (const Path& file : files.list(folder).entries) {
        const std::optional<Totals> totals = read_totals(file, files);
        if (!totals) {
            ++recording.damaged_files;
            continue;
        }
        for (const auto count : {&Totals::frames, &Totals::draws, &Totals::dispatches, &Totals::unseen_draws,
                                 &Totals::lost_events, &Totals::refused_binaries}) {
            recording.totals.*count += (*totals).*count;
        }
        const std::string bytes = files.read_start(file, std::min(bytes_left, max_file_bytes));
        bytes_left -= bytes.size() - std::min(bytes.size(), sizeof(Header));
        try {
            FileReader(recording, last_id).read(bytes);
        } catch (const std::length_error&) {
            ++recording.damaged_files;
        }
    }
    return recording;
}

} // namespace glslinspect::capture
