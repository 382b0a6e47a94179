"""The simulation of Cang and Luo (2018, section 3). As a module, it draws the manual's figure."""

import numpy as np
from scipy.interpolate import Rbf

from lodestat.core.association.factors import Factor
from lodestat.core.association.spade import spade
from lodestat.core.association.weights import DistanceDecay

from .data import ROOT

RATES = np.linspace(0, 1, 6)
DISTRIBUTIONS = {
    "Normal": lambda generator, count: generator.normal(0, 10, count),
    "Pareto": lambda generator, count: generator.pareto(3, count),
}


def simulate(distribution, seed, permutations=0):
    """One surface on 30 x 30 cells, and an `Association` for each shuffling rate."""
    generator, draw = np.random.default_rng(seed), DISTRIBUTIONS[distribution]
    cells = np.indices((30, 30)).reshape(2, -1) + 0.5
    response = Rbf(*generator.uniform(0, 30, (2, 50)), draw(generator, 50), function="linear")(
        *cells
    )
    ranks = np.argsort(np.argsort(response))
    # Interpolation smooths a skewed distribution away, so the response gets it back by rank.
    response, matched = (np.sort(draw(generator, 900))[ranks] for _ in range(2))
    factors = []
    for rate in RATES:
        values, moved = matched.copy(), generator.choice(900, round(900 * rate), replace=False)
        values[moved] = generator.permutation(values[moved])
        factors.append(Factor(f"{rate:.1f}", values))
    return spade(response, factors, DistanceDecay.of(cells.T), 5, 30, permutations, seed)


def draw_figure():
    from matplotlib.figure import Figure

    figure = Figure((9, 5.6), constrained_layout=True)
    lines = (("cpsd", "Compensated PSD", "#0072b2", "-"), ("pd", "PD (q)", "#d55e00", "--"))
    for axes, distribution in zip(figure.subplots(1, 2, sharey=True), DISTRIBUTIONS):
        runs = [simulate(distribution, seed) for seed in range(100)]
        for index, rate in enumerate(RATES):
            for measure, label, colour, style in lines:
                median = np.nanmedian([getattr(run[index], measure) for run in runs], axis=0)
                axes.plot(
                    runs[0][0].levels,
                    median,
                    style,
                    color=colour,
                    label=label if not index else None,
                )
                if measure == "cpsd":
                    axes.text(30.4, median[-1], f"{rate:.0%} shuffled", va="center", size=8)
        axes.set(title=distribution, xlabel="Zones", xlim=(5, 37), xticks=range(5, 31, 5))
    axes.set_ylim(-0.05, 1.2)
    axes.legend(loc="upper left", ncol=2)
    figure.savefig(ROOT / "help" / "images" / "spade-simulation.png", dpi=90)


if __name__ == "__main__":
    draw_figure()
