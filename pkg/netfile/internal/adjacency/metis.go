package adjacency

import (
	"cmp"
	"fmt"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// IsMETIS recognises METIS without its extension. A short file must be valid
// throughout, which no edge list is by chance; a long one must have ragged lines.
func IsMETIS(in *text.Reader) bool {
	l := table.NewLines(in.Ahead())
	h, err := readMETISHeader(l)
	if err != nil {
		return false
	}
	widths := map[int]bool{}
	for rows := 1; rows <= table.SampleRows/2 && l.Next(); rows++ {
		if _, ok := text.Count(l.Fields[0]); !ok || rows > h.nodes {
			return false
		}
		widths[len(l.Fields)] = true
	}
	if len(widths) == 0 {
		return false
	}
	if _, short := in.Head(text.MaxHead); !short {
		return len(widths) > 3
	}
	_, err = ReadMETIS(in.Ahead(), reading.Options{}) // an edge list soon fails
	return err == nil
}

// metisHeader is the first line of a METIS file.
type metisHeader struct {
	nodes, edges int
	skip         int // fields before a node's neighbours: its size and its weights
	step         int // fields for each neighbour
}

func readMETISHeader(l *table.Lines) (h metisHeader, err error) {
	var numbers []int
	if l.Next() {
		numbers = table.Counts(l.Fields)
	}
	if len(numbers) < 2 || len(numbers) > 4 {
		return h, cmp.Or(l.Err, l.Errorf("expected METIS's numbers of nodes and edges; --format names another format"))
	}
	numbers = append(numbers, 0, 0)
	flags := numbers[2]
	sizes, nodeWeights, edgeWeights := flags/100, flags/10%10, flags%10
	if max(sizes, nodeWeights, edgeWeights) > 1 {
		return h, l.Errorf("METIS's third number has up to three digits of 0 or 1, not %d; "+
			"--format names another format", flags)
	}
	return metisHeader{nodes: numbers[0], edges: numbers[1], skip: sizes + nodeWeights*max(numbers[3], 1),
		step: 1 + edgeWeights}, nil
}

// ReadMETIS reads a header and then each node's neighbours on a line.
func ReadMETIS(in *text.Reader, o reading.Options) (*reading.Result, error) {
	f := newList(in, o)
	l := table.NewLines(in)
	h, err := readMETISHeader(l)
	headerLine := in.Line
	if err := cmp.Or(err, reading.CheckSize(headerLine, h.nodes, h.edges)); err != nil {
		return nil, err
	}
	links, err := f.readMETISLines(l, h)
	if err := cmp.Or(l.Err, err, reading.CheckClaim(headerLine, h.nodes, len(links))); err != nil {
		return nil, err
	}
	if h.step == 2 {
		f.WeightsFrom = "the entries"
	}
	f.NumberNodes(h.nodes)
	f.AddLinks(links)
	// Read it as directed, whatever the settings, to see that it is symmetric.
	f.Direction = reading.BySymmetry
	f.Undirected = false
	f.Verify = func(net *network.Network) error {
		if !net.Directed() {
			return nil
		}
		if e := reading.Asymmetry(net); e != nil {
			return fmt.Errorf("node %d lists node %d, which does not list it back with the same weight, "+
				"as METIS requires", e.From+1, e.To+1)
		}
		return nil
	}
	return f.Finish()
}

// readMETISLines takes an empty line for a node without neighbours, unless there
// are enough lines without the empty ones.
func (f *list) readMETISLines(l *table.Lines, h metisHeader) (links []reading.Link, err error) {
	var place []int32 // of each line that is not empty, among all lines
	rows, loops := 0, 0
	for ; l.NextOrBlank(); rows++ {
		if len(l.Fields) == 0 {
			continue
		}
		if len(place) == h.nodes {
			return nil, l.Errorf("there are more lines than the %d nodes that the header declares; "+
				"for an edge list give --format edgelist", h.nodes)
		}
		if len(l.Fields) < h.skip || (len(l.Fields)-h.skip)%h.step != 0 {
			return nil, l.Errorf("the line lacks a weight that the header promises; the file may be truncated")
		}
		for k := h.skip; k < len(l.Fields); k += h.step {
			e := reading.Link{From: int32(len(place)), Weight: 1}
			e.To, err = l.Node(k, h.nodes)
			if err == nil && h.step == 2 {
				e.Weight, err = f.ParseWeight(l.Fields[k+1], f.in.Line)
			}
			if err != nil {
				return nil, fmt.Errorf("%w (read as METIS; for an edge list give --format edgelist)", err)
			}
			links = append(links, e)
		}
		if len(links) > 2*h.edges {
			return nil, l.Errorf("there are more edges than the %d that the header declares", h.edges)
		}
		place = append(place, int32(min(rows, h.nodes)))
	}
	for k := range links {
		e := &links[k]
		if len(place) < h.nodes {
			e.From = place[e.From]
		}
		if int(e.From) == h.nodes {
			return nil, l.Errorf("there are more lines than the %d nodes that the header declares, "+
				"counting the empty ones", h.nodes)
		}
		if e.From == e.To {
			loops++
		}
	}
	complete := len(links) == 2*h.edges || len(links)+loops == 2*h.edges // a loop may be listed once
	if !complete || rows < h.nodes-1 {
		return nil, l.Errorf("the file ends after %d of the %d nodes and %d of the %d edges that its header declares; "+
			"it is truncated", min(rows, h.nodes), h.nodes, len(links)/2, h.edges)
	}
	return links, nil
}
