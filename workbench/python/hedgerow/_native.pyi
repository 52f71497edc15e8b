import builtins
from os import PathLike
from typing import Any, Iterator, Literal, Sequence, TypeAlias, final

_Path: TypeAlias = str | PathLike[str]
# Text, or the path of a file that has it.
_Input: TypeAlias = str | PathLike[str]
# A string that starts with "<" is XML, and any other is a path.
_Xml: TypeAlias = str | PathLike[str]
_Engine: TypeAlias = Literal["linear", "partition", "sql"]
_Value: TypeAlias = Nodes | bool | float | str

__version__: str

class Error(ValueError): ...
class LimitReached(RuntimeError): ...

@final
class limits:
    def __init__(
        self,
        *,
        timeout: float | None = None,
        max_states: int | None = None,
        max_memory: int | None = None,
    ) -> None: ...
    def __enter__(self) -> None: ...
    def __exit__(self, *args: object) -> None: ...

@final
class Diagram:
    def render(
        self, format: Literal["dot", "svg", "png", "pdf", "html", "tex", "tikz"] = "svg"
    ) -> bytes: ...
    def save(self, path: _Path) -> None: ...

class _Drawable:
    def draw(
        self, *, table: bool | None = None, around: str | None = None, caption: bool = True
    ) -> Diagram: ...

@final
class Run(_Drawable):
    accepted: bool
    reason: str
    died_at: int | None
    expected: list[str]
    def __bool__(self) -> bool: ...
    def trace(self) -> list[dict[str, Any]]: ...
    def html(self) -> str: ...

@final
class Proof:
    question: Literal["empty", "universal", "included", "equivalent"]
    def to_text(self) -> str: ...
    def save(self, path: _Path) -> None: ...

@final
class Answer(_Drawable):
    # A Tree if it is a term.
    witness: str | None
    proof: Proof | None
    reason: str
    node: str
    accepted_by_first: bool
    differences: list[str]
    changes: list[dict[str, Any]]
    undecided: list[dict[str, Any]]
    warnings: list[str]
    def html(self) -> str: ...
    def __bool__(self) -> bool: ...

@final
class Decision(_Drawable):
    verdict: Literal["valid", "satisfiable", "unsatisfiable"]
    example: dict[str, Any] | None
    counterexample: dict[str, Any] | None
    smallest: bool
    fully_checked: bool
    def __bool__(self) -> bool: ...

@final
class Selection(_Drawable):
    accepted: bool
    paths: list[list[str]]
    def __bool__(self) -> bool: ...

@final
class Derivation(_Drawable):
    steps: list[tuple[str, str, list[int]]]
    conclusion: str

