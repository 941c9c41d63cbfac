import csv
from xml.etree import ElementTree

import nbclient
import nbformat
import pytest

import kugi


def row_of(survey, name):
    return next(row for row in survey.bounds if row["name"] == name)


def test_a_model_is_in_the_users_terms():
    problem = kugi.parse("max\n 2.5 x + y + 7\nst\n c: x + 2 y <= 3\nbounds y <= 4\nbinary x\nend")
    model = problem.model
    assert (model.maximise, model.constant) == (True, 7)
    assert [(v.name, v.costs, v.upper, v.integer) for v in model.variables] == [
        ("x", (2.5,), 1, True),
        ("y", (1,), 4, False),
    ]
    assert [(row.name, row.terms, row.upper) for row in model.constraints] == [("c", {0: 1, 1: 2}, 3)]


def test_own_bounds_are_listed_and_checked(data):
    problem = kugi.read(data / "lesson-knapsack.txt")

    def loose(model, incumbent):
        """twice the optimum"""
        return 522

    survey = problem.bounds(own={"loose": loose, "bold": lambda model, incumbent: 260}, repeats=3)
    assert [row_of(survey, "loose")[key] for key in ("idea", "gap", "fault")] == [loose.__doc__, 1, None]
    assert "claims 260, but a solution has 261" in row_of(survey, "bold")["fault"]
    assert "claims 260" in survey._repr_html_()


@pytest.mark.parametrize("answer", [None, "far", (300, [1]), (300, {"x0": 1}), (300, {99: 1}), float("nan")])
def test_a_malformed_claim_is_refused(data, answer):
    with pytest.raises(kugi.InputError, match="the bound 'mine'"):
        kugi.read(data / "lesson-knapsack.txt").bounds(own={"mine": lambda model, incumbent: answer})


def test_an_exception_in_a_bound_reaches_the_caller(data):
    with pytest.raises(ZeroDivisionError):
        kugi.read(data / "knapsack.txt").bounds(own={"mine": lambda model, incumbent: 1 / 0})


def test_a_study_keeps_names_as_text(data, tmp_path):
    name = "=<b>&"
    files = [data / "knapsack.txt", data / "cover.txt"]
    study = kugi.compare_bounds(files, own={name: lambda model, incumbent: 0}, search=10, repeats=1)
    summary = {row["name"]: row for row in study.summary if row["format"] == "mmr-kp"}
    assert summary[name]["mean_gap"] == 1 and summary["cut-lp"]["search"]["proofs"] == 1
    assert summary[name]["faults"] == 0
    assert list(study.to_frame().query("name == 'cut-lp'").search_status) == ["optimal"] * 2
    assert name in ElementTree.fromstring(study.svg).itertext() and "<b>" not in study._repr_html_()
    study.write(tmp_path / "study.csv")
    with open(tmp_path / "study.csv", encoding="utf-8-sig") as table:
        assert "'" + name in [row["procedure"] for row in csv.DictReader(table)]


def test_the_lessons_notebook(data):
    folder = data.parent / "examples"
    notebook = nbformat.read(folder / "own_bound.ipynb", 4)
    nbclient.execute(notebook, cwd=folder, timeout=120)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    _, plain, pegging, mistake, study = (each.get("text") or each.data.get("text/html") for each in outputs)
    assert "one-scenario" in plain and "with-pegs" in pegging and "fault" not in plain + pegging
    assert "no-fraction is invalid" in mistake
    assert next(line for line in study.splitlines() if "with-pegs" in line).endswith(" 0")
