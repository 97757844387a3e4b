package edgelist

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// question is the error for a table that may be read in several ways.
type question struct {
	cause   string
	choices []choice
	rest    string // what else may be done, or ""
}

// choice is some flags, and what they give.
type choice struct{ flags, gives string }

func (c choice) inLayers() choice { return choice{c.flags, c.gives + ", in layers"} }

// neighbours is the choice of an adjacency list.
func neighbours(header bool) choice {
	if header {
		return choice{"--format adjlist --header", "below the header, each row's first node is joined to all its others"}
	}
	return choice{"--format adjlist", "each row's first node is joined to all its others"}
}

func (q *question) Error() string {
	lines := []string{q.cause}
	if len(q.choices) > 0 {
		lines[0] += ". Give one of these:"
	}
	width := 0
	for _, c := range q.choices {
		width = max(width, len(c.flags))
	}
	for _, c := range q.choices {
		lines = append(lines, fmt.Sprintf("  %-*s   %s", width, c.flags, c.gives))
	}
	if q.rest != "" {
		lines = append(lines, q.rest)
	}
	return strings.Join(lines, "\n")
}

// choice shows the first edges of two columns, with the weights in a third or nil.
func (l *layout) choice(flags string, p pair, weight *column) choice {
	var edges []string
	for r := range min(len(p.source.cells), reading.FirstEdges) {
		edge := reading.ShowEdge(p.source.cells[r], p.target.cells[r], false)
		if weight != nil {
			edge += " (" + text.Harmless(weight.cells[r]) + ")"
		}
		edges = append(edges, edge)
	}
	return choice{flags, "first edges: " + strings.Join(edges, ", ")}
}

// roleChoice is a choice of flags for the columns beside the nodes. Where those
// flags could change the guess at the nodes, it names the nodes too.
func (l *layout) roleChoice(flags string, weight *column) choice {
	if !l.stated && !l.named && l.width > 3 && flags != "--unweighted" {
		flags = l.flags() + " " + flags
	}
	return l.choice(flags, l.pair, weight)
}

// withNodes returns a layout with other nodes, and only the roles that flags gave.
func (f *file) withNodes(l *layout, p pair) *layout {
	given := func(flag string, c *column) *column {
		if flag == "" || c == p.source || c == p.target {
			return nil
		}
		return c
	}
	return &layout{
		header: l.header, named: l.named, stated: true, width: l.width, rows: l.rows, columns: l.columns,
		pair: p, dict: l.dict,
		weight: given(f.Weight, l.weight), time: given(f.TimeColumn, l.time), layer: given(f.Layers, l.layer),
	}
}

// nodeChoices shows what two columns give as the nodes. It shows them with weights
// and with layers too, if other columns seem to hold those.
func (f *file) nodeChoices(l *layout, p pair) []choice {
	show := func(flags string, with *layout) choice {
		trial := &file{Draft: reading.NewDraft(f.Options), preamble: f.preamble}
		if trial.chooseRoles(with, false) != nil || f.Unweighted {
			with.weight = nil // a further question will settle it
		}
		return l.choice(flags, p, with.weight)
	}
	plain, layered := f.withNodes(l, p), f.withNodes(l, p)
	flags := p.flags()
	if times := l.timesBefore(p); times != nil && times != plain.layer {
		plain.time = times
		flags += " --time-column " + times.flag
	}
	choices := []choice{show(flags, plain)}
	unused := slices.DeleteFunc(plain.unusedNumbers(), func(c *column) bool {
		return c == l.source || c == l.target || c.years()
	})
	if l.named && plain.weight == nil && !f.Unweighted && len(unused) > 0 {
		choices = append(choices, l.choice(flags+" --weight "+unused[0].flag, p, unused[0]))
	}
	if layered.layer = layered.likelyLayers(); layered.layer != nil && f.Layers == "" && f.Window == "" {
		choices = append(choices, show(p.flags()+" --layers "+layered.layer.flag, layered).inLayers())
	}
	return choices
}
