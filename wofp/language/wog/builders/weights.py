"""Builds the statement that names a file of weights."""

from lark import v_args

from wofp.grammar.model import WeightsFile
from wofp.language import bundled
from wofp.language.wog.builders.features import FeatureBuilder
from wofp.language.wog.builders.lexicon import beside
from wofp.language.wog.statements import Definition, StatementError
from wofp.language.wog.tokens import Token

_KEY = ("weights", "")


@v_args(inline=True)
class WeightsBuilder(FeatureBuilder):
    """Like `import`, it takes a quoted path or a bundled name."""

    def weights_file(self, path: Token) -> list[Definition]:
        return [Definition(WeightsFile(beside(path) or "", path.place), _KEY)]

    def bundled_weights(self, name: Token) -> list[Definition]:
        path = bundled.weights(name.text)
        if path is None:
            message = f"no bundled grammar `{name.text}` has weights"
            mend = f'for a file beside this one, write `weights "{name.text}.weights"`'
            raise StatementError(name.place, message, mend, "missing-file")
        return [Definition(WeightsFile(path, name.place), _KEY)]
