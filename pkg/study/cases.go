package study

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Case is a network in a study, with the quality function to maximise on it.
type Case struct {
	Name     string
	Function *quality.Function

	Truth network.Partition // the known groups, or nil
	Known []bool            // if not nil, marks the nodes whose group in Truth is known; only those are compared
	Given []Given           // partitions to score beside the methods of a Comparison

	// Factors describe the case, such as its noise, and become columns of the tables.
	Factors map[string]Cell
}

// SetKnown takes the known groups from a value for each node, such as an attribute.
// A blank, NA or the like is no group. Only among other codes of two capitals, such
// as EU, is NA a name, as it is in a partition's file.
func (c *Case) SetKnown(values []string) {
	if c == nil {
		return
	}
	names := slices.DeleteFunc(slices.Clone(values), words.IsMissing)
	notCode := func(name string) bool { return !twoCapitals.MatchString(name) }
	codes := len(names) > 0 && !slices.ContainsFunc(names, notCode)
	c.Truth, c.Known = network.PartitionBy(values), make([]bool, len(values))
	for i, value := range values {
		c.Known[i] = !words.IsMissing(value) || codes && value == "NA"
	}
}

var twoCapitals = regexp.MustCompile(`^[A-Z]{2}$`)

// OnKnown returns the known groups and another partition, both cut down to the
// nodes whose group is known, as AMI and the like take them.
func (c Case) OnKnown(p network.Partition) (truth, found network.Partition) {
	if len(c.Known) != len(p) || len(c.Truth) != len(p) {
		return c.Truth, p
	}
	for i, known := range c.Known {
		if known {
			truth, found = append(truth, c.Truth[i]), append(found, p[i])
		}
	}
	return truth, found
}

// Given is a partition made elsewhere, such as by another tool.
type Given struct {
	Name      string
	Partition network.Partition
}

func (g Given) method() Method {
	find := func(context.Context, *quality.Function, uint64) (network.Partition, error) { return g.Partition, nil }
	return Method{Name: g.Name, Find: find}
}

// NewCase returns the case of a network under quality.Modularity. Its known
// groups are the attribute "group", if every node has one; else see SetKnown.
func NewCase(name string, net *network.Network) Case {
	c := Case{Name: name, Function: quality.Modularity(net)}
	if net == nil || net.Attribute("group") == nil {
		return c
	}
	var all Case
	if all.SetKnown(net.Attribute("group")); !slices.Contains(all.Known, false) {
		c.Truth = all.Truth
	}
	return c
}

// Shipped returns a case for each plain network that ships with Tripart, in
// alphabetical order: seven classic ones, and the 109th Senate.
func Shipped() ([]Case, error) {
	var cases []Case
	names := []string{"adjnoun", "dolphins", "football", "karate", "lesmis", "netscience", "polbooks", "senate109"}
	for _, name := range names {
		net, err := netfile.Read("data:" + name)
		if err != nil {
			return nil, err
		}
		cases = append(cases, NewCase(name, net))
	}
	return cases, nil
}

// Planted generates a case with known groups. Its factors are "nodes",
// "groups", "mixing" and "degrees" (even or heavy-tailed).
func Planted(p network.Planted) (Case, error) {
	net, _, err := p.Generate()
	if err != nil {
		return Case{}, err
	}
	degrees := "even"
	if p.Exponent != 0 {
		degrees = "heavy-tailed"
	}
	c := NewCase(fmt.Sprintf("planted n=%d k=%d mixing=%.3g %s seed=%d", p.Nodes, p.Groups, p.Mixing, degrees, p.Seed), net)
	c.Factors = map[string]Cell{
		"nodes": Int(p.Nodes), "groups": Int(p.Groups), "mixing": Number(p.Mixing), "degrees": Text(degrees),
	}
	return c, nil
}

