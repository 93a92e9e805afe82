"""Speed and memory beside Adafruit's drivers. `make bench` runs it, with the tests' stand-ins."""

from collections.abc import Iterable

Row = tuple[str, ...]


def print_table(title: str, rows: Iterable[Row]) -> None:
    """As Markdown, ready for the manual. The first row is the heading."""
    print(f"\n{title}\n")
    for number, row in enumerate(rows):
        print("| " + " | ".join(row) + " |", flush=True)
        if number == 0:
            print("|---" * len(row) + "|")
