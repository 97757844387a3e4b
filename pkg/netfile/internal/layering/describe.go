package layering

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// Gather puts what the layers' results say into the file's: the repeats, the first
// edges, the source of the weights, and the notes.
func Gather(file *reading.Result) {
	var sources, unweighted []string
	for _, layer := range file.Layers {
		file.Repeats += layer.Repeats
		file.TwoMode = file.TwoMode || layer.TwoMode
		switch {
		case layer.WeightsFrom == "":
			unweighted = append(unweighted, layer.Name)
		case !slices.Contains(sources, layer.WeightsFrom):
			sources = append(sources, layer.WeightsFrom)
		}
	}
	if file.First == nil {
		file.First = file.Layers[0].First
	}
	oneWay := func(layer reading.Layer) bool { return !layer.BothWays }
	file.BothWays = file.BothWays || !slices.ContainsFunc(file.Layers, oneWay)
	if file.WeightsFrom == "" && len(sources) > 0 {
		file.WeightsFrom = sources[0]
		if len(sources) > 1 {
			file.WeightsFrom += " and the like"
		}
		if len(unweighted) > 0 {
			file.Notes.Warn("the edges of %s weigh 1, while other layers have weights and may outweigh them "+
				"(--unweighted treats all alike)", text.List(unweighted))
		}
	}
	gatherNotes(file)
}

// gatherNotes gives the layers' notes once each. Of those that differ only in their
// numbers it gives the first, and says how many other layers have one like it.
func gatherNotes(file *reading.Result) {
	type kind struct {
		first        reading.Note
		layer        string
		same, others int
	}
	var kinds []*kind
	byFrame := map[string]*kind{}
	for _, layer := range file.Layers {
		for _, note := range layer.Notes {
			frame := text.Frame(note.Text)
			k := byFrame[frame]
			if k == nil {
				k = &kind{first: note, layer: layer.Name, others: -1}
				byFrame[frame] = k
				kinds = append(kinds, k)
			}
			k.others++
			if note == k.first {
				k.same++
			}
		}
	}
	for _, k := range kinds {
		note := k.first
		switch {
		case k.same == len(file.Layers):
		case k.others == 0:
			note.Text = fmt.Sprintf("in layer %s, %s", text.Quote(k.layer), note.Text)
		default:
			note.Text = fmt.Sprintf("in layer %s, and likewise in %d more, %s", text.Quote(k.layer), k.others, note.Text)
		}
		file.Notes.Join(note)
	}
}

// Counts are those of a stack's nodes, as opposed to its copies.
type Counts struct {
	Nodes     int
	Isolated  int // nodes without an edge in any layer
	Idle      int // copies without an edge
	Couplings int
	Skips     int // times that a node leaves and comes back in a later layer
}

// Count counts the nodes of a stack.
func Count(net *network.Network) Counts {
	isolated := net.Isolated()
	var c Counts
	lastLayer, active := map[string]int{}, map[string]bool{}
	for i, label := range net.Labels() {
		if last, ok := lastLayer[label]; ok && net.LayerOf(i) > last+1 {
			c.Skips++
		}
		lastLayer[label] = net.LayerOf(i)
		if !isolated[i] {
			active[label] = true
		} else {
			c.Idle++
		}
	}
	c.Nodes = len(lastLayer)
	c.Isolated = c.Nodes - len(active)
	for range net.Couplings() {
		c.Couplings++
	}
	return c
}

// Describe gives the layers, their order and their coupling on one line.
func Describe(net *network.Network, c Counts) string {
	const first, last = 6, 2 // names that are shown of many
	names := net.Layers()
	list := text.ListUpTo(names, first+last)
	if len(names) > first+last {
		list = text.ListUpTo(names[:first], first) + ", …, " + text.List(names[len(names)-last:])
	}
	parts := []string{fmt.Sprintf("%s: %s", words.Plural(len(names), "layer"), list)}
	copies := fmt.Sprintf("%d copies of nodes", net.Nodes())
	if c.Idle > 0 {
		copies += fmt.Sprintf(", %d without edges", c.Idle)
	}
	parts = append(parts, copies, words.Plural(c.Couplings, string(net.Coupling())+" coupling"))
	switch absences := int64(c.Nodes)*int64(len(names)) - int64(net.Nodes()); {
	case net.Coupling() == network.Ordinal && c.Skips > 0:
		parts = append(parts, fmt.Sprintf("a node skips a layer %s, and is not coupled across the gap "+
			"(--all-nodes bridges it)", words.Plural(c.Skips, "time")))
	case net.Coupling() == network.Ordinal:
		parts = append(parts, "no node skips a layer")
	case absences > 0:
		parts = append(parts, fmt.Sprintf("a node is missing from a layer %s (--all-nodes puts every node in each)",
			words.Plural(int(absences), "time")))
	}
	return strings.Join(parts, "; ")
}
