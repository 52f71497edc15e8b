"""Trees as values."""

from __future__ import annotations

from functools import cached_property
from typing import Any, Callable

from . import _native


class Tree(str):
    """An immutable tree. It is also its own text, so it can stand wherever an input can.

    Tree("f", Tree("a"), "g(b)") is the tree f(a, g(b)).
    """

    __match_args__ = ("label", "children")

    def __new__(cls, label: str, *children: str) -> Tree:
        return cls._from_term(_native._join_term(label, children))

    @classmethod
    def parse(cls, text: str) -> Tree:
        """Reads a term, such as "f(a, b)"."""
        return cls._from_term(_native._canonical_term(text))

    @classmethod
    def _from_term(cls, text: str) -> Tree:
        return str.__new__(cls, text)

    @cached_property
    def _parts(self) -> tuple[str, tuple[Tree, ...], int]:
        label, children, size = _native._split_term(self)
        return label, tuple(map(self._from_term, children)), size

    @property
    def label(self) -> str:
        return self._parts[0]

    @property
    def children(self) -> tuple[Tree, ...]:
        return self._parts[1]

    @property
    def size(self) -> int:
        """The number of nodes. 2**64 - 1 stands for that many or more."""
        return self._parts[2]

    def __reduce__(self) -> tuple[Callable[[str], Tree], tuple[Any, ...]]:
        return self._from_term, (str(self),)
