"""Measures `quell denoise` against known truth. Run it with tools/evaluate.

It shares no simulator with the training code, so that a network is never scored on the very noise that taught it.
"""


class EvaluationError(Exception):
    """A failure whose message is all that the user needs."""
