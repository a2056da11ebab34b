#pragma once

#include "model/location.hpp"

#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace glslinspect {

/// What is wrong with a user's input: where, why, and how to fix it.
struct Problem {
    Location at;
    std::string message;
    std::string hint;

    bool operator==(const Problem&) const = default;
};

/// Starts the last part of a message, which differs between the shaders that include one faulty line.
inline constexpr std::string_view include_chain_lead = " (include chain: ";

inline std::string_view without_include_chain(std::string_view message) {
    return message.substr(0, message.find(include_chain_lead));
}

/// A problem that ends the work on one input.
class InputError : public std::runtime_error {
public:
    explicit InputError(Problem problem)
        : std::runtime_error(problem.message), problem_(std::move(problem)) {}
    InputError(Location at, std::string message, std::string hint = {})
        : InputError(Problem{std::move(at), std::move(message), std::move(hint)}) {}

    [[nodiscard]] const Problem& problem() const { return problem_; }

private:
    Problem problem_;
};

} // namespace glslinspect
