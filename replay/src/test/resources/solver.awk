# A small solver for the judge's tests. -v fault=NAME plants one fault in it.
function id(text) { return fault == "overflow" ? sprintf("%d", text % 65536) : text "" }

function add(from, to) {
    if (!((from, to) in edge)) neighbour[from, ++degree[from]] = to
    edge[from, to] = 1
}

function distance(from, to,    hops, queue, head, tail, vertex, i, other) {
    hops[queue[tail = 1] = from] = 0
    for (head = 1; head <= tail; head++) {
        vertex = queue[head]
        if (vertex == to) return hops[vertex]
        for (i = 1; i <= degree[vertex]; i++) {
            other = neighbour[vertex, i]
            if (edge[vertex, other] && !(other in hops)) hops[queue[++tail] = other] = hops[vertex] + 1
        }
    }
    return -1
}

$1 == "S" { print "R"; fflush() }
$1 ~ /^[0-9]/ { add(id($1), id($2)) }
$1 == "A" { add(id($2), id($3)) }
$1 == "D" && fault != "deletes" && (id($2), id($3)) in edge { edge[id($2), id($3)] = 0 }
$1 == "Q" { queries++; answer[queries] = distance(source[queries] = id($2), target[queries] = id($3)) }
$1 == "F" {
    for (q = 1; q <= queries; q++) print (fault == "late" ? distance(source[q], target[q]) : answer[q])
    queries = 0
    fflush()
}
