"""`wofp train`: learn the weights that put the right analysis first."""

import os
from collections import Counter
from typing import Any

import click

from wofp.cli import options
from wofp.cli.loading import load_parser
from wofp.errors import FileError, Place, WofpError
from wofp.language import bundled, weights
from wofp.loading.weights import NONE, locate_weights
from wofp.ranking import decisions
from wofp.ranking.examples import Example
from wofp.ranking.settings import Settings
from wofp.render.console import Screen, counted, messages, output, print_lines, write_data
from wofp.render.diagnostics import print_diagnostics
from wofp.render.serial import serialised
from wofp.render.training import stage, training_lines, training_record, unused_note
from wofp.suites import running
from wofp.suites.batch import Crash, run_batch
from wofp.suites.decided import decisions_of
from wofp.suites.learning import Lesson, training_items
from wofp.suites.selection import Selection, open_suites

_PATH = click.Path(readable=False)
_DEFAULT = Settings()


@click.command("train")
@click.argument("files", nargs=-1, required=True, type=_PATH, metavar="FILE...")
@options.grammar_option(None)
@click.option("-o", "--output", type=_PATH, required=True, metavar="FILE", help="Write them here.")
@click.option("--prior", type=_PATH, metavar="FILE", help="Start from these weights.")
@options.decisions_option
@options.format_option("text", "json", "yaml")
@options.number_option(
    "--seed", default=_DEFAULT.seed, kind=click.IntRange(0), text="Picks the held-out sentences."
)
@options.number_option(
    "--held-out", default=20, kind=click.IntRange(0, 90), text="Score N percent of the sentences."
)
@click.option(
    "--variance",
    type=click.FloatRange(1e-6, 1e3),
    default=_DEFAULT.variance,
    show_default=True,
    metavar="X",
    help="How far a weight may move from its prior.",
)
@options.number_option(
    "--iterations", default=_DEFAULT.iterations, kind=click.IntRange(1), text="Of the optimiser."
)
@click.option("--max-words", type=click.IntRange(1), metavar="N", help="Use only up to N words.")
@click.option(
    "--skip-every",
    type=click.IntRange(2),
    metavar="N",
    help="Leave every Nth sentence of each file for testing.",
)
@click.option("--robust", is_flag=True, help="Learn from the pieces of rejected sentences too.")
@click.option("--note", "notes", multiple=True, metavar="TEXT", help="A comment for the file.")
@options.lexicon_option
@options.guess_option
@options.limit_options
@options.batch_options
def command(files: tuple[str, ...], **given: Any) -> None:
    """Learn the weights that put the right analysis first.

    FILE is a suite on which `wofp treebank` has been run, or a CoNLL-U treebank.

    \b
    Examples:
      wofp train suite.tsv -g my.wog -o my.weights
      wofp train treebank.conllu -g my.wog -o my.weights --jobs 2
    """
    try:
        from wofp.ranking.training import train
    except ImportError:
        raise WofpError(
            "training needs NumPy and SciPy; in wofp's folder, run: pip install '.[train]'"
        ) from None
    if given["variance"] != given["variance"]:
        raise click.BadParameter("it is no number.", param_hint="--variance")
    target, prior = given["output"], _prior(given["prior"], given["output"])
    weights.FORMAT.check_target(target)
    examples, unused = _examples(files, given)
    settings = Settings(given["seed"], given["held_out"] / 100, given["variance"])
    settings = settings._replace(iterations=given["iterations"])
    with stage(messages(), "Training", None) as advance:
        trained = train(examples, prior, settings, lambda loss: advance(f"loss {loss:,.1f}"))
    names = ", ".join(os.path.basename(os.path.normpath(file)) for file in files)
    origin = f"Learned by `wofp train` from {counted(len(examples), 'sentence')} of {names}."
    comments = "\n".join((*given["notes"], origin)).splitlines()
    weights.save_weights(target, trained.weights, comments)
    if given["form"] != "text":
        write_data(serialised(training_record(trained, len(examples), unused), given["form"]))
        return
    console = output()
    screen = Screen(console.width, console.encoding)
    wrote = screen.text(f"\nWrote {counted(len(trained.weights), 'weight')} to {target}.")
    print_lines(console, [*training_lines(trained, len(examples), unused, screen), wrote])


def _prior(name_or_path: str | None, target: str) -> weights.Weights:
    if name_or_path is None:
        return {}
    path = locate_weights(name_or_path)
    prior = weights.load_weights(path)
    if os.path.exists(target) and os.path.samefile(path, target):
        raise FileError.at(Place(target), "file-exists", "this is the prior", "choose another name")
    return prior


def _examples(files: tuple[str, ...], given: dict[str, Any]) -> tuple[list[Example], Counter[str]]:
    """Parse the items that can teach something. Those that do not are counted by the reason."""
    for path in files:
        if path.endswith(decisions.SUFFIX):
            mend = "name their suite, and this file after --decisions if it is not beside it"
            raise FileError.at(Place(path), "decisions-file", "these are only decisions", mend)
    paths = list(dict.fromkeys(map(bundled.fall_back, files)))
    suites = open_suites(paths, Selection((), given["max_words"]))
    print_diagnostics(messages(), [warning for suite in suites for warning in suite.warnings])
    settings = running.Settings(given["grammar"], given["lexicons"], weights=NONE)
    source, *others = dict.fromkeys(running.sources_of(suites, settings))
    if others:
        raise WofpError("these suites name different grammars; choose one with -g")
    items = [
        item
        for suite in suites
        for item in training_items(
            suite, decisions_of(suite, given["decisions"]), given["skip_every"]
        )
    ]
    if not items:
        raise WofpError("no item has decisions or dependencies; run `wofp treebank` on it first")
    parser = load_parser(source.grammar, source.lexicons, source.weights)
    lesson = Lesson(given["guess"], given["max_edges"], given["timeout"], given["robust"])
    examples, unused = list[Example](), Counter[str]()
    with stage(messages(), "Parsing", len(items)) as advance:
        for _, found in run_batch(
            source, lesson.run, items, given["jobs"], given["scheduler"], parser
        ):
            if isinstance(found, Example):
                examples.append(found)
            else:
                unused[f"failed ({found.reason})" if isinstance(found, Crash) else found] += 1
            advance("")
    if not examples:
        raise WofpError(f"there is nothing to learn from: {unused_note(unused)}")
    return examples, unused
