#include "native/driver/choice.hpp"

#include "util/text.hpp"

#include <array>

namespace glslinspect::driver {

namespace {

constexpr std::array<std::string_view, 3> mesa_drivers{"llvmpipe", "softpipe", "zink"};

std::vector<std::string> concrete_names(const std::vector<std::string>& egl_devices) {
    std::vector<std::string> names{"glfw", "egl"};
    for (const std::string& device : egl_devices) {
        names.push_back("egl:" + device);
    }
    names.insert(names.end(), mesa_drivers.begin(), mesa_drivers.end());
    return names;
}

bool is_library_path(std::string_view name) {
    const std::vector<std::string_view> parts = split(name, ".");
    return name.find_first_of("/\\") != std::string_view::npos ||
           (parts.size() > 1 && std::any_of(parts.begin() + 1, parts.end(), [](std::string_view part) {
                return is_one_of(to_lower(part), {"so", "dll", "dylib"});
            }));
}

} // namespace

std::vector<std::string> choice_names() {
    std::vector<std::string> names{"auto", "none"};
    append(names, concrete_names({"N"}));
    return names;
}

std::vector<std::string> names_to_try(int egl_devices) {
    std::vector<std::string> devices(egl_devices);
    std::ranges::generate(devices, [number = 0]() mutable { return std::to_string(number++); });
    return concrete_names(devices);
}

std::optional<Choice> parse_choice(std::string_view name) {
    if (name == "auto") {
        return Choice{};
    }
    if (name == "glfw" || name == "egl") {
        return Choice{name == "glfw" ? Choice::Route::Glfw : Choice::Route::Egl};
    }
    if (contains(mesa_drivers, name)) {
        return Choice{Choice::Route::Egl, std::string(name)};
    }
    const std::string_view number = name.starts_with("egl:") ? name.substr(4) : "";
    if (!number.empty() && number.size() < 4 && std::ranges::all_of(number, is_digit)) {
        return Choice{.route = Choice::Route::Egl, .device = std::stoi(std::string(number))};
    }
    if (is_library_path(name)) {
        return Choice{.route = Choice::Route::Egl, .library = std::string(name)};
    }
    return std::nullopt;
}

} // namespace glslinspect::driver
