"""The version is the same everywhere, and CMake takes it for each earlier one."""

import shutil
import subprocess
from pathlib import Path

import pytest
from driver import HEDGEROW, hedgerow

BUILD = Path(HEDGEROW).parents[1]


@pytest.mark.parametrize("wanted, is_found", [("0.1", True), ("0.2", True), ("99", False)])
def test_find_package_takes_each_released_version(wanted, is_found, tmp_path):
    shutil.copy(BUILD / "hedgerow-config-version.cmake", tmp_path)
    (tmp_path / "hedgerow-config.cmake").write_text('message("hedgerow ${hedgerow_VERSION}")')
    script = tmp_path / "find.cmake"
    script.write_text(f'find_package(hedgerow {wanted} QUIET PATHS "{tmp_path}" NO_DEFAULT_PATH)')
    done = subprocess.run(["cmake", "-P", script], capture_output=True, text=True, check=True)
    assert done.stderr == (hedgerow("--version").stdout if is_found else "")
