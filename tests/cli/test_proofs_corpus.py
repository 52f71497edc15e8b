"""Every yes of the corpus has a proof that holds."""

import pytest
from driver import CORPUS, NO_CORPUS, check_proof, table

pytestmark = pytest.mark.skipif(CORPUS is None, reason=NO_CORPUS)

NESTED = [row for row in table("ats/answers.tsv") if row["question"] != "accepts"]


@pytest.mark.parametrize("row", [row for row in NESTED if row["answer"] == "yes"])
def test_nested(row):
    names = [row[side] for side in ["left", "right"] if row[side] != "-"]
    check_proof(row["question"], *(f"{CORPUS / 'ats' / row['file']}:{name}" for name in names))


@pytest.mark.parametrize(
    "row", [row for row in table("timbuk/inclusion.tsv") if row["included"] == "yes"]
)
def test_ranked(row):
    check_proof("included", *(CORPUS / "timbuk" / row[side] for side in ["left", "right"]))
