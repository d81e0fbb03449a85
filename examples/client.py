"""A client of hopstream's pipe, with the standard library alone. Run it as: python3 client.py [GRAPH_FILE]"""

import re
import subprocess
import sys

FIELD = re.compile(r'"((?:[^"]|"")*)"|([^ ]+)')


class Refused(Exception):
    """The batch had a bad line, and none of it was run."""


class Hopstream:
    def __init__(self, *options):
        command = ["hopstream", "--ack", "--names", "--whole-batches", *options]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8")
        flags = {str(option).split("=")[0] for option in options}
        if "--graph" not in flags and ("--resume" not in flags or "--create" in flags):
            self.process.stdin.write("S\n")  # An empty graph. It is skipped if the log has its own.
            self.process.stdin.flush()
        self._read_line()  # R, once the graph is ready

    def batch(self, *operations):
        """Takes tuples such as ("P", "Oslo", "Lima"), and gives a number and a list of names for each query."""
        lines = [" ".join([letter, *map(quote, fields)]) + "\n" for letter, *fields in operations]
        self.process.stdin.write("".join(lines) + "F\n")
        self.process.stdin.flush()
        answers = []
        while not (line := self._read_line()).startswith("F "):
            if line.startswith("E "):
                raise Refused(line[2:])
            number, *names = [quoted.replace('""', '"') or bare for quoted, bare in FIELD.findall(line)]
            answers.append((int(number), names))
        return answers

    def close(self):
        self.process.stdin.close()
        self.process.wait()

    def _read_line(self):
        line = self.process.stdout.readline()
        if not line:
            raise EOFError(f"hopstream ended with status {self.process.wait()}")
        return line.rstrip("\n")


def quote(field):
    text = str(field)
    if "\n" in text or "\r" in text:
        raise ValueError("a name cannot hold a line break")
    return '"' + text.replace('"', '""') + '"'


if __name__ == "__main__":
    graph = Hopstream("--graph", sys.argv[1]) if len(sys.argv) > 1 else Hopstream()
    print(graph.batch(("P", "Oslo", "São Paulo"), ("N", "Oslo", 1)))
    try:
        graph.batch(("X", "Lima"), ("N", "Oslo", "far"))
    except Refused:
        print("refused")
    print(graph.batch(("A", "Oslo", "Lima"), ("Q", "Oslo", "Lima", 1)))
    graph.close()
