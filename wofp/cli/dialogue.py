"""What the shell does with a line. Commands are those of the command line, run in this process."""

import shlex
from contextlib import suppress

import click
from rich.text import Text

import wofp
from wofp.cli.exits import CLOSED_PIPE, report
from wofp.cli.loading import Loaded
from wofp.cli.main import COMMANDS, cli, run
from wofp.cli.stepping import Stepper, Subject
from wofp.errors import GrammarError, WofpError
from wofp.parser import Parser
from wofp.render.columns import table_lines
from wofp.render.console import Screen, counted, messages, output, print_lines, print_wrapped

SWITCHES = (
    *("roles", "meaning", "fields", "features", "chains", "incremental", "chart", "trace"),
    *("no-order", "no-guess", "robust"),
)
_OPTIONS = {"n": "-n", **{name: f"--{name}" for name in ("format", "trace-word", "trace-rule")}}
SETTINGS = {
    "n": "N|show the N best analyses",
    "format": "FORMAT|choose the format of parses",
    "step": "[N]|show the parser's next step, or N steps; Enter then goes on",
    "back": "[N]|go back one step, or N",
    "trace-word": "WORD|trace only the edges over this word",
    "trace-rule": "RULE|trace only this rule: a name, a mother or a line",
    "grammar": "GRAMMAR|change to another grammar",
    "weights": "[FILE]|rank by these weights, by none, or by the grammar's own",
    "reload": "|load the grammar again",
    "help": "[COMMAND]|list the commands, or describe one",
    "quit": "|leave; so does Ctrl-D",
}
PASSED_ON = tuple(name for name in COMMANDS if name not in ("shell", "treebank", "lsp", "serve"))
NAMES = (*PASSED_ON, *SWITCHES, *SETTINGS)
_ALIASES = {"q": "quit", "exit": "quit", "h": "help", "?": "help", "g": "grammar"}


def find_command(name: str) -> click.Command | None:
    return cli.get_command(click.Context(cli), name) if name in PASSED_ON else None


