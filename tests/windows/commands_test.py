"""Every command gives the bytes that it gives on Linux, where both programs use Mesa through GLFW."""
import json

from support import NO_DRIVER, Case, shader

HOST = """struct Camera { float a[4]; float fog; float tint[3]; };
Camera camera;
"""


class Samples(Case):
    def setUp(self):
        super().setUp()
        self.copy("samples")

    def test_main_job(self):
        self.assertIn("llvmpipe agrees with the std140 rules", self.same_output("example_block.vert"))
        self.assertIn("Lighting", self.same_output(".", "--full", "--bytes", "--why", "--color", "always"))

    def test_json_and_html(self):
        self.assertEqual(json.loads(self.same_output(".", "--format", "json"))["drivers"][0]["id"], "llvmpipe")
        self.assertIn("<html", self.same_output("lights.frag", "--format", "html"))

    def test_check(self):
        self.assertIn("passed", self.same_output("check", "--strict", "--read-back", "--lock", "glslinspect.lock"))
        for form in ("text", "sarif", "github"):
            self.assertIn("driver-mismatch", self.same_output("check", "mesa_fault.vert", "--format", form, status=1))

    def test_header(self):
        self.assertIn("struct Matrices", self.same_file("out/a.hpp", "header", "-o", "out/a.hpp", "--types", "glm"))
        self.assertIn("struct Matrices", self.same_output("header", "matrices"))

    def test_lock(self):
        self.assertIn('"../matrices/matrices.glsl"', self.same_file("out/a.lock", "lock", "-o", "out/a.lock"))

    def test_files_checked_out_with_crlf_are_not_stale(self):
        self.linux("header", "-o", "a.hpp")
        for path in self.folder.rglob("*.*"):
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
        self.windows("check", "--strict", "--lock", "glslinspect.lock", *NO_DRIVER)
        self.windows("header", "-o", "a.hpp", "--check")
        self.write("example_block.vert", shader("ExampleBlock"))
        self.windows("check", "--lock", "glslinspect.lock", *NO_DRIVER, status=1)
        self.windows("header", "-o", "a.hpp", "--check", status=1)


class Commands(Case):
    def test_init(self):
        self.write("shaders/a.vert", shader(members="vec4 a; vec4 lights[MAX_LIGHTS];"))
        self.write("shaders/deep/b.vert", shader("Other"))
        self.assertIn("MAX_LIGHTS", self.same_file("glslinspect.toml", "init"))
        self.assertIn("exists", self.same_output("init", status=2))

    def test_help_explain_and_errors(self):
        self.assertIn("Examples", self.same_output("check", "--help"))
        self.assertIn("wasted-padding", self.same_output("explain"))
        self.assertIn("no such file or directory", self.same_output("absent.vert", *NO_DRIVER, status=2))

    def test_drivers(self):
        listing = self.windows("drivers").stdout.decode()
        self.assertRegex(listing, r"glfw .*llvmpipe")

    def test_released_commands(self):
        self.copy("tests/compatibility/0.1.0")
        lines = [line.split() for line in self.read("commands.txt").decode().splitlines() if "--host" not in line]
        self.assertGreater(len(lines), 10)
        for status, _, *arguments in lines:
            with self.subTest(arguments=arguments):
                self.same_output(*arguments, "--format", "json", status=int(status))

    def test_spirv_module(self):
        self.write("a.vert", shader().replace("330", "450").replace("std140", "binding = 0"))
        self.run_program(["glslangValidator", "-V", "a.vert", "-o", "a.spv"])
        self.assertIn("Camera", self.same_output("a.spv", "--format", "json", *NO_DRIVER))


class Host(Case):
    def setUp(self):
        super().setUp()
        self.write("shaders/a.vert", shader(members="vec4 a; float fog; vec3 tint;"))
        self.write("src/host.cpp", HOST)
        self.run_program("clang --target=x86_64-pc-windows-msvc -g -gcodeview -c src/host.cpp -o host.obj".split())
        self.run_program("lld-link /debug /dll /noentry /nodefaultlib host.obj /out:host.dll".split())

    def test_pdb_library_and_object(self):
        for host in ("host.pdb", "host.dll", "host.obj"):
            with self.subTest(host=host):
                output = self.same_output("check", "shaders", "--host", host, *NO_DRIVER, status=1)
                self.assertRegex(output, r"src/host.cpp:1.*tint.*host-mismatch")
        self.same_output("check", "shaders", "--host", "host.pdb", "--format", "json", *NO_DRIVER, status=1)

    def test_lock_with_pairs(self):
        lock = self.same_file("a.lock", "lock", "shaders", "--host", "host.pdb", "-o", "a.lock")
        self.assertIn('"src/host.cpp"', lock)

    def test_map_with_drives_and_backslashes(self):
        folder = "z:" + str(self.folder).replace("/", "\\")
        for spelling in (r"shaders\a.vert:Camera=src\host.cpp:Camera",
                         rf"{folder}\shaders\a.vert:Camera={folder}\src\host.cpp:Camera"):
            self.assertIn("host-mismatch", self.same_output(
                "check", "shaders", "--host", "host.pdb", "--map", "shaders/a.vert:Camera=src/host.cpp:Camera",
                *NO_DRIVER, status=1,
                as_on_windows=["check", "shaders", "--host", "host.pdb", "--map", spelling, *NO_DRIVER]))

    def test_dwarf_is_refused(self):
        self.run_program("g++ -g -c src/host.cpp -o host.o".split())
        result = self.windows("check", "shaders", "--host", "host.o", *NO_DRIVER, status=2)
        self.assertRegex(result.stderr.decode(), "host.o.*this build of glslinspect cannot read DWARF")
