import json
import pickle

import hedgerow
import pytest
from driver import SPECS

STA, PFA, SHALLOW = (
    hedgerow.load(SPECS / f"{name}.json") for name in ["dtd-sta", "dtd-pfa", "shallow"]
)


def test_each_question_proves_its_yes():
    nothing, everything = STA - PFA, STA | ~STA
    for answer, question, operands in [
        (nothing.is_empty(proof=True), "empty", [nothing]),
        (everything.is_universal(proof=True), "universal", [everything]),
        (STA.is_included(everything, proof=True), "included", [STA, everything]),
        (STA.is_equivalent(PFA, proof=True), "equivalent", [STA, PFA]),
    ]:
        assert answer.proof.question == json.loads(answer.proof.to_text())["question"] == question
        assert repr(hedgerow.verify(answer.proof, *operands)) == f"verified as {question}"
        refusal = hedgerow.verify(answer.proof, *operands[:-1], SHALLOW)
        assert not refusal and refusal.reason
    proof = everything.is_universal(proof=True).proof
    assert not hedgerow.verify(proof, everything, alphabet=SHALLOW)


def test_answers_without_a_proof():
    assert STA.is_included(PFA).proof is None
    assert STA.is_included(SHALLOW, proof=True).proof is None
    with pytest.warns(UserWarning, match="no proof for a VTAM"):
        assert hedgerow.load(SPECS / "balanced.json").is_empty(proof=True).proof is None


def test_files_and_pickles(tmp_path):
    own = tmp_path / "a.json"
    own.write_text(STA.to_text())
    answer = hedgerow.load(own).is_included(PFA, proof=True)
    answer.proof.save(tmp_path / "proof")
    assert hedgerow.verify(tmp_path / "proof", STA, PFA)
    assert hedgerow.verify(str(tmp_path / "proof"), STA, PFA)
    assert hedgerow.verify(hedgerow.load_proof(tmp_path / "proof"), STA, PFA)
    assert hedgerow.verify(pickle.loads(pickle.dumps(answer)).proof, STA, PFA)
    assert " with " in str(answer.proof)
    with pytest.raises(hedgerow.Error):
        answer.proof.save(own)
    with pytest.raises(hedgerow.Error, match="not a proof"):
        hedgerow.verify(own, STA, PFA)
    with pytest.raises(TypeError):
        hedgerow.verify(None, STA)
    with pytest.raises(TypeError):
        STA.is_empty(proof="a file")
