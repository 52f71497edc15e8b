"""Each way of installing, used from outside the checkout for the main job."""

import os
import shlex
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest
from driver import HEDGEROW, ROOT, SPECS, hedgerow

BUILD = Path(HEDGEROW).parents[1]
QUESTION = ["dtd-sta.json", "shallow.json"]
VERSION = hedgerow("--version").stdout.split()[1]
WITNESS = "a(a(b), b)"
# With the generator and the compiler cache of the main build, its units are not compiled again.
CACHED = ["-GNinja", f"-DCMAKE_CXX_COMPILER_LAUNCHER={ROOT / 'scripts/cached-compiler'}"]


def run(*command, status=0, cwd=None, **variables):
    environment = {
        name: value for name, value in os.environ.items() if name != "PYTHONPATH"
    } | variables
    done = subprocess.run(
        list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


def ask_python(packages, specs):
    program = (
        "import hedgerow, sys; a, b = map(hedgerow.load, sys.argv[1:]); print((a <= b).witness)"
    )
    return run(
        sys.executable, "-c", program, *QUESTION, cwd=specs, PYTHONPATH=str(packages)
    ).strip()


def check_prefix(prefix):
    specs = prefix / "share/hedgerow/specs"
    assert WITNESS in run(prefix / "bin/hedgerow", "included", *QUESTION, cwd=specs, status=1)
    assert ask_python(prefix / "lib/python3/dist-packages", specs) == WITNESS
    assert (specs / "schema/hedgerow.schema.json").is_file()


def outside_program(folder, finding, *options):
    """Builds the example of the library's page, which needs the automata alone."""
    page = (ROOT / "docs/library.md").read_text()
    (folder / "main.cpp").write_text(page.split("```cpp\n")[1].split("```")[0])
    lines = ["cmake_minimum_required(VERSION 3.22)", "project(outside CXX)", *finding]
    lines += [
        "add_executable(outside main.cpp)",
        "target_link_libraries(outside hedgerow::automata)",
    ]
    (folder / "CMakeLists.txt").write_text("\n".join(lines))
    run("cmake", "-S", folder, "-B", folder / "build", *CACHED, *options)
    run("cmake", "--build", folder / "build")
    return run(folder / "build/outside", *QUESTION, cwd=SPECS).strip()


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    path = tmp_path_factory.mktemp("prefix")
    run("cmake", "--install", BUILD, "--prefix", path)
    return path


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    path = tmp_path_factory.mktemp("repository") / "hedgerow"
    shutil.copytree(ROOT, path, ignore=shutil.ignore_patterns("build", "build-*", ".git"))
    for command in [["init"], ["add", "."], ["commit", "-m", "A copy"]]:
        run(
            "git",
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.invalid",
            *command,
            cwd=path,
        )
    return path


def test_the_installed_files(prefix):
    check_prefix(prefix)
    assert ".SS xpath included" in (prefix / "share/man/man1/hedgerow.1").read_text()
    script = prefix / "share/bash-completion/completions/hedgerow"
    for words, wanted in [("incl", "included"), ("store ex", "export"), ("run A --tr", "--trace")]:
        ask = f"COMP_WORDS=(hedgerow {words}); COMP_CWORD={len(words.split())}; _hedgerow"
        assert run("bash", "-c", f". '{script}'; {ask}; echo $COMPREPLY") == wanted + "\n"


def test_find_package(prefix, tmp_path):
    headers = sorted(
        path.relative_to(prefix / "include") for path in prefix.glob("include/**/*.hpp")
    )
    includes = "".join(f"#include <{header}>\n" for header in headers)
    body = """hedgerow::Budget b;
              draw_witness(hedgerow::xpath_satisfiable("//a", {}, b), {"//a"}, b).render({});"""
    (tmp_path / "all.cpp").write_text(f"{includes}int main() {{ {body} }}")
    finding = [
        "find_package(hedgerow 0.1 REQUIRED)",
        "find_package(hedgerow 0.2 REQUIRED)",
        "add_executable(all_of_it all.cpp)",
        "target_link_libraries(all_of_it hedgerow::viz)",
    ]
    assert outside_program(tmp_path, finding, f"-DCMAKE_PREFIX_PATH={prefix}") == WITNESS
    run(tmp_path / "build/all_of_it")


def test_fetch_content(repository, tmp_path):
    finding = [
        "include(FetchContent)",
        f"FetchContent_Declare(hedgerow GIT_REPOSITORY {repository.as_uri()} GIT_TAG HEAD)",
        "FetchContent_MakeAvailable(hedgerow)",
    ]
    assert outside_program(tmp_path, finding) == WITNESS


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="this is not Debian")
def test_the_debian_package(tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path)
    (package,) = tmp_path.glob(f"hedgerow_{VERSION}_*.deb")
    needs = run("dpkg-deb", "--field", package, "Depends")
    assert all(library in needs for library in ["zlib1g", "libsqlite3", "libgvc", "libstdc++"])
    run("dpkg-deb", "--extract", package, tmp_path / "root")
    check_prefix(tmp_path / "root/usr")


def test_the_wheel(repository, tmp_path):
    run(
        sys.executable,
        "-m",
        "build",
        "--no-isolation",
        "--outdir",
        tmp_path,
        repository,
        CMAKE_ARGS=shlex.join(CACHED),
    )
    (wheel,) = tmp_path.glob(f"hedgerow-{VERSION}-*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")
    assert ask_python(tmp_path / "site", SPECS) == WITNESS
    assert (tmp_path / "site/hedgerow/_native.pyi").is_file()
