"""Lists the blocks that the tokenizer of Python's compiler finds in some programs.

Usage: python_blocks.py FILE      the programs in FILE, with a NUL between each two

Prints a line for each program: its tokens, and ERROR if Python refuses its indentation there.
The `tokenize` module of Python 3.11 would not do: it checks no tabs, and measures continued lines
in a way of its own.
"""

import sys
import token
from pathlib import Path

import _tokenize

# The tokenizer stops in silence at an error, so every program is given a last line.
LAST_WORD = "end"


def listing(program: str) -> list[str]:
    names: list[str] = []
    for text, kind, *_ in _tokenize.TokenizerIter(program):
        names.append(text if kind == token.NAME or text in ("(", ")") else token.tok_name[kind])
    return names if LAST_WORD in names else [*names, "ERROR"]


if __name__ == "__main__":
    for program in Path(sys.argv[1]).read_bytes().decode().split("\0"):
        print(*listing(program))
