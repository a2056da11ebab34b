"""Drives, shares, backslashes, case, wildcards, and names that no legacy code page has."""
import json

from support import NO_DRIVER, Case, including, shader, windows_path

BLOCK = "layout(std140) uniform Included { vec4 b; };\n"


class Paths(Case):
    def block_files(self, *arguments):
        return [block["file"] for block in self.report(*arguments)["shaders"][0]["blocks"]]

    def test_unicode(self):
        self.write("шейдеры 着色器/é😀.vert", including("общий.glsl"))
        self.write("含む/общий.glsl", BLOCK)
        arguments = ("шейдеры 着色器", "-I", "含む")
        self.assertIn("шейдеры 着色器/é😀.vert", self.same_output(*arguments, *NO_DRIVER))
        self.assertIn("Included", self.same_file("出/锁.lock", "lock", *arguments, "-o", "出/锁.lock"))

    def test_backslashes_in_arguments_and_includes(self):
        self.write("shaders/deep/a.vert", including(r"sub\block.glsl"))
        self.write("lib/inc/sub/block.glsl", BLOCK)
        self.same_output("shaders/deep/a.vert", "-Ilib/inc", "--format", "json", *NO_DRIVER,
                         as_on_windows=[r"shaders\deep\a.vert", r"-Ilib\inc", "--format", "json", *NO_DRIVER])
        self.assertEqual(self.shader_paths(".\\shaders\\", r"-Ilib\inc"), ["shaders/deep/a.vert"])

    def test_a_backslash_in_a_define_stays(self):
        self.write("a.vert", shader())
        self.assertIn(r"a\b", self.same_output("a.vert", r"-D1=a\b", status=2))

    def test_absolute_paths_give_a_relative_lock(self):
        self.write("shaders/a.vert", shader())
        # The case of the drive and of the folders is not the file system's.
        absolute = windows_path(self.folder / "shaders").replace("Z:", "z:").replace("tmp", "TMP")
        self.same_file("a.lock", "lock", "shaders", "-o", "a.lock", as_on_windows=["lock", absolute, "-o", r".\a.lock"])

    def test_names_are_written_in_the_case_that_linux_needs(self):
        self.write("Shaders/Lit.vert", including("Lib/Block.glsl"))
        self.write("Shaders/Lib/Block.glsl", BLOCK)
        self.same_file("a.lock", "lock", "Shaders/Lit.vert", "-o", "a.lock",
                       as_on_windows=["lock", r"shaders\LIT.vert", "-o", "a.lock"])
        self.write("Shaders/Lit.vert", including("lib/block.GLSL"))
        self.assertEqual(self.block_files("shaders"), ["Shaders/Lib/Block.glsl"])

    def test_a_path_from_the_root_is_no_option(self):
        path = self.write("a.vert", shader())
        self.assertEqual(self.shader_paths(str(path)), [str(path)])

    def test_another_drive(self):
        self.write(self.add_drive("d:") / "lib/block.glsl", BLOCK)
        self.write("searches.vert", including("block.glsl"))
        self.write("names.vert", including(r"d:\lib\block.glsl"))
        self.assertEqual(self.block_files("searches.vert", r"-Id:\lib"), ["D:/lib/block.glsl"])
        self.assertEqual(self.block_files("names.vert"), ["D:/lib/block.glsl"])
        self.windows("lock", "names.vert", "-o", r"D:\a.lock")
        self.windows("check", "names.vert", "--lock", r"D:\a.lock", "--strict", *NO_DRIVER)

    def test_a_share(self):
        share = self.add_drive("unc/server/share")
        self.write(share / "shaders/a.vert", including("../block.glsl"))
        self.write(share / "block.glsl", BLOCK)
        self.assertEqual(self.block_files(r"\\server\share\shaders"), ["//server/share/block.glsl"])
        self.windows("lock", r"\\server\share\shaders", "-o", r"\\server\share\new\a.lock")
        self.assertIn('"../block.glsl"', (share / "new/a.lock").read_text())

    def test_a_long_path(self):
        folder = "/".join(["a" * 60] * 5)
        self.write(f"{folder}/a.vert", shader())
        self.assertIn("Camera", self.same_file(f"{folder}/b/a.hpp", "header", ".", "-o", f"{folder}/b/a.hpp"))
        self.assertEqual(self.shader_paths("\\\\?\\" + windows_path(self.folder)), [f"Z:{self.folder}/{folder}/a.vert"])

    def test_wildcards_on_the_command_line(self):
        for name in ("s/one/a.vert", "s/one/B[1].VERT", "s/one/c.frag", "s/two/d.vert", "s/.hidden/e.vert"):
            self.write(name, shader())
        self.assertEqual(self.shader_paths(r"s\*\*.vert"), ["s/one/B[1].VERT", "s/one/a.vert", "s/two/d.vert"])
        self.assertEqual(self.shader_paths(r"s\one\b[?].vert"), ["s/one/B[1].VERT"])
        self.assertIn(b"s/*.comp", self.windows(r"s\*.comp", *NO_DRIVER, status=2).stderr)

    def test_backslashes_in_the_configuration(self):
        self.write("src/shaders/a.vert", shader(members="vec4 a; vec4 b[COUNT];"))
        self.write("src/shaders/old/b.vert", "broken")
        self.write("glslinspect.toml", "paths = ['src\\shaders']\nexclude = ['src\\*\\old\\*.vert']\n"
                                       "[[override]]\nfiles = ['src\\**\\a.vert']\ndefines = ['COUNT=2']\n")
        self.assertEqual([entry["status"] for entry in self.report("inspect")["shaders"]], ["ok"])

    def test_depfile(self):
        self.write("my shaders/a.vert", shader())
        self.windows("header", "my shaders", "-o", windows_path(self.folder / "out/a.hpp"), "--depfile", r"out\a.d")
        listed = f"Z:{self.folder}/my\\ shaders/a.vert"
        self.assertEqual(self.read("out/a.d").decode(), f"Z:{self.folder}/out/a.hpp: \\\n  {listed}\n{listed}:\n")

    def test_sarif_names_a_drive_with_a_file_uri(self):
        path = self.write("a.vert", "#version 330\nvoid main() { broken }\n")
        sarif = json.loads(self.windows("check", windows_path(path), "--format", "sarif", *NO_DRIVER, status=2).stdout)
        location = sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"]
        self.assertEqual(location["artifactLocation"]["uri"], f"file:///Z:{path}")

    def test_a_device_is_not_read(self):
        self.write("a.vert", including("CON"))
        self.assertIn("it is a device", self.report("a.vert", status=2)["findings"][0]["message"])

    def test_git_is_found_in_path_and_never_in_the_working_folder(self):
        self.write("git.c", r'''
            #include <stdio.h>
            #include <string.h>
            int main(int count, char** words) {
                fwrite("tracked.vert", 1, 13, stdout);
                return count != 7 || !strstr(words[2], "/my tree");
            }''')
        self.run_program("x86_64-w64-mingw32-gcc-posix git.c -o git.exe".split())
        self.write("my tree/.git/HEAD", "")
        self.write("my tree/.gitignore", "*.vert\n")
        for name in ("tracked", "untracked"):
            self.write(f"my tree/{name}.vert", shader())
        self.assertEqual(self.shader_paths("my tree"), ["my tree/tracked.vert", "my tree/untracked.vert"])
        found = self.report("my tree", env={"WINEPATH": windows_path(self.folder)})
        self.assertEqual([entry["path"] for entry in found["shaders"]], ["my tree/tracked.vert"])
