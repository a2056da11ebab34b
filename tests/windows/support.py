"""Runs glslinspect.exe under Wine, and the Linux program beside it. scripts/test-windows sets both up."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
PREFIX = Path(os.environ["GLSLINSPECT_WINDOWS_PREFIX"])
EXE = PREFIX / "bin" / "glslinspect.exe"
LINUX = [os.environ["GLSLINSPECT_PROGRAM"]]
WINDOWS = ["wine", str(EXE)]
DRIVES = Path(os.environ["WINEPREFIX"]) / "dosdevices"
NO_DRIVER = ("--driver", "none")


def shader(block="Camera", members="vec4 a;"):
    return f"#version 330\nlayout(std140) uniform {block} {{ {members} }};\nvoid main() {{ gl_Position = a; }}\n"


def including(*names):
    return "#version 330\n" + "".join(f'#include "{name}"\n' for name in names) + "void main() { gl_Position = vec4(0); }\n"


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


class Case(unittest.TestCase):
    """Each test has a scratch folder, which is the working folder of what it runs."""

    maxDiff = None

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, self.folder)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def read(self, name):
        return (self.folder / name).read_bytes()

    def copy(self, project_folder):
        shutil.copytree(PROJECT / project_folder, self.folder, dirs_exist_ok=True)

    def add_drive(self, name):
        """Returns the folder behind a new drive such as "d:", or a share such as "unc/server/share"."""
        folder = Path(tempfile.mkdtemp()).resolve()
        self.addCleanup(shutil.rmtree, folder)
        (DRIVES / name).parent.mkdir(parents=True, exist_ok=True)
        (DRIVES / name).symlink_to(folder)
        self.addCleanup((DRIVES / name).unlink)
        return folder

    def run_program(self, command, status=0, stdin=b"", env=None):
        result = subprocess.run(command, cwd=self.folder, input=stdin, capture_output=True, timeout=300,
                                env={**os.environ, **(env or {})}, check=False)
        self.assertEqual(result.returncode, status, (result.stdout[-2000:] + result.stderr).decode(errors="replace"))
        return result

    def linux(self, *arguments, **options):
        return self.run_program([*LINUX, *arguments], **options)

    def windows(self, *arguments, **options):
        return self.run_program([*WINDOWS, *arguments], **options)

    def report(self, *arguments, **options):
        return json.loads(self.windows(*arguments, *NO_DRIVER, "--format", "json", **options).stdout)

    def shader_paths(self, *arguments):
        return [entry["path"] for entry in self.report(*arguments)["shaders"]]

    def same_output(self, *arguments, as_on_windows=None, **options):
        """Checks that both programs print the same bytes, and returns what they print."""
        expected = self.linux(*arguments, **options)
        actual = self.windows(*(as_on_windows or arguments), **options)
        self.assertEqual(actual.stderr.decode(), expected.stderr.decode())
        self.assertEqual(actual.stdout.decode(), expected.stdout.decode())
        return (actual.stdout + actual.stderr).decode()

    def same_file(self, name, *arguments, as_on_windows=None):
        """Checks that both programs write the same bytes, and returns them."""
        self.linux(*arguments)
        expected = self.read(name)
        (self.folder / name).unlink()
        self.windows(*(as_on_windows or arguments))
        self.assertEqual(self.read(name).decode(), expected.decode())
        return expected.decode()
