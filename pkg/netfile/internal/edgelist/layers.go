package edgelist

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// layering sorts rows into layers, by a column's cells or by windows of time.
type layering struct {
	names   reading.LayerNames
	layerOf []int32 // of each row that was kept

	windows *windows     // nil if a column names the layers
	second  *secondLayer // nil unless another column may name the layer of an edge's other end
}

// startLayers prepares for the layers that the options ask for, if any.
func (f *file) startLayers(l *layout) (err error) {
	switch {
	case f.Window != "" && l.time == nil:
		return errors.New("--window needs a column of times: name it with --time-column")
	case f.Window != "":
		f.layers = new(layering)
		f.layers.windows, err = newWindows(f.Window, l.time)
	case f.ByParts() && l.relation == nil:
		return errors.New(`--layers parts needs a column of relations, such as "type": ` +
			"give --layers the name or number of the column that holds the layers")
	case f.ByParts():
		l.layer = l.relation
		fallthrough
	case l.layer != nil:
		f.layers = &layering{second: f.findSecondLayer(l)}
		f.relations.Apart = l.layer == l.relation
	default:
		return nil
	}
	f.StartLayers()
	return err
}

// add takes note of the current row's layer.
func (y *layering) add(t *table.Table, l *layout) error {
	if y.windows != nil {
		return y.windows.add(t.Field(l.time.at), t.Line)
	}
	name, known := t.Field(l.layer.at), len(y.names.All)
	y.layerOf = append(y.layerOf, y.names.Number(name))
	if y.second != nil && !bytes.Equal(name, t.Field(y.second.at)) {
		y.second.add(t, l)
	}
	switch {
	case len(y.names.All) == known:
	case vocabulary.IsBlank(string(name)):
		const form = "the name of the layer is missing from %s, which has %s: fill it in, or remove the row"
		return text.Errorf(t.Line, form, l.layer.label, text.Quote(name))
	case known == reading.MaxLayers:
		const form = "%s names more than the limit of %d layers; if it holds times, --window groups them"
		return text.Errorf(t.Line, form, l.layer.label, known)
	}
	return nil
}

// endLayers gives the edges their layers.
func (f *file) endLayers() (err error) {
	y := f.layers
	switch {
	case y.windows != nil && len(y.windows.times) > 0:
		err = f.cutWindows()
	case y.second != nil:
		err = y.second.check(y, &f.Notes)
	}
	f.AssignLayers(y.names, y.layerOf)
	return err
}

// secondLayer is a column that may give the layer of an edge's other end, as in muxViz's
// rows of node, layer, node, layer and weight.
type secondLayer struct {
	*column
	first       *column
	declared    bool // the header calls both columns layers
	interleaved bool // there is no header, and the two stand beside the two nodes
	weighs      bool // it was taken for the weights
	isLast      bool

	differing int             // rows, apart from those that join a node to itself
	couplings int             // rows that do
	line      int             // the first of either kind
	others    map[string]bool // its values in those rows
}

// endWords tell the names of two columns apart by the end of the edge that each is about.
var endWords = regexp.MustCompile(`from|to|source|target|src|tgt|dst|sender|receiver|recipient|[12abijuv]$`)

// findSecondLayer goes by the header, or else by the places of the nodes.
func (f *file) findSecondLayer(l *layout) *secondLayer {
	stem := func(c *column) string { return endWords.ReplaceAllString(vocabulary.Key(c.name), "") }
	apart := max(l.target.at-l.source.at, l.source.at-l.target.at)
	for k := range min(l.width, reading.MaxAttributes) {
		fitsPlace := k == l.layer.at+apart || k == l.layer.at-apart
		if !l.named && !fitsPlace || slices.Contains([]int{l.source.at, l.target.at, l.layer.at}, k) {
			continue
		}
		c := l.column(k)
		s := &secondLayer{column: c, first: l.layer, others: map[string]bool{}}
		s.weighs, s.isLast = c == l.weight, k == l.width-1
		s.declared = l.named && strings.Contains(stem(c), "layer")
		s.interleaved = l.interleaves(c)
		if l.named && (stem(c) == "" || stem(c) != stem(l.layer)) || s.weighs && (f.Weight != "" || !s.interleaved) {
			continue
		}
		if c == l.relation && slices.ContainsFunc(c.cells, func(cell string) bool { return l.layer.counts[cell] > 0 }) {
			l.relation = l.layer
		}
		return s
	}
	return nil
}

// interleaves reports whether a column without a name stands by one node as the layers stand by the other.
func (l *layout) interleaves(c *column) bool {
	if l.named || l.layer == nil {
		return false
	}
	first, second := min(l.source.at, l.target.at), max(l.source.at, l.target.at)
	beside := min(c.at, l.layer.at) - first
	return second-first == 2 && (beside == 1 || beside == -1) && max(c.at, l.layer.at) == second+beside
}

// repeatsLayers reports whether such a column is surely the second of layers, and not the weights:
// it is the same on most rows, and another column follows.
func (l *layout) repeatsLayers(c *column) bool {
	if !l.interleaves(c) || c.at == l.width-1 {
		return false
	}
	same := 0
	for r, cell := range c.cells {
		if cell == l.layer.cells[r] {
			same++
		}
	}
	return 2*same > len(c.cells)
}

// add takes note of a row in which the two columns are not spelt alike.
func (s *secondLayer) add(t *table.Table, l *layout) {
	name := text.Plain(string(t.Field(s.at)))
	switch {
	case name == text.Plain(string(t.Field(s.first.at))):
		return
	case bytes.Equal(t.Field(l.source.at), t.Field(l.target.at)):
		s.couplings++
	default:
		s.differing++
	}
	if s.line == 0 {
		s.line = t.Line
	}
	if len(s.others) <= reading.MaxLayers {
		s.others[name] = true
	}
}

// check refuses edges that surely join two layers, and warns of those that may.
func (s *secondLayer) check(y *layering, notes *reading.Notes) error {
	rows, between := len(y.layerOf), s.differing+s.couplings
	mostlySame := 2*s.differing < rows
	mayBeWeights := s.weighs && s.isLast
	for _, name := range y.names.All {
		delete(s.others, name)
	}
	switch {
	case between == 0 && s.weighs && len(y.names.All) > 1:
		notes.Warn("%s was taken for weights, but repeats the layers (give --weight or --unweighted)", s.label)
	case between == 0:
	case s.declared || s.interleaved && mostlySame && !mayBeWeights:
		const form = "%d of the %d rows join two layers, by %s and %s, and " + reading.BetweenLayers
		return text.Errorf(s.line, form, between, rows, s.first.label, s.label)
	case mostlySame || len(s.others) == 0 && (s.name != "" || s.interleaved && !mayBeWeights):
		const form = "%s differs from %s in %d of the %d rows; if it gives the layer of the other node, " +
			"those edges join two layers, and were put inside one"
		notes.Warn(form, s.label, s.first.label, between, rows)
	}
	return nil
}
