#include "native/platform/windows/process.hpp"

#include "native/platform/environment.hpp"
#include "native/platform/file_system.hpp"
#include "util/text.hpp"

#include <limits>

namespace glslinspect::platform {
namespace {

/// PROC_THREAD_ATTRIBUTE_JOB_LIST, which MinGW's headers lack.
constexpr DWORD_PTR job_list_attribute = 0x2000D;

/// So that the C runtime splits it off unchanged. A backslash is special only before a quotation mark.
std::string quoted_argument(std::string_view argument) {
    std::string quoted = "\"";
    std::size_t backslashes = 0; // directly before this character
    for (const char c : argument) {
        quoted.append(c == '"' ? backslashes + 1 : 0, '\\') += c;
        backslashes = c == '\\' ? backslashes + 1 : 0;
    }
    return quoted.append(backslashes, '\\') + '"';
}

Handle create_job(std::size_t memory_bytes) {
    Handle job(::CreateJobObjectW(nullptr, nullptr));
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE |
                                              JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION |
                                              (memory_bytes > 0 ? JOB_OBJECT_LIMIT_PROCESS_MEMORY : 0);
    limits.ProcessMemoryLimit = memory_bytes;
    if (!job.is_open() || ::SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits,
                                                    sizeof limits) == FALSE) {
        return {};
    }
    return job;
}

/// Windows's own search starts in the working folder, where an untrusted repository could put a git.exe.
std::optional<Path> find_in_path(const std::string& name) {
    std::string folders = environment_variable("PATH");
    std::erase(folders, '"');
    for (const std::string_view folder : split(folders, ";")) {
        if (Path program = Path(std::string(folder)) / (name + ".exe");
            program.is_absolute() && disk().is_regular_file(program)) {
            return program;
        }
    }
    return std::nullopt;
}

} // namespace

std::optional<ChildProcess> ChildProcess::start(const std::wstring& program,
                                                const std::vector<std::string>& command,
                                                const ChildHandles& handles, std::size_t memory_bytes) {
    Handle job = create_job(memory_bytes);
    if (!job.is_open()) {
        return std::nullopt;
    }
    const Handle nothing = open_handle(L"NUL", GENERIC_READ | GENERIC_WRITE);
    STARTUPINFOEXW startup{};
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    startup.StartupInfo.hStdInput = nothing.get();
    startup.StartupInfo.hStdOutput = handles.output != nullptr ? handles.output : nothing.get();
    startup.StartupInfo.hStdError = handles.error != nullptr ? handles.error : nothing.get();

    std::vector<HANDLE> inherited;
    for (HANDLE handle : {nothing.get(), handles.output, handles.error, handles.extra}) {
        if (handle != nullptr && !contains(inherited, handle) &&
            ::SetHandleInformation(handle, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT) != FALSE) {
            inherited.push_back(handle);
        }
    }
    std::string line;
    for (const std::string& argument : command) {
        line += (line.empty() ? "" : " ") + quoted_argument(argument);
    }
    // A child of a process with no console would open a window for one. A hidden console also serves its own
    // children.
    const DWORD flags = EXTENDED_STARTUPINFO_PRESENT | (::GetConsoleCP() == 0 ? CREATE_NO_WINDOW : 0);

    SIZE_T size = 0;
    ::InitializeProcThreadAttributeList(nullptr, 2, 0, &size);
    std::vector<std::byte> attributes(size);
    startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
    if (::InitializeProcThreadAttributeList(startup.lpAttributeList, 2, 0, &size) == FALSE) {
        return std::nullopt;
    }
    const auto set = [&](DWORD_PTR attribute, HANDLE* values, std::size_t count) {
        return ::UpdateProcThreadAttribute(startup.lpAttributeList, 0, attribute, values,
                                           count * sizeof(HANDLE), nullptr, nullptr) != FALSE;
    };
    // It is born in the job, so at no moment could it outlive its parent.
    HANDLE only_job = job.get();
    PROCESS_INFORMATION child{};
    const bool is_started = set(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(), inherited.size()) &&
                            set(job_list_attribute, &only_job, 1) &&
                            ::CreateProcessW(program.c_str(), to_utf16(line).data(), nullptr, nullptr, TRUE,
                                             flags, nullptr, nullptr, &startup.StartupInfo, &child) != FALSE;
    ::DeleteProcThreadAttributeList(startup.lpAttributeList);
    if (!is_started) {
        return std::nullopt;
    }
    ::CloseHandle(child.hThread);
    return ChildProcess(std::move(job), Handle(child.hProcess));
}

DWORD ChildProcess::wait() const {
    ::WaitForSingleObject(process_.get(), INFINITE);
    DWORD status = 0;
    ::GetExitCodeProcess(process_.get(), &status);
    return status;
}

DWORD ChildProcess::end() const {
    ::TerminateProcess(process_.get(), 1);
    return wait();
}

std::optional<std::string> output_of(const std::vector<std::string>& command, const Variables& variables) {
    const std::optional<Path> program = find_in_path(command.front());
    HANDLE read_end = nullptr;
    HANDLE write_end = nullptr;
    if (!program || ::CreatePipe(&read_end, &write_end, nullptr, 0) == FALSE) {
        return std::nullopt;
    }
    const Handle reader(read_end);
    std::optional<ChildProcess> child;
    {
        const Handle writer(write_end);
        const ChangedVariables changed(variables);
        child = ChildProcess::start(native_path(*program), command, {.output = writer.get()});
    }
    if (!child) {
        return std::nullopt;
    }
    std::optional<std::string> output = read_up_to(reader.get(), std::numeric_limits<std::size_t>::max());
    return child->wait() == 0 ? output : std::nullopt;
}

} // namespace glslinspect::platform
