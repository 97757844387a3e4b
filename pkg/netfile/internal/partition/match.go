package partition

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// match returns the partition of the network that a listing gives.
func (r *Reader) match(l listing) (network.Partition, error) {
	if err := r.blankMissing(l); err != nil {
		return nil, err
	}
	if len(l.communities) > 0 && slices.Max(l.communities) == "" {
		return nil, errors.New("no node has a community")
	}
	r.Notes.WarnOfLookAlikes("names of communities", slices.Compact(slices.Sorted(slices.Values(l.communities))))
	if l.labels == nil {
		return r.byPosition(l)
	}
	if shifted := nodetable.FromZero(r.Network, l.labels); shifted != nil {
		r.Notes.Warn("it " + nodetable.FromZeroWarning)
		l.labels = shifted
	}
	if r.isByRow(l) {
		r.Select.Wanted = ""
		return r.byPosition(l)
	}
	return r.byName(l)
}

var code = regexp.MustCompile(`^[A-Z]{2}$`)

// blankMissing empties the communities that are marks for no value, which only a
// partial listing may have. NA is a name only among other codes of two capitals,
// such as EU, and None only among other words.
func (r *Reader) blankMissing(l listing) error {
	names := slices.DeleteFunc(slices.Clone(l.communities), vocabulary.IsMissing)
	codes := len(names) > 0 && table.Every(names, code.MatchString)
	words := len(names) > 0 && !table.MostlyNumbers(names)
	for k, s := range l.communities {
		isName := s == "NA" && codes || (strings.EqualFold(s, "none") || s == "-") && words
		switch {
		case isName || !vocabulary.IsMissing(s):
			l.communities[k] = text.Plain(s)
		case r.Partial:
			l.communities[k] = ""
		case l.labels == nil:
			return fmt.Errorf("value %d is %s, and every node needs a community", k+1, text.Quote(s))
		case l.lines == nil:
			return fmt.Errorf("the node %s has no community", text.Quote(l.labels[k]))
		default:
			return text.Errorf(l.lines[k], "the node %s has no community", text.Quote(l.labels[k]))
		}
	}
	return nil
}

// isByRow reports whether a table has a row for each node but names none of them,
// because either its rows or the network's nodes are only numbered.
func (r *Reader) isByRow(l listing) bool {
	if l.lines == nil || r.Network.Coupling() != "" || len(l.labels) != r.Network.Nodes() {
		return false
	}
	if !(nodetable.Numbered(r.Network) > 0 && !table.MostlyNumbers(l.labels) || vocabulary.IsSequence(l.labels)) {
		return false
	}
	known, _ := r.countNodes(l.labels)
	return known == 0
}

// The words after # that say how to match a bare list.
const (
	inOrder = "order"
	byID    = "id"
)

// byPosition gives the communities to the nodes in the network's order, or if the
// user asks, in the order of their numbers.
func (r *Reader) byPosition(l listing) (network.Partition, error) {
	net := r.Network
	if len(l.communities) != net.Nodes() {
		return nil, fmt.Errorf("it names no nodes, and has %s for the network's %s; give it two columns, "+
			"node and community",
			words.Plural(len(l.communities), "value"), words.Plural(net.Nodes(), "node"))
	}
	r.Names = l.communities
	p, renumbered := partitionBy(l.communities), r.byNumber(l.communities)
	other := partitionBy(renumbered)
	switch wanted := r.Select.Wanted; {
	case wanted == inOrder:
	case wanted == byID && renumbered != nil:
		r.Names = renumbered
		return other, nil
	case wanted == byID:
		return nil, fmt.Errorf("#%s needs a network without layers whose nodes are named by whole numbers", byID)
	case wanted != "":
		return nil, fmt.Errorf("it has no column %s; a bare list takes #%s or #%s", text.Quote(wanted), inOrder, byID)
	case renumbered != nil && !slices.Equal(p, other):
		r.Notes.Warn("it was matched by position to the nodes in the order that the network's file first names them "+
			"(%s); %s matches it to the nodes in the order of their numbers%s, and %s "+
			"keeps this reading without the warning",
			text.List(net.Labels()), r.Select.Advice(byID), r.contrast(other, p), r.Select.Advice(inOrder))
	case !l.positional:
		r.Notes.Warn("it names none of the nodes, so it was matched by position to the network's order (%s): "+
			"check that it has the same", text.List(net.Labels()))
	}
	return p, nil
}

// byNumber gives communities to the nodes in the order of their numbers. It
// returns nil unless each node is named by a number of its own.
func (r *Reader) byNumber(communities []string) []string {
	net := r.Network
	numbers, nodes := make([]int64, net.Nodes()), make([]int, net.Nodes())
	for i := range nodes {
		var ok bool
		if numbers[i], ok = text.Whole(net.Label(i)); !ok || net.Coupling() != "" {
			return nil
		}
		nodes[i] = i
	}
	slices.SortFunc(nodes, func(i, j int) int { return cmp.Compare(numbers[i], numbers[j]) })
	values := make([]string, len(nodes))
	for k, i := range nodes {
		values[i] = communities[k]
	}
	return values
}

// contrast gives the modularity of two readings, which tells which one was meant.
func (r *Reader) contrast(other, taken network.Partition) string {
	q := quality.Modularity(r.Network)
	theirs, err := q.Score(other)
	if err != nil || slices.Contains(taken, Unknown) {
		return ""
	}
	ours, _ := q.Score(taken)
	return fmt.Sprintf(", which gives Q = %.6f in place of %.6f under the default settings", theirs, ours)
}

