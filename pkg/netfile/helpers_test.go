package netfile

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/partition"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// draw writes a network as "a-b b-c:2 d": its edges, with > if directed and any
// weight but 1, and then its isolated nodes.
func draw(net *network.Network) string {
	var parts []string
	link, touched := "-", make([]bool, net.Nodes())
	if net.Directed() {
		link = ">"
	}
	for e := range net.AllEdges() {
		s := net.Label(e.From) + link + net.Label(e.To)
		if e.Weight != 1 {
			s += fmt.Sprint(":", e.Weight)
		}
		parts, touched[e.From], touched[e.To] = append(parts, s), true, true
	}
	for i, ok := range touched {
		if !ok {
			parts = append(parts, net.Label(i))
		}
	}
	return strings.Join(parts, " ")
}

// example is a file, and the network that it gives as draw has it. An error is
// written "error: " and then words of the message, with " … " for a gap. After
// " // " come words of the summary.
type example struct {
	name, content, want string
	settings            Settings
}

func (e example) check(t *testing.T, file string) {
	t.Helper()
	net, summary, err := Decode(strings.NewReader(e.content), file, e.settings)
	if words, ok := strings.CutPrefix(e.want, "error: "); ok {
		if err == nil {
			t.Errorf("%s: got %s, want an error with %q", e.name, draw(net), words)
		} else {
			mentions(t, e.name, err.Error(), file+":  … "+words)
		}
		return
	}
	if err != nil {
		t.Errorf("%s: %v", e.name, err)
		return
	}
	want, words, _ := strings.Cut(e.want, " // ")
	if got := draw(net); got != want {
		t.Errorf("%s: got %s, want %s\n%s", e.name, got, want, summary)
	}
	mentions(t, e.name, summary.String(), words)
}

func checkAll(t *testing.T, file string, examples []example) {
	t.Helper()
	for _, e := range examples {
		e.check(t, file)
	}
}

func mentions(t *testing.T, name, message, words string) {
	t.Helper()
	for part := range strings.SplitSeq(words, " … ") {
		if !strings.Contains(message, part) {
			t.Errorf("%s: %q lacks %q", name, message, part)
		}
	}
}

func skipIfShort(t *testing.T) {
	t.Helper()
	if testing.Short() {
		t.Skip("too slow for -short")
	}
}

// fails checks that there is an error, and that it has the words.
func fails(t *testing.T, err error, words string) {
	t.Helper()
	if err == nil {
		t.Errorf("got no error, want one with %q", words)
		return
	}
	mentions(t, "error", err.Error(), words)
}

func decodePartition(r io.Reader, net *network.Network) (network.Partition, error) {
	in, err := text.Open(r, "")
	if err != nil {
		return nil, err
	}
	return (&partition.Reader{Network: net}).Read(in)
}

func save(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}
