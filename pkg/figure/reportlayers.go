package figure

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/describe"
)

// facts are the first lines of a report of a result with layers.
func (s *layeredPartition) facts(r *community.Result, m *moves) []fact {
	const mostNamed = 12
	names := s.layers
	if len(names) > mostNamed {
		names = slices.Concat(names[:mostNamed/2], []string{"…"}, names[len(names)-1:])
	}
	result := fmt.Sprintf("%s, Q = %.6f", words.Plural(len(s.active), "community"), r.Quality)
	if without := s.group.Count() - len(s.active); without > 0 {
		result += fmt.Sprintf(", not counting %d with only copies that have no edges", without)
	}
	facts := []fact{
		{"Network", describeSize(s.net, len(s.copies))},
		{"Layers", fmt.Sprintf("%d: %s", len(s.layers), strings.Join(names, ", "))},
		{"Copies", fmt.Sprintf("%d; a copy is one node in one layer", s.net.Nodes())},
		{"Quality function", r.Function.String()},
		{"Result", result},
	}
	persistence, err := s.net.Persistence(s.group)
	if err != nil {
		return append(facts, fact{"Persistence", err.Error()})
	}
	const staying = "%.3f of the couplings between a node's copies stay inside a community"
	return append(facts,
		fact{"Persistence", fmt.Sprintf(staying, persistence)},
		fact{"Flexibility", fmt.Sprintf("%d of the %d nodes with couplings change community", m.moving, m.coupled)})
}

// moves is a report's list of the nodes that change community most. Each has a strip
// with a column for each layer, under one axis.
type moves struct {
	Layers int
	Axis   []columnSpan
	Rows   []moverRow

	moving, coupled int // nodes
}

type moverRow struct {
	describe.Mover
	Name     string
	Firmness string // empty if it is not known
	Strip    []columnSpan
}

// columnSpan is some neighbouring columns of a strip.
type columnSpan struct {
	First, Count int // from 1, as CSS counts
	Text, Hint   string
	Fill, Ink    string
}

// moves takes a firmness that may be nil.
func (s *layeredPartition) moves(firmness *assess.Firmness) *moves {
	const mostMovers, mostNames = 10, 8
	movers, coupled := describe.Movers(s.net, s.group)
	m := &moves{Layers: len(s.layers), moving: len(movers), coupled: coupled}
	stride := (m.Layers + mostNames - 1) / mostNames
	for l := 0; l < m.Layers; l += stride {
		m.Axis = append(m.Axis, columnSpan{First: l + 1, Count: min(stride, m.Layers-l), Text: s.layers[l]})
	}
	captions := s.net.Captions()
	for _, mover := range movers[:min(len(movers), mostMovers)] {
		row := moverRow{Mover: mover, Name: captions[mover.Node], Strip: s.strip(mover.Copies)}
		if firmness != nil {
			row.Firmness = fmt.Sprintf("%.2f", mover.Firmness(firmness.Nodes))
		}
		m.Rows = append(m.Rows, row)
	}
	return m
}

// strip returns the spans in which a node stays in one community.
func (s *layeredPartition) strip(copies []int) (strip []columnSpan) {
	for _, stay := range s.stays(copies) {
		first, last := s.net.LayerOf(stay[0]), s.net.LayerOf(stay[len(stay)-1])
		when := s.layers[first]
		if last > first {
			when += " to " + s.layers[last]
		}
		number, fill := strconv.Itoa(s.group[stay[0]]), noEdgesColour
		hint := when + ": community " + number
		if b := s.categoryOf[stay[0]]; b == noEdges {
			hint += ", without edges"
		} else {
			fill = s.categories[b].colour()
		}
		strip = append(strip, columnSpan{first + 1, len(stay), number, hint, hex(fill), hex(legibleOn(fill))})
	}
	return strip
}
