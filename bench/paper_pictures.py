"""Draws the pictures of docs/findings.md from a study's trials."""

from collections.abc import Callable
from pathlib import Path
from statistics import mean
from typing import Any

from matplotlib.figure import Figure
from paper_study import MODELS, Row, excess, grouped, standard_error, values, where

COLOURS = {"saa": "#999999", "wasserstein": "#0072b2", "mad": "#d55e00"}
PLACES = {"15x10": "instance 3", "lehigh1": "Lehigh 1", "lehigh2": "Lehigh 2", "swap": "swap"}
DEMANDS = {
    "lognormal": "same",
    "correlated 0.2": "corr.\n0.2",
    "correlated 0.6": "corr.\n0.6",
    "uniform": "uniform",
    "uniform, stretched by 0.25": "stretch\n0.25",
    "uniform, stretched by 0.5": "stretch\n0.5",
}


def bars(axes: Any, names: dict[str, str], height: Callable[[str, str], float]) -> None:
    for at, model in enumerate(MODELS):
        places = [group + 0.27 * (at - 1) for group in range(len(names))]
        heights = [height(name, model) for name in names]
        axes.bar(places, heights, 0.25, color=COLOURS[model], label=model)
    axes.set_xticks(range(len(names)), names.values())


def fleet_size(figure: Any, trials: list[Row]) -> None:
    def panel(axes: Any, rows: list[Row]) -> None:
        bars(axes, PLACES, lambda at, model: mean(values(rows, "units", instance=at, model=model)))

    for axes, capacity in zip(figure.subplots(1, 2, sharey=True), ("60", "100"), strict=True):
        panel(axes, where(trials, capacity=capacity))
        axes.set_title(f"Mean units at capacity {capacity}")


def radius(figure: Any, trials: list[Row]) -> None:
    promised, realised = figure.subplots(1, 2)
    for axes, measure in ((promised, "objective"), (realised, "realised")):
        for (samples,), rows in grouped(trials, "samples").items():
            base = values(rows, measure, radius="0.01")
            by_radius = {
                float(r): excess(rows, measure, base, radius=r) for (r,) in grouped(rows, "radius")
            }
            means = [mean(one) for one in by_radius.values()]
            errors = [standard_error(one) for one in by_radius.values()]
            axes.errorbar(list(by_radius), means, errors, marker=".", label=f"{samples} samples")
        axes.set(xscale="log", xlabel="radius")
    promised.set_title("Promised cost, % above that at radius 0.01")
    realised.set_title("Realised cost, % above that at radius 0.01")


def out_of_sample(figure: Any, trials: list[Row]) -> None:
    def panels(cost: Any, overrun: Any, rows: list[Row]) -> None:
        def above_saa(demand: str, model: str) -> float:
            base = values(rows, "realised", demand=demand, model="saa")
            return mean(excess(rows, "realised", base, demand=demand, model=model))

        def disappointment(demand: str, model: str) -> float:
            return 100 * mean(values(rows, "disappointment", demand=demand, model=model))

        bars(cost, DEMANDS, above_saa)
        cost.axhline(0, color=COLOURS["saa"])
        bars(overrun, DEMANDS, disappointment)

    figure.set_figheight(5.4)
    grid = figure.subplots(2, 2, sharey="col")
    for (cost, overrun), demand_range in zip(grid, ("20-60", "50-100"), strict=True):
        panels(cost, overrun, where(trials, range=demand_range, samples="10"))
        cost.set_title(f"Range {demand_range}: realised cost, % above saa")
        overrun.set_title(f"Range {demand_range}: disappointment, %")


def sensitivity(figure: Any, trials: list[Row]) -> None:
    by_capacity, by_unmet = figure.subplots(1, 2, sharey=True)
    narrow = where(trials, range="20-60")
    for axes, along, rows in (
        (by_capacity, "capacity", where(narrow, unmet="12")),
        (by_unmet, "unmet", where(narrow, capacity="100")),
    ):
        for (model, cost), line in grouped(rows, "model", "unit_cost").items():
            points = sorted(
                (float(x), mean(values(at, "units"))) for (x,), at in grouped(line, along).items()
            )
            style = {"1500": "o-", "6000": "s--", "10000": "^:"}[cost]
            label = f"{model}, unit cost {int(cost):,}"
            axes.plot(*zip(*points, strict=True), style, color=COLOURS[model], label=label, ms=4)
    by_capacity.set(ylabel="mean units", xlabel="capacity")
    by_unmet.set(xlabel="cost of unserved demand")


def draw(trials: dict[str, list[Row]], folder: Path) -> None:
    for picture in (fleet_size, radius, out_of_sample, sensitivity):
        figure = Figure(figsize=(9, 3.2), layout="constrained")
        picture(figure, trials[picture.__name__])
        for axes in figure.axes:
            axes.spines[["top", "right"]].set_visible(False)
        handles, labels = figure.axes[0].get_legend_handles_labels()
        columns = 2 if len(labels) > 3 else 3
        figure.legend(handles, labels, loc="outside lower center", ncols=columns, frameon=False)
        name = picture.__name__.replace("_", "-")
        figure.savefig(folder / f"findings-{name}.png", dpi=90, metadata={"Software": None})
