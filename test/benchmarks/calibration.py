"""How often each verdict says "yes", with and without cause: the table of help/verdicts.md."""

import itertools
from concurrent import futures

from helpers.truths import DESIGNS, VERDICTS, rates

from .measure import heading, row

COUNTS = (100, 300, 1000)
RUNS = {False: 200, True: 50}


def _rates(case):
    return rates(*case, RUNS[case[-1]])


def table(workers=2):
    columns = list(itertools.product(DESIGNS, COUNTS))
    cases = [(*column, real) for column in columns for real in RUNS]
    with futures.ProcessPoolExecutor(workers) as pool:
        found = dict(zip(cases, pool.map(_rates, cases)))
    heading("False alarms / power, %", "Verdict", *(f"{d}, {count:,}" for d, count in columns))
    for name in VERDICTS:
        pairs = ((100 * found[(*column, real)][name] for real in RUNS) for column in columns)
        row(name, *(" / ".join(f"{value:g}" for value in pair) for pair in pairs))
