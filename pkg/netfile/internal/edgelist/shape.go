package edgelist

import (
	"cmp"

	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// These checks find outcomes that other columns of nodes would not mend: the table
// needs weights, or two modes.

// checkWeights speaks of unused numbers, if nearly all pairs are joined and most of
// them alike. It asks only if all are, as there can then be no communities.
func (f *file) checkWeights(o outcome) error {
	const most, margin = 0.75, 2.5 // of all pairs; and edges more, as a few nodes are soon all joined
	pairs := o.possiblePairs()
	if o.weight != nil || o.dict != nil || f.Unweighted || float64(o.net.Edges()) < most*pairs+margin {
		return nil
	}
	edges, commonest, joined := map[float64]int{}, 0, 0
	for e := range o.net.AllEdges() {
		if e.From != e.To {
			joined++
			edges[e.Weight]++
			commonest = max(commonest, edges[e.Weight])
		}
	}
	unused := o.unusedNumbers()
	if 2*commonest < joined || len(unused) == 0 {
		return nil
	}
	if f.Source != "" || float64(commonest) < pairs {
		f.Notes.Warn("nearly every pair of nodes is joined, so only weights could show communities (--weight %s uses %s)",
			unused[0].flag, unused[0].label)
		return nil
	}
	q := &question{cause: "nearly every pair of nodes is joined, so without weights there are no communities to find"}
	for _, c := range unused[:min(len(unused), mostWeights)] {
		q.choices = append(q.choices, o.roleChoice("--weight "+c.flag, c))
	}
	if c := o.likelyLayers(); c != nil && c != unused[0] && f.layers == nil {
		q.choices = append(q.choices, o.roleChoice("--weight "+unused[0].flag+" --layers "+c.flag, unused[0]).inLayers())
	}
	q.choices = append(q.choices, o.roleChoice("--unweighted", nil))
	return q
}

// possiblePairs counts the pairs of nodes that an edge could join.
func (o outcome) possiblePairs() float64 {
	n := float64(o.net.Nodes())
	a, b := float64(len(o.source.counts)), float64(len(o.target.counts))
	switch smaller := min(a, b); {
	case (o.share == 0 || o.twoMode) && smaller > 2:
		return max(a*b, smaller*(n-smaller))
	case o.net.Directed():
		return n * (n - 1)
	}
	return n * (n - 1) / 2
}

// mayNumberTwoKinds reports whether the ends are numbers under two different words.
func (l *layout) mayNumberTwoKinds() bool {
	names := []string{l.source.name, l.target.name}
	_, _, ends := vocabulary.Ends(names)
	_, _, twins := vocabulary.Twins(names)
	worded := l.header != nil && !vocabulary.IsMadeUp(l.header)
	return worded && !l.twoMode && l.source.kind == wholes && l.target.kind == wholes && !ends && !twins
}

// checkKinds finds ends that number different things with the same numbers. It asks
// if the header calls them people and things. It warns if their names suggest two
// kinds, or if both count from the same number, to different lengths, and coincide
// as often as by chance.
func (f *file) checkKinds(l *layout) error {
	if !l.mayNumberTwoKinds() || l.share == 0 {
		return nil
	}
	a, b := l.source, l.target
	cause := l.both() + " seem to number different things"
	sure := vocabulary.PeopleAndThings(a.name, b.name)
	if sure && f.Source == "" && l.named && !l.loops.avoided() {
		return &question{cause: cause + " with the same numbers", choices: []choice{
			{"--two-mode", l.choice("", l.pair, l.weight).gives + ", with the two kinds apart"},
			{l.flags(), "the same edges, but one number is one node"},
		}}
	}
	shorter, longer := min(a.quantile(1), b.quantile(1)), max(a.quantile(1), b.quantile(1))
	counting := cmp.Or(a.quantile(0), 1) == 1 && a.quantile(0) == b.quantile(0) && longer >= clearlyMore*shorter
	oneKind := a.called(vocabulary.NodeName) && b.called(vocabulary.NodeName)
	byChance := counting && !oneKind && !l.inSeries() && !l.loopsUnlikeChance()
	if sure || byChance || vocabulary.DifferentKinds(a.name, b.name) && !l.loops.avoided() {
		f.Notes.Warn("%s, but one number was read as one node (--two-mode keeps them apart)", cause)
	}
	return nil
}
