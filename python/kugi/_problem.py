from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, cast

from kugi import _core, _files
from kugi._bounds import Model, OwnBound, adapted, model_of
from kugi._keywords import READING, flags_of, new_call, text_of, texts_of
from kugi._listeners import Audience, Watching
from kugi._memory import memory_limited
from kugi._models import LinearModel
from kugi._options import ReadOptions, SolveOptions
from kugi._plans import Variables, plan_of, plans_by_name
from kugi._results import BoundStudy, BoundSurvey, Comparison, Evaluation, Result
from kugi._tables import table_bytes

if TYPE_CHECKING:
    from typing_extensions import Unpack

TABLES = frozenset(option.name for option in _core.read_options() if option.value == "CSV")


class WatchedOptions(SolveOptions, Watching, total=False):
    cancel: _core.Cancel | None


def split_options(options: Mapping[str, Any], cancel: _core.Cancel | None) -> tuple[_core.Call, Watching]:
    rest = {name: value for name, value in options.items() if name != "cancel"}
    watching = {name: rest.pop(name) for name in Watching.__optional_keys__ if name in rest}
    return new_call(rest, cancel), cast(Watching, watching)


@dataclass
class Source:
    """All that it takes to make a problem again, in another process that may not see the same files."""

    model: LinearModel | str = ""  # or the name of its file
    flags: dict[str, str] = field(default_factory=dict)
    contents: dict[str, bytes] = field(default_factory=dict)
    paths: list[str] = field(default_factory=list)

    def hold(self, given: Any, role: str) -> str:
        """Returns the name by which messages call it."""
        if not isinstance(given, (str, os.PathLike)):
            self.contents[role] = table_bytes(given, role)
            return role
        name = os.fsencode(given).decode(errors="replace")
        self.contents[name] = _core.read_file(os.fsencode(given), new_call())
        self.paths.append(os.path.realpath(given))
        return name

    def with_options(self, options: Mapping[str, object]) -> Source:
        for flag, value in flags_of(options, READING):
            self.flags[flag] = self.hold(value, flag) if flag in TABLES else text_of(value)
        return self

    def load(self) -> _core.Problem:
        files = _core.FileSettings()
        for flag, text in self.flags.items():
            files.set(flag, text)
        for name, content in self.contents.items():
            files.hold(name, content)
        if isinstance(self.model, str):
            return _core.Problem.read(self.model, files, new_call())
        return _core.Problem.build(self.model, files)