class Dialogue:
    """The state of a shell: its grammar, its views and the last sentence."""

    def __init__(
        self, grammar: str, lexicons: tuple[str, ...] = (), weights: str | None = None
    ) -> None:
        self.grammar = grammar
        self.lexicons = lexicons
        self.weights = weights
        self.parser: Parser | None = None
        """The last parser that loaded."""
        self.sentence = ""
        self.views: dict[str, list[str]] = {}
        """The options that every parse is given."""
        self._loaded = Loaded()
        self._stepper: Stepper | None = None
        self._stepping = False

    def begin(self) -> None:
        """Load the grammar. One with errors is no reason to leave: it can be mended meanwhile."""
        try:
            self._load(self.grammar)
        except GrammarError as error:
            report(error)

    def greet(self) -> None:
        rules = f" ({counted(len(self.parser.grammar.rules), 'rule')})" if self.parser else ""
        _note(f"wofp {wofp.__version__} with {self.grammar}{rules}. Type a sentence, or :help.")

    def answer(self, line: str) -> bool:
        """Act on a line, and say whether to go on."""
        name, rest = self._read(line.strip())
        if name == "quit":
            return False
        if self._stepping and not line.strip():
            name = "step"
        self._stepping = name in ("step", "back")
        try:
            if name is None:
                self._parse(rest)
            else:
                self._obey(name, rest)
        except KeyboardInterrupt:
            _note("Interrupted.")
        except WofpError as error:
            report(error)
        return True

    def _read(self, line: str) -> tuple[str | None, str]:
        """The command, if any, and the rest. A name that is also a word needs the colon."""
        first, _, rest = line.partition(" ")
        if first[:1] == ":" and (first[1:2].isalpha() or first == ":?"):
            return _ALIASES.get(first[1:], first[1:]), rest.strip()
        bare = first in (*PASSED_ON, "help", "quit", "exit")
        if bare and not (self.parser and self.parser.vocabulary.lookup(first)):
            return _ALIASES.get(first, first), rest.strip()
        return None, line

    def _obey(self, name: str, rest: str) -> None:
        if name in SWITCHES:
            if rest not in ("", "on", "off"):
                raise WofpError(f":{name} takes `on`, `off` or nothing")
            wanted = rest == "on" or (not rest and name not in self.views)
            self._set(name, [f"--{name}"] if wanted else [])
        elif name in _OPTIONS:
            self._set(name, [_OPTIONS[name], rest] if rest else [])
        elif name in ("step", "back"):
            self._step(name, rest)
        elif name in ("grammar", "reload"):
            self._loaded = Loaded()
            self._load(" ".join(_split(rest)) or self.grammar)
            _note(f"Loaded {self.grammar}.")
        elif name == "weights":
            weights = " ".join(_split(rest)) or None
            self.parser = self._loaded.parser(self.grammar, self.lexicons, weights)
            self.weights = weights
            _note(f"weights: {weights or 'those of the grammar'}")
            self._parse(self.sentence)
        elif name == "help":
            self._help(rest.removeprefix(":"))
        elif command := find_command(name):
            self._run(name, self._arguments(command, rest))
        else:
            from wofp.text.suggestions import near_names

            hints = [f"did you mean :{near}?" for near in near_names(name, NAMES)]
            raise WofpError(f"there is no command :{name} ({''.join(hints) or 'see :help'})")

    def _load(self, grammar: str) -> None:
        self.parser = self._loaded.parser(grammar, self.lexicons, self.weights)
        self.grammar = grammar

    def _set(self, name: str, words: list[str]) -> None:
        """Change a view, and show the last sentence in it."""
        parse = find_command("parse")
        assert parse is not None
        try:
            parse.make_context("parse", list(words))
        except click.UsageError as error:
            raise WofpError(error.format_message()) from None
        self.views = {key: value for key, value in (self.views | {name: words}).items() if value}
        _note(f"{name}: {words[1] if words[1:] else 'on' if words else 'off'}")
        if words and not (self._stepper and name.startswith("trace-")):
            self._parse(self.sentence)

    def _parse(self, sentence: str) -> None:
        if sentence:
            self.sentence = sentence
            self._run("parse", ["--", sentence])

    def _step(self, name: str, rest: str) -> None:
        if rest and not (rest.isdecimal() and len(rest) < 7 and int(rest)):
            raise WofpError(f":{name} takes a number of steps, or nothing")
        if not self.sentence:
            raise WofpError("there is nothing to step through: type a sentence first")
        self._load(self.grammar)
        assert self.parser is not None
        subject = Subject.of(self.parser, self.sentence, self.views)
        if self._stepper is None or self._stepper.subject != subject:
            self._stepper = Stepper(subject)
        steps = int(rest or 1)
        self._stepping = (
            self._stepper.forward(steps) if name == "step" else self._stepper.back(steps)
        )

    def _arguments(self, command: click.Command, rest: str) -> list[str]:
        """The words of a command line, with the last sentence or the grammar if it lacks them."""
        words = _split(rest)
        context = click.Context(command, resilient_parsing=True)
        given, _, _ = command.make_parser(context).parse_args(list(words))
        typed = {name: value for name, value in given.items() if isinstance(value, str | tuple)}
        positional = [p for p in command.params if isinstance(p, click.Argument)]
        arguments = [p.name for p in positional if p.required or command.name in ("parse", "check")]
        if "sentence" in arguments and (sentence := typed.get("sentence")):
            self.sentence = sentence if isinstance(sentence, str) else " ".join(sentence)
        elif "sentence" in arguments and self.sentence and "source" not in typed:
            words += ["--", self.sentence]
        elif arguments[:1] == ["grammar"] and not typed.get("grammar"):
            words.append(self.grammar)
        return words

    def _run(self, name: str, words: list[str]) -> None:
        if self._loaded.is_stale(self.grammar, self.lexicons, self.weights) and name != "check":
            self._load(self.grammar)
            _note(f"Reloaded {self.grammar}.")
        views = [word for view in self.views.values() for word in view] if name == "parse" else []
        defaults = {
            name: {"grammar": self.grammar, "lexicons": self.lexicons, "weights": self.weights}
        }
        if run([name, *views, *words], obj=self._loaded, default_map=defaults) == CLOSED_PIPE:
            raise BrokenPipeError
        if self.parser is None:
            with suppress(WofpError):
                self._load(self.grammar)

    def _help(self, name: str) -> None:
        if find_command(name):
            self._run(name, ["--help"])
            return
        rows = [("SENTENCE", "parse it")]
        for name in PASSED_ON:
            if command := find_command(name):
                rows.append((f":{name} ...", command.get_short_help_str(200)))
        rows.append((":VIEW", f"switch a view on or off: {', '.join(SWITCHES)}"))
        for name, description in SETTINGS.items():
            argument, _, meaning = description.partition("|")
            rows.append((f":{name} {argument}", meaning))
        console = output()
        cells = [[Text(usage, "bold"), Text(meaning)] for usage, meaning in rows]
        print_lines(console, table_lines(cells, Screen(console.width, console.encoding)))
        print_wrapped(console, Text("A command without a sentence takes the last one.", "dim"))


def _split(line: str) -> list[str]:
    """Words, grouped by double quotes. An apostrophe, as in "geht's", is a letter."""
    lexer = shlex.shlex(line, posix=True)
    lexer.whitespace_split, lexer.quotes, lexer.commenters, lexer.escape = True, '"', "", ""
    try:
        return list(lexer)
    except ValueError:
        return line.split()


def _note(message: str) -> None:
    console = messages()
    print_wrapped(console, Screen(encoding=console.encoding).text(message, "dim"))
