"""The parser's steps as Sato describes them, with the combinations that the order check refuses.

The engine knows nothing of tracing. The steps are read off the finished chart, and the order check
is asked again about every two edges that could merge. That includes those which the engine never
brings together, because it knows beforehand that they would be refused.
"""
