// libdwfl reads archives too, but not thin ones, and it keeps every member in memory.
#include "native/debuginfo/archive.hpp"

#include "model/error.hpp"
#include "native/platform/files.hpp"
#include "util/path.hpp"
#include "util/text.hpp"

#include <charconv>
#include <optional>

namespace glslinspect::host {
namespace {

constexpr std::string_view thin_magic = "!<thin>\n";
constexpr std::string_view name_ends{"\n\0", 2}; ///< GNU's and Microsoft's
constexpr std::size_t member_header_bytes = 60;

std::optional<std::uint64_t> decimal_in(std::string_view field) {
    std::uint64_t value = 0;
    const std::from_chars_result result = std::from_chars(field.data(), field.data() + field.size(), value);
    return result.ec == std::errc{} ? std::optional(value) : std::nullopt;
}

/// "/123" points into the table of long names.
std::string member_name(std::string_view field, std::string_view long_names) {
    const std::optional<std::uint64_t> index =
        field.starts_with('/') ? decimal_in(field.substr(1)) : std::nullopt;
    if (index && *index < long_names.size()) {
        field = long_names.substr(*index, long_names.find_first_of(name_ends, *index) - *index);
    }
    return std::string(field.substr(0, field.size() - (field.ends_with('/') ? 1 : 0)));
}

} // namespace

void for_each_member(const std::string& path, const std::function<void(ArchiveMember&)>& visit) {
    const std::uint64_t file_size = platform::file_size(path);
    std::uint64_t left = file_size;
    const auto take = [&](std::uint64_t count) {
        std::string bytes = platform::read_part(path, file_size - left, std::min(count, left));
        if (bytes.size() != count) {
            throw InputError({path}, "the file is truncated: the archive ends inside a member", "rebuild it");
        }
        left -= count;
        return bytes;
    };
    const bool is_thin = take(thin_magic.size()) == thin_magic;
    std::string long_names;
    while (left > 0) {
        const std::string header = take(member_header_bytes);
        const std::string_view name = trim(std::string_view(header).substr(0, 16));
        const std::optional<std::uint64_t> size = decimal_in(std::string_view(header).substr(48, 10));
        if (!size || !header.ends_with("`\n")) {
            throw InputError({path}, "the file is damaged: an archive member has an invalid header",
                             "rebuild it");
        }
        const bool is_table = is_one_of(name, {"/", "//", "/SYM64/", "/<ECSYMBOLS>/", "/<HYBRIDMAP>/"});
        ArchiveMember member{.name = member_name(name, long_names), .is_external = is_thin && !is_table};
        if (member.is_external) {
            member.name = (Path(path).parent() / member.name).string();
        } else {
            member.bytes = take(*size);
            take(std::min(*size % 2, left));
        }
        if (name == "//") {
            long_names = std::move(member.bytes);
        } else if (!is_table) {
            visit(member);
        }
    }
}

} // namespace glslinspect::host
