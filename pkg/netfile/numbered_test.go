package netfile

import "testing"

var pajekFiles = []example{
	{"no vertex lines", "*Vertices 4\n*Edges\n1 2\n2 3 2.5\n", "1-2 2-3:2.5 4", usual},
	{"some vertex lines", "% c\n*Network x\n*vertices 3\n 3 \"c d\" 0.1 0.2 ic Red\n1 a\n*EDGES :1 \"r\"\n1 3 c Blue\n",
		"a-c d 2", usual},
	{"arcs and edges", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1>2 2>3 3>2", usual},
	{"arcs and edges, told undirected", "*Vertices 3\n*Arcs\n1 2\n*Edges\n2 3\n", "1-2 2-3", Settings{Undirected: true}},
	{"empty arcs", "*Vertices 2\n*Arcs\n*Edges\n1 2\n", "1-2", usual},
	{"empty edges", "*Vertices 2\n*Arcs\n1 2\n2 1\n*Edges\n", "1>2 2>1", usual},
	{"a repeated section, and blank lines", "*Vertices 3\n\n*Edges\n1 2\n\n*Vertices 3\n*Edges\n2 3\n\n", "1-2 2-3", usual},
	{"Edgeslist", "*Vertices 3\n*Edgeslist\n1 2 3\n2 3\n3\n", "1-2 1-3 2-3", usual},
	{"Arcslist", "*Vertices 3\n*Arcslist\n1 2 3\n", "1>2 1>3", usual},
	{"a symmetric matrix", "*Vertices 3\n*Matrix\n0 2 0\n2 0\n1\n0 1 0\n", "1-2:2 2-3", usual},
	{"a matrix", "*Vertices 2\n*Matrix\n0 1\n0 0\n", "1>2", usual},
	{"two modes", "*Vertices 3 1\n*Edges\n1 2\n1 3\n", "1-2 1-3 // two-mode", usual},
	{"a matrix of two modes", "*Vertices 5 2\n*Matrix\n1 0 1\n0 2 0\n", "1-3 1-5 2-4:2", usual},
	{"a project", "*Network a\n*Vertices 2\n*Edges\n1 2\n*Partition p\n*Vertices 2\n1\n2\n", "1-2", usual},
	{"repeated labels", "*Vertices 2\n1 \"a\"\n2 \"a\"\n*Edges\n1 2\n", "a (1)-a (2)", usual},
	{"two networks", "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n",
		`error: 2 networks ("a", "b") … --select a`, usual},
	{"out of range", "*Vertices 2\n*Edges\n0 1\n", "error: line 3 … 1 to 2", usual},
	{"NaN", "*Vertices 2\n*Edges\n1 2 nan\n", "error: line 3 … finite", usual},
	{"cut among the vertices", "*Vertices 3\n1 \"a\"\n", "error: truncated", usual},
	{"cut in an edge", "*Vertices 3\n*Edges\n1 2\n3", "error: line 4 … truncated", usual},
	{"cut in a matrix", "*Vertices 2\n*Matrix\n0 1\n", "error: truncated", usual},
	{"a false claim", "*Vertices 90000000\n*Edges\n1 2\n", "error: line 1 … claims", usual},
	{"past the limit", "*Vertices 2000000000\n*Edges\n1 2\n", "error: limit", usual},
}

var matrixMarketFiles = []example{
	{"symmetric", "%%MatrixMarket matrix coordinate real symmetric\n% c\n\n4 4 3\n2 1 .5\n3 2 2\n3 3 1\n",
		"1-2:0.5 2-3:2 3-3 4", usual},
	{"general", "%%MATRIXMARKET MATRIX COORDINATE PATTERN GENERAL\n2 2 1\n2 1\n", "2>1", usual},
	{"general and symmetric", "%%MatrixMarket matrix coordinate integer general\n2 2 2\n2 1 3\n1 2 3\n", "1-2:3", usual},
	{"an array", "%%MatrixMarket matrix array real general\n2 2\n0\n5\n0\n0\n", "2>1:5", usual},
	{"a symmetric array", "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n2\n0\n3\n0\n", "1-2 1-3:2 2-3:3", usual},
	{"not square", "%%MatrixMarket matrix coordinate pattern general\n1 2 2\n1 1\n1 2\n",
		"row 1-column 1 row 1-column 2", usual},
	{"complex", "%%MatrixMarket matrix coordinate complex general\n1 1 0\n", "error: real matrix", usual},
	{"truncated", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "error: 1 of the 2 entries", usual},
	{"too long", "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 2\n2 3\n",
		"error: line 4 … more entries", usual},
	{"out of range", "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n1 4\n", "error: line 3 … 1 to 3", usual},
	{"a false claim", "%%MatrixMarket matrix coordinate pattern general\n90000000 90000000 1\n1 2\n",
		"error: claims", usual},
	{"past the limit", "%%MatrixMarket matrix array real general\n9000000 9000000\n1\n", "error: limit", usual},
}

var metisFiles = []example{
	{"plain", "% c\n3 3\n2 3\n1 3\n1 2\n", "1-2 1-3 2-3", usual},
	{"weights", "3 2 001\n2 5\n1 5 3 6\n2 6\n", "1-2:5 2-3:6", usual},
	{"weights of nodes", "2 1 11 2\n7 8 2 5\n7 8 1 5\n", "1-2:5", usual},
	{"an isolated node", "3 1\n3\n\n1\n", "1-3 2", usual},
	{"an isolated last node", "3 1\n2\n1\n\n", "1-2 3", usual},
	{"stray empty lines", "\n3 2\n\n2\n1 3\n\n2\n\n", "1-2 2-3", usual},
	{"truncated", "3 3\n2 3\n1 3\n", "error: truncated", usual},
	{"not symmetric", "3 1\n2\n3\n\n", "error: list it back", usual},
	{"a false claim", "90000000 1\n2\n1\n", "error: 90000000 nodes", usual},
	{"an edge list", "1 2\n2 3\n3 1\n", "error: --format edgelist", usual},
}

func TestPajek(t *testing.T) { checkAll(t, "net", pajekFiles) }

func TestMatrixMarket(t *testing.T) { checkAll(t, "net", matrixMarketFiles) }

func TestMETIS(t *testing.T) {
	checkAll(t, "net.graph", metisFiles)
	checkAll(t, "without an extension", metisFiles[:6])
}
