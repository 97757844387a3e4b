// Package nodetable matches the rows of a table to a network's nodes.
package nodetable

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/internal/formula"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
	"golang.org/x/text/unicode/norm"
)

// Index finds nodes by their labels as a table spells them.
type Index map[string]int

// IndexOf returns the index of a network's nodes.
func IndexOf(net *network.Network) Index { return IndexOfNames(net.Labels()) }

// IndexOfNames returns the index of some names. Of those that repeat it has the last.
func IndexOfNames(names []string) Index {
	x := make(Index, len(names))
	lineEnds := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "")
	for i, label := range names {
		// Reading text drops some characters, and programs compose accents in two ways.
		if strings.ContainsFunc(label, func(r rune) bool { return r < ' ' || r > '~' }) {
			label = lineEnds.Replace(label)
			x[label] = i
			x[norm.NFC.String(label)] = i
			x[norm.NFD.String(label)] = i
		} else if plain := text.Plain(label); plain != label {
			x[plain] = i
		}
	}
	for i, label := range names {
		x[label] = i
	}
	return x
}

// LookUp finds a cell that may have been escaped for spreadsheets.
func (x Index) LookUp(s string) (int, bool) {
	if i, ok := x[formula.Unescape(s)]; ok {
		return i, true
	}
	return x.Find(s)
}

// Find finds a label, or else a whole number that is spelt as a float.
func (x Index) Find(label string) (int, bool) {
	i, ok := x[label]
	if !ok {
		i, ok = x[text.Plain(label)]
	}
	return i, ok
}

// NodeColumn returns the column in which the most nodes are named, or -1.
func (x Index) NodeColumn(header []string, rows [][]string) int {
	var candidates []int
	for _, name := range vocabulary.NodeColumns {
		if k := vocabulary.Find(header, name); k >= 0 {
			candidates = append(candidates, k)
		}
	}
	for k, name := range header {
		if name != "" {
			candidates = append(candidates, k)
		}
	}
	best, most := -1, 0
	for _, k := range append(candidates, 0) {
		named := 0
		for s := range table.SetOf(table.Column(rows, k)) {
			if _, ok := x.LookUp(s); ok {
				named++
			}
		}
		if named > most {
			best, most = k, named
		}
		if most == len(rows) {
			break
		}
	}
	return best
}

// captionColumns may hold the names to show people, which a network keeps as its
// attribute "label".
var captionColumns = []string{"label", "nodelabel", "name"}

// Join adds the attributes in a table to a network, and the nodes that only the
// table has.
func Join(net *network.Network, s table.Sheet, notes *reading.Notes) (*network.Network, error) {
	header := s.Rows[0]
	rows := s.Rows[1:]
	x := IndexOf(net)
	id := x.NodeColumn(header, rows)
	if id < 0 && net.Nodes() > 0 {
		return nil, fmt.Errorf("none of the columns %s names the network's nodes, such as %s",
			text.List(header), text.Quote(net.Label(0)))
	}
	id = max(id, 0)
	if _, ok := x.LookUp(header[id]); ok && !vocabulary.IsNodeColumn(header[id]) {
		return nil, text.Errorf(s.Lines[0], "a table of nodes needs a header, such as id,group, "+
			"but starts with the node %s", text.Quote(header[id]))
	}
	rows, lines := x.withKeys(rows, s.Lines[1:], id, notes)
	if shifted := FromZero(net, table.Column(rows, id)); shifted != nil && len(rows) == net.Nodes() {
		notes.Warn("the table of nodes " + FromZeroWarning)
		for r, row := range rows {
			row[id] = shifted[r]
		}
	}
	var extra []string
	nodes := make([]int, len(rows))
	lineOf := map[int]int{}
	for r, row := range rows {
		i, ok := x.LookUp(row[id])
		switch {
		case !ok:
			i = net.Nodes() + len(extra)
			x[row[id]] = i
			extra = append(extra, row[id])
		case lineOf[i] != 0:
			return nil, text.Errorf(lines[r], "the node %s is on line %d too", text.Quote(row[id]), lineOf[i])
		}
		nodes[r] = i
		lineOf[i] = lines[r]
	}
	if absent := net.Nodes() + len(extra) - len(rows); absent > 0 {
		notes.Warn("the table of nodes lacks %s of the network", words.Plural(absent, "node"))
	}
	if slices.Contains(extra, "0") && Numbered(net) > 0 && lineOf[net.Nodes()-1] == 0 {
		notes.Warn("the table of nodes " + MayBeFromZeroWarning)
	}
	var err error
	if len(extra) > 0 {
		notes.Add("%s only in the table of nodes: %s", words.Plural(len(extra), "node"), text.List(extra))
		net, err = Remake(net, append(net.Labels(), extra...), net.Directed())
	}
	for k := 0; k < len(header) && err == nil; k++ {
		if k == id || header[k] == "" {
			continue
		}
		values := make([]string, net.Nodes())
		for r, row := range rows {
			values[nodes[r]] = row[k]
		}
		net, err = net.WithAttribute(header[k], values)
		if k == vocabulary.Find(header, captionColumns...) && vocabulary.Key(header[k]) != "label" && err == nil {
			net, err = net.WithAttribute("label", values)
		}
	}
	return net, err
}

// withKeys leaves out the rows that have a blank or a mark such as NA for their node. But
// a lone NA among codes of two letters, as for countries, is a name.
func (x Index) withKeys(rows [][]string, lines []int, id int, notes *reading.Notes) (kept [][]string, at []int) {
	keys := table.Column(rows, id)
	codes := table.Every(keys, func(key string) bool { return len(key) <= len("NA") && !text.IsWhole(key) })
	marks := map[string]int{}
	for _, key := range keys {
		if _, isNode := x.LookUp(key); !isNode && vocabulary.IsMissing(key) {
			marks[key]++
		}
	}
	for r, row := range rows {
		key := row[id]
		isGap := key == "" || marks[key] > 1 || marks[key] == 1 && words.IsProgramsGap(key) && !codes
		if !isGap {
			kept, at = append(kept, row), append(at, lines[r])
		}
	}
	if left := len(rows) - len(kept); left > 0 {
		notes.Add("%s of the table of nodes left out, for naming no node", words.Plural(left, "row"))
	}
	return kept, at
}

// Remake returns a network whose nodes have the given labels. Labels past the last
// node add nodes without edges, unless they are there already. If an undirected
// network becomes directed, its edges run both ways.
func Remake(net *network.Network, labels []string, directed bool) (*network.Network, error) {
	b := &network.Builder{Directed: directed}
	for _, label := range labels {
		b.Node(label)
	}
	for _, name := range net.AttributeNames() {
		for i, value := range net.Attribute(name) {
			b.SetAttribute(i, name, value)
		}
		parts := building.Of(b)
		parts.Types = building.WithType(parts.Types, name, building.TypeOf(net, name))
	}
	for e := range net.AllEdges() {
		b.Edge(e.From, e.To, e.Weight)
		if directed && !net.Directed() && e.From != e.To {
			b.Edge(e.To, e.From, e.Weight)
		}
	}
	return b.Build()
}

// Add is Join for the table in a file.
func Add(net *network.Network, path, encoding string, notes *reading.Notes) (*network.Network, error) {
	isHeader := func(row []string) bool { return slices.ContainsFunc(row, vocabulary.IsNodeColumn) }
	s, err := source.LoadSheet(path, encoding, isHeader)
	if err != nil {
		return nil, err
	}
	if net, err = Join(net, s, notes); err != nil {
		return nil, source.InFile(path, err)
	}
	return net, nil
}