// LFR generates a case with known groups of unequal size. Its factors are
// "nodes", "groups" (how many were drawn) and "mixing".
func LFR(ctx context.Context, l network.LFR) (Case, error) {
	net, truth, err := l.Generate(ctx)
	if err != nil {
		return Case{}, err
	}
	c := NewCase(fmt.Sprintf("lfr n=%d k=%d mixing=%.3g seed=%d", l.Nodes, truth.Count(), l.Mixing, l.Seed), net)
	c.Factors = map[string]Cell{"nodes": Int(l.Nodes), "groups": Int(truth.Count()), "mixing": Number(l.Mixing)}
	return c, nil
}

// Synthetic returns planted networks of mean degree 8, for every combination of
// 2, 3 or 8 groups; 100, 150, 200 or 300 nodes; a noise of 0.2, 0.4 or 0.6; and even
// degrees or a tail of exponent 2.5. That is 72 networks for each repeat.
//
// The factor "noise" stands for "mixing", so that it means the same for any number
// of groups: it is the share of the edges that fall without regard to them.
func Synthetic(repeats int, seed uint64) ([]Case, error) {
	var cases []Case
	for _, groups := range []int{2, 3, 8} {
		for _, nodes := range []int{100, 150, 200, 300} {
			for _, noise := range []float64{0.2, 0.4, 0.6} {
				for k := range 2 * repeats {
					exponent := 0.0
					if k >= repeats {
						exponent = 2.5
					}
					c, err := Planted(network.Planted{
						Nodes: nodes, Groups: groups, Degree: 8,
						Mixing:   noise * float64(groups-1) / float64(groups),
						Exponent: exponent,
						Seed:     seed<<32 + uint64(len(cases)),
					})
					if err != nil {
						return nil, err
					}
					delete(c.Factors, "mixing")
					c.Factors["noise"] = Number(noise)
					cases = append(cases, c)
				}
			}
		}
	}
	return cases, nil
}

// Growing returns networks for Scaling, from the smallest up: the largest has
// this many nodes, and each other one half as many as the next, down to 100 or
// more. They have three planted groups, mean degree 8 and mixing 0.25.
func Growing(largest int, seed uint64) ([]Case, error) {
	const smallest = 100
	if largest < smallest {
		return nil, fmt.Errorf("the largest network has %d nodes; it must have at least %d", largest, smallest)
	}
	var cases []Case
	for nodes := largest; nodes >= smallest; nodes /= 2 {
		c, err := Planted(network.Planted{Nodes: nodes, Groups: 3, Degree: 8, Mixing: 0.25, Seed: seed})
		if err != nil {
			return nil, err
		}
		cases = append(cases, c)
	}
	slices.Reverse(cases)
	return cases, nil
}

func checkCases(cases []Case) error {
	if len(cases) == 0 {
		return errors.New("no networks were given")
	}
	for _, c := range cases {
		if err := c.Function.Err(); err != nil {
			return fmt.Errorf("%s: %w", c.Name, err)
		}
		n := c.Function.Network().Nodes()
		if c.Truth != nil && len(c.Truth) != n {
			return fmt.Errorf("%s has %d nodes, and its known groups have %d", c.Name, n, len(c.Truth))
		}
		if c.Known != nil && len(c.Known) != n {
			return fmt.Errorf("%s has %d nodes, and Known has %d", c.Name, n, len(c.Known))
		}
		for _, g := range c.Given {
			if len(g.Partition) != n {
				return fmt.Errorf("%s has %d nodes, and the partition %q has %d", c.Name, n, g.Name, len(g.Partition))
			}
		}
	}
	return nil
}

// orZero reads the missing case of a Run made by hand as one without a name.
func (c *Case) orZero() *Case {
	if c == nil {
		return new(Case)
	}
	return c
}

// addFactors adds the names of the case's factors to a sorted set.
func (c *Case) addFactors(names []string) []string {
	names = slices.AppendSeq(names, maps.Keys(c.orZero().Factors))
	slices.Sort(names)
	return slices.Compact(names)
}

// cells starts a row with the case's name and factors.
func (c *Case) cells(factors []string) []Cell {
	c = c.orZero()
	row := []Cell{Text(c.Name)}
	for _, name := range factors {
		row = append(row, c.Factors[name])
	}
	return row
}
