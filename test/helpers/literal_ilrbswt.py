"""ILRBSWT as the paper's steps 1 to 6 give it, cell by cell, sharing no code with the engine."""

import math

import numpy as np

SHAPES = [
    lambda h: 1 - np.exp(-3 * h**2),
    lambda h: 1 - np.exp(-3 * h),
    lambda h: np.where(h < 1, 1.5 * h - 0.5 * h**3, 1),
    lambda h: np.where(h < 1, np.log(1 + 9 * h) / np.log(10), 1),
    lambda h: 0 * h,
]


def weights_of_evidence(favourable, known, y, weight):
    """W+, W- and t, or None if there is no t."""
    sides = favourable & known, ~favourable & known
    deposits, barren = ([weight[side & flag].sum() for side in sides] for flag in (y, ~y))
    areas, total = np.add(deposits, barren), sum(deposits)
    if total == 0 or min(areas) == 0:
        return None
    for side in (0, 1):
        if deposits[side] == 0:
            by_chance = total * areas[side] / sum(areas)
            deposits[side] = by_chance / (1 + 2 * by_chance)
            deposits[1 - side] = total - deposits[side]
        barren[side] = barren[side] or 0.5
    plus, minus = (math.log((d / total) / (b / sum(barren))) for d, b in zip(deposits, barren))
    return plus, minus, (plus - minus) / math.sqrt(sum(1 / count for count in deposits + barren))


def best_binarisation(layer, cuts, y, weight):
    """|t|, the cut, W+ and W-."""
    best = (-1, None, 0, 0)
    for cut in cuts:
        found = weights_of_evidence(layer <= cut, ~np.isnan(layer), y, weight)
        if found and abs(found[2]) > best[0] + 1e-9:
            best = (abs(found[2]), cut, *found[:2])
    return best


def logistic_regression(design, y, weight, ridge=1e-6):
    def loss(beta):
        return (
            weight @ (np.logaddexp(0, design @ beta) - y * (design @ beta))
            + ridge / 2 * beta @ beta
        )

    beta = np.zeros(design.shape[1])
    for _ in range(100):
        p = 1 / (1 + np.exp(-design @ beta))
        hessian = design.T * (weight * p * (1 - p)) @ design + ridge * np.eye(len(beta))
        step = np.linalg.solve(hessian, design.T @ (weight * (y - p)) - ridge * beta)
        while loss(beta + step) > loss(beta) + 1e-12:
            step /= 2
        beta += step
        if np.abs(step).max() < 1e-7:
            break
    return beta


def cell(row, column, layers, cuts, y, exploration, window, size, threshold):
    """The probability, each layer's coefficient, each layer's cut, and the radius."""
    rows, columns = np.indices(y.shape)
    east, north = (columns - column) * size[0], (row - rows) * size[1]
    along = np.array(
        [math.sin(math.radians(window.azimuth)), math.cos(math.radians(window.azimuth))]
    )
    u, v = east * along[0] + north * along[1], east * along[1] - north * along[0]
    decay = 1 - SHAPES[window.decay](np.hypot(u, v / window.ratio) / window.kernel_range) / (
        1 + window.sill_compensation
    )

    def weight(radius):
        focus = along * radius * math.sqrt(1 - window.ratio**2)
        focal = np.hypot(east - focus[0], north - focus[1]) + np.hypot(
            east + focus[0], north + focus[1]
        )
        return decay * (decay >= 1e-6) * exploration * (focal <= 2 * radius + 1e-9)

    needed = {}
    for index, layer in enumerate(layers):
        for radius in window.radii:
            if best_binarisation(layer, cuts[index], y, weight(radius))[0] >= threshold:
                needed[index] = radius
                break
    effects, chosen = np.full((2, len(layers)), np.nan)
    if not needed:
        final = weight(window.max_radius)
        return (final[y].sum() / final.sum(), *effects, *chosen, window.max_radius)
    final, design, contrasts = weight(max(needed.values())), [np.ones(y.shape)], []
    for index in needed:
        _, chosen[index], plus, minus = best_binarisation(layers[index], cuts[index], y, final)
        design.append(
            np.where(
                np.isnan(layers[index]), 0, np.where(layers[index] <= chosen[index], plus, minus)
            )
        )
        contrasts.append(minus - plus)
    design = np.array(design)
    beta = logistic_regression(design[:, final > 0].T, y[final > 0], final[final > 0])
    effects[list(needed)] = beta[1:] * contrasts
    return (
        1 / (1 + math.exp(-beta @ design[:, row, column])),
        *effects,
        *chosen,
        max(needed.values()),
    )
