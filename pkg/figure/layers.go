package figure

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The most nodes that Layers names, and the most that it draws.
const (
	maxNamedTracks = 80
	maxTracks      = 3000
)

// track is one node's way through the layers.
type track struct {
	copies []int
	row    int
	ranks  []int   // for each copy with edges, the place of its category from the top
	home   int     // the commonest of those
	when   float64 // the mean layer of the copies that are at home
}

// Layers draws a row for each node and a column for each layer, coloured by
// community. A node stands with the community that it is in most often, and those
// that are there earlier come first. A cell is white where the node is not in the
// layer, and pale grey where it has no edges. The 14 largest communities have
// colours of their own.
//
// Up to 80 nodes are named; of more than 3,000, an even sample is drawn. Where
// hundreds of nodes come and go over time, a row is used again once its node has
// left, and the axis says so.
func Layers(net *network.Network, partition network.Partition) (*plot.Plot, error) {
	s, err := newLayeredPartition(net, partition)
	if err != nil {
		return nil, err
	}
	return s.layersPlot(), nil
}

func (s *layeredPartition) layersPlot() *plot.Plot {
	const (
		nameSize, rowLines = 7, 1.15 // in points; in lines of that type
		unnamedAspect      = 0.9
	)
	tracks := s.tracks()
	p := s.newPlot("Node")
	if len(tracks) <= maxNamedTracks {
		captions := s.net.Captions()
		nameRows(p, len(tracks), rowLines, func(k int) string { return short(captions[tracks[k].copies[0]]) })
		p.Y.Tick.Label.Font.Size = nameSize
	} else {
		p.Y.Label.Text = fmt.Sprintf("%d nodes, by their usual community", len(tracks))
		keepAspect(p, unnamedAspect)
		if len(tracks) > maxTracks {
			tracks = evenSample(tracks)
			p.Y.Label.Text = fmt.Sprintf("%d of %s", maxTracks, p.Y.Label.Text)
		}
		if shared, ok := s.shareRows(tracks); ok {
			tracks = shared
			p.Y.Label.Text += "; rows are reused"
		}
		p.Y.Tick.Marker = plot.ConstantTicks{}
		p.Y.Min, p.Y.Max = 0.5-float64(countRows(tracks)), 0.5
	}
	if slices.Contains(s.categoryOf, noEdges) {
		p.Legend.Add("No edges", swatch(noEdgesColour))
	}
	p.Add(painter(func(c draw.Canvas, p *plot.Plot) { s.drawTracks(c, p, tracks) }))
	return p
}

var noEdgesColour = tint(ink, 0.1)

// tracks returns the nodes from top to bottom.
func (s *layeredPartition) tracks() []track {
	order := s.order()
	tracks := make([]track, len(s.copies))
	for v, copies := range s.copies {
		t := track{copies: copies, home: len(order)} // a node that never has an edge comes last
		visits, layers := make([]int, len(order)+1), make([]int, len(order)+1)
		for _, i := range copies {
			if s.categoryOf[i] == noEdges {
				continue
			}
			rank := slices.Index(order, s.categoryOf[i])
			t.ranks = append(t.ranks, rank)
			visits[rank]++
			layers[rank] += s.net.LayerOf(i)
			if visits[rank] > visits[t.home] {
				t.home = rank
			}
		}
		t.when = float64(layers[t.home]) / float64(max(1, visits[t.home]))
		tracks[v] = t
	}
	slices.SortStableFunc(tracks, func(a, b track) int {
		return cmp.Or(a.home-b.home, cmp.Compare(a.when, b.when), slices.Compare(a.ranks, b.ranks))
	})
	for k := range tracks {
		tracks[k].row = k
	}
	return tracks
}

func countRows(tracks []track) int {
	return 1 + slices.MaxFunc(tracks, func(a, b track) int { return a.row - b.row }).row
}

// evenSample takes maxTracks of the tracks, evenly.
func evenSample(tracks []track) []track {
	taken := make([]track, maxTracks)
	for k := range taken {
		taken[k] = tracks[int64(k)*int64(len(tracks))/maxTracks]
		taken[k].row = k
	}
	return taken
}

// shareRows lets a node take over the row of one with the same home that has left,
// as a senator takes over a seat. Where nodes come and go, a row for each would
// leave the figure nearly blank, and too fine to show who changes. It reports
// whether that is so.
func (s *layeredPartition) shareRows(tracks []track) (shared []track, ok bool) {
	const (
		mostApart   = 400 // rows that are about a point high
		leastSaving = 3   // times fewer rows
	)
	if len(tracks) <= mostApart || s.net.Coupling() != network.Ordinal {
		return nil, false
	}
	first := func(t track) int { return s.net.LayerOf(t.copies[0]) }
	shared = slices.Clone(tracks)
	slices.SortStableFunc(shared, func(a, b track) int { return cmp.Or(a.home-b.home, first(a)-first(b)) })
	var last []int // for each row, the last layer in which it is taken
	top := 0       // the first row of this home
	for k, t := range shared {
		if k > 0 && t.home != shared[k-1].home {
			top = len(last)
		}
		// A blank layer parts a node from the next.
		free := slices.IndexFunc(last[top:], func(l int) bool { return l+1 < first(t) })
		if free < 0 {
			free, last = len(last)-top, append(last, 0)
		}
		shared[k].row = top + free
		last[top+free] = s.net.LayerOf(t.copies[len(t.copies)-1])
	}
	return shared, leastSaving*len(last) <= len(tracks)
}

// drawTracks fills all the cells of one colour as one shape, so that rows thinner
// than a pixel show no seams.
func (s *layeredPartition) drawTracks(c draw.Canvas, p *plot.Plot, tracks []track) {
	to := locate(c, p)
	cells := map[int]vg.Path{}
	for _, t := range tracks {
		for _, stay := range s.stays(t.copies) {
			b := s.categoryOf[stay[0]]
			corner := complex(float64(s.net.LayerOf(stay[0]))-0.5, -float64(t.row)-0.5)
			run := vg.Rectangle{Min: to(corner), Max: to(corner + complex(float64(len(stay)), 1))}
			cells[b] = append(cells[b], run.Path()...)
		}
	}
	fillPath(c, noEdgesColour, cells[noEdges])
	for b, category := range s.categories {
		fillPath(c, category.colour(), cells[b])
	}
	s.drawGaps(c, to, countRows(tracks))
}

// drawGaps parts the rows and the columns by white lines, where they are wide enough.
func (s *layeredPartition) drawGaps(c draw.Canvas, to locator, rows int) {
	const leastColumn, leastRow = 24, 6 // in points
	line := draw.LineStyle{Color: white, Width: 0.5}
	cell := to(1 + 1i).Sub(to(0))
	for l := 1; l < len(s.layers) && cell.X >= leastColumn; l++ {
		x := to(complex(float64(l)-0.5, 0)).X
		c.StrokeLine2(line, x, c.Min.Y, x, c.Max.Y)
	}
	for row := 1; row < rows && cell.Y >= leastRow; row++ {
		y := to(complex(0, 0.5-float64(row))).Y
		c.StrokeLine2(line, c.Min.X, y, c.Max.X, y)
	}
}
