"""Why a sentence does not parse, or how it does.

The engine has no special mode for this. The words are changed or the grammar is relaxed, and the
tree that the sentence then has is held against what was changed.
"""
