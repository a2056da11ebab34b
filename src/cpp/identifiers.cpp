#include "cpp/identifiers.hpp"

#include "util/text.hpp"

namespace glslinspect::cpp {
namespace {

constexpr std::string_view keywords =
    "alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t "
    "class co_await co_return co_yield compl concept const const_cast consteval constexpr constinit continue "
    "contract_assert decltype default delete do double dynamic_cast else enum explicit export extern false "
    "float for friend goto if inline int long mutable namespace new noexcept not not_eq nullptr operator or "
    "or_eq private protected public register reinterpret_cast requires return short signed sizeof static "
    "static_assert static_cast struct switch template this thread_local throw true try typedef typeid "
    "typename typeof union unsigned using virtual void volatile wchar_t while xor xor_eq _Alignas _Alignof "
    "_Atomic _BitInt _Bool _Complex _Float16 _Generic _Imaginary _Nonnull _Noreturn _Nullable _Pragma "
    "_Static_assert _Thread_local";

// Adding a word renames members in users' headers.
constexpr std::string_view macros =
    // Compilers.
    "linux unix i386 WIN32 WIN64 _WIN32 _WIN64 _LP64 _DEBUG DEBUG NDEBUG _GNU_SOURCE "
    // The C and POSIX libraries.
    "assert errno offsetof stdin stdout stderr NULL EOF BUFSIZ EDOM ERANGE EINVAL NAN INFINITY "
    "HUGE HUGE_VAL MAXFLOAT DOMAIN OVERFLOW UNDERFLOW M_E M_PI M_PI_2 M_PI_4 M_1_PI M_2_PI M_LN2 M_LN10 "
    "M_LOG2E M_LOG10E M_SQRT2 M_SQRT1_2 M_2_SQRTPI FLT_EPSILON DBL_EPSILON CHAR_BIT PAGE_SIZE BYTE_ORDER "
    "BIG_ENDIAN LITTLE_ENDIAN CLOCKS_PER_SEC EXIT_SUCCESS EXIT_FAILURE "
    // windows.h.
    "near far min max small hyper interface pascal cdecl NEAR FAR MIN MAX IN OUT OPTIONAL CONST VOID TRUE "
    "FALSE "
    "ERROR DELETE IGNORE INFINITE OPAQUE TRANSPARENT ABSOLUTE RELATIVE DIFFERENCE ALTERNATE WINDING PLANES "
    "RGB CALLBACK STRICT PURE MAX_PATH "
    // Xlib and Qt.
    "None Bool Status Success Always True False CurrentTime "
    "signals slots emit foreach forever";

/// The prefixes that have `_MIN`, `_MAX` and `_WIDTH` macros.
constexpr std::string_view limited_types =
    "CHAR SCHAR UCHAR WCHAR WINT SHRT USHRT INT UINT LONG ULONG LLONG ULLONG INT8 UINT8 INT16 UINT16 INT32 "
    "UINT32 INT64 UINT64 INTMAX UINTMAX INTPTR UINTPTR PTRDIFF SIZE SSIZE FLT DBL LDBL RAND PATH NAME LINE";

/// Macros of <windows.h> that `macros` lacks, and that do not look like macros.
constexpr std::string_view other_macros =
    "EIO FALT GHND GPTR IDNO IDOK LHND LPTR THIS THIS_ WEOF environ exception_code exception_info h_addr "
    "h_errno "
    "s_addr s_host s_imp s_impno s_lh s_net ctlFirst ctlLast pshHelp _cdecl _environ _huge _inline _threadid";

/// <windows.h> numbers the controls of dialogs: rad1, rad2...
constexpr std::string_view numbered_macros = "chx cmb ctl edt frm grp ico lst psh rad rct scr stc";

std::set<std::string_view> word_set(std::string_view text) {
    const std::vector<std::string_view> words = words_of(text);
    return {words.begin(), words.end()};
}

bool is_macro(std::string_view word) {
    static const std::set<std::string_view> names = word_set(macros);
    static const std::set<std::string_view> types = word_set(limited_types);
    const std::size_t last = std::min(word.rfind('_'), word.size());
    return names.contains(word) ||
           (is_one_of(word.substr(last), {"_MIN", "_MAX", "_WIDTH"}) && types.contains(word.substr(0, last)));
}

/// Names that start with two underscores are reserved for the compiler, and cannot all be listed.
bool has_identifier_form(std::string_view text) {
    return !text.empty() && !is_digit(text.front()) && !text.starts_with("__") &&
           std::ranges::all_of(text, is_word_character);
}

} // namespace

bool is_keyword(std::string_view word) {
    static const std::set<std::string_view> names = word_set(keywords);
    return names.contains(word);
}

bool is_safe_name(std::string_view text) {
    return has_identifier_form(text) && !is_keyword(text) && !is_macro(text);
}

bool may_be_macro(std::string_view word) {
    static const std::set<std::string_view> others = word_set(other_macros);
    static const std::set<std::string_view> numbered = word_set(numbered_macros);
    if (!has_identifier_form(word)) {
        return false;
    }
    // Short names in capitals, such as MVP and SSBO, are common in shaders and rare as macros.
    const bool looks_like_one = std::ranges::none_of(word, [](char c) { return c >= 'a' && c <= 'z'; }) &&
                                word.front() != '_' && word.back() != '_' &&
                                (word.size() > 4 || contains(word, '_'));
    const std::string_view stem = word.substr(0, word.find_last_not_of("0123456789") + 1);
    return looks_like_one || is_macro(word) || others.contains(word) ||
           (stem != word && numbered.contains(stem));
}

std::string as_word(std::string_view text) {
    std::string word;
    for (const std::string_view run : words_of(text)) {
        for (const std::string_view piece : split(run, "_")) {
            word.append(word.empty() ? "" : "_").append(piece);
        }
    }
    return word;
}

std::string with_suffix(std::string name, std::string_view suffix) {
    return suffix.empty() ? name : name.append(name.ends_with('_') ? "" : "_").append(suffix);
}

std::string Scope::claim(std::string_view wanted) {
    const std::string stem =
        has_identifier_form(wanted) ? std::string(wanted) : with_suffix("glsl", as_word(wanted));
    std::string name = stem;
    for (int attempt = stem.ends_with('_') ? 2 : 1; has(name) || !is_safe_name(name); ++attempt) {
        name = attempt == 1 ? stem + '_' : with_suffix(stem, std::to_string(attempt));
    }
    reserve(name);
    return name;
}

std::vector<std::string> Scope::claim_all(const std::vector<std::string>& wanted) {
    std::vector<std::string> names(wanted.size());
    for (const bool only_unchanged : {true, false}) {
        for (std::size_t i = 0; i < wanted.size(); ++i) {
            if (names[i].empty() && (!only_unchanged || (is_safe_name(wanted[i]) && !has(wanted[i])))) {
                names[i] = claim(wanted[i]);
            }
        }
    }
    return names;
}

} // namespace glslinspect::cpp
