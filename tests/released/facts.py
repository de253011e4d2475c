"""A description of an interface, and the comparison of two.

A fact is a subject and a statement about it, stored as one line: `Databank.query[].T_K: float`.
"""

import re
from collections import defaultdict

#: A parameter, option or argument that a caller must give. Unlike other facts, it may go but not come.
REQUIRES = "requires "
#: The statement about a field that never held a value. Any kind of value may replace it.
NONE = "None"


class Facts:
    def __init__(self):
        self.statements = defaultdict(set)

    def add(self, subject, statement):
        self.statements[subject].add(statement)

    def about(self, subject):
        statements = self.statements.get(subject, set())
        return statements if statements == {NONE} else statements - {NONE}

    def subjects(self):
        return sorted(self.statements)

    def to_text(self):
        lines = [
            f"{subject}: {statement}\n" for subject in self.subjects() for statement in sorted(self.about(subject))
        ]
        return "".join(lines)

    @classmethod
    def from_text(cls, text):
        facts = cls()
        for line in text.splitlines():
            subject, statement = line.split(": ", 1)
            facts.add(subject, statement)
        return facts


def breaks(released, live):
    """What would break a program written against `released`, as one line for each loss."""
    found = []
    for subject in released.subjects():
        before, now = released.about(subject), live.about(subject)
        if not now:
            found.append(f"{subject} is gone")
            continue
        for statement in sorted(before - now):
            takes_more = re.sub(r"takes \d+ value\(s\)", "takes any number of values", statement) in now
            if statement != NONE and not statement.startswith(REQUIRES) and not takes_more:
                found.append(f"{subject} has lost '{statement}', and is now {sorted(now)}")
        for statement in sorted(now - before):
            if statement.startswith(REQUIRES):
                found.append(f"{subject} now {statement}")
    return found
