"""Answers are plain data, so they can be pickled. docs/command-line.md says what each field promises."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable
from typing import Any

from kugi import _core, _files, _notebook
from kugi._plans import Values, Variables, plan_of, values_of

Solution = dict[str, Any]
"""One key, which is "values", "items", "assignment", "tour" or "edges"."""


class Answer:
    """The fields of a JSON object, as attributes. One that is absent is None."""

    def __init__(self, fields: dict[str, Any], text: str = "") -> None:
        self._fields = fields
        self._text = text
        vars(self).update(fields)

    def __getitem__(self, field: str) -> Any:
        return self._fields[field]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Answer) and self._fields == other._fields

    def __str__(self) -> str:
        return self._text or repr(self)

    def __repr__(self) -> str:
        shown = (
            f"{name}={self[name]!r}" for name in ("status", "objective", "bound") if name in self._fields
        )
        return f"<{type(self).__name__} {' '.join(shown)}>"

    def to_json(self) -> str:
        """What the command line prints with --json."""
        return json.dumps(self._fields, ensure_ascii=False, separators=(",", ":")) + "\n"


class PlanAnswer(Answer):
    """An answer that may have a plan."""

    objective: float | None = None
    objective_exact: bool | None = None
    solution: Solution | None = None

    def __init__(self, fields: dict[str, Any], text: str = "", variables: Variables | None = None) -> None:
        super().__init__(fields, text)
        self._variables = variables or Variables()
        self.values: Values = values_of(self.solution, self._variables)
        """The plan, by the variables' names. It is empty if there is none."""

    @property
    def x(self) -> Any:
        """A model's plan as a NumPy array in the variables' order, or None."""
        import numpy

        has_values = self.solution is not None and "values" in self.solution
        return numpy.array([self.values[name] for name in self._variables], float) if has_values else None

    def to_frame(self) -> Any:
        """The plan as a pandas DataFrame, with the columns variable and value."""
        import pandas

        return pandas.DataFrame(self.values.items(), columns=["variable", "value"])

    def write(self, path: str | os.PathLike[str]) -> None:
        """Replaces a solution file atomically. It is a table if its name ends in .csv, and else JSON."""
        _files.refuse_workbook(path)
        _files.replace(path, self._to_csv() if _files.extension_of(path) == ".csv" else self.to_json())

    def _to_csv(self) -> str:
        if self.solution is None:
            raise _core.InputError("there is no plan to write")
        kind = _core.PlanKind[next(iter(self.solution))]
        return _core.to_csv([plan_of(each, kind) for each in getattr(self, "plans", None) or [self]])

    def _repr_html_(self) -> str:
        return _notebook.answer_html(self._text, self._fields, self.values)


class RankedPlan(PlanAnswer):
    """One of a result's `plans`."""

    proved: bool


class Judged(PlanAnswer):
    """What a result and an evaluation both say."""

    status: str
    format: str | None
    criterion: str | None = None
    bound: float | None = None
    message: str | None = None
    conflict: dict[str, Any] | None = None
    worst_scenario: dict[str, float] | list[float] | None = None
    worst_scenario_name: str | None = None
    solution_value: float | None = None
    rival: Solution | None = None
    rival_value: float | None = None
    scenario_values: dict[str, float] | list[float] | None = None
    scenario_probabilities: dict[str, float] | list[float] | None = None
    budget: float | None = None
    nominal_value: float | None = None
    deviations: list[dict[str, Any]] | None = None


class Evaluation(Judged):
    """What a given plan is worth. `status` is "feasible" or "infeasible"; a partial plan's may be "unknown"
    or "unbounded" too."""

    feasible: bool | None
    violation: str | None = None
    broken_row: dict[str, Any] | None = None
    completion: str | None = None