class Automaton(_Drawable):
    name: str
    @property
    def kind(self) -> str: ...
    @property
    def states(self) -> builtins.list[str]: ...
    @property
    def initial(self) -> builtins.list[str]: ...
    @property
    def final(self) -> builtins.list[str]: ...
    @property
    def rules(self) -> builtins.list[dict[str, Any]]: ...
    @property
    def alphabet(self) -> builtins.list[str] | dict[str, Any]: ...
    def info(self, *, trace: bool = False) -> dict[str, Any]: ...
    def check(self) -> builtins.list[str]: ...
    def accepts(
        self, input: _Input, *, schema: Automaton | None = None, xinclude: bool = False
    ) -> bool: ...
    def run(
        self, input: _Input, *, schema: Automaton | None = None, xinclude: bool = False
    ) -> Run: ...
    def select(
        self, input: _Input, *, schema: Automaton | None = None, xinclude: bool = False
    ) -> Selection: ...
    def is_empty(self, *, proof: bool = False) -> Answer: ...
    def is_universal(self, *, alphabet: Automaton | None = None, proof: bool = False) -> Answer: ...
    def is_included(
        self,
        other: Automaton,
        *,
        proof: bool = False,
        ignore_attributes: Sequence[str] = (),
        map_namespaces: dict[str, str] = {},
    ) -> Answer: ...
    def is_equivalent(
        self,
        other: Automaton,
        *,
        proof: bool = False,
        ignore_attributes: Sequence[str] = (),
        map_namespaces: dict[str, str] = {},
    ) -> Answer: ...
    def explain_emptiness(self) -> Derivation: ...
    def determinize(self) -> Automaton: ...
    def complement(self, alphabet: Automaton | None = None) -> Automaton: ...
    def complete(self, alphabet: Automaton | None = None) -> Automaton: ...
    def trim(self) -> Automaton: ...
    def reduce(self) -> Automaton: ...
    def minimize(self) -> Automaton: ...
    def union(self, other: Automaton, *args: Automaton) -> Automaton: ...
    def intersect(self, other: Automaton, *args: Automaton) -> Automaton: ...
    def difference(self, other: Automaton) -> Automaton: ...
    def relabel(
        self, maps: str | builtins.list[str] | dict[str, str], inverse: bool = False
    ) -> Automaton: ...
    def concat(self, other: Automaton, at: str | None = None) -> Automaton: ...
    def star(self, at: str | None = None) -> Automaton: ...
    def reverse(self) -> Automaton: ...
    def convert(
        self,
        to: Literal["sta", "weak-sta", "pfa", "nwa", "ta", "vtam"],
        via: Literal["curry", "siblings"] | None = None,
    ) -> Automaton: ...
    def memory(self, state: str) -> Automaton: ...
    def to_text(
        self, format: Literal["json", "timbuk", "ats"] = "json", *, compact: bool = False
    ) -> str: ...
    def to_dict(self, *, compact: bool = False) -> dict[str, Any]: ...
    # An input is a Tree if it is a term, and otherwise a plain string.
    def list(self, first: int = 10) -> builtins.list[Any]: ...
    def count(self, size: int) -> int: ...
    def sample(self, size: int, first: int = 1, seed: int = 1) -> builtins.list[Any]: ...
    def __iter__(self) -> Iterator[Any]: ...
    def __contains__(self, input: _Input, /) -> bool: ...
    def __and__(self, other: Automaton, /) -> Automaton: ...
    def __or__(self, other: Automaton, /) -> Automaton: ...
    def __sub__(self, other: Automaton, /) -> Automaton: ...
    def __invert__(self) -> Automaton: ...
    def __le__(self, other: Automaton, /) -> Answer: ...

class Schema(Automaton):
    @property
    def language(self) -> str: ...
    @property
    def roots(self) -> Sequence[str]: ...
    def content_model(self, element: str) -> Automaton: ...
    def sample_documents(self, first: int | None = None, seed: int = 1) -> builtins.list[str]: ...

@final
class Dtd(Schema):
    @property
    def root(self) -> str: ...
    def glushkov(self, element: str) -> Automaton: ...

def load(
    source: _Path | dict[str, Any],
    *,
    root: str = "",
    encoding: str = "",
    allow_paths: Sequence[_Path] = (),
) -> Automaton: ...
def _canonical_term(text: str) -> str: ...
def _join_term(label: str, children: Sequence[str]) -> str: ...
def _split_term(text: str) -> tuple[str, list[str], int]: ...
def parse(text: str, *, root: str = "") -> Automaton: ...
def random(
    kind: str,
    states: int = 5,
    seed: int = 1,
    *,
    density: float = 1.25,
    final: float = 0.35,
    labels: int | None = None,
    symbols: int = 2,
    tests: float = 0,
    syntactic: bool = False,
) -> Automaton: ...
@final
class Problem:
    file: str
    line: int
    column: int
    path: str
    message: str
    expected: list[str]

@final
class Validation:
    well_formed: bool
    error_count: int
    errors: list[Problem]
    def __bool__(self) -> bool: ...

@final
class Node:
    xml: str
    text: str
    path: str
    numbers: tuple[int, int]

@final
class Nodes(_Drawable):
    engine: str
    comparisons: int
    def __len__(self) -> int: ...
    def __getitem__(self, index: int, /) -> Node: ...
    def __iter__(self) -> Iterator[Node]: ...
    def draw_plane(self, partitions: int = 4, *, caption: bool = True) -> Diagram: ...

