// Package describe says what the communities of a partition are: how well each
// holds together, who is central to it, what it is made of, and with layers where
// it lies and who moves. The partition may come from any tool. docs/describe.md
// says how to read the numbers.
//
// The time is nearly linear in the edges, and nothing is random.
package describe

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/internal/twomode"
	"github.com/tripart-go/tripart/pkg/network"
)

// Settings choose what to describe. The zero value works.
type Settings struct {
	// By names the attributes to compare with the communities. By default they are
	// those with few values, and those that hold measurements.
	By []string

	// Nested has the levels of communities within those that are described, coarsest first.
	Nested []network.Partition

	// Names, if not nil, has what another tool calls each community, in canonical order.
	Names []string
}

// Description describes a partition of a network.
type Description struct {
	Network   *network.Network
	Partition network.Partition   // canonical
	Nested    []network.Partition // as in the Settings
	Names     []string            // likewise
	Profiles  []Profile           // one for each community

	// These have one value for each node, or with layers for each copy. With k_is
	// the weight from node i to community s, Strength is k_i = Σ_s k_is, and
	// Participation is 1 − Σ_s (k_is/k_i)², or 0 without edges. WithinZ is the z-score,
	// among a community's members, of their weight to it; 0 where all have the same.
	// See Guimerà and Amaral, Nature 433, 895 (2005). Only positive weights count,
	// the two directions are added, a loop counts twice, and each layer is taken alone.
	Strength, Participation, WithinZ []float64

	Tested   []string // the attributes whose values were counted
	Averaged []string // those that got a mean in each profile, and no test

	// Enrichment has each value that occurs in each community: by attribute, then by
	// community, and then with the least P first.
	Enrichment []Enrichment

	// Notes say what was done about signs, direction, two modes and layers, and
	// what does not apply.
	Notes []string
}

// Profile describes one community.
type Profile struct {
	// Members are its nodes, those with most weight inside it first. With layers they
	// are those of its Span: each node is there once, and only if it has an edge.
	Members []int
	Layers  string // with layers, those that it lies in, as Span.Where gives them

	// Inside and Leaving sum the weights of the edges with two ends in it, and with one.
	Inside, Leaving float64

	// Conductance is the weight leaving, as a share of the strength of its members
	// or of all other nodes, whichever is less. It is NaN where that is 0.
	Conductance float64

	// Evidence, in nats, is above 0 if the community stands out from the network as
	// a whole. It is NaN where it does not apply, and the Notes say why.
	Evidence float64

	Means []float64 // one for each averaged attribute; NaN if no member has a value
}

// New describes a partition of a network.
func New(net *network.Network, p network.Partition, s Settings) (*Description, error) {
	if net.Nodes() == 0 {
		return nil, errors.New("there is no network to describe")
	}
	for _, level := range append([]network.Partition{p}, s.Nested...) {
		if len(level) != net.Nodes() {
			return nil, fmt.Errorf("the partition has %d nodes and the network has %d", len(level), net.Nodes())
		}
	}
	if s.Names != nil && len(s.Names) != p.Count() {
		return nil, fmt.Errorf("there are %d names for %d communities", len(s.Names), p.Count())
	}
	if err := s.Check(net); err != nil {
		return nil, err
	}
	d := &Description{Network: net, Partition: p.Canonical(), Nested: s.Nested, Names: s.Names}
	d.Profiles = make([]Profile, p.Count())
	d.addNotes()
	d.addMembers(d.addRoles())
	d.addWeights()
	d.addEvidence()
	d.addAttributes(s.By)
	return d, nil
}

// Check reports an attribute that the network lacks, which is worth knowing before a long search.
func (s Settings) Check(net *network.Network) error {
	names := net.AttributeNames()
	for _, name := range s.By {
		if names == nil {
			return fmt.Errorf("the nodes have no attribute %q, nor any other: a table of nodes gives them some", name)
		}
		if !slices.Contains(names, name) {
			return fmt.Errorf("the nodes have no attribute %q; they have %q", name, names)
		}
	}
	return nil
}

func (d *Description) layered() bool { return d.Network.Coupling() != "" }

func (d *Description) note(sentence string) {
	if !slices.Contains(d.Notes, sentence) {
		d.Notes = append(d.Notes, sentence)
	}
}

func (d *Description) addNotes() {
	if d.Names != nil {
		d.note("Communities are numbered anew, from the largest. Each one's name is what the partition calls it.")
	}
	if d.layered() {
		d.note("Size counts nodes, not their copies. For attributes, each node counts once, in its usual community. " +
			"Participation and z take each layer alone, and evidence is summed over the layers.")
	}
	if d.Network.Directed() {
		d.note("The two directions of an edge are added.")
	}
	if sparse.Of(d.Network).HasNegative() {
		d.note("Inside and leaving are sums with their signs. " +
			"Conductance, central members, strength, participation and z use only the positive weights.")
	}
	if twomode.Declared(d.Network) != nil {
		d.note("Both kinds of node count as members, so the kind with more edges to a node has the higher z.")
	}
}

// addMembers ranks each community's nodes by their weight to it, given that of each copy.
func (d *Description) addMembers(within []float64) {
	groups := d.Partition.Groups()
	if d.layered() {
		copies := groups
		groups = make([][]int, len(copies))
		names := d.Network.Layers()
		for _, s := range Spans(d.Network, d.Partition) {
			total := map[string]float64{}
			for _, i := range copies[s.Community] {
				total[d.Network.Label(i)] += within[i]
			}
			for _, i := range s.Members {
				within[i] = total[d.Network.Label(i)]
			}
			groups[s.Community] = s.Members
			d.Profiles[s.Community].Layers = s.Where(names)
		}
	}
	for g, members := range groups {
		slices.SortFunc(members, func(i, j int) int { return cmp.Or(cmp.Compare(within[j], within[i]), i-j) })
		d.Profiles[g].Members = members
	}
}

// addWeights fills in Inside, Leaving and Conductance.
func (d *Description) addWeights() {
	count := len(d.Profiles)
	cut := make([]float64, count) // the positive weight that leaves
	for e := range d.Network.AllEdges() {
		g, h := d.Partition[e.From], d.Partition[e.To]
		if g == h {
			d.Profiles[g].Inside += e.Weight
			continue
		}
		for _, end := range [2]int{g, h} {
			d.Profiles[end].Leaving += e.Weight
			cut[end] += max(e.Weight, 0)
		}
	}
	volume, total := make([]float64, count), 0.0
	for i, g := range d.Partition {
		volume[g] += d.Strength[i]
		total += d.Strength[i]
	}
	for g := range d.Profiles {
		d.Profiles[g].Conductance = math.NaN()
		if lesser := min(volume[g], total-volume[g]); lesser > 0 {
			d.Profiles[g].Conductance = min(1, cut[g]/lesser) // rounding may pass 1
		}
	}
}
