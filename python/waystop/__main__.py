"""The command. It is the compiled one, which can also reach a Dask scheduler from here."""

import os
import sys

from waystop import _core
from waystop._cluster import Carrier


def main() -> int:
    with Carrier() as carrier:
        return _core.main([os.fsencode(word) for word in sys.argv[1:]], carrier)


if __name__ == "__main__":
    sys.exit(main())