// byName matches labels, and layers, to the nodes, and names those that do not match.
func (r *Reader) byName(l listing) (network.Partition, error) {
	net := r.Network
	find := r.finder(l)
	values := make([]string, net.Nodes())
	seen := make([]bool, net.Nodes())
	var missing, unknown, repeated []string
	for k := range l.labels {
		copies := find(k)
		switch {
		case copies == nil:
			unknown = append(unknown, l.name(k))
		case seen[copies[0]]:
			repeated = append(repeated, l.name(k))
		}
		for _, i := range copies {
			values[i] = l.communities[k]
			seen[i] = true
		}
	}
	layers := net.Layers()
	for i := range seen {
		switch {
		case seen[i]:
		case layers == nil:
			missing = append(missing, net.Label(i))
		default:
			missing = append(missing, copyName(net.Label(i), layers[net.LayerOf(i)]))
		}
	}
	if r.Partial && slices.ContainsFunc(values, func(s string) bool { return s != "" }) {
		if unknown != nil {
			r.Notes.Warn("%s not in the network left out (%s)", words.Plural(len(unknown), "node"), text.List(unknown))
		}
		if slices.Contains(unknown, "0") {
			r.Notes.Warn("it " + nodetable.MayBeFromZeroWarning)
		}
		missing, unknown = nil, nil
	}
	if err := r.misfit(l, missing, unknown, repeated); err != nil {
		return nil, err
	}
	if layers != nil && l.layers == nil && !r.Partial {
		r.Notes.Warn(`it has no column "layer", so each node has its one community in all layers`)
	}
	r.Names = values
	return partitionBy(values), nil
}

// finder returns a function that gives the copies that an entry of a listing stands
// for: one, or all of its node's if the listing has no layers.
func (r *Reader) finder(l listing) func(k int) []int {
	net := r.Network
	layers := net.Layers()
	copiesOf := make([][]int, net.Nodes()) // by the copy that the index gives for a label
	for i := range copiesOf {
		node := i
		if layers != nil {
			node = r.index[net.Label(i)]
		}
		copiesOf[node] = append(copiesOf[node], i)
	}
	position := r.layerPositions(l)
	return func(k int) []int {
		node, ok := r.index.Find(l.labels[k])
		switch {
		case !ok:
			return nil
		case layers == nil || l.layers == nil:
			return copiesOf[node]
		}
		layer, ok := position.Find(l.layers[k])
		at, found := slices.BinarySearchFunc(copiesOf[node], layer,
			func(i, layer int) int { return net.LayerOf(i) - layer })
		if !ok || !found {
			return nil
		}
		return copiesOf[node][at : at+1]
	}
}

// layerPositions finds the network's layers by the names in a listing. Windows whose starts
// are named in UTC, or as in 20240131, are the same windows, and go by their order.
func (r *Reader) layerPositions(l listing) nodetable.Index {
	ours, theirs := r.Network.Layers(), slices.Compact(slices.Sorted(slices.Values(l.layers)))
	shifted := len(ours) == len(theirs) && !slices.Equal(ours, theirs)
	for k := 0; k < len(ours) && shifted; k++ {
		a, isDate := timestamp.ISO(ours[k])
		b, isOtherDate := timestamp.ISO(theirs[k])
		if !isOtherDate {
			b, isOtherDate = timestamp.Compact.Parse(theirs[k])
		}
		shifted = isDate && isOtherDate && math.Abs(a.Clock-b.Clock) <= timestamp.WidestZone
	}
	if !shifted {
		return nodetable.IndexOfNames(ours)
	}
	const form = "its layers were matched in order, as they seem to name the same times in another way: %s for %s"
	r.Notes.Warn(form, text.Quote(theirs[0]), text.Quote(ours[0]))
	return nodetable.IndexOfNames(theirs)
}

func (l listing) name(k int) string {
	if l.layers == nil {
		return l.labels[k]
	}
	return copyName(l.labels[k], l.layers[k])
}

func copyName(node, layer string) string { return node + " in layer " + layer }

// misfit returns the error for nodes that do not match, or nil.
func (r *Reader) misfit(l listing, missing, unknown, repeated []string) error {
	var faults []string
	for k, names := range [][]string{missing, unknown, repeated} {
		if len(names) > 0 {
			kind := [...]string{"missing", "unknown", "repeated"}[k]
			faults = append(faults, words.Plural(len(names), kind+" node")+" ("+text.List(names)+")")
		}
	}
	switch layered := r.Network.Coupling() != ""; {
	case faults == nil:
		return nil
	case l.layers != nil && !layered && repeated != nil:
		faults = append(faults, "it has layers, so read the network with the same --layers or --window")
	case l.layers != nil && layered:
		faults = append(faults, "read the network with the --layers, --window and --all-nodes that made the partition")
	case layered && repeated != nil:
		faults = append(faults, `if it has a column of layers, name that "layer"`)
	}
	return fmt.Errorf("the partition does not fit the network: %s", strings.Join(faults, "; "))
}

// partitionBy is network.PartitionBy, except that "" gives Unknown.
func partitionBy(values []string) network.Partition {
	p := network.PartitionBy(values)
	blank := slices.Index(values, "")
	if blank < 0 {
		return p
	}
	none := p[blank]
	for i, g := range p {
		switch {
		case g == none:
			p[i] = Unknown
		case g > none:
			p[i]--
		}
	}
	return p
}
