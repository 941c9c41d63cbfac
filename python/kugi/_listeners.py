"""Who hears of a solve: the user's listeners, and the recorders that the keywords ask for."""

from __future__ import annotations

import contextlib
import gzip
import json
import math
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TextIO, TypedDict

from kugi import _core, _files, _notebook
from kugi._core import Iteration, NodeEvent, Progress
from kugi._keywords import new_call
from kugi._plans import Values, Variables, solution_of, values_of
from kugi._results import Result


class Listener:
    """Override the events that you want. They come one at a time, from any thread of the solve. One that
    raises ends the solve, and the exception reaches the caller."""

    wants_details: bool = False
    """Nodes, cuts and cores cost time to describe. They come if this is true, or `on_node` is overridden."""

    def on_start(self, format: str, method: str) -> None:
        """The solve begins."""

    def on_node(self, node: NodeEvent) -> None:
        """A node has been dealt with."""

    def on_solution(self, progress: Progress, values: Values, source: str) -> None:
        """A new incumbent, or the same one with its value better known."""

    def on_bound(self, progress: Progress) -> None:
        """The bound on the whole problem got better."""

    def on_iteration(self, progress: Progress, iteration: Iteration) -> None:
        """A round of an outer loop is over."""

    def on_tick(self, progress: Progress) -> None:
        """About ten times a second."""

    def on_finish(self, result: Result) -> None:
        """The solve is over."""


class Watching(TypedDict, total=False):
    """The keywords that ask for them. `Problem.solve` says what each means."""

    listeners: Iterable[Listener]
    progress: bool | TextIO | None
    explain: bool
    trace: _files.PathLike | None
    tree: bool | _files.PathLike | None
    solution: _files.PathLike | None
    checkpoint: _files.PathLike | None
    checkpoint_interval: float | str | None
    resume: bool


EVENTS = [name for name in vars(Listener) if name.startswith("on_")]


class Audience:
    """Everything that listens to one call."""

    def __init__(self, call: _core.Call, variables: Variables, inputs: Iterable[str] = ()) -> None:
        self.call = call
        self.variables = variables
        self.in_use = list(inputs)
        self.at_finish: list[Callable[[Result], None]] = []

    @contextlib.contextmanager
    def gathered(self, asked: Watching) -> Iterator[None]:
        with contextlib.ExitStack() as open_files:
            if tree := asked.get("tree"):
                self.draw_tree(None if tree is True else self.claimed(tree))
            if solution := asked.get("solution"):
                _files.refuse_workbook(solution)
                self.keep_solution(self.claimed(solution))
            if checkpoint := asked.get("checkpoint"):
                self.keep_checkpoints(self.claimed(checkpoint), asked)
            elif asked.get("resume") or asked.get("checkpoint_interval"):
                raise _core.InputError("resume and checkpoint_interval need a checkpoint")
            if trace := asked.get("trace"):
                opener = gzip.open if os.fspath(self.claimed(trace)).endswith(".gz") else open
                _core.add_recorder(self.call, "trace", open_files.enter_context(opener(trace, "wb")).write)
            if asked.get("explain"):
                self.print_to("narration", sys.stdout)
            progress = asked.get("progress")
            if progress in (None, True) and _notebook.is_running():
                self.add(_notebook.ProgressLine())
            elif progress:
                self.print_to("progress", sys.stderr if progress is True else progress)
            listeners = asked.get("listeners") or ()
            for listener in listeners if isinstance(listeners, Iterable) else [listeners]:
                self.add(listener)
            yield

    def result_of(self, printed: tuple[str, str]) -> Result:
        result = Result(json.loads(printed[0]), printed[1], self.variables)
        for finish in self.at_finish:
            finish(result)
        return result

    def claimed(self, path: _files.PathLike) -> _files.PathLike:
        _files.check_writable(path, self.in_use)
        self.in_use.append(os.path.realpath(path))
        return path

    def add(self, listener: object) -> None:
        handlers = {
            name: handler
            for name in EVENTS
            if (handler := getattr(listener, name, None))
            and getattr(handler, "__func__", None) is not getattr(Listener, name)
        }
        if not handlers and not isinstance(listener, Listener):
            raise _core.InputError(f"{listener!r} is no Listener")
        if on_finish := handlers.pop("on_finish", None):
            self.at_finish.append(on_finish)
        if on_solution := handlers.get("on_solution"):
            handlers["on_solution"] = lambda progress, plan, source: on_solution(
                progress, values_of(solution_of(plan), self.variables), source
            )
        _core.add_listener(
            self.call, handlers, "on_node" in handlers or getattr(listener, "wants_details", False)
        )

    def print_to(self, kind: str, stream: TextIO) -> None:
        def write(text: bytes) -> None:
            stream.write(text.decode(errors="replace"))
            stream.flush()

        _core.add_recorder(self.call, kind, write)

    def draw_tree(self, path: _files.PathLike | None) -> None:
        kinds = {".html": "page", ".htm": "page", ".dot": "dot", ".gv": "dot", ".svg": "svg", ".tex": "tikz"}
        if not (kind := kinds.get(_files.extension_of(path or "tree.html"))):
            raise _core.InputError("--tree needs a file that ends in .svg, .tex, .html or .dot")
        pieces: list[bytes] = []

        def finish(result: Result) -> None:
            text = b"".join(pieces).decode(errors="replace")
            if path:
                _files.replace(path, text)
            else:
                result.tree = _notebook.TreePage(text)

        _core.add_recorder(self.call, kind, pieces.append)
        self.at_finish.append(finish)

    def keep_checkpoints(self, path: _files.PathLike, asked: Watching) -> None:
        name = os.fspath(path)
        needs_back_up = os.path.isfile(path) and not asked.get("resume")
        failure: OSError | None = None

        def write(text: str) -> None:
            nonlocal needs_back_up, failure
            try:
                if needs_back_up:
                    shutil.copyfile(path, name + ".bak")
                _files.replace(path, text)
                needs_back_up, failure = False, None
            except OSError as error:
                failure = error

        def finish(result: Result) -> None:
            if failure:
                raise failure

        if asked.get("resume") and os.path.exists(path):
            self.call.resume(_core.read_file(os.fsencode(path), new_call()), name)
        self.write_checkpoint = write  # the call does not own it
        interval = new_call({"time_limit": asked.get("checkpoint_interval")}).time_limit
        self.call.keep_checkpoints(write, interval)
        self.at_finish.append(finish)

    def keep_solution(self, path: _files.PathLike) -> None:
        def keep(progress: Progress, plan: _core.Plan, source: str) -> None:
            bound = progress.bound if math.isfinite(progress.bound) else None
            figures = {
                "objective": progress.objective,
                "objective_exact": progress.objective_exact,
                "bound": bound,
            }
            # The final write reports a failure, if it lasts.
            with contextlib.suppress(OSError):
                Result({"status": "feasible", **figures, "solution": solution_of(plan)}).write(path)

        _core.add_listener(self.call, {"on_solution": keep}, False)
        self.at_finish.append(lambda result: result.write(path) if result.solution else None)
