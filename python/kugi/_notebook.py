"""How answers and searches look in a notebook. A user's names are only ever text there."""

from __future__ import annotations

import base64
import html
import itertools
import math
import sys
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from kugi._core import Progress

MOST_ROWS = 20
MOST_PLANS = 10
FIGURES = ("status", "objective", "bound", "gap", "budget", "nominal_value", "seconds")
NO_FORMULAS = 'class="tex2jax_ignore mathjax_ignore"'  # two dollar signs would start one


def is_running() -> bool:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel")


def table_html(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    def line(tag: str, cells: Sequence[object]) -> str:
        texts = (
            "" if cell is None else f"{cell:.10g}" if isinstance(cell, float) else str(cell) for cell in cells
        )
        return "<tr>" + "".join(f"<{tag}>{html.escape(text)}</{tag}>" for text in texts) + "</tr>"

    body = "".join(line("td", row) for row in rows)
    return f"<table {NO_FORMULAS}><thead>{line('th', headings)}</thead><tbody>{body}</tbody></table>"


def text_html(text: str) -> str:
    return f"<pre {NO_FORMULAS}>{html.escape(text)}</pre>"


def image_html(svg: str, description: str) -> str:
    """As an image, its styles do not reach the notebook's."""
    data = base64.b64encode(svg.encode()).decode()
    return f'<img alt="{description}" src="data:image/svg+xml;base64,{data}">'


def rest_html(rows: int, attribute: str) -> str:
    hidden = rows - MOST_ROWS
    return f"<p>and {hidden} more, which <code>.{attribute}</code> has</p>" if hidden > 0 else ""


def plans_html(plans: Sequence[Mapping[Any, float]], objectives: Sequence[float]) -> str:
    """Those variables come first in which the plans differ, and among them those that are 0 or 1."""
    names = list(dict.fromkeys(itertools.chain.from_iterable(plans)))

    def rank(name: object) -> tuple[bool, bool]:
        values = {plan.get(name, 0) for plan in plans}
        return len(values) == 1, isinstance(name, str) and not values <= {0, 1}

    rows = [[name, *(plan.get(name, 0) for plan in plans)] for name in sorted(names, key=rank)[:MOST_ROWS]]
    if len(plans) == 1:
        table = table_html(["variable", "value"], rows)
    else:
        headings = ["variable", *(f"plan {place + 1}" for place in range(len(plans)))]
        table = table_html(headings, [["(objective)", *objectives], *rows])
    return table + rest_html(len(names), "values")


def risks_html(fields: Mapping[str, Any]) -> str:
    """What goes wrong within a budget, or how likely each scenario is."""
    holder = "broken_row" if fields.get("broken_row") else "deviations"
    if moves := fields.get("broken_row", fields).get("deviations"):
        rows = [[move["variable"], move["from"], move["to"]] for move in moves[:MOST_ROWS]]
        return table_html(["goes wrong", "from", "to"], rows) + rest_html(len(moves), holder)
    if not (chances := fields.get("scenario_probabilities")):
        return ""
    keys = list(chances if isinstance(chances, dict) else range(len(chances)))
    rows = [[key, chances[key], fields["scenario_values"][key]] for key in keys[:MOST_ROWS]]
    return table_html(["scenario", "probability", "value"], rows) + rest_html(len(keys), "scenario_values")


def answer_html(
    text: str,
    fields: Mapping[str, Any],
    values: Mapping[Any, float],
    plans: Sequence[Mapping[Any, float]] = (),
) -> str:
    # With no plan to show, the text has the reasons.
    verdict = text.split("\n\n")[0] if values else text
    tag = "p" if values else "pre"
    shown = [name for name in FIGURES if fields.get(name) is not None]
    summary = f"<{tag} {NO_FORMULAS}>{html.escape(verdict)}</{tag}>" + table_html(
        shown, [[fields[name] for name in shown]]
    )
    objectives = [each["objective"] for each in fields.get("plans", [])[:MOST_PLANS]]
    return (
        summary
        + (plans_html(plans[:MOST_PLANS] or [values], objectives) if values else "")
        + risks_html(fields)
    )


def framed(page: str, allowed: str = "") -> str:
    """A whole page, whose styles must not reach the notebook's."""
    style = "width: 100%; height: 640px; border: 1px solid #ccc"
    return f'<iframe sandbox="{allowed}" style="{style}" srcdoc="{html.escape(page)}"></iframe>'


@dataclass(frozen=True)
class TreePage:
    """A search as one page that works offline. A notebook shows it."""

    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        return framed(self.html, "allow-scripts")


class ProgressLine:
    """One line that is kept up to date, once a solve has taken a second."""

    def __init__(self) -> None:
        self.display: Any = None
        self.due = 1.0

    def on_tick(self, progress: Progress) -> None:
        if progress.seconds < self.due:
            return
        self.due = progress.seconds + 0.5
        figures = {"objective": progress.objective, "bound": progress.bound}
        parts = [f"{name} {value:.10g}" for name, value in figures.items() if math.isfinite(value)]
        parts += [f"gap {progress.gap:.2%}"] if math.isfinite(progress.gap) else []
        self.show(", ".join([f"Solving: {progress.seconds:.0f} s", f"{progress.nodes} nodes", *parts]))

    def on_finish(self, result: Any) -> None:
        if self.display:
            self.show(f"Ended after {result.seconds:.1f} s and {result.nodes} nodes: {result.status}")

    def show(self, line: str) -> None:
        from IPython.display import display

        if self.display:
            self.display.update({"text/plain": line}, raw=True)
        else:
            self.display = display({"text/plain": line}, raw=True, display_id=True)
