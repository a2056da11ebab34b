// A matrix with padding or with a Value also needs vector.hpp. README.md says why this file has its form.
#include <array>
#include <cassert>
#include <cstddef>
#include <initializer_list>
#include <type_traits>

// clang-format off
namespace glslinspect_v1 {

#ifndef GLSLINSPECT_V1_MATRIX
#define GLSLINSPECT_V1_MATRIX
template <class T, std::size_t Length, class Value, std::size_t Stride> struct Vector;
template <class T, std::size_t Rows, class Value, class Column = std::decay_t<decltype(Value()[0])>>
using StoredColumn = std::conditional_t<std::is_same_v<T, std::decay_t<decltype(Column()[0])>>, Column,
                                        Vector<T, Rows, Column, sizeof(T)>>;

// A matrix whose columns lie Stride bytes apart. It converts to and from Value.
template <class T, std::size_t Columns, std::size_t Rows, std::size_t Stride,
          class Value = std::conditional_t<Stride == sizeof(T) * Rows, void, std::array<std::array<T, Rows>, Columns>>>
struct Matrix : Vector<StoredColumn<T, Rows, Value>, Columns, Value, Stride> {
    using Vector<StoredColumn<T, Rows, Value>, Columns, Value, Stride>::Vector;
    using Converted = Value;
};

// Without padding, it is an array of columns.
template <class T, std::size_t Columns, std::size_t Rows, std::size_t Stride>
struct Matrix<T, Columns, Rows, Stride, void> : std::array<std::array<T, Rows>, Columns> {
    using Converted = std::array<std::array<T, Rows>, Columns>;
    static constexpr std::size_t stride = sizeof(std::array<T, Rows>);
    static constexpr std::size_t size() { return Columns; }
    constexpr Matrix(const Converted& columns = {}) : Converted(columns) {}
    constexpr Matrix(std::initializer_list<std::array<T, Rows>> columns) : Converted{} {
        assert(columns.size() <= Columns);
        for (std::size_t c = 0; c < columns.size() && c < Columns; ++c) { (*this)[c] = columns.begin()[c]; }
    }
};

// Array has its own stride_of, and may be defined before or after this.
namespace without_array { template <class T> inline constexpr std::size_t stride_of = std::decay_t<T>::stride; }
using namespace without_array;
#endif

} // namespace glslinspect_v1
