"""Python's values, made ready for the library."""

import math
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from waystop._errors import Fault, InfeasibleError, InputError, input_error


def plain(value: Any, *, matrices: bool = False) -> Any:
    """With arrays as lists, and infinity as None, which means no route.

    With `matrices`, a table of numbers stays an array, and a stack of them becomes a list of those.
    """
    if hasattr(value, "to_numpy"):
        value = value.to_numpy()
    if hasattr(value, "tolist"):
        if matrices and value.dtype.kind in "iuf" and value.ndim in (2, 3) and value.size > 0:
            return value if value.ndim == 2 else list(value)
        value = value.tolist()
    if isinstance(value, Mapping):
        return {
            key: plain(item, matrices=matrices) for key, item in value.items() if item is not None
        }
    if isinstance(value, list | tuple | range):
        return [plain(item, matrices=matrices) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if value == math.inf else str(value)  # As text, it is refused by its key.
    return value


def scalars(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """With NumPy's numbers as Python's."""
    return {
        name: value.item() if hasattr(value, "item") else value for name, value in keywords.items()
    }


class Scratch:
    """Data frames pass through files, to be read and checked as any other tables are."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def text(self, name: str, content: str) -> str:
        path = self.folder / name
        path.write_bytes(content.encode())
        return str(path)

    def table(self, name: str, frame: Any) -> str:
        """An index is a column if it has a name or holds more than row numbers."""
        if getattr(frame, "crs", None) is not None:  # Its shapes are written as bare numbers.
            frame = frame.to_crs("EPSG:4326")
        indexed = any(frame.index.names) or frame.index.dtype.kind not in "iu"
        repeated = set(frame.index.names) & set(frame.columns)
        label = "time" if frame.index.dtype.kind == "M" else "id"
        labels = [one or label for one in frame.index.names]
        content = frame.to_csv(index=indexed and not repeated, index_label=labels)
        return self.text(f"{name}.csv", content)

    def hidden(self, message: str) -> str:
        return message.replace(f"{self.folder}/", "")

    def reworded(self, fault: Fault) -> Fault:
        """With no path, and with a keyword where the command names a line of `problem.toml`."""
        message = self.hidden(fault.message)
        if fault.value and (self.folder / "problem.toml").exists():
            section, _, key = fault.key.rpartition(".")
            setting = {"true": "True", "false": "False"}.get(fault.value, fault.value)
            setting = setting.replace('" = ', '": ')
            keyword = f'{section}={{"{key}": {setting}}}' if section else f"{key}={setting}"
            message = f"{message[: message.rindex(f'set {key} = ')]}pass {keyword}"
        return replace(fault, message=message, file=self.hidden(fault.file))


@contextmanager
def scratch() -> Iterator[Scratch]:
    with tempfile.TemporaryDirectory() as folder:
        files = Scratch(Path(folder, "tables"))  # A project's report is named after its folder.
        files.folder.mkdir()
        try:
            yield files
        except InputError as error:
            faults = [files.reworded(fault) for fault in error.faults]
            message = faults[0].message if len(faults) == 1 else files.hidden(str(error))
            raise input_error(message, faults) from None
        except InfeasibleError as error:
            raise InfeasibleError(files.hidden(str(error))) from None
