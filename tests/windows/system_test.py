"""Workers, the replacing of files, the standard streams, the console, and what the zip holds."""
import os
import pty
import re
import signal
import subprocess
import time
from pathlib import Path

from support import EXE, NO_DRIVER, PREFIX, WINDOWS, Case, shader

# Takes for ever to preprocess, in little memory.
ENDLESS = ("#version 330\n#define M0 1\n" + "".join(f"#define M{n} M{n - 1} + M{n - 1}\n" for n in range(1, 41)) +
           "#if M40\n#endif\nvoid main() {}\n")


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition() and time.monotonic() < deadline:
        time.sleep(0.05)
    return condition()


class Workers(Case):
    def workers(self):
        """The CPU seconds of each worker in the scratch folder, by its Linux process id."""
        found = {}
        for process in Path("/proc").glob("[0-9]*"):
            try:
                if (process / "cwd").readlink() == self.folder and b"--internal-worker" in (process / "cmdline").read_bytes():
                    ticks = (process / "stat").read_text().rpartition(")")[2].split()[11]
                    found[int(process.name)] = int(ticks) / os.sysconf("SC_CLK_TCK")
            except OSError:
                continue  # it has ended, or is another user's
        return found

    def check_only_bad_file_fails(self, text, cause, timeout):
        self.write("bad.vert", text)
        self.write("good.vert", shader())
        report = self.report("bad.vert", "good.vert", "-j", "1", "--timeout", timeout, status=2)
        self.assertEqual([entry["status"] for entry in report["shaders"]], ["failed", "ok"])
        self.assertIn(cause, report["findings"][0]["message"])
        self.assertTrue(wait_until(lambda: not self.workers(), 10))

    def test_time_limit(self):
        self.check_only_bad_file_fails(ENDLESS, "longer than the limit of 5 s", "5")

    def test_crash(self):
        deep = "#version 330\nuniform float x;\nvoid main() { gl_Position = vec4(x" + "+x" * 200_000 + "); }\n"
        self.check_only_bad_file_fails(deep, "crashed on this file", "200")

    def test_a_busy_worker_dies_with_its_parent(self):
        self.write("a.vert", ENDLESS)
        with subprocess.Popen([*WINDOWS, "a.vert", "--timeout", "600", *NO_DRIVER], cwd=self.folder) as parent:
            # An idle one would end anyway, when its pipe closes.
            was_busy = wait_until(lambda: any(seconds > 1 for seconds in self.workers().values()))
            parent.kill()
        is_gone = wait_until(lambda: not self.workers(), 20)
        for survivor in self.workers():
            os.kill(survivor, signal.SIGKILL)
        self.assertTrue(was_busy)
        self.assertTrue(is_gone)

    def test_messages_larger_than_the_pipe(self):
        members = "vec4 a; " + "".join(f"float member_with_a_long_name_{n};" for n in range(3000))
        text = shader(members=members) + "// " + "x" * 1_500_000 + "\n"
        self.same_output("-", "-S", "vert", "--format", "json", "--timeout", "200", *NO_DRIVER, stdin=text.encode())

    def test_only_a_parent_starts_a_worker(self):
        self.assertIn("own use", self.same_output("--internal-worker", "1", "4", "0", "reader", status=2))

    def test_a_library_named_as_driver_is_loaded_with_its_neighbour(self):
        self.write("angle/egl.c", "int helper(void); __declspec(dllexport) int other(void) { return helper(); }")
        self.write("angle/helper.c", "__declspec(dllexport) int helper(void) { return 0; }")
        compiler = ["x86_64-w64-mingw32-gcc-posix", "-shared", "-o"]
        self.run_program([*compiler, "angle/helper.dll", "angle/helper.c"])
        self.run_program([*compiler, "angle/libEGL.dll", "angle/egl.c", "angle/helper.dll"])
        self.write("a.vert", shader())
        arguments = ("a.vert", "--driver", r"angle\libEGL.dll")
        self.assertIn(b"not a working EGL library", self.windows(*arguments, status=2).stderr)
        (self.folder / "angle/helper.dll").unlink()
        self.assertIn(b"a library that it needs is missing", self.windows(*arguments, status=2).stderr)


