"""Time and memory against size."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import EngFormatter, LogLocator, NullFormatter

from .bench import MIB
from .measure import Measurement


def draw(series: dict[str, dict[int, Measurement]], path: Path) -> None:
    """Each series gives its runs by the number of statements."""
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "kognac", "font.size": 9})
    figure = Figure(figsize=(8, 3), layout="constrained")
    time, memory = figure.subplots(1, 2)
    for name, runs in series.items():
        time.loglog(list(runs), [run.seconds for run in runs.values()], "o-", label=name)
        memory.loglog(list(runs), [run.peak_rss / MIB for run in runs.values()], "o-")
    for axes, title in ((time, "seconds"), (memory, "peak RSS, MiB")):
        axes.set(title=title, xlabel="statements")
        axes.grid(alpha=0.3)
        axes.spines[["top", "right"]].set_visible(False)
        for axis, labels in ((axes.xaxis, EngFormatter()), (axes.yaxis, "{x:g}")):
            axis.set(major_locator=LogLocator(subs=(1, 3)), minor_formatter=NullFormatter())
            axis.set_major_formatter(labels)
    time.legend(frameon=False)
    figure.savefig(path, metadata={"Date": None})
