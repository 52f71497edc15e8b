"""Lets CMake build the wheel's native module. CMAKE_ARGS adds to its arguments."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


class CMakeBuild(build_ext):  # type: ignore[misc]
    def build_extension(self, ext: Extension) -> None:
        # Right under the sources, as the usual build tree is, so that a compiler cache serves both.
        tree = ROOT / "build-wheel"
        options = [
            "-DHEDGEROW_PYTHON=ON",
            "-DHEDGEROW_DRIVER=OFF",
            f"-DPython_EXECUTABLE={sys.executable}",
        ]
        options += shlex.split(os.environ.get("CMAKE_ARGS", ""))
        subprocess.run(["cmake", "-S", str(ROOT), "-B", str(tree), *options], check=True)
        subprocess.run(["cmake", "--build", str(tree), "-j", str(os.cpu_count() or 1)], check=True)
        target = Path(self.get_ext_fullpath(ext.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(tree / "python/hedgerow" / target.name, target)


setup(
    version=re.findall(r"VERSION (\d+\.\d+\.\d+)", (ROOT / "CMakeLists.txt").read_text())[0],
    ext_modules=[Extension("hedgerow._native", [])],
    cmdclass={"build_ext": CMakeBuild},
    options={"build": {"build_base": "build-wheel"}},
)
