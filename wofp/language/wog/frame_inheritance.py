"""Gives each frame what it inherits."""

from collections.abc import Mapping

from wofp.errors import Diagnostic, error
from wofp.grammar.cycles import ancestors_first, inheritance_cycles
from wofp.grammar.features import Value
from wofp.grammar.frames import Argument, Frame
from wofp.grammar.notation import show_value
from wofp.grammar.unification import Cell, Clash, Scope, instantiate, merge, read_value
from wofp.language.wog.statements import FrameDefinition

_FEATURES, _ARGUMENTS = "features", "arguments"


def flatten(
    definitions: Mapping[str, FrameDefinition], problems: list[Diagnostic]
) -> dict[str, Frame]:
    """The frames, each with the features, arguments and costs of its ancestors."""
    graph = {name: definition.parents for name, definition in definitions.items()}
    problems += inheritance_cycles("frame", graph, lambda name: definitions[name].frame.place)
    frames: dict[str, Frame] = {}
    # An ancestor that is reached in two ways costs once.
    costs: dict[str, dict[str, int]] = {}
    for name in ancestors_first(graph):
        frame = definitions[name].frame
        parents = [parent for parent in graph[name] if parent in frames]
        costs[name] = {name: frame.cost} if frame.cost else {}
        for parent in parents:
            costs[name] |= costs[parent]
        try:
            merged = _merged([*(frames[parent] for parent in parents), frame])
        except Clash as clash:
            values = f"`{show_value(clash.left)}` and `{show_value(clash.right)}`"
            message = f"in the frame `{name}`, `{'.'.join(clash.path[1:])}` is both {values}"
            mend = "change one of the values, or inherit from another frame"
            problems.append(error("frame-clash", message, frame.place, mend))
        else:
            frame = merged._replace(cost=sum(costs[name].values())) if parents else frame
        frames[name] = frame
    return {name: frames[name] for name in definitions}


def _merged(frames: list[Frame]) -> Frame:
    root = Cell(arcs={})
    arguments: dict[str, Argument] = {}
    for frame in frames:
        scope: Scope = {}
        merge(root, instantiate(((_FEATURES, Value(features=frame.features)),), scope))
        for function, value, role, optional in frame.arguments:
            stated = Value(features=((function, value),))
            merge(root, instantiate(((_ARGUMENTS, stated),), scope))
            if earlier := arguments.get(function):
                role, optional = role or earlier.role, optional and earlier.optional
            arguments[function] = Argument(function, value, role, optional)
    parts = dict(read_value(root).features or ())
    values = dict(parts.get(_ARGUMENTS, Value()).features or ())
    return frames[-1]._replace(
        features=parts[_FEATURES].features or (),
        arguments=tuple(a._replace(value=values.get(f, Value())) for f, a in arguments.items()),
        sharings=tuple(dict.fromkeys(sharing for frame in frames for sharing in frame.sharings)),
    )