class Result(Judged):
    """What a solve found. `status` is "optimal", "feasible", "infeasible", "unbounded" or "unknown"."""

    gap: float | None
    method: str
    stopped_by: str | None
    seconds: float
    seconds_to_best: float | None
    nodes: int
    iterations: int
    statistics: dict[str, float]
    recognised_as: str | None = None
    rival_exact: bool | None = None
    midpoint_value: float | None = None
    midpoint_plan: dict[str, Any] | None = None
    plans: list[RankedPlan] | None = None
    plans_complete: bool | None = None
    tree: _notebook.TreePage | None = None
    """The page of the search, if `tree=True` was given."""

    def __init__(self, fields: dict[str, Any], text: str = "", variables: Variables | None = None) -> None:
        super().__init__(fields, text, variables)
        if "plans" in fields:
            self.plans = [RankedPlan(each, variables=variables) for each in fields["plans"]]

    def _repr_html_(self) -> str:
        ranked: Iterable[RankedPlan] = self.plans or ()
        table = _notebook.answer_html(self._text, self._fields, self.values, [each.values for each in ranked])
        return table + (self.tree._repr_html_() if self.tree else "")


class BoundSurvey(Answer):
    """Each bounding procedure that applies, run from the same solution."""

    status: str
    objective: float | None
    objective_exact: bool | None
    format: str
    bounds: list[dict[str, Any]]
    best: float | None
    message: str | None = None

    def _repr_html_(self) -> str:
        headings = ["name", "bound", "gap", "seconds", "pegged", "idea"]
        headings += ["fault"] if any(row["fault"] for row in self.bounds) else []
        return _notebook.table_html(headings, [[row[name] for name in headings] for row in self.bounds])


class BoundStudy(Answer):
    """The surveys of many problems, and a summary for each format and procedure."""

    instances: list[dict[str, Any]]
    summary: list[dict[str, Any]]

    def __init__(self, fields: dict[str, Any], text: str, table: str, plot: str) -> None:
        super().__init__(fields, text)
        self._table = table
        self.svg = plot
        """Strength against time."""

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each problem and procedure."""
        import pandas

        rows = [{"file": each["file"], **row} for each in self.instances for row in each["bounds"]]
        return pandas.json_normalize(rows, sep="_")

    def write(self, path: str | os.PathLike[str]) -> None:
        """Replaces a .csv, .json or .svg file atomically."""
        contents = {".csv": self._table, ".json": self.to_json(), ".svg": self.svg}
        if _files.extension_of(path) not in contents:
            raise _core.InputError(f"{path}: a study is written to a file that ends in .csv, .json or .svg")
        _files.replace(path, contents[_files.extension_of(path)])

    def _repr_html_(self) -> str:
        return _notebook.text_html(self._text) + _notebook.image_html(self.svg, "Strength against time")


class ComparedPlan(PlanAnswer):
    """One of a comparison's `plans`."""

    name: str
    given_as: list[str]
    figures: dict[str, dict[str, Any]]
    outcomes: list[float]

    def __repr__(self) -> str:
        return f"<ComparedPlan name={self.name!r}>"


class Comparison(Answer):
    """The plan of each criterion, measured under all of them. docs/criteria.md has the fields."""

    status: str
    format: str
    maximised: bool
    criteria: list[dict[str, Any]]
    rejected: list[dict[str, str]]
    shared: list[dict[str, Any]]
    differing: list[dict[str, Any]]
    sample_seed: int | None
    scenario_names: list[str] | None
    scenario_probabilities: list[float] | None
    notes: list[str]
    seconds: float

    def __init__(self, fields: dict[str, Any], text: str, page: str, variables: Variables) -> None:
        super().__init__(fields, text)
        self.plans = [ComparedPlan(each, variables=variables) for each in fields["plans"]]
        self.html = page
        """A page that needs no other file."""

    def to_frame(self) -> Any:
        """A pandas DataFrame with a row for each plan, and its value under each criterion."""
        import pandas

        rows = [{name: figure["value"] for name, figure in plan.figures.items()} for plan in self.plans]
        return pandas.DataFrame(rows, pandas.Index([plan.name for plan in self.plans], name="plan"))

    def write(self, path: str | os.PathLike[str]) -> None:
        """Replaces a file atomically: an .html one with the page, or a .json one with the fields."""
        content = {".html": self.html, ".htm": self.html, ".json": self.to_json()}.get(
            _files.extension_of(path)
        )
        if content is None:
            raise _core.InputError(f"{path}: a comparison is written to a file that ends in .html or .json")
        _files.replace(path, content)

    def _repr_html_(self) -> str:
        return _notebook.framed(self.html)
