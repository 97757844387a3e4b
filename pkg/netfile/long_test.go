package netfile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
)

func lineByLine(n int, line func(i int) string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(line(i) + "\n")
	}
	return b.String()
}

// Most files are recognised at a glance. These need a longer look.
func TestLongHeads(t *testing.T) {
	// ring is in METIS's format, and every line of it would pass for an edge.
	ring := func(n int) string {
		return fmt.Sprintln(n, n) + lineByLine(n, func(i int) string { return fmt.Sprint((i+n-1)%n+1, (i+1)%n+1) })
	}
	for _, c := range []struct {
		name, content string
		format        Format
		nodes, edges  int
	}{
		{"many comments", strings.Repeat("# a remark, and another\n", 9000) + "from;to\na;b\nb;c\n", EdgeList, 3, 2},
		{"a wide matrix", lineByLine(400, func(i int) string {
			return strings.Repeat("1 ", i) + "0" + strings.Repeat(" 1", 399-i)
		}), Matrix, 400, 400 * 399 / 2},
		{"a ring", ring(20_000), METIS, 20_000, 20_000},
		{"a ring and one more line", ring(20_000) + "1 5\n", EdgeList, 20_000, 20_002},
	} {
		_, s, err := Decode(strings.NewReader(c.content), "-", usual)
		if err != nil || s.Format != c.format || s.Nodes != c.nodes || s.Edges != c.edges {
			t.Errorf("%s: %v, %v", c.name, s, err)
		}
	}
	_, _, err := Decode(strings.NewReader(strings.Repeat("1 2\n", 100_000)+"\x00"), "-", usual)
	fails(t, err, "not a text file")
}

// The list is long enough for the batches to grow, and to be closed by their text.
func TestALongListAgreesWithABuilder(t *testing.T) {
	skipIfShort(t)
	rng := rand.New(rand.NewPCG(1, 2))
	kinds := []string{"%d", "n%d", "Name, %d", strings.Repeat("long ", 30) + "%d"}
	var b network.Builder
	content := "from,to,weight\r\n" + lineByLine(170_000, func(int) string {
		name := func() string { return fmt.Sprintf(kinds[rng.IntN(len(kinds))], rng.IntN(12_000)) }
		from, to, weight := name(), name(), 1+rng.IntN(3)
		b.Edge(b.Node(from), b.Node(to), float64(weight))
		return fmt.Sprintf("%q,%q,%d\r", from, to, weight)
	})
	got, _, err := Decode(strings.NewReader(content), "-", usual)
	if err != nil || draw(got) != draw(testkit.Must(b.Build())) {
		t.Errorf("the networks differ: %v", err)
	}
}

func TestAFileOfVeryManyCommentsIsNotCalledEmpty(t *testing.T) {
	_, _, err := Decode(strings.NewReader(strings.Repeat("# comment\n", 200_000)+"a b\n"), "-", usual)
	fails(t, err, "the first megabyte")
}
