"""Learns the weights of the log-linear model with L-BFGS. It needs the extra `train`."""

import random
from collections.abc import Callable, Sequence
from math import ceil
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from wofp.language.weights import Weights
from wofp.ranking.examples import Example, Graph
from wofp.ranking.likelihood import Design, Likelihood, Vector
from wofp.ranking.settings import Settings
from wofp.results.weighting.events import Dependency

OWN_ORDER: Weights = {"cost": -0.5, "improbability": -1.0}
"""Where no prior says otherwise, training starts from the grammar's own costs and probabilities."""
MARGIN = 2.0
"""An analysis should lose by this much for each of its wrong dependencies."""
SMALLEST = 0.01
"""A weight that stays nearer than this to its prior is not worth a line."""
_NOISE = 1e-7


class Accuracy(NamedTuple):
    """How the first analyses of some examples fare."""

    sentences: int = 0
    right: int = 0
    """Those whose first analysis is one of the right ones."""
    dependencies: int = 0
    right_dependencies: int = 0


class Trained(NamedTuple):
    """The weights from all examples, and how those from the rest did on the held-out ones."""

    weights: Weights
    by_cost: Accuracy
    by_weights: Accuracy


def train(
    examples: Sequence[Example],
    prior: Weights,
    settings: Settings,
    progress: Callable[[float], None] = lambda loss: None,
) -> Trained:
    """There must be an example. `progress` is told the loss at each step."""
    model = _Model(examples, {**OWN_ORDER, **prior}, settings, progress)
    order = list(range(len(examples)))
    random.Random(settings.seed).shuffle(order)
    size = min(round(len(order) * settings.held_out), len(order) - 1)
    held_out, weights = order[:size], model.prior
    if held_out:
        weights = model.fit(sorted(order[size:]), weights)
    by_cost = model.accuracy(held_out, model.vector({"cost": -1.0, "improbability": -1e-3}))
    by_weights = model.accuracy(held_out, weights)
    weights = model.fit(sorted(order), weights)
    learned = dict(zip(model.design.names, map(float, weights), strict=True))
    merged = {name: round(w, 3) for name, w in {**OWN_ORDER, **prior, **learned}.items() if w}
    return Trained(merged, by_cost, by_weights)


class _Model:
    def __init__(
        self,
        examples: Sequence[Example],
        prior: Weights,
        settings: Settings,
        progress: Callable[[float], None],
    ) -> None:
        self.design = Design(examples)
        self.prior = self.vector(prior)
        self._examples = examples
        self._settings = settings
        self._progress = progress
        self._margins = MARGIN * np.array([loss for each in examples for loss in each.losses])

    def vector(self, weights: Weights) -> Vector:
        return np.array([weights.get(name, 0.0) for name in self.design.names])

    def fit(self, chosen: list[int], start: Vector) -> Vector:
        """The likeliest weights for these examples, under a Gaussian around the prior."""
        design, settings = self.design, self._settings
        likelihood = Likelihood(self._examples, chosen, design)
        free = np.flatnonzero(design.support(chosen) >= min(settings.support, len(chosen)))
        # A cost counts many times where another feature counts once, so it takes smaller steps.
        is_cost = [design.names[n].startswith(("cost", "preference", "improb")) for n in free]
        scale = np.sqrt(settings.variance) * np.where(is_cost, 0.25, 1.0)

        def weights_at(point: Vector) -> Vector:
            weights = self.prior.copy()
            weights[free] += point * scale
            return weights

        def objective(point: Vector) -> tuple[float, Vector]:
            loss, slopes = likelihood(design.scores(weights_at(point)) + self._margins)
            loss += float(np.square(point).sum()) / 2
            self._progress(loss)
            return loss, design.totals(slopes)[free] * scale + point

        point = (start - self.prior)[free] / scale
        if len(free):
            options = {"maxiter": settings.iterations, "ftol": 1e-6}
            point = minimize(objective, point, jac=True, method="L-BFGS-B", options=options).x
        return weights_at(np.where(np.abs(point * scale) < SMALLEST, 0.0, point))

    def accuracy(self, chosen: list[int], weights: Vector) -> Accuracy:
        """Ties are broken at random, so that they flatter no model."""
        scores = self.design.scores(weights)
        scores += np.random.default_rng(self._settings.seed).random(len(scores)) * _NOISE
        total = Accuracy()
        for index in chosen:
            example = self._examples[index]
            own = scores[self.design.starts[index] : self.design.starts[index + 1]].tolist()
            first = _first(example.everything, own)
            events = [event for row in first for event in example.increments[row].events]
            found = sum(isinstance(e, Dependency) for e in events) if any(example.losses) else 0
            wrong = sum(ceil(example.losses[row]) for row in first)
            is_right = sorted(first) == sorted(_first(example.right, own))
            more = (1, is_right, found, found - wrong)
            total = Accuracy(*(a + b for a, b in zip(total, more, strict=True)))
        return total


def _first(graph: Graph, scores: list[float]) -> list[int]:
    """The increments of the tree with the highest score."""
    best = [0.0] + [float("-inf")] * graph.edge[-1]
    choices = [0] * len(best)
    for index, (edge, left, right, increment) in enumerate(zip(*graph, strict=True)):
        if (score := best[left] + best[right] + scores[increment]) > best[edge]:
            best[edge], choices[edge] = score, index
    chosen = [choices[-1]]
    for index in chosen:
        chosen += [choices[edge] for edge in (graph.left[index], graph.right[index]) if edge]
    return [graph.increment[index] for index in chosen]
