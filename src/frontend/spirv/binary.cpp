#include "frontend/spirv/binary.hpp"

#include <fmt/core.h>
#include <spirv-tools/libspirv.h>
#include <spirv_cross.hpp>

#include <algorithm>
#include <cstring>

namespace glslinspect::frontend {
namespace {

constexpr std::uint32_t version_bytes = 0x00FFFF00;
constexpr std::uint32_t version_1_6 = 0x00010600;

std::uint32_t swap_bytes(std::uint32_t word) {
    return word << 24U | (word & 0xFF00U) << 8U | (word >> 8U & 0xFF00U) | word >> 24U;
}

/// Empty if there is none.
std::string first_parse_error(const std::vector<std::uint32_t>& words) {
    spv_context context = spvContextCreate(SPV_ENV_UNIVERSAL_1_6);
    spv_diagnostic diagnostic = nullptr;
    spvBinaryParse(context, nullptr, words.data(), words.size(), nullptr, nullptr, &diagnostic);
    std::string message = diagnostic == nullptr ? "" : diagnostic->error;
    spvDiagnosticDestroy(diagnostic);
    spvContextDestroy(context);
    return message;
}

} // namespace

void throw_invalid(const std::string& cause) {
    throw spirv_cross::CompilerError(cause);
}

Words Instruction::from(std::size_t first, std::size_t count) const {
    const Words rest = operands.subspan(std::min(first, operands.size()));
    return rest.first(std::min(count, rest.size()));
}

std::string Instruction::text(std::size_t first) const {
    std::string result;
    for (const std::uint32_t word : from(first)) {
        for (std::uint32_t shift = 0; shift < 32; shift += 8) {
            const auto byte = static_cast<char>(word >> shift & 0xFFU);
            if (byte == '\0') {
                return result;
            }
            result += byte;
        }
    }
    return result;
}

std::vector<std::uint32_t> words_in(std::string_view bytes) {
    if (bytes.size() % 4 != 0 || bytes.size() <= SpirvBinary::header_words * 4) {
        throw_invalid(fmt::format("the file is truncated ({} bytes)", bytes.size()));
    }
    std::vector<std::uint32_t> words(bytes.size() / 4);
    std::memcpy(words.data(), bytes.data(), bytes.size());
    return words;
}

SpirvBinary::SpirvBinary(std::vector<std::uint32_t> words) : words_(std::move(words)) {
    if (!words_.empty() && words_.front() == swap_bytes(spv::MagicNumber)) {
        std::ranges::transform(words_, words_.begin(), swap_bytes);
    }
    if (words_.size() < header_words || words_.front() != spv::MagicNumber) {
        throw_invalid("the magic number is missing");
    }
    if ((version() & ~version_bytes) != 0 || version() >> 16U == 0) {
        throw_invalid(fmt::format("{:#010x} is not a version number", version()));
    }
    split();
    find_entry_points();
}

void SpirvBinary::split() {
    std::vector<Instruction>* section = &declarations_;
    for (std::size_t at = header_words; at < words_.size();) {
        const std::size_t length = words_[at] >> spv::WordCountShift;
        if (length == 0 || length > words_.size() - at) {
            throw_invalid(fmt::format("the instruction at byte {} {}", at * 4,
                                      length == 0 ? "has length 0" : "runs past the end of the file"));
        }
        const Instruction instruction{words_[at] & spv::OpCodeMask,
                                      Words(words_).subspan(at + 1, length - 1)};
        const bool is_outside = section == &declarations_;
        if (instruction.opcode == (is_outside ? spv::OpFunctionEnd : spv::OpFunction)) {
            throw_invalid(fmt::format("OpFunction and OpFunctionEnd do not pair up at byte {}", at * 4));
        }
        if (instruction.opcode == spv::OpFunction) {
            section = &functions_[instruction.at(1)];
        } else if (instruction.opcode == spv::OpFunctionEnd) {
            section = &declarations_;
        } else {
            section->push_back(instruction);
        }
        at += length;
    }
    if (section != &declarations_) {
        throw_invalid("the file ends inside a function");
    }
}

void SpirvBinary::find_entry_points() {
    std::map<std::uint32_t, std::set<std::uint32_t>> modes; // by function
    for (const Instruction& instruction : declarations_) {
        if (instruction.opcode == spv::OpEntryPoint) {
            const std::string name = instruction.text(2);
            const Words listed = instruction.from(2 + name.size() / 4 + 1);
            entry_points_.push_back(
                {name, instruction.at(0), instruction.at(1), {listed.begin(), listed.end()}});
        } else if (instruction.opcode == spv::OpExecutionMode) {
            modes[instruction.at(0)].insert(instruction.at(1));
        }
    }
    for (EntryPointInfo& entry : entry_points_) {
        if (!functions_.contains(entry.function)) {
            throw_invalid(fmt::format("the function of entry point {} is missing", entry.name));
        }
        entry.modes = modes[entry.function];
    }
}

void SpirvBinary::check_operands() const {
    // SPIRV-Tools stops at the first number that it does not know. Keep it going past the two commonest.
    std::vector<std::uint32_t> words = words_;
    words[1] = std::min(version(), version_1_6);
    for (const Instruction& instruction : declarations_) {
        if (instruction.opcode == spv::OpSource && !instruction.operands.empty()) {
            words[instruction.operands.data() - words_.data()] = spv::SourceLanguageUnknown;
        }
    }
    const std::string message = first_parse_error(words);
    // A missing operand, or an ID that is 0 or defined twice. What it calls "Invalid" may only be new.
    for (const std::string_view start : {"End of input", "Error: ", "Id "}) {
        if (message.starts_with(start)) {
            throw_invalid(message);
        }
    }
}

} // namespace glslinspect::frontend
