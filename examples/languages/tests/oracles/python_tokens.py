"""Lists what Python's own tokenizer makes of some files, with byte offsets.

Usage: python_tokens.py FILE...      these files
       python_tokens.py --every N    every Nth file of the standard library

Prints `FILE path` and then `TYPE start end` for each token, or `SKIPPED path: why`.
"""

import io
import itertools
import sys
import sysconfig
import tokenize
from pathlib import Path


def library() -> list[Path]:
    root = Path(sysconfig.get_path("stdlib"))
    return sorted(path for path in root.rglob("*.py") if "site-packages" not in path.parts)


def listing(data: bytes) -> list[str]:
    text = data.decode("utf-8-sig")
    lines = list(io.StringIO(text, newline="\n"))
    mark = len(data) - len(text.encode())
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=mark))

    def offset(row: int, column: int) -> int:
        if row > len(lines):
            return len(data)
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    rows = []
    for token in tokenize.generate_tokens(iter(lines).__next__):
        if token.type == tokenize.ERRORTOKEN:
            raise tokenize.TokenError(f"error token {token.string!a} in line {token.start[0]}")
        if token.type != tokenize.NL:
            rows.append(f"{tokenize.tok_name[token.type]} {offset(*token.start)} {offset(*token.end)}")
    return rows


def main(arguments: list[str]) -> None:
    every = arguments[0] == "--every"
    for path in library()[:: int(arguments[1])] if every else map(Path, arguments):
        try:
            print("\n".join([f"FILE {path}", *listing(path.read_bytes())]))
        except (UnicodeDecodeError, SyntaxError, tokenize.TokenError) as error:
            print(f"SKIPPED {path}: {error}")


if __name__ == "__main__":
    main(sys.argv[1:])
