"""Python's values as the command's arguments."""

import json
import math
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from waystop import _core
from waystop._errors import InfeasibleError, InputError


def plain(value: Any) -> Any:
    """With arrays as lists, and infinity as None, which means no route."""
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        all_finite = value.dtype.kind in "iuf" and (abs(value) < math.inf).all()
        return value.tolist() if all_finite else plain(value.tolist())
    if isinstance(value, Mapping):
        return {key: plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if value == math.inf else str(value)  # As text, it is refused by its key.
    return value


def arguments(keywords: Mapping[str, Any]) -> _core.Arguments:
    """None leaves the command's default."""
    result = _core.Arguments()
    for name, value in keywords.items():
        try:
            if value is not None:
                setattr(result, name, value.item() if hasattr(value, "item") else value)
        except TypeError:
            raise TypeError(f"{name} cannot be {value!r}") from None
    return result


class Scratch:
    """Tables and dictionaries pass through files, to be read and checked as any others are."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def text(self, name: str, content: str | bytes) -> str:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return str(path)

    def json(self, name: str, content: Mapping[str, Any]) -> str:
        return self.text(f"{name}.json", json.dumps(plain(content), default=str))

    def table(self, name: str, frame: Any) -> str:
        """An index is a column if it has a name or holds more than row numbers."""
        indexed = any(frame.index.names) or frame.index.dtype.kind not in "iu"
        repeated = set(frame.index.names) & set(frame.columns)
        label = "time" if frame.index.dtype.kind == "M" else "id"
        labels = [one or label for one in frame.index.names]
        content = frame.to_csv(index=indexed and not repeated, index_label=labels)
        return self.text(f"{name}.csv", content)

    def hidden(self, message: str) -> str:
        return message.replace(f"{self.folder}/", "")


@contextmanager
def scratch() -> Iterator[Scratch]:
    with tempfile.TemporaryDirectory() as folder:
        files = Scratch(Path(folder, "tables"))  # A project's report is named after its folder.
        files.folder.mkdir()
        try:
            yield files
        except (InputError, InfeasibleError) as error:
            raise type(error)(files.hidden(str(error))) from None
