#include "model/report.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <array>

namespace glslinspect {

std::size_t Report::count(Status status) const {
    return std::ranges::count(shaders, status, &Shader::status);
}

std::size_t Report::count(Severity severity) const {
    return std::ranges::count(findings, severity, &Finding::severity);
}

std::vector<std::size_t> Report::unlinked_shaders() const {
    std::vector<bool> is_linked(shaders.size());
    for (const Program& program : programs) {
        for (const std::size_t shader : program.shaders) {
            is_linked[shader] = true;
        }
    }
    std::vector<std::size_t> unlinked;
    for (std::size_t i = 0; i < shaders.size(); ++i) {
        if (!is_linked[i]) {
            unlinked.push_back(i);
        }
    }
    return unlinked;
}

const Driver& Report::add_driver(Driver driver) {
    const std::string plain = driver.id;
    const auto is_taken = [&](const std::string& id) {
        return id == computed_source || id == spirv_source ||
               std::ranges::find(drivers, id, &Driver::id) != drivers.end();
    };
    for (int number = 2; is_taken(driver.id); ++number) {
        driver.id = plain + '-' + std::to_string(number);
    }
    return drivers.emplace_back(std::move(driver));
}

std::string driver_id(std::string_view vendor, std::string_view renderer) {
    // ANGLE and zink first: they name the driver beneath them too.
    static constexpr std::array<std::string_view, 12> known{"angle",  "zink",  "llvmpipe", "softpipe",
                                                            "virgl",  "d3d12", "nouveau",  "radeonsi",
                                                            "nvidia", "intel", "amd",      "apple"};
    const std::string names = to_lower(std::string(vendor) + ' ' + std::string(renderer));
    const std::vector<std::string_view> words = words_of(names);
    for (const std::string_view id : known) {
        if (contains(words, id)) {
            return std::string(id);
        }
    }
    return words.empty() ? "driver" : std::string(words.front());
}

} // namespace glslinspect
