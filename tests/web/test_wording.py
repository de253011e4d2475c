import ast
from pathlib import Path

import antoine_db
from antoine_db.web import wording


def test_every_rewording_is_of_a_message_that_exists():
    """Otherwise a message that was reworded would again send a visitor to the command line."""
    texts = []
    for path in Path(antoine_db.__file__).parent.rglob("*.py"):
        if path != Path(wording.__file__):
            nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
            texts += [node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)]
    source = "\n".join(texts)
    # These two are put together from parts.
    assert {phrase for phrase in wording._REWORDINGS if phrase not in source} <= {"Use --extrapolate", ". --set "}
