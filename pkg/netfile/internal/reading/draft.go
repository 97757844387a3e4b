package reading

import (
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

// Direction is what a file says of the edges that go to Draft.Add.
type Direction int

// The directions. The user's --directed or --undirected overrides each.
const (
	Unstated   Direction = iota // undirected
	Directed                    // as they are written
	BySymmetry                  // directed, unless every edge is there both ways
)

// Draft is a network that one reader is gathering. Finish applies the
// conventions that all formats share.
type Draft struct {
	Options
	Notes       Notes
	Numbers     text.Numbers
	Direction   Direction
	Rounding    Rounding // if set, the edges are the entries of a matrix, and Direction is by symmetry
	EitherEnd   bool     // either end may list an edge, or both, and it is one edge
	WeightsFrom string   // the column or attribute that gives the weights, or ""

	// Verify, if set, has a last look at the network.
	Verify func(*network.Network) error

	builder network.Builder
	added   int       // edges passed to the builder
	zeros   int       // edges left out for their weight of 0
	mutual  []Link    // edges that the file calls undirected
	layers  *layering // nil without layers

	lostSigns bool // --unweighted passed over a negative weight
}

// NewDraft returns an empty draft.
func NewDraft(o Options) *Draft {
	return &Draft{Options: o, Numbers: text.Numbers{Decimal: o.DecimalMark}}
}

// Link is an edge between nodes numbered from 0. A format that declares a number
// of nodes holds its edges as links until the file has ended, so that no room is
// made for nodes on a header's word alone.
type Link struct {
	From, To int32
	Weight   float64
}

func (d *Draft) parts() *building.Parts { return building.Of(&d.builder) }

// Add adds an edge of finite weight, whose direction is d.Direction.
func (d *Draft) Add(from, to int, weight float64) {
	if d.layers != nil {
		d.layers.add(Link{int32(from), int32(to), weight}, false)
		return
	}
	if weight == 0 {
		d.zeros++
		return
	}
	d.parts().Entries.Add(from, to, weight)
	d.added++
}

// AddMutual adds an edge that the file calls undirected.
func (d *Draft) AddMutual(from, to int, weight float64) {
	d.addLink(Link{int32(from), int32(to), weight}, true)
}

func (d *Draft) addLink(e Link, mutual bool) {
	switch {
	case d.layers != nil:
		d.layers.add(e, mutual)
	case mutual:
		d.mutual = append(d.mutual, e)
	default:
		d.Add(int(e.From), int(e.To), e.Weight)
	}
}

// AddLinks calls Add for each link.
func (d *Draft) AddLinks(links []Link) {
	for _, e := range links {
		d.Add(int(e.From), int(e.To), e.Weight)
	}
}

// AddMutualLinks calls AddMutual for each link. It may keep the slice.
func (d *Draft) AddMutualLinks(links []Link) {
	if len(d.mutual) == 0 && d.layers == nil {
		d.mutual = links
		return
	}
	for _, e := range links {
		d.addLink(e, true)
	}
}

// Edges returns how many edges were added.
func (d *Draft) Edges() int {
	if d.layers != nil {
		return len(d.layers.edges)
	}
	return d.added + len(d.mutual)
}

// mergeOpposites keeps one of two opposite edges of equal weight.
func (d *Draft) mergeOpposites() {
	a := d.parts().Entries.Rows(d.Nodes())
	d.parts().Entries = sparse.Entries{}
	for i := range a.Len() {
		if a.Diag[i] != 0 {
			d.parts().Entries.Add(i, i, a.Diag[i])
		}
		cols, vals := a.Row(i)
		for k, j := range cols {
			if i < int(j) || a.At(int(j), i) != vals[k] {
				d.parts().Entries.Add(i, int(j), vals[k])
				continue
			}
			d.added--
			d.Notes.Add("an edge that both its ends list was read once (--directed keeps the two apart)")
		}
	}
}

// Finish settles the direction and merges the repeats. It uses the draft up.
func (d *Draft) Finish() (*Result, error) {
	if err := d.Numbers.Err(); err != nil {
		return nil, err
	}
	if d.lostSigns {
		d.Notes.Warn(words.LostSigns)
	}
	if d.layers != nil {
		return d.finishLayers()
	}
	if d.EitherEnd && !d.Directed {
		d.mergeOpposites()
	}
	onlyMutual := d.added == 0 && len(d.mutual) > 0
	rounded := d.Rounding != Rounding{} && d.Direction != Directed && !d.TwoMode && len(d.mutual) == 0
	if rounded {
		d.Direction = BySymmetry
	}
	arcs := d.Directed || rounded || !d.Undirected && d.Direction != Unstated && !onlyMutual
	unsaid := d.Direction == Unstated && len(d.mutual) == 0 && !d.Undirected
	d.addMutualEdges(arcs)
	if d.zeros > 0 {
		d.Notes.Add("%s of weight 0 left out", words.Plural(d.zeros, "edge"))
	}
	net, given, err := d.build(arcs, rounded)
	if err != nil {
		return nil, err
	}
	edges := net.Edges()
	r := &Result{Network: net, WeightsFrom: d.WeightsFrom, TwoMode: d.TwoMode, Repeats: d.added - edges}
	if given.Symmetric {
		r.Repeats = d.added - given.NonZeros
		r.BothWays = given.NonZeros > edges
	} else if opposite := given.NonZeros - edges; opposite > 0 && unsaid {
		d.Notes.Add("%s listed both ways, and added up (--directed keeps them apart)", words.Plural(opposite, "pair"))
	}
	if d.Verify != nil {
		if err := d.Verify(net); err != nil {
			return nil, err
		}
	}
	r.Notes = d.Notes
	return r, nil
}

// addMutualEdges adds the undirected edges, both ways if they are among arcs.
func (d *Draft) addMutualEdges(arcs bool) {
	for _, e := range d.mutual {
		d.Add(int(e.From), int(e.To), e.Weight)
		if arcs && e.Weight != 0 {
			d.Add(int(e.To), int(e.From), e.Weight)
		}
	}
	if arcs && len(d.mutual) > 0 {
		d.Notes.Add("%s read as running both ways", words.Plural(len(d.mutual), "undirected edge"))
	}
	d.mutual = nil
}

// build returns the network, in which edges that were all given both ways count
// once. It also describes the entries as they were given.
func (d *Draft) build(arcs, rounded bool) (*network.Network, sparse.Symmetry, error) {
	d.builder.Directed = arcs
	net, err := d.builder.Build()
	given := d.parts().Symmetry
	d.builder = network.Builder{} // frees the entries
	if err != nil {
		return nil, given, err
	}
	if !arcs {
		if given.Symmetric {
			floats.Scale(0.5, sparse.Of(net).Val) // not yet shared
		}
		return net, given, nil
	}
	given.NonZeros = net.Edges()
	if rounded && !d.Directed {
		d.Rounding.mirror(sparse.Of(net))
	}
	given.Symmetric = !d.Directed && d.Direction == BySymmetry && Asymmetry(net) == nil
	if given.Symmetric || d.Undirected {
		net = net.Undirected()
	}
	return net, given, nil
}
