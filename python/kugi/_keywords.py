"""From keywords to the text of the flags, so that each gets the command line's check and message."""

from __future__ import annotations

import threading
from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import timedelta

from kugi import _core

SOLVING = frozenset(option.name for option in _core.solve_options())
READING = frozenset(option.name for option in _core.read_options())


class UnknownKeyword(_core.InputError, TypeError):
    """It is bad input to kugi, and what Python calls a TypeError."""


def text_of(value: object) -> str:
    if isinstance(value, timedelta):
        return str(value.total_seconds())
    if isinstance(value, (list, tuple, set)):
        return ",".join(map(str, value))
    # NumPy's own booleans print as Python's do.
    text = str(value)
    return (
        text if isinstance(value, str) else {"True": "on", "False": "off"}.get(text, text.removesuffix(".0"))
    )


def texts_of(values: object) -> list[str]:
    """Of a list, a single value, or a text with commas."""
    if isinstance(values, Iterable) and not isinstance(values, str):
        return [text_of(value) for value in values]
    return [] if values is None else [text.strip() for text in text_of(values).split(",")]


def flag_of(keyword: str) -> str:
    return keyword.removesuffix("_").replace("_", "-")


def flags_of(keywords: Mapping[str, object], known: Collection[str]) -> Iterator[tuple[str, object]]:
    """A keyword that is None is not given."""
    for keyword, value in keywords.items():
        flag = flag_of(keyword)
        if flag not in known:
            advice = _core.hint(keyword, [name.replace("-", "_") for name in sorted(known)])
            if flag in READING or flag in SOLVING:
                advice = " here; give it " + (
                    "where the problem is made" if flag in READING else "to solve()"
                )
            raise UnknownKeyword(f"unrecognised option {keyword!r}{advice}")
        if value is not None:
            yield flag, value


def new_call(options: Mapping[str, object] | None = None, cancel: _core.Cancel | None = None) -> _core.Call:
    if not isinstance(cancel, _core.Cancel | None):
        raise _core.InputError(f"cancel must be a kugi.Cancel, not {cancel!r}")
    call = _core.Call(cancel or _core.Cancel(), threading.current_thread() is threading.main_thread())
    for flag, value in flags_of(options or {}, SOLVING):
        call.set(flag, text_of(value))
    return call