@final
class Document(_Drawable):
    def query(
        self,
        xpath: str,
        *,
        engine: _Engine | None = None,
        partitions: int | None = None,
        ns: dict[str, str] = {},
        variables: dict[str, str] = {},
    ) -> _Value: ...

def load_document(
    document: _Xml,
    *,
    encoding: str = "",
    allow_paths: Sequence[_Path] = (),
    schema: Automaton | None = None,
    xinclude: bool = False,
) -> Document: ...
def stream_query(
    document: _Xml,
    xpath: str,
    *,
    values: bool = False,
    ns: dict[str, str] = {},
    variables: dict[str, str] = {},
    encoding: str = "",
    allow_paths: Sequence[_Path] = (),
    schema: Automaton | None = None,
    xinclude: bool = False,
) -> list[str] | float: ...
def validate(
    document: _Xml,
    schema: Automaton | None = None,
    *,
    well_formed: bool = False,
    encoding: str = "",
    allow_paths: Sequence[_Path] = (),
    xinclude: bool = False,
) -> Validation: ...
def stats(
    document: _Xml,
    *,
    encoding: str = "",
    allow_paths: Sequence[_Path] = (),
    schema: Automaton | None = None,
    xinclude: bool = False,
) -> dict[str, float]: ...
def decide(source: _Path, *, encoding: str = "") -> Decision: ...
def load_proof(path: _Path, *, encoding: str = "") -> Proof: ...
def verify(
    proof: Proof | _Path,
    first: Automaton,
    second: Automaton | None = None,
    *,
    alphabet: Automaton | None = None,
) -> Answer: ...
def xpath_satisfiable(
    query: str,
    schema: Automaton | None = None,
    *,
    context: Literal["document", "element"] = "document",
    ns: dict[str, str] = {},
) -> Answer: ...
def xpath_included(
    first: str,
    second: str,
    schema: Automaton | None = None,
    *,
    context: Literal["document", "element"] = "document",
    ns: dict[str, str] = {},
) -> Answer: ...
def xpath_equivalent(
    first: str,
    second: str,
    schema: Automaton | None = None,
    *,
    context: Literal["document", "element"] = "document",
    ns: dict[str, str] = {},
) -> Answer: ...
def xpath_compile(query: str) -> Automaton: ...
def xpath_sql(
    query: str,
    *,
    partition_joins: bool = False,
    ns: dict[str, str] = {},
    variables: dict[str, str] = {},
) -> str: ...
@final
class Update:
    targets: int
    nodes: int
    labels_changed: int

@final
class Store(_Drawable):
    def __init__(self, path: _Path) -> None: ...
    @staticmethod
    def create(
        path: _Path, document: Document, *, f: int = 16, s: int = 4, partitions: int = 64
    ) -> Store: ...
    def query(
        self,
        xpath: str,
        *,
        engine: _Engine | None = None,
        partitions: int | None = None,
        ns: dict[str, str] = {},
        variables: dict[str, str] = {},
    ) -> _Value: ...
    def insert(
        self,
        place: Literal["before", "after", "into"],
        xpath: str,
        content: _Input,
        *,
        ns: dict[str, str] = {},
        variables: dict[str, str] = {},
        schema: Automaton | None = None,
        xinclude: bool = False,
    ) -> Update: ...
    def delete(
        self, xpath: str, *, ns: dict[str, str] = {}, variables: dict[str, str] = {}
    ) -> Update: ...
    def export(self) -> str: ...
    def check(self) -> list[str]: ...

@final
class LTree(_Drawable):
    def __init__(self, leaves: int, f: int = 16, s: int = 4, *, virtual: bool = False) -> None: ...
    def labels(self) -> list[int]: ...
    def insert_after(
        self, leaf: int, count: int = 1
    ) -> tuple[list[int], list[tuple[int, int]]]: ...
    def insert_before(
        self, leaf: int, count: int = 1
    ) -> tuple[list[int], list[tuple[int, int]]]: ...
    def delete(self, leaf: int) -> None: ...

def tune(
    leaves: int = 1000000, *, bits: float | None = None, comparisons: float = 0, word: float = 64
) -> dict[str, float]: ...
