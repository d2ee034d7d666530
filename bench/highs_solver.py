"""Solves an exported model with HiGHS on one thread, printing progress as waystop does."""

import json
import sys
import time
from typing import Any

import highspy


def load(path: str, gap: float) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("log_to_console", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", gap)
    if highs.readModel(path) == highspy.HighsStatus.kError:
        raise SystemExit(f"HiGHS cannot read {path}")
    return highs


def main(path: str, time_limit: str) -> None:
    """Prints "ready" once the model is read, then one JSON line for each narrower gap."""
    highs = load(path, 1e-4)
    highs.setOptionValue("time_limit", float(time_limit))
    print("ready", flush=True)
    start = time.perf_counter()
    narrowest = float("inf")

    def report(objective: float, gap: float) -> None:
        nonlocal narrowest
        if gap < narrowest:
            narrowest = gap
            seconds = time.perf_counter() - start
            print(json.dumps({"seconds": seconds, "objective": objective, "gap": gap}), flush=True)

    def on_progress(event: Any) -> None:
        report(event.data_out.mip_primal_bound, event.data_out.mip_gap)

    highs.cbMipInterrupt.subscribe(on_progress)
    highs.cbMipImprovingSolution.subscribe(on_progress)
    highs.run()
    report(highs.getInfo().objective_function_value, highs.getInfo().mip_gap)


if __name__ == "__main__":
    main(*sys.argv[1:])
