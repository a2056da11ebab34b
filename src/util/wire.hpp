#pragma once

#include <algorithm>
#include <cstring>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <tuple>
#include <type_traits>
#include <vector>

/// Lists a struct's members for serialization. It fails to compile when the struct gains or loses one.
#define GLSLINSPECT_WIRE(Struct, ...)                                                                        \
    template <>                                                                                              \
    struct glslinspect::wire::Members<Struct> {                                                              \
        static auto of(auto& value) {                                                                        \
            auto& [__VA_ARGS__] = value;                                                                     \
            return std::tie(__VA_ARGS__);                                                                    \
        }                                                                                                    \
    }

/// Serializes values for workers and the recorder. Both sides are of one build, so the format may change.
namespace glslinspect::wire {

template <class Struct>
struct Members;

template <class T>
inline constexpr bool is_vector = false;
template <class T>
inline constexpr bool is_vector<std::vector<T>> = true;

template <class T>
inline constexpr bool is_optional = false;
template <class T>
inline constexpr bool is_optional<std::optional<T>> = true;

template <class T>
void put(std::string& bytes, const T& value) {
    if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
        bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
    } else if constexpr (std::is_same_v<T, std::string>) {
        put(bytes, value.size());
        bytes += value;
    } else if constexpr (is_vector<T>) {
        put(bytes, value.size());
        for (const auto& element : value) {
            put(bytes, element);
        }
    } else if constexpr (is_optional<T>) {
        put(bytes, value.has_value());
        if (value) {
            put(bytes, *value);
        }
    } else {
        std::apply([&](const auto&... members) { (put(bytes, members), ...); }, Members<T>::of(value));
    }
}

inline std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
    if (count > bytes.size()) {
        throw std::length_error("a message is truncated");
    }
    const std::string_view taken = bytes.substr(0, count);
    bytes.remove_prefix(count);
    return taken;
}

template <class T>
void take(std::string_view& bytes, T& value) {
    if constexpr (std::is_same_v<T, bool>) {
        value = take_bytes(bytes, 1).front() != 0;
    } else if constexpr (std::is_arithmetic_v<T> || std::is_enum_v<T>) {
        std::memcpy(&value, take_bytes(bytes, sizeof value).data(), sizeof value);
    } else if constexpr (std::is_same_v<T, std::string>) {
        std::size_t size = 0;
        take(bytes, size);
        value = take_bytes(bytes, size);
    } else if constexpr (is_vector<T>) {
        std::size_t size = 0;
        take(bytes, size);
        // A damaged size must not be allocated at once.
        value.reserve(std::min<std::size_t>(size, 256));
        while (value.size() < size) {
            take(bytes, value.emplace_back());
        }
    } else if constexpr (is_optional<T>) {
        bool present = false;
        take(bytes, present);
        if (present) {
            take(bytes, value.emplace());
        }
    } else {
        std::apply([&](auto&... members) { (take(bytes, members), ...); }, Members<T>::of(value));
    }
}

template <class Message>
std::string encode(const Message& message) {
    std::string bytes;
    put(bytes, message);
    return bytes;
}

template <class Message>
Message decode(std::string_view bytes) {
    Message message;
    take(bytes, message);
    return message;
}

} // namespace glslinspect::wire
