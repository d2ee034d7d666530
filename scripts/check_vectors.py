"""Fails unless a program's hot loops were compiled to its processor's vector instructions."""

import argparse
import re
import subprocess
import sys
from pathlib import Path


def functions_of(program: Path) -> dict[str, str]:
    """The assembly of each, by name."""
    command = ["llvm-objdump", "--disassemble", "--demangle", "--no-show-raw-insn", str(program)]
    listing = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    parts = re.split(r"^[0-9a-f]+ <(.*)>:$", listing, flags=re.M)
    return dict(zip(parts[1::2], parts[2::2], strict=True))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program", type=Path)
    functions = functions_of(parser.parse_args().program)
    widest = "with_avx2<" if any("with_avx2<" in name for name in functions) else "with_baseline<"
    kernels = {
        name: code for name, code in functions.items() if widest in name and ".cold" not in name
    }
    wide = re.compile(r"%ymm|\bv\d+\.(4s|2d|8h)")
    narrow = [name for name, code in kernels.items() if not wide.search(code)]
    print(f"{len(kernels) - len(narrow)} of {len(kernels)} kernels use AVX2 or NEON")
    if narrow or not kernels:
        sys.exit("\n".join(["These do not:", *narrow]))


if __name__ == "__main__":
    main()
