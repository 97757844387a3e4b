package source

import (
	"bytes"
	"errors"
)

const (
	fromMatlab = "this is a Matlab file: in Matlab, export the matrix A with writematrix(full(A), 'network.csv')"
	fromRDS    = `this is an R .rds file: in R, export a graph with ` +
		`igraph::write_graph(readRDS("FILE"), "network.graphml", "graphml"), ` +
		`or a matrix or a data frame with write.csv(readRDS("FILE"), "network.csv")`
	fromRData = `this is an R .RData file: in R, load it and export a graph g with ` +
		`igraph::write_graph(g, "network.graphml", "graphml"), ` +
		`or a matrix or a data frame x with write.csv(x, "network.csv")`
	fromPickle = `this is a Python pickle, which could run any code: ` +
		`in Python, export a graph G with networkx.write_graphml(G, "network.graphml")`
)

// foreign lists the first bytes of files that cannot be read.
var foreign = []struct{ magic, advice string }{
	{"MATLAB 5.0 MAT-file", fromMatlab},
	{"MATLAB 7.3 MAT-file", fromMatlab},
	{"X\n\x00\x00\x00", fromRDS},
	{"RDX2\n", fromRData},
	{"RDX3\n", fromRData},
	{"RDA2\n", fromRData},
	{"RDA3\n", fromRData},
	{"\x80\x02", fromPickle},
	{"\x80\x03", fromPickle},
	{"\x80\x04", fromPickle},
	{"\x80\x05", fromPickle},
	{"\xd0\xcf\x11\xe0", "this is an old or encrypted Excel workbook: save it as .xlsx without a password, or as CSV"},
	{"\xfd7zXZ", "this is an xz archive: unpack it first"},
	{"\x28\xb5\x2f\xfd", "this is a zstd archive: unpack it first"},
	{"version https://git-lfs", "this is a Git LFS pointer: run git lfs pull to get the file itself"},
}

// tarMagicAt is where a tar archive says "ustar". Its first name ends before that.
const tarMagicAt = 257

// refusal returns what to do with a file that cannot be read, or nil.
func refusal(head []byte, extension string) error {
	// R packs its files in several ways, and old Matlab files have no mark. Text
	// may be called .mat too.
	switch {
	case extension == ".rds":
		return errors.New(fromRDS)
	case extension == ".rdata" || extension == ".rda":
		return errors.New(fromRData)
	case extension == ".mat" && bytes.Contains(head, []byte{0, 0}):
		return errors.New(fromMatlab)
	case len(head) > tarMagicAt && bytes.HasPrefix(head[tarMagicAt:], []byte("ustar")) && head[tarMagicAt-1] == 0:
		return errors.New("this is a tar archive: unpack it first")
	}
	for _, f := range foreign {
		if bytes.HasPrefix(head, []byte(f.magic)) {
			return errors.New(f.advice)
		}
	}
	return nil
}
