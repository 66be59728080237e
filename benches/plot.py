"""Draws docs/cost.svg. Needs matplotlib.

cargo bench -- lengths | python benches/plot.py docs/cost.svg
"""

import csv
import sys

import matplotlib.pyplot as plt


def main() -> None:
    header, *rows = csv.reader(sys.stdin)
    lengths, *costs = ([float(cell) for cell in column] for column in zip(*rows, strict=True))
    plt.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "libsq"})
    figure, axes = plt.subplots(figsize=(7, 4), layout="constrained")
    for name, cost in zip(header[1:], costs, strict=True):
        axes.loglog(lengths, cost, marker="o", label=name)
    axes.set(xlabel="letters", ylabel="nanoseconds a letter", title="A random four-letter square-free word")
    ticks = [1, 3, 10, 30, 100, 300]
    axes.set_yticks(ticks, [str(tick) for tick in ticks])
    axes.grid(alpha=0.3)
    axes.legend(loc="center right")
    figure.savefig(sys.argv[1], metadata={"Date": None, "Creator": None})


if __name__ == "__main__":
    main()
