// Package readtest runs tables of cases against a reader.
package readtest

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// Case is a file, whose lines are set apart by " / ", and parts of what Describe
// must say of it, in order and with " … " for a gap. A part after "no " must be absent.
type Case struct {
	Name, File, Want string
	Options          reading.Options
}

// Run reads each case.
func Run(t *testing.T, read func(*text.Reader, reading.Options) (*reading.Result, error), cases []Case) {
	t.Helper()
	for _, c := range cases {
		content := strings.ReplaceAll(c.File, " / ", "\n") + "\n"
		Check(t, c.Name, Describe(read(text.Of([]byte(content)), c.Options)), c.Want)
	}
}

// Check compares a description with what a Case wants.
func Check(t *testing.T, name, got, want string) {
	t.Helper()
	rest := got
	for part := range strings.SplitSeq(want, " … ") {
		absent, mustLack := strings.CutPrefix(part, "no ")
		_, after, found := strings.Cut(rest, part)
		if mustLack && strings.Contains(got, absent) || !mustLack && !found {
			t.Errorf("%s: want %q in\n%.900s", name, part, got)
		} else if !mustLack {
			rest = after
		}
	}
}

// Describe writes an error as "error: …". It writes a result as its edges, such as
// "[a-b b>c:2]" or "may[a-b] june[b-c]", and then its first edges, notes and warnings.
func Describe(r *reading.Result, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	var parts []string
	for _, layer := range r.Layers {
		parts = append(parts, layer.Name+edges(layer.Network))
	}
	if parts == nil {
		parts = []string{edges(r.Network)}
	}
	s := strings.Join(parts, " ") + "\nfirst: " + strings.Join(r.First, ", ")
	notes, warnings := r.Notes.Split()
	for _, note := range notes {
		s += "\nnote: " + note
	}
	for _, warning := range warnings {
		s += "\nwarning: " + warning
	}
	return s
}

func edges(net *network.Network) string {
	link := "-"
	if net.Directed() {
		link = ">"
	}
	var all []string
	for e := range net.AllEdges() {
		edge := net.Label(e.From) + link + net.Label(e.To)
		if e.Weight != 1 {
			edge += fmt.Sprint(":", e.Weight)
		}
		all = append(all, edge)
	}
	return "[" + strings.Join(all, " ") + "]"
}
