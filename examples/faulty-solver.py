"""A solver for the contest protocol with one fault, for `hopstream judge` to find: it ignores deletes."""

import sys
from collections import defaultdict, deque

targets = defaultdict(set)


def distance(source, target):
    hops = {source: 0}
    queue = deque([source])
    while queue and target not in hops:
        vertex = queue.popleft()
        for neighbour in targets[vertex] - hops.keys():
            hops[neighbour] = hops[vertex] + 1
            queue.append(neighbour)
    return hops.get(target, -1)


for line in sys.stdin:
    first, *rest = line.split()
    if first == "S":
        print("R", flush=True)
    elif first == "F":
        sys.stdout.flush()
    elif first == "Q":
        print(distance(*rest))
    elif first == "A":
        targets[rest[0]].add(rest[1])
    elif first != "D":
        targets[first].add(rest[0])
