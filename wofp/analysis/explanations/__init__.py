"""Why a sentence does not parse, or how it does.

The engine has no special mode for this. The grammar or the words are relaxed and parsed again, and
the tree that results is held against what was relaxed.
"""
