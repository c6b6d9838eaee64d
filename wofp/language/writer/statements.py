"""Writes one statement of any kind, on one line."""

from typing import assert_never

from wofp.grammar.constraints import Exclusion, OrderType, Preference, Store
from wofp.grammar.frames import Frame
from wofp.grammar.lexicon import (
    Compound,
    Guess,
    Lemma,
    Paradigm,
    Refinement,
    Rewrite,
    Slot,
    StemClass,
    Word,
    WordTable,
)
from wofp.grammar.meaning import MeaningStatement
from wofp.grammar.model import FeatureDeclaration
from wofp.grammar.morphology import Change, Sounds
from wofp.grammar.notation import (
    show_atoms,
    show_category,
    show_constraint,
    show_contribution,
    show_daughter,
    show_description,
    show_labels,
    show_name,
    show_names,
    show_operand,
    show_statement,
    show_text,
    show_types,
)
from wofp.grammar.robustness import (
    Content,
    Join,
    LiftedRule,
    LiftedType,
    OpenFeatures,
    PieceCost,
    RobustStatement,
    RootPiece,
    Split,
)
from wofp.grammar.rules import Compact, Island, Rule, Start
from wofp.grammar.topology import Synchronisation
from wofp.grammar.ud import UdStatement
from wofp.language.wog.statements import ValueName
from wofp.language.writer import lexicon, morphology
from wofp.language.writer.clauses import body, clause, show_parents, show_texts
from wofp.language.writer.ud import show_ud

Statement = (
    Start | FeatureDeclaration | ValueName | Rule | Compact | Island | Synchronisation | Store
    | OrderType | Preference | Frame | Word | Refinement | Rewrite | Paradigm | Lemma | Guess
    | Compound | WordTable | Sounds | Change | StemClass | Slot | MeaningStatement
    | RobustStatement | UdStatement
)  # fmt: skip


def write_statement(statement: Statement) -> str:
    """The text that reads back as this part of the model."""
    match statement:
        case Start(root, marks, alone, cost):
            ending = " alone" if alone else clause("before", show_texts(marks))
            return f"start {show_description(root)}{ending}{clause('cost', cost)}"
        case FeatureDeclaration(name, values):
            return f"feature {show_name(name)}{clause('=', show_atoms(values or (), ' | '))}"
        case ValueName(name, members):
            return f"value {show_name(name)} = {show_atoms(members, ' | ')}"
        case Rule() | Compact() | Island() | Synchronisation():
            return show_statement(statement)
        case Store(name, multiple, carries):
            carried = clause("carries", show_names(carries))
            return f"store {show_name(name)}{' multiple' * multiple}{carried}"
        case OrderType(name, parents, constraints):
            stated = ", ".join(map(show_constraint, constraints))
            return f"order {show_name(name)}{show_parents(parents)}{body(stated)}"
        case Preference():
            return _preference(statement)
        case Frame():
            return lexicon.show_frame(statement)
        case Word():
            return lexicon.show_words([statement])
        case Refinement():
            return lexicon.show_refinement(statement)
        case Rewrite(name, cases):
            return f"rewrite {show_name(name)}: {lexicon.show_replacements(cases)}"
        case Paradigm():
            return lexicon.show_paradigm(statement)
        case Lemma(lemma, call):
            return f"lemma {show_name(lemma)}: {lexicon.show_call(call)}"
        case Guess():
            return lexicon.show_guess(statement)
        case Compound(description, cost):
            return f"compound {show_description(description)}{clause('cost', cost)}"
        case WordTable(path, tag_map):
            table = f" {show_text(path)}" if path else ""
            return f"lexicon{table}{clause('map', tag_map and show_text(tag_map))}"
        case Sounds():
            return morphology.show_sounds(statement)
        case Change():
            return morphology.show_change(statement)
        case StemClass():
            return morphology.show_class(statement)
        case Slot():
            return morphology.show_slot(statement)
        case MeaningStatement():
            return _meaning(statement)
        case RobustStatement(name, cost, content):
            return f"robust {show_name(name)} cost {cost}: {_robust(content)}"
        case UdStatement():
            return show_ud(statement)
        case _:
            assert_never(statement)


def _preference(preference: Preference) -> str:
    condition, weight, _ = preference
    suffix = "" if weight == 1 else f" weight {weight}"
    if isinstance(condition, Exclusion):
        return f"avoid {show_operand(condition.operand)}{suffix}"
    return f"prefer {show_constraint(condition)}{suffix}"


def _meaning(statement: MeaningStatement) -> str:
    """`meaning V lemma haben takes perfect: nothing`."""
    kind, contribution, names, descriptions, frames, _ = statement
    parts = ["meaning", "" if kind == "word" else kind]
    parts.append(", ".join(show_category(d.category, d.features) for d in descriptions))
    if names:
        parts.append(f"lemma {show_labels(names)}" if kind == "word" else show_names(names))
    parts.append(f"takes {show_types(frames)}" if frames else "")
    return f"{' '.join(filter(None, parts))}: {show_contribution(contribution)}"


def _robust(content: Content) -> str:
    """What follows the colon of a `robust` statement."""
    match content:
        case OpenFeatures(names, words):
            return f"relax {show_names(names)} on {show_description(words)}"
        case LiftedType(name):
            return f"relax order {show_name(name)}"
        case LiftedRule(name):
            return f"relax rule {show_name(name)}"
        case PieceCost(piece):
            return f"piece {show_description(piece)}"
        case RootPiece(root):
            return f"root {show_description(root)}"
        case Join(daughter, host, where):
            conditions = clause("where", ", ".join(map(show_constraint, where)))
            return f"join {show_daughter(daughter)} to {show_description(host)}{conditions}"
        case Split(tokens):
            return f"split {show_texts(tokens)}"
        case _:
            return write_statement(content)
