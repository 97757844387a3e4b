package edgelist

import (
	"fmt"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// Many tables list other things than edges. These checks find them, where
// neither a flag nor the header says which columns hold the nodes.

// otherTables are often taken for networks. Each is known by the name of a column.
var otherTables = map[string]string{
	"rollnumber": "Voteview's list of roll calls, not their votes, which are in a file such as H118_votes.csv",
	"suid":       "a table of Cytoscape's, not the network, which it exports as SIF or GraphML",
}

func checkOtherTables(columns []*column) error {
	for _, c := range columns {
		if kind := otherTables[vocabulary.Key(c.name)]; kind != "" {
			return fmt.Errorf("this looks like %s; if its rows are edges, give --source and --target", kind)
		}
	}
	return nil
}

// tooManyLeaves is how many rows, each with a node of its own, make a network doubtful.
const tooManyLeaves = 10

// doubtIsNetwork doubts a table with a header, unless its two likeliest columns
// link rows to each other or are named as nodes are.
func (l *layout) doubtIsNetwork() *doubt {
	const (
		strayLoops    = 3    // say nothing of a long list
		keyLikeness   = 0.25 // a key has less in common with any small numbers
		fractionShare = 0.6  // rounded measurements share fewer values
	)
	a, b, key := l.source, l.target, l.key()
	groups := vocabulary.Find([]string{b.name}, vocabulary.CommunityColumns...) >= 0
	fewLoops := l.loopsUnlikeChance() || l.loops.seen <= strayLoops && len(l.rows) >= longList
	linked := l.share > 0 && fewLoops && !groups && (key != a || l.likeness() >= keyLikeness)
	called := a.called(vocabulary.NodeName) && b.called(vocabulary.NodeName)
	measured := (a.kind == fractions || b.kind == fractions) && !(l.loopsUnlikeChance() && l.share > fractionShare)
	var d *doubt
	switch {
	case key != nil && !linked && (key == a || !called && l.weight == nil):
		d = &doubt{reason: tableOfNodes, asks: key == a || !l.mayBeEnds(), column: key}
		if key.kind == fractions {
			d.reason = fractional
		}
	case measured && !called:
		d = &doubt{reason: fractional, asks: true}
	default:
		return nil
	}
	// Measurements are not offered as nodes, nor a node's age or size as its neighbour.
	quantity := b.numeric() && !b.holdsNames() && !vocabulary.IsID(b.name) && !b.called(vocabulary.ColumnName)
	if !measured && !(key == a && quantity && (a.holdsNames() || l.width > mostCandidates)) {
		d.likely = []pair{l.pair}
	}
	return d
}

// doubtIsLongForm doubts a table such as id, attribute, value.
func (l *layout) doubtIsLongForm() *doubt {
	hasValues := slices.ContainsFunc(l.header, vocabulary.ValueName.Names)
	for _, end := range []*column{l.source, l.target} {
		if hasValues && end.called(vocabulary.VariableName) || end.called(vocabulary.WeightName) ||
			end.called(vocabulary.ValueName) {
			return &doubt{reason: longForm, column: end}
		}
	}
	return nil
}

// key returns a column that tells the rows apart, or nil. It is the first of a long
// table, or has a name such as "id". The head of a longer list of two columns may
// be the members of one large group.
func (l *layout) key() *column {
	first := l.column(0)
	whole := len(l.rows) < table.SampleRows-1
	if first.name != "" && first.distinct() && len(l.rows) >= tooManyLeaves && (whole || l.width > 2) {
		return first
	}
	if k := vocabulary.Find(l.header, vocabulary.NodeColumns...); k >= 0 && l.column(k).distinct() {
		return l.column(k)
	}
	return nil
}

// checkNodesRecur doubts, now that all is read, a network in which no node recurs.
func (f *file) checkNodesRecur(net *network.Network, l *layout, rows int) error {
	if l.stated || f.TwoMode || rows < tooManyLeaves || net.Nodes() != 2*rows {
		return nil
	}
	if !ofOneSeries(net.Label(0), net.Label(1)) || l.source.kind == fractions {
		return &question{cause: "no node is in two rows, so this is probably no network", choices: f.nodeChoices(l, l.pair)}
	}
	f.Notes.Warn("no node is in two rows, so this may be no network")
	return nil
}
