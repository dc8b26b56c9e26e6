"""Finite automata that are given by their moves: shortest accepted strings, and trimming."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Generic, TypeVar

from ..channel import InputError

State = TypeVar("State", bound=Hashable)
Label = TypeVar("Label", bound=Hashable)

MAX_STATES = 3_000_000  # each takes up to 1 kB
PROGRESS_STEP = 1000


class TooManyStates(InputError):
    """A search was given up, and says nothing about the statement."""


@dataclass
class Budget:
    """Counts the states that searches reach, and tells `progress` of each further thousand."""

    max_states: int = MAX_STATES
    progress: Callable[[int], object] | None = None
    states: int = 0

    def require(self, states: int) -> None:
        if self.states + states > self.max_states:
            raise TooManyStates(f"not decided: it takes more than {self.max_states:,} states")

    def spend(self) -> None:
        self.require(1)
        self.states += 1
        if self.progress and self.states % PROGRESS_STEP == 0:
            self.progress(PROGRESS_STEP)


@dataclass(frozen=True)
class Automaton(Generic[State, Label]):
    """`moves(state)` gives pairs of a label and a next state, any number for each label.

    >>> sevens = Automaton([1], lambda r: [(d, (10 * r + d) % 7) for d in (0, 1)], lambda r: r == 0)
    >>> sevens.shortest(Budget())  # 1001 = 7 · 143
    [0, 0, 1]
    """

    starts: Iterable[State]
    moves: Callable[[State], Iterable[tuple[Label, State]]]
    accepts: Callable[[State], bool]

    def shortest(self, budget: Budget) -> list[Label] | None:
        """The labels on a shortest path to an accepting state, or None if there is no path."""
        reached: dict[State, tuple[Label, State] | None] = {}
        for state in self._breadth_first(reached, budget):
            if self.accepts(state):
                labels = []
                while last_move := reached[state]:
                    label, state = last_move
                    labels.append(label)
                return labels[::-1]
        return None

    def reachable(self, budget: Budget) -> list[State]:
        return list(self._breadth_first({}, budget))

    def remembered(self) -> "Automaton[State, Label]":
        """The same, with each state's moves computed once."""
        return Automaton(self.starts, cache(lambda state: list(self.moves(state))), self.accepts)

    def trimmed(self, budget: Budget) -> "Automaton[int, Label]":
        """The same language on numbered states, less those that lead to no accepting state."""
        whole = self.remembered()
        states, moves = whole.reachable(budget), whole.moves
        sources: dict[State, list[State]] = {state: [] for state in states}
        for state in states:
            for _, target in moves(state):
                sources[target].append(state)
        live = [state for state in states if self.accepts(state)]
        accepting = len(live)
        number = {state: i for i, state in enumerate(live)}
        for state in live:  # the list grows as it is read
            for source in sources[state]:
                if source not in number:
                    number[source] = len(live)
                    live.append(source)
        table = [
            list({(label, number[to]): None for label, to in moves(state) if to in number})
            for state in live
        ]
        starts = [number[state] for state in self.starts if state in number]
        return Automaton(starts, table.__getitem__, lambda i: i < accepting)

    def _breadth_first(
        self, reached: dict[State, tuple[Label, State] | None], budget: Budget
    ) -> Iterator[State]:
        """Every reachable state, nearest first. `reached` gets the move that led to each."""
        reached.update(dict.fromkeys(self.starts))
        queue = list(reached)
        for state in queue:  # the list grows as it is read
            yield state
            for label, target in self.moves(state):
                if target not in reached:
                    budget.spend()
                    reached[target] = label, state
                    queue.append(target)
