package main

import (
	"os"
	"path/filepath"
	"testing"
)

// Two triangles in each of two books: Q = (2 × 6 + 12 ω) / (24 + 12 ω), with ω = 5.
func TestLayers(t *testing.T) {
	skipIfShort(t)
	rows := "Source,Target,book\n"
	for _, book := range []string{"1", "2"} {
		for _, edge := range []string{"a,b", "b,c", "a,c", "d,e", "e,f", "d,f"} {
			rows += edge + "," + book + "\n"
		}
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "asoiaf-books1-5-edges.csv"), []byte(rows), 0o644); err != nil {
		t.Fatal(err)
	}
	out := benchmark(t, "layers --seeds 1 "+folder)
	expect(t, out, `aucs.mpx is missing`, `12 \| +2 \| best +\| +0.857143`)
	if python, _ := findModule(t.Context(), "", leidenalg); python != "" {
		expect(t, out, `leidenalg +\| +0.857143`)
	}
}
