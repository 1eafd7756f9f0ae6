from sawtech import self_test
from sawtech.cli import main
from sawtech.core.band import model
from tests.pdf_text import pdf_text


def test_this_installation_agrees_with_every_source(capsys, data_folder):
    assert main(["self-test"]) == 0, capsys.readouterr().out
    assert "PASSED" in pdf_text((data_folder / "self-test.pdf").read_bytes())


def test_a_wrong_model_fails_it(monkeypatch, tmp_path):
    monkeypatch.setattr(model.Band, "bending_stress", 210e6)  # as if without 1 − ν²
    assert main(["self-test", "--pdf", str(tmp_path / "out.pdf")]) == 1
    assert "DIFFERS" in pdf_text((tmp_path / "out.pdf").read_bytes())


def test_a_model_that_breaks_is_reported_and_not_raised(monkeypatch):
    monkeypatch.setattr(self_test.api, "evaluate", lambda job: 1 / 0)
    assert "FAILED: 0 of" in self_test.summary(self_test.run())
