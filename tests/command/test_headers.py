"""Layers are compiled apart, so neither compiler nor linker sees two types with one name."""

import re
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).parents[2]
NAMESPACE = re.compile(r"namespace ([\w:]+)")
TYPE = re.compile(r"(?:struct|class|enum class) (?:\S+ )?([A-Z][\w:]*)(?: final)?(?: : [^{]*)? \{")


def types_in(header):
    namespace = ""
    for line in header.read_text().splitlines():
        if opened := NAMESPACE.match(line):
            namespace = opened[1]
        elif defined := TYPE.match(line):
            yield f"{namespace}::{defined[1]}"


def test_no_type_is_defined_twice():
    headers = [*ROOT.glob("src/**/*.h"), *ROOT.glob("include/**/*.h")]
    counts = Counter(name for header in headers for name in types_in(header))
    assert {"waystop::Cut", "waystop::Problem", "waystop::MadChain"} <= set(counts)
    assert [name for name, count in counts.items() if count > 1] == []
