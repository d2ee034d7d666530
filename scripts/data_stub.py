"""Writes the stub of `waystop.data`, whose classes a type checker cannot see being made."""

import argparse
import importlib
import sys
from pathlib import Path

OPENING = """from collections.abc import Sequence
from dataclasses import dataclass

from numpy import float64
from numpy.typing import NDArray

NOT_SERVING: int
"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("module", type=Path, help="the built _core")
    parser.add_argument("out", type=Path)
    arguments = parser.parse_args()
    sys.path.insert(0, str(arguments.module.parent))
    lines = [OPENING]
    for name, fields in importlib.import_module("_core").records().items():
        lines += ["@dataclass(frozen=True, kw_only=True)", f"class {name}:"]
        for key, annotation, required, _ in fields:
            lines.append(f"    {key}: {annotation}{'' if required else ' = ...'}")
        lines.append("")
    arguments.out.write_text("\n".join(lines))


if __name__ == "__main__":
    main()
