"""The page of `wofp serve`.

A request passes `guard`, is read by `queries`, and goes from `app` to the `session`. That gives it
to one of its `workers`, which are processes that hold the grammar and work out the `answers`.
"""
