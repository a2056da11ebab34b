#include "source/embedded/sokol_sections.hpp"

#include "model/limits.hpp"
#include "source/sokol_tag.hpp"
#include "util/names.hpp"
#include "util/text.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace glslinspect::source {
namespace {

bool opens_section(const SokolTag& tag) {
    return is_one_of(tag.name, {"vs", "fs", "cs", "block"});
}

class SectionSplitter {
public:
    explicit SectionSplitter(const Expansion& expansion) : expansion_(expansion) {}

    SokolFile run() {
        // sokol-shdc includes files whatever the conditions around them.
        if (!expansion_.deferred.empty()) {
            throw InputError(expansion_.deferred.front());
        }
        for (const Line& line : expansion_.lines) {
            if (const std::optional<SokolTag> tag = parse_sokol_tag(line.text)) {
                add_tag(*tag,
                        expansion_.locate(line.origin, static_cast<std::uint32_t>(line.text.find('@') + 1)));
            } else if (open_ != nullptr) {
                open_->lines.push_back(&line);
            }
        }
        if (open_ != nullptr) {
            throw InputError(open_->embedding.at,
                             fmt::format("section {} has no @end", open_->embedding.name));
        }
        return result();
    }

private:
    struct Section {
        std::optional<Stage> stage; ///< empty for a @block
        Embedding embedding;
        std::vector<const Line*> lines;
    };

    [[nodiscard]] SokolFile result() const {
        SokolFile file;
        std::set<const Line*> used;
        for (const Section* const section : order_) {
            if (section->stage) {
                SokolShader& shader =
                    file.shaders.emplace_back(SokolShader{*section->stage, section->embedding});
                for (const Line* const line : section->lines) {
                    shader.lines.push_back(*line);
                    used.insert(line);
                }
            }
        }
        for (const Line& line : expansion_.lines) {
            if (!used.contains(&line) && !parse_sokol_tag(line.text)) {
                file.unused.push_back(line);
            }
        }
        return file;
    }

    Section& section_named(std::string_view name, const Location& at) {
        const auto found = sections_.find(name);
        if (found == sections_.end() || &found->second == open_) {
            std::vector<std::string_view> names;
            for (const auto& [known, section] : sections_) {
                if (&section != open_) {
                    names.push_back(known);
                }
            }
            throw InputError(at, fmt::format("no section named {} precedes this line", name),
                             did_you_mean(name, names));
        }
        return found->second;
    }

    /// Other tags are for the generated code, and change no layout.
    void add_tag(const SokolTag& tag, const Location& at) {
        const bool is_inner = is_one_of(tag.name, {"end", "include_block"});
        if (!is_inner && !opens_section(tag) && tag.name != "program") {
            return;
        }
        if (is_inner && open_ == nullptr) {
            throw InputError(at, fmt::format("@{} is outside a section", tag.name));
        }
        if (!is_inner && open_ != nullptr) {
            throw InputError(at, fmt::format("@{} is inside section {}", tag.name, open_->embedding.name),
                             "add @end before it");
        }
        if (tag.name == "end") {
            open_ = nullptr;
        } else if (tag.name == "program") {
            add_program(tag.arguments, at);
        } else if (tag.arguments.size() != 1) {
            throw InputError(at, fmt::format("@{} takes one name", tag.name));
        } else if (is_inner) {
            include_section(section_named(tag.arguments.front(), at), at);
        } else {
            open_section(tag, at);
        }
    }

    void open_section(const SokolTag& tag, const Location& at) {
        const std::string_view name = tag.arguments.front();
        const auto [entry, is_new] =
            sections_.try_emplace(name, Section{find_stage(tag.name, false), {std::string(name), at}});
        if (!is_new) {
            throw InputError(at, fmt::format("there is already a section named {}", name));
        }
        open_ = &entry->second;
        order_.push_back(open_);
    }

    void include_section(const Section& included, const Location& at) {
        for (const Line* const line : included.lines) {
            included_bytes_ += line->text.size() + sizeof(Line);
            open_->lines.push_back(line);
        }
        if (included_bytes_ > limits::source_bytes) {
            throw InputError(at, fmt::format("the included sections exceed the limit of {} MiB",
                                             limits::source_bytes >> 20U));
        }
    }

    void add_program(const std::vector<std::string_view>& names, const Location& at) {
        std::vector<std::optional<Stage>> stages;
        for (std::size_t i = 1; i < names.size(); ++i) {
            Section& section = section_named(names[i], at);
            section.embedding.programs.emplace_back(names.front());
            stages.push_back(section.stage);
        }
        if (stages != decltype(stages){Stage::Vertex, Stage::Fragment} &&
            stages != decltype(stages){Stage::Compute}) {
            throw InputError(at, "@program takes a name, then a @vs and a @fs section, or a @cs section");
        }
        if (!programs_.insert(names.front()).second) {
            throw InputError(at, fmt::format("there is already a program named {}", names.front()));
        }
    }

    const Expansion& expansion_;
    std::map<std::string_view, Section> sections_;
    std::vector<const Section*> order_;
    Section* open_ = nullptr;
    std::set<std::string_view> programs_;
    std::size_t included_bytes_ = 0;
};

} // namespace

bool has_sokol_sections(const Expansion& expansion) {
    return std::ranges::any_of(expansion.lines, [](const Line& line) {
        const std::optional<SokolTag> tag = parse_sokol_tag(line.text);
        return tag && (opens_section(*tag) || tag->name == "program");
    });
}

SokolFile split_sokol_sections(const Expansion& expansion) {
    return SectionSplitter(expansion).run();
}

} // namespace glslinspect::source
