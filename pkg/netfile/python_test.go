package netfile

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

// python runs Debian's Python in a folder, and returns what it prints. Without a
// module that it needs the test is skipped, except in CI.
func python(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.Command("/usr/bin/python3", append([]string{"-W", "ignore"}, args...)...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	lacking := cmd.ProcessState == nil || strings.Contains(string(out), "ModuleNotFoundError")
	if err != nil && lacking && os.Getenv("CI") == "" {
		t.Skipf("Python or one of its libraries is not installed: %v %s", err, out)
	}
	if err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	return string(out)
}

func TestFilesThatPythonWrites(t *testing.T) {
	skipIfShort(t)
	dir := t.TempDir()
	python(t, dir, testkit.Must(filepath.Abs("testdata/write.py")))
	for _, family := range []string{"named", "plain", "numbered", "arcs"} {
		want := testkit.Must(Read(testkit.Must(filepath.Glob(filepath.Join(dir, family+"-reference.*")))[0]))
		if want.Nodes() != 77 || want.Edges() != 254 || want.Directed() != (family == "arcs") {
			t.Fatalf("the %s reference has %d nodes and %d edges", family, want.Nodes(), want.Edges())
		}
		for _, path := range testkit.Must(filepath.Glob(filepath.Join(dir, family+"*"))) {
			got, summary, err := Load(path, usual)
			if err != nil {
				t.Error(err)
			} else if !slices.Equal(sortedEdges(got), sortedEdges(want)) || got.Nodes() != want.Nodes() ||
				got.Directed() && draw(got) != draw(want) {
				t.Errorf("another network: %v", summary)
			}
		}
	}
	const grid = "(0, 0)-(1, 0) (0, 0)-(0, 1) (1, 0)-(1, 1) (0, 1)-(1, 1)"
	for name, want := range map[string]string{
		"votes.xlsx": "a-b:0.5", "pickled.npy": "error: pickled", "matlab.mat": "error: Matlab", "grid.edgelist": grid,
		"grid.adjlist": grid,
	} {
		example{name, string(testkit.Must(os.ReadFile(filepath.Join(dir, name)))), want, usual}.check(t, name)
	}
	book := filepath.Join(dir, "named-book.xlsx")
	if net, _, err := Load(book, Settings{Nodes: book}); err != nil || net.Attribute("Initial")[0] != net.Label(0)[:1] {
		t.Errorf("a workbook's sheet of nodes: %v", err)
	}
}

func TestPythonReadsWhatWeWrite(t *testing.T) {
	skipIfShort(t)
	dir := t.TempDir()
	net, p := awkward()
	typed := testkit.Must(Read(awkwardFile("types.graphml")))
	for _, err := range []error{WritePartition(filepath.Join(dir, "p.xlsx"), net, p),
		WritePartition(filepath.Join(dir, "p.graphml"), typed, p[:4])} {
		if err != nil {
			t.Fatal(err)
		}
	}
	got := python(t, dir, "-X", "utf8", "-c", `
import networkx, openpyxl
print([(a.value, a.data_type, b.value) for a, b in openpyxl.load_workbook("p.xlsx").active])
node = networkx.read_graphml("p.graphml").nodes["n3"]
print(repr(node["type"]), repr(node["p"]))`)
	mentions(t, "Python", got, "('=1+1', 's', 0) … ('01', 's', 1), ('1', 's', 1), ('é', 's', 2) … True 2e-05")
}
