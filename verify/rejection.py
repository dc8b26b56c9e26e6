"""How a rule says no."""


class Rejected(Exception):
    """A step does not hold."""


def require(holds: object, reason: str) -> None:
    if not holds:
        raise Rejected(reason)
