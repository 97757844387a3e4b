package network

import "strconv"

// numbered returns a builder that holds the nodes "1" to "n".
func numbered(n int) *Builder {
	b := new(Builder)
	for i := range n {
		b.Node(strconv.Itoa(i + 1))
	}
	return b
}

// regular builds the network in which node i has an edge to each later node that links lists.
func regular(n int, links func(i int) []int) *Network {
	b := numbered(n)
	for i := range n {
		for _, j := range links(i) {
			if i < j && j < n {
				b.Edge(i, j, 1)
			}
		}
	}
	net, _ := b.Build() // every edge is in range and finite
	return net
}

// Path returns n nodes in a line, the paper's bucket brigade. Like all
// generated networks, it labels its nodes from "1".
func Path(n int) *Network {
	return regular(n, func(i int) []int { return []int{i + 1} })
}

// Ring returns n nodes in a cycle.
func Ring(n int) *Network {
	return regular(n, func(i int) []int {
		if i == 0 && n > 2 {
			return []int{1, n - 1}
		}
		return []int{i + 1}
	})
}

// Star returns n nodes, of which the last is joined to all others.
func Star(n int) *Network {
	return regular(n, func(int) []int { return []int{n - 1} })
}

// Clique returns n nodes, all joined to each other.
func Clique(n int) *Network {
	all := make([]int, max(n, 0))
	for i := range all {
		all[i] = i
	}
	return regular(n, func(i int) []int { return all[i:] })
}

// Lattice returns a square lattice, numbered row by row.
func Lattice(rows, columns int) *Network {
	return regular(max(rows, 0)*max(columns, 0), func(i int) []int {
		if (i+1)%columns == 0 {
			return []int{i + columns}
		}
		return []int{i + 1, i + columns}
	})
}
