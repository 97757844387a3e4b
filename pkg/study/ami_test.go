package study_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/stat/combin"
	"pgregory.net/rapid"
)

// A shuffle keeps the entropies, so AMI is NMI adjusted by NMI's own mean.
func TestAMIMatchesTheMeanOverAllShuffles(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 6).Draw(t, "nodes")
		labels := rapid.SliceOfN(rapid.IntRange(0, n-1), n, n)
		a, b := network.Partition(labels.Draw(t, "a")), network.Partition(labels.Draw(t, "b"))
		chance := 0.0
		shuffles := combin.Permutations(n, n)
		for _, shuffled := range shuffles {
			for i, j := range shuffled {
				shuffled[i] = b[j]
			}
			nmi, _, _ := byDefinition(a, shuffled)
			chance += nmi / float64(len(shuffles))
		}
		want := 1.0
		if !a.Equal(b) {
			nmi, _, _ := byDefinition(a, b)
			want = (nmi - chance) / (1 - chance)
		}
		zoo.Close(t, "AMI", testkit.Must(study.AMI(a, b)), want)
	})
}

// askPython passes a question to a script as JSON, and decodes what it prints.
// Without the module, the test fails in CI and is skipped elsewhere.
func askPython[Question, Answer any](t *testing.T, module, script string, question Question, answer *Answer) {
	t.Helper()
	for _, python := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(python, "-c", "import importlib.util; assert importlib.util.find_spec('"+module+"')").Run() != nil {
			continue
		}
		cmd := exec.Command(python, "-c", "import json, sys\nquestion = json.load(sys.stdin)\n"+script)
		cmd.Stdin = bytes.NewReader(testkit.Must(json.Marshal(question)))
		cmd.Stderr = os.Stderr
		if err := json.Unmarshal(testkit.Must(cmd.Output()), answer); err != nil {
			t.Fatal(err)
		}
		return
	}
	if os.Getenv("CI") != "" {
		t.Fatalf("no Python has %s", module)
	}
	t.Skipf("no Python has %s", module)
}

func TestAMIMatchesScikitLearn(t *testing.T) {
	testkit.Slow(t)
	rng := rand.New(rand.NewPCG(1, 2))
	var pairs [][2]network.Partition
	for _, n := range []int{10, 200, 3000} {
		for _, groups := range []int{1, 2, 7, 60} {
			for _, copied := range []float64{0, 0.5, 0.95} {
				a, b := make(network.Partition, n), make(network.Partition, n)
				for i := range n {
					a[i] = int(float64(groups) * math.Pow(rng.Float64(), 3)) // of unequal sizes
					b[i] = rng.IntN(3 * groups)
					if rng.Float64() < copied {
						b[i] = a[i]
					}
				}
				pairs = append(pairs, [2]network.Partition{a, b})
			}
		}
	}
	var want []float64
	askPython(t, "sklearn", `
from sklearn.metrics import adjusted_mutual_info_score as ami
print(json.dumps([ami(a, b) for a, b in question]))`, pairs, &want)
	for k, pair := range pairs {
		zoo.Close(t, "AMI", testkit.Must(study.AMI(pair[0], pair[1])), want[k])
	}
}

func TestAMIDoesNotFlatterManyGroups(t *testing.T) {
	const n = 100_000
	rng := rand.New(rand.NewPCG(3, 4))
	a, b := make(network.Partition, n), make(network.Partition, n)
	for i := range n {
		a[i], b[i] = rng.IntN(n/20), rng.IntN(n/10)
	}
	if nmi, ami := testkit.Must(study.NMI(a, b)), testkit.Must(study.AMI(a, b)); nmi < 0.5 || math.Abs(ami) > 0.001 {
		t.Errorf("unrelated partitions have NMI %v and AMI %v", nmi, ami)
	}
}
