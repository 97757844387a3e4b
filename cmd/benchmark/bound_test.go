package main

import "testing"

func TestBoundWithoutIgraph(t *testing.T) {
	out := benchmark(t, "bound data:karate --resolution 2 --python none")
	expect(t, out, "igraph not found", `0\.164530 \| 0\.16453\d \| optimal \| [1-9]`)
}

func TestBoundBesideIgraph(t *testing.T) {
	if testing.Short() {
		t.Skip("it is too slow for -short")
	}
	if python, _ := findIgraph(t.Context(), ""); python == "" {
		t.Skip("no Python has igraph")
	}
	expect(t, benchmark(t, "bound data:path20"), `0\.591413 \|.* optimal \|.* 0\.591413 \|`)
	expect(t, benchmark(t, "bound data:path20 --limit 1ns"), "stopped after 1ns")
}
