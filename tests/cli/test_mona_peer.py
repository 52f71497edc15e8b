"""`decide` beside MONA itself: on random files, and on the corpus."""

import collections
import os
import shutil
import subprocess

import pytest
from driver import CORPUS, NO_CORPUS, ask, hedgerow, table
from random_mona import random_file

FILES = int(os.environ.get("HEDGEROW_RANDOM_FILES", 400))
VERDICTS = ("valid", "satisfiable", "unsatisfiable")
RECORDED = {
    row["file"]: row[column]
    for row in table("mona/answers.tsv")
    for column in ["authors_label", "mona"]
    if row[column] in VERDICTS
}
REFUSED = {
    "tree/mona-examples/ab2.mona",
    "tree/mona-examples/html.mona",
    "tree/secrets/html3.mona",
    "tree/secrets/search_tree.mona",
}


def mona_says(path, *options):
    """The verdict, and whether there is a counterexample."""
    done = subprocess.run(
        ["mona", "-q", *options, path], capture_output=True, text=True, timeout=60
    )
    assert done.returncode == 0, path.read_text() + done.stdout
    named = [word for word in VERDICTS if f"Formula is {word}" in done.stdout]
    return (named or ["satisfiable"])[0], "A counter-example" in done.stdout


def mona_agrees(text, expected, folder):
    """MONA's optimiser can change what is undefined, so its answer without that counts too."""
    path = folder / "asked.mona"
    path.write_text(text)
    return any(
        expected in [said, said[0]]
        for said in (mona_says(path, level) for level in ["-o1", "-o0"])
    )


def assertion_of(name, value):
    if isinstance(value, bool):
        return f"assert {'' if value else '~'}{name};\n"
    if value == []:
        return f"assert empty({name});\n"
    written = "{" + ", ".join(map(str, value)) + "}" if isinstance(value, list) else value
    return f"assert {name} = {written};\n"


@pytest.mark.skipif(not shutil.which("mona"), reason="mona is not on PATH")
def test_random_files_get_monas_verdict_and_mona_confirms_the_examples(tmp_path):
    seen = collections.Counter()
    for seed in range(FILES):
        text = random_file(seed)
        answer = ask("decide", "-", stdin=text)
        seen[answer["verdict"]] += 1
        assert mona_agrees(text, answer["verdict"], tmp_path), (seed, text, answer)
        for role, expected in [
            ("example", ("valid", False)),
            ("counterexample", ("unsatisfiable", True)),
        ]:
            if answer[role]:
                seen["fully checked"] += answer[role]["fully_checked"]
                fixed = "".join(assertion_of(*pair) for pair in answer[role]["values"].items())
                assert mona_agrees(text + fixed, expected, tmp_path), (seed, text, role, fixed)
    assert min(seen[key] for key in VERDICTS) > FILES / 8 and seen["fully checked"] > FILES / 2


@pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)
@pytest.mark.parametrize("name", RECORDED)
def test_corpus(name):
    path = CORPUS / "mona" / name
    if name in REFUSED:
        assert "are not supported" in hedgerow("decide", path, status=2).stderr
    else:
        assert ask("decide", path)["verdict"] == RECORDED[name]
