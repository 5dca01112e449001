"""A study file as plain data, with the line of every key.

YAML scalars stay text: only the model knows whether `007`, `no` or `1:30` is a name, a flag or a duration.
"""

import json
import re
from dataclasses import dataclass, field, replace
from itertools import pairwise
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode

from gammalife.errors import Fault, Place, StudyError
from gammalife.reading.encodings import decode
from gammalife.reading.say import refusal, say

MOST_BYTES = 20_000_000
MOST_DEPTH = 30
MOST_VALUES = 2_000_000
KeyPath = tuple[str | int, ...]


@dataclass
class Document:
    data: Any
    file: str | None = None
    places: dict[KeyPath, Place] = field(default_factory=dict)

    def locate(self, fault: Fault) -> Fault:
        """Give a fault that knows only its key the file and line of that key, or of the nearest one above it."""
        key = fault.place.key
        if fault.place.file is not None:
            return fault
        paths = (key[:length] for length in range(len(key), 0, -1))
        place = next((self.places[path] for path in paths if path in self.places), Place(file=self.file))
        return Fault(fault.cause, replace(place, key=key, header=fault.place.header))


def read_document(path: Path) -> Document:
    file = str(path)
    if path.stat().st_size > MOST_BYTES:
        raise refusal(Place(file=file), say("study.too_large", megabytes=MOST_BYTES // 10**6))
    text, _ = decode(path.read_bytes(), file)
    return parse_json(text, file) if path.suffix.lower() == ".json" else parse_yaml(text, file)


def parse_json(text: str, file: str) -> Document:
    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for key, value in pairs:
            if key in found:
                raise refusal(Place(file=file), say("study.twin_key", key=key))
            found[key] = value
        return found

    try:
        data = json.loads(text, object_pairs_hook=mapping, parse_constant=str, parse_int=str)
    except json.JSONDecodeError as error:
        raise refusal(Place(file=file, line=error.lineno), say("study.broken_json", reason=error.msg)) from None
    except RecursionError:
        raise refusal(Place(file=file), say("study.too_deep", depth=MOST_DEPTH)) from None
    return _JsonDocument(data, file, text=text)


@dataclass
class _JsonDocument(Document):
    """The quick parser gives no lines, so the slow one looks for them, and only when there is a fault."""

    text: str = ""

    def locate(self, fault: Fault) -> Fault:
        text, self.text = self.text, ""
        if 0 < len(text) < 500_000:
            try:
                self.places = parse_yaml(text.replace("\t", " "), self.file).places | self.places
            except StudyError:
                return super().locate(fault)
        return super().locate(fault)


def parse_yaml(text: str, file: str | None) -> Document:
    try:
        root = YAML(typ="base", pure=True).compose(text.replace("\u00a0", " "))
    except YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        opened = getattr(error, "context_mark", None)
        line = mark.line + 1 if mark else text.count("\n", 0, getattr(error, "position", 0)) + 1
        reason = getattr(error, "problem", None) or getattr(error, "reason", "")
        hint = (
            say("study.tabs")
            if "\\t" in reason
            else say("study.yaml_hint", line=str(opened.line + 1 if opened else line))
        )
        raise refusal(Place(file=file, line=line), say("study.broken_yaml", reason=reason, hint=hint)) from None
    except RecursionError:
        raise refusal(Place(file=file), say("study.too_deep", depth=MOST_DEPTH)) from None
    builder = _Builder(file)
    data = None if root is None else builder.value(root, ())
    if builder.faults:
        raise StudyError(*builder.faults)
    return Document(data, file, builder.places)


def _split_number(left: Node, right: Node) -> bool:
    """Whether a decimal comma, not a separator, may stand between two neighbours."""
    return (
        isinstance(left, ScalarNode)
        and isinstance(right, ScalarNode)
        and not (left.style or right.style)
        and right.start_mark.index == left.end_mark.index + 1
        and bool(re.fullmatch(r"[-+]?[\d ]+", left.value) and re.fullmatch(r"\d+([eE][-+]?\d+| ?%)?", right.value))
    )


class _Builder:
    def __init__(self, file: str | None) -> None:
        self.file = file
        self.places: dict[KeyPath, Place] = {}
        self.faults: list[Fault] = []
        self._count = 0

    def _place(self, node: Node, key: KeyPath = ()) -> Place:
        return Place(key, self.file, node.start_mark.line + 1)

    def value(self, node: Node, path: KeyPath) -> Any:
        self._count += 1
        if len(path) > MOST_DEPTH:
            raise refusal(self._place(node), say("study.too_deep", depth=MOST_DEPTH))
        if self._count > MOST_VALUES:
            raise refusal(self._place(node), say("study.too_many_values", count=MOST_VALUES))
        if isinstance(node, MappingNode):
            return self._mapping(node, path)
        if isinstance(node, SequenceNode):
            return self._list(node, path)
        assert isinstance(node, ScalarNode)
        return None if not node.style and node.value in ("", "~", "null", "Null", "NULL") else node.value

    def _list(self, node: SequenceNode, path: KeyPath) -> list[Any]:
        pairs = list(pairwise(node.value)) if node.flow_style else []
        tight = [pair for pair in pairs if _split_number(*pair)]
        if tight and (len(tight) < len(pairs) or any(re.match(r"0\d", right.value) for _, right in tight)):
            value = f"{tight[0][0].value},{tight[0][1].value}"
            self.faults.append(Fault(say("study.comma_in_list", value=value), self._place(node, path)))
        for index, item in enumerate(node.value):
            self.places[(*path, index)] = self._place(item)
        return [self.value(item, (*path, index)) for index, item in enumerate(node.value)]

    def _mapping(self, node: MappingNode, path: KeyPath) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last: tuple[str, Node] | None = None
        for key_node, value_node in node.value:
            if not isinstance(key_node, ScalarNode):
                self.faults.append(Fault(say("study.key_not_text"), self._place(key_node, path)))
                continue
            key = key_node.value.strip()
            if last and value_node.value == "" and _split_number(last[1], key_node):
                # YAML reads `{cv: 0,25}` as `cv: 0` and an empty key `25`, which can only be a decimal comma.
                own[last[0]] += f",{key}"
            elif key == "<<":
                merged = self._merged(value_node, path) | merged
            elif key in own:
                self.faults.append(Fault(say("study.twin_key", key=key), self._place(key_node, path)))
            else:
                self.places[(*path, key)] = self._place(key_node)
                own[key] = self.value(value_node, (*path, key))
                last = key, value_node
        return merged | own

    def _merged(self, node: Node, path: KeyPath) -> dict[str, Any]:
        value = self.value(node, (*path, "<<"))
        parts = value if isinstance(value, list) else [value]
        if all(isinstance(part, dict) for part in parts):
            return {key: item for part in reversed(parts) for key, item in part.items()}
        self.faults.append(Fault(say("value.not_mapping", value=str(value)), self._place(node, path)))
        return {}