class Files(Case):
    def setUp(self):
        super().setUp()
        self.write("a.vert", shader())

    def names(self):
        return sorted(path.name for path in self.folder.iterdir())

    def test_a_file_is_replaced_and_not_rewritten(self):
        os.link(self.write("a.hpp", "old"), self.folder / "same file")
        self.windows("header", "a.vert", "-o", "a.hpp")
        self.assertIn(b"struct Camera", self.read("a.hpp"))
        self.assertEqual(self.read("same file"), b"old")
        self.assertEqual(self.names(), ["a.hpp", "a.vert", "same file"])

    def test_an_unchanged_file_is_not_touched(self):
        self.linux("header", "a.vert", "-o", "a.hpp")
        os.utime(self.folder / "a.hpp", (1000, 1000))
        self.windows("header", "a.vert", "-o", "a.hpp")
        self.assertEqual((self.folder / "a.hpp").stat().st_mtime, 1000)

    def test_a_file_in_use_is_kept(self):
        self.write("a.hpp", "old")
        # cmd holds a file open while it is redirected to.
        self.write("run.bat", f'@"Z:{EXE}" header a.vert -o a.hpp >>a.hpp\r\n'.replace("/", "\\"))
        result = self.run_program(["wine", "cmd", "/c", "run.bat"], status=2)
        self.assertIn(b"cannot be written", result.stderr)
        self.assertEqual(self.read("a.hpp"), b"old")
        self.assertEqual(self.names(), ["a.hpp", "a.vert", "run.bat"])

    def test_an_input_is_not_overwritten_under_another_case(self):
        self.assertIn(b"refusing to overwrite", self.windows("header", "a.vert", "-o", "A.VERT", status=2).stderr)

    def test_nul_is_written_to(self):
        self.windows("header", "a.vert", "-o", "NUL")
        self.assertEqual(self.names(), ["a.vert"])


class Streams(Case):
    def test_standard_input_is_binary(self):
        # Text mode would end at the 0x1A, and drop the first byte of the pair 0x0D 0x0A.
        text = ("// \u011a \u0a0d\n" + shader()).encode("utf-16")
        self.assertIn("Camera", self.same_output("-", "-S", "vert", *NO_DRIVER, stdin=text))

    def on_console(self, *arguments, **variables):
        """Wine gives a console to a program that it starts on a terminal."""
        child, terminal = pty.fork()
        if child == 0:
            os.chdir(self.folder)
            os.execvpe("wine", [*WINDOWS, *arguments], {**os.environ, "TERM": "xterm", "NO_COLOR": "", **variables})
        shown = b""
        try:
            while chunk := os.read(terminal, 65536):
                shown += chunk
        except OSError:
            pass  # that is how a terminal ends
        os.close(terminal)
        self.assertEqual(os.waitpid(child, 0)[1], 0, shown)
        return shown.decode()

    def test_console_gets_colour_and_unicode(self):
        self.write("шейдер.vert", shader(members="vec4 a; float b;"))
        coloured = self.on_console("шейдер.vert", "--bytes", *NO_DRIVER)
        self.assertIn("шейдер.vert", coloured)
        self.assertIn("░", coloured)
        self.assertRegex(coloured, r"\[1m")
        self.assertNotRegex(self.on_console("шейдер.vert", "--bytes", *NO_DRIVER, NO_COLOR="1"), r"\[1m")


class Zip(Case):
    def test_the_program_needs_only_windows(self):
        listing = self.run_program(["x86_64-w64-mingw32-objdump", "-p", EXE]).stdout.decode(errors="replace")
        needed = {name.lower() for name in re.findall(r"DLL Name: (\S+)", listing)}
        self.assertEqual(needed, {"gdi32.dll", "kernel32.dll", "msvcrt.dll", "shell32.dll", "user32.dll"})

    def test_name_and_notices(self):
        version = self.windows("--version").stdout.split()[1].decode()
        self.assertEqual(PREFIX.name, f"glslinspect-{version}-windows-x86_64")
        for name in ("glslang", "glfw", "spirv-tools", "libfmt-dev", "mingw-w64-common", "gcc-mingw-w64-base"):
            self.assertIn("opyright", (PREFIX / f"share/doc/glslinspect/notices/{name}.copyright").read_text())

    def test_cmake_package(self):
        self.write("CMakeLists.txt", """
            cmake_minimum_required(VERSION 3.21)
            project(consumer NONE)
            find_package(glslinspect 0.1 REQUIRED)
            get_target_property(program glslinspect::glslinspect LOCATION)
            if(COMMAND glslinspect_add_check AND COMMAND glslinspect_generate_header)
              message(STATUS "found ${program}")
            endif()""")
        result = self.run_program(["cmake", "-B", "build", "-G", "Ninja", f"-DCMAKE_PREFIX_PATH={PREFIX}"])
        self.assertIn(f"found {EXE}", result.stdout.decode())
