package edgelist

import (
	"fmt"

	"github.com/tripart-go/tripart/internal/words"
)

// reason is why two columns may not hold the nodes.
type reason int

const (
	// The first rows give these.
	unclear      reason = iota // other columns look as much like nodes
	tableOfNodes               // a key tells the rows apart, and no column refers to it
	fractional                 // the ends are fractions
	longForm                   // each row gives one attribute and its value

	// The outcome gives these.
	nameAndID         // the ends only name each other
	factsOfOthers     // the ends are facts about the nodes of two other columns
	layerAsNode       // one end has a few values, and the other has its partners elsewhere
	timesBesideNames  // the ends are times, beside two columns of names
	countsBesideNames // or counts
	measurements      // the ends are like the other columns of numbers
	neighbourLists    // each row is a node, and the ends are two of its neighbours
	furtherNodes      // a third column holds nodes too
)

// doubt is a reason with its particulars. It gives a warning, unless the reading
// is plainly no network, and then a question.
type doubt struct {
	reason reason
	asks   bool
	column *column // that the reason speaks of, or nil
	other  pair    // likewise
	likely []pair  // the readings to offer
}

// sentence gives the reason for a doubt about a layout's nodes.
func (d *doubt) sentence(l *layout) string {
	switch d.reason {
	case tableOfNodes:
		return "this looks like a table of nodes (" + d.column.label + " is different on each row), and not a list of edges"
	case fractional:
		return "this looks like a table of measurements, and not a list of edges"
	case longForm:
		return d.column.label + " is not named for nodes: if each row holds one value, " +
			"reshape the table to a row for each edge"
	case nameAndID:
		return l.both() + " only name each other, as a name and its id do"
	case factsOfOthers:
		return l.both() + " only describe " + d.other.both()
	case layerAsNode:
		return fmt.Sprintf("%s has only %s, while %s share theirs, as the ends of edges do",
			d.column.label, words.Plural(len(d.column.counts), "value"), d.other.both())
	case timesBesideNames:
		return l.both() + " look like times, while " + d.other.both() + " look like names"
	case countsBesideNames:
		return l.both() + " look like counts, while " + d.other.both() + " look like names"
	case measurements:
		return "this looks like a table of measurements, " +
			"as " + l.both() + " hold the same sort of numbers as other columns do"
	case neighbourLists:
		return "each row seems to be a node, in " + d.column.label + ", with its neighbours in " + l.both()
	case furtherNodes:
		return d.column.label + " holds nodes too, and an edge list needs a row for each pair"
	}
	return "it is not clear which columns hold the nodes"
}