class Problem:
    """An instance that cannot change. Any number of threads may solve it at once, and it can be pickled.

    Make one with `read`, `parse`, `from_pulp`, `from_pyomo` or `from_arrays`.

    Wherever a plan is wanted, these will do: a result, its `values` or its `solution`; a solution file's
    path; for a model, a dict by name, a list of the names that are 1, or an array of all the values; and
    for any other problem, a list of its items, agents, cities or edges.
    """

    def __init__(self, source: Source) -> None:
        self._source = source
        self._core = source.load()

    def __reduce__(self) -> tuple[type[Problem], tuple[Source]]:
        return Problem, (self._source,)

    def __repr__(self) -> str:
        return f"<Problem format={self.format!r}>"

    @property
    def format(self) -> str:
        """That of its file, or "model"."""
        return self._core.format()

    @property
    def methods(self) -> list[str]:
        """What `method` may be."""
        return self._core.methods()

    @property
    def variables(self) -> list[str]:
        """The names of its variables, in order."""
        return self._core.variable_names()

    @cached_property
    def model(self) -> Model:
        """Its variables, rows and costs. Rows too many to list, as against subtours, are left out."""
        return model_of(self._core)

    def solve(
        self,
        *,
        start: Any = None,
        debug_solution: Any = None,
        memory_limit: int | None = None,
        **options: Unpack[WatchedOptions],
    ) -> Result:
        """Finds the best plan. Ctrl-C returns the best so far, and other Python threads run meanwhile.

        It takes the keywords of `kugi.SolveOptions`, such as time_limit, gap, threads, method and plans, and:

        start: A feasible plan to start from.
        debug_solution: A feasible plan to follow. A step that wrongly rules it out raises RuntimeError.
        memory_limit: The MiB by which the whole process may grow meanwhile.
        cancel: A `Cancel`, to end the solve from another thread or a listener.
        listeners: `Listener`s.
        progress: True for a table on standard error, or a stream for it. A notebook shows a line unless
            this is False.
        explain: True to print a small search in words.
        trace: A file for every event, as JSON Lines.
        tree: True for the page of the search in `result.tree`, or an .html, .svg, .tex or .dot file.
        solution: A file that always holds the best plan so far; a table if it ends in .csv.
        checkpoint: A file that keeps the open search, at any stop and every `checkpoint_interval` (a minute).
        resume: True to carry on from that file, if it exists.
        """
        call, watching = split_options(options, options.get("cancel"))
        if start is not None:
            call.start_from(self._plan_of(start, call))
        if debug_solution is not None:
            call.follow(self._plan_of(debug_solution, call))
        audience = Audience(call, self._names, self._source.paths)
        with audience.gathered(watching), memory_limited(memory_limit):
            printed = self._core.solve(call)
        return audience.result_of(printed)

    def evaluate(
        self,
        plan: Any,
        *,
        complete: bool = False,
        cancel: _core.Cancel | None = None,
        **options: Unpack[SolveOptions],
    ) -> Evaluation:
        """A plan's feasibility and objective, with its worst scenario and the rival that is best there.

        With `complete`, the plan is partial: what it gives is kept, zeros too, and the rest is optimised.
        """
        call = new_call(options, cancel)
        fields, text = self._core.evaluate(self._plan_of(plan, call, complete), complete, call)
        return Evaluation(json.loads(fields), text, self._names)

    def bounds(
        self,
        *,
        own: Mapping[str, OwnBound] | None = None,
        best: float | None = None,
        repeats: int | None = None,
        search: float | str | None = None,
        start: Any = None,
        cancel: _core.Cancel | None = None,
        **options: Unpack[SolveOptions],
    ) -> BoundSurvey:
        """Each bounding procedure that applies, with its value, its time and how many variables it pegs.

        own: More of them, by name. Each is called with `model` and the incumbent's objective. It returns a
            bound on all better solutions, or that and {place: value} for the variables that it pegs. One that
            a known solution contradicts gets a `fault`.
        best: The objective of a solution that is known from elsewhere.
        repeats: How often each is timed, unless that takes more than 0.25 s.
        search: The time for which each built-in procedure that can drive a search may do so.
        """
        survey = self._survey(own, best, repeats, search, start, new_call(options, cancel))
        return BoundSurvey(json.loads(survey.to_json()), survey.to_text())

    def compare(
        self,
        plans: Mapping[Any, Any] | Sequence[Any] = (),
        *,
        budgets: Iterable[float | str] | float | str | None = None,
        title: str | None = None,
        time_limit: float | str | None = None,
        node_limit: int | None = None,
        gap: float | str | None = None,
        threads: int | None = None,
        seed: int | None = None,
        cancel: _core.Cancel | None = None,
    ) -> Comparison:
        """The plan of each criterion that applies, measured under all of them.

        plans: Your own, to be measured too: a list of plans, or a dict of them by name.
        budgets: For intervals: those to compare beside none and all, such as [1, 2.5, "10%"].
        title: Of the page. By default, the names of the problem's files.

        The time limit is for everything. The node limit and the gap are for each search.
        """
        limits = {"time_limit": time_limit, "node_limit": node_limit, "gap": gap}
        call = new_call({**limits, "threads": threads, "seed": seed}, cancel)
        named = [(name, self._plan_of(plan, call)) for name, plan in plans_by_name(plans)]
        if title is None:
            title = ", ".join(name for name in map(os.path.basename, self._source.contents) if "." in name)
        (fields, text), page = self._core.compare(named, texts_of(budgets), title, call)
        return Comparison(json.loads(fields), text, page, self._names)

    def convert(self, output: _files.PathLike, model: str | None = None) -> None:
        """Writes a plain MILP to an .mps or .lp file. `model` is as for `kugi convert`."""
        _files.check_writable(output, self._source.paths)
        _files.replace(output, self._core.convert(_files.extension_of(output)[1:], model, new_call()))

    @cached_property
    def _names(self) -> Variables:
        is_model = self._core.plan_kind() == _core.PlanKind.values
        return Variables(dict.fromkeys(self.variables if is_model else []))

    def _survey(
        self,
        own: Mapping[str, OwnBound] | None,
        best: float | None,
        repeats: int | None,
        search: float | str | None,
        start: Any,
        call: _core.Call,
    ) -> _core.BoundSurvey:
        if start is not None:
            call.start_from(self._plan_of(start, call))
        functions = [adapted(name, function, self.model) for name, function in (own or {}).items()]
        time = None if search is None else text_of(search)
        return _core.survey_bounds(self._core, functions, repeats, best, time, call)

    def _plan_of(self, given: Any, call: _core.Call, is_partial: bool = False) -> _core.Plan:
        if isinstance(given, (str, os.PathLike)):
            return self._core.read_plan(os.fsencode(given), is_partial, call)
        return plan_of(given, self._core.plan_kind(), list(self._names))


def read(path: Any, **options: Unpack[ReadOptions]) -> Problem:
    """The problem in a file of any of kugi's formats. With `graph`, a DataFrame of edges will do too.

    It takes the keywords of `kugi.ReadOptions`. `intervals`, `scenarios` and `coefficients` are each the path
    of a CSV or .xlsx file, a DataFrame in any shape that such a file may have, or a dict:

        intervals={"x": (1, 3)}
        intervals={"x": (1, 1.5, 3)}, budget=2  # with a nominal cost
        scenarios={"calm": {"x": 1}, "storm": {"x": 3}}
        scenarios={"x": [1, 3], "probability": [0.9, 0.1]}, criterion="cvar", tail=0.2
        coefficients={("weight", "x"): (4, 6)}, row_budget="10%"
    """
    source = Source()
    source.model = source.hold(path, "edges")
    return Problem(source.with_options(options))


def parse(text: str | bytes, **options: Unpack[ReadOptions]) -> Problem:
    """The same, from the content of such a file."""
    content = text if isinstance(text, bytes) else str(text).encode()
    return Problem(Source("text", contents={"text": content}).with_options(options))


def build(model: LinearModel, options: Mapping[str, object]) -> Problem:
    return Problem(Source(model).with_options(options))


def compare_bounds(
    problems: Mapping[str, Problem] | Iterable[_files.PathLike],
    *,
    own: Mapping[str, OwnBound] | None = None,
    best: Mapping[str, float] | None = None,
    repeats: int | None = None,
    search: float | str | None = None,
    cancel: _core.Cancel | None = None,
    **options: Unpack[SolveOptions],
) -> BoundStudy:
    """`Problem.bounds` for each of some files, or of some problems by name. `best` is by those names.

    Ctrl-C returns the surveys that are finished.
    """
    if isinstance(problems, (str, os.PathLike)):
        problems = [problems]
    if not isinstance(problems, Mapping):
        problems = {os.fspath(path): read(path) for path in problems}
    study, cancel = _core.BoundStudy(), cancel or _core.Cancel()
    for name, problem in problems.items():
        call = new_call(options, cancel)
        survey = problem._survey(own, (best or {}).get(name), repeats, search, None, call)
        if cancel.is_set():
            break
        study.add(str(name), survey)
    return BoundStudy(json.loads(study.to_json()), study.to_text(), study.to_csv(), study.to_svg())


def generate(format: str, *, seed: int = 1, **parameters: str | float | os.PathLike[str]) -> str:
    """The text of a random instance, for `parse`. The parameters are those of `kugi generate`."""
    new_call({"seed": seed})  # which checks it
    texts = {flag: text_of(value) for flag, value in flags_of(parameters, _core.generator_options())}
    return _core.generate(format, texts, seed)
