// Package document reads the formats in which nodes and edges are records with
// named attributes: GML, GraphML, GEXF, node-link JSON and multinet's .mpx. It also
// writes GraphML.
package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// document is a network whose nodes have ids and whose nodes and edges have
// named attributes, in any order: what these formats have in common.
type document struct {
	ids          []string
	number       map[string]int
	edges        []documentEdge
	nodeFields   fields
	edgeFields   fields
	direction    string // of edges that state none: "directed", "undirected" or ""
	idsAreLabels bool
	weighsOne    bool // the format gives an edge without a weight 1
	dottedNames  bool // a name such as "graphics.width" is that of a nested attribute

	declaredLayers []string // in order, whether or not they have edges
}

type documentEdge struct {
	source, target, direction string
	line                      int
}

// fields holds the attributes of all nodes, or of all edges.
type fields struct {
	names  []string
	byName map[string]*field
	types  map[string]string // of those whose type the file states
}

type field struct {
	values   []value
	fallback value // for those without a value of their own
}

// value belongs to the node or edge of the given number.
type value struct {
	owner, line int
	text        string
	timed       bool // it holds for a time, so an edge may have several
}

func (fs *fields) get(name string, line int) (*field, error) {
	if fs.byName[name] == nil {
		if len(fs.names) == reading.MaxAttributes {
			return nil, text.Errorf(line, "there are more than the limit of %d attributes", reading.MaxAttributes)
		}
		if fs.byName == nil {
			fs.byName = map[string]*field{}
		}
		fs.names = append(fs.names, name)
		fs.byName[name] = new(field)
	}
	return fs.byName[name], nil
}

func (fs *fields) set(name string, v value) error {
	f, err := fs.get(name, v.line)
	if err == nil {
		f.values = append(f.values, v)
	}
	return err
}

// declare says that some values of an attribute are of a type, which may be "".
func (fs *fields) declare(name, kind string) {
	if fs.types == nil {
		fs.types = map[string]string{}
	}
	fs.types[name] = commonType(fs.types[name], kind)
}

// setTyped is set for a format in which each value shows its type.
func (fs *fields) setTyped(name, kind string, v value) error {
	fs.declare(name, kind)
	return fs.set(name, v)
}

// texts returns the value of each of n owners. Several are joined by "|".
func (f *field) texts(n int) []string {
	texts := slices.Repeat([]string{f.fallback.text}, n)
	more := map[int][]string{}
	own := make([]bool, n)
	for _, v := range f.values {
		if own[v.owner] {
			more[v.owner] = append(more[v.owner], v.text)
		} else {
			texts[v.owner] = v.text
			own[v.owner] = true
		}
	}
	for owner, rest := range more {
		texts[owner] += "|" + strings.Join(rest, "|")
	}
	return texts
}

func (d *document) addNode(id string, line int) error {
	if _, ok := d.number[id]; ok {
		return text.Errorf(line, "two nodes have the id %s", text.Quote(id))
	}
	if d.number == nil {
		d.number = map[string]int{}
	}
	d.number[id] = len(d.ids)
	d.ids = append(d.ids, id)
	return reading.CheckSize(line, len(d.ids), 0)
}

func (d *document) addEdge(e documentEdge) error {
	d.edges = append(d.edges, e)
	return reading.CheckSize(e.line, 0, len(d.edges))
}

// finish labels the nodes, chooses the weights and returns the network.
func (d *document) finish(draft *reading.Draft) (*reading.Result, error) {
	if err := d.addNodes(draft); err != nil {
		return nil, err
	}
	if err := d.addEdges(draft); err != nil {
		return nil, err
	}
	return draft.Finish()
}

// addNodes labels a node by its attribute "label", else "name", else by its id.
func (d *document) addNodes(draft *reading.Draft) error {
	n, names := len(d.ids), d.nodeFields.names
	if reading.Product(n, len(names)) > reading.MaxCells {
		return fmt.Errorf("%d nodes with %d attributes are more than the limit of %d values",
			n, len(names), reading.MaxCells)
	}
	labels := d.ids
	if !d.idsAreLabels {
		given := make([]string, n)
		for _, name := range []string{"name", "label"} {
			if k := vocabulary.Find(names, name); k >= 0 && len(d.nodeFields.byName[names[k]].values) > 0 {
				own := field{values: d.nodeFields.byName[names[k]].values} // a default is nobody's name
				for i, s := range own.texts(n) {
					given[i] = cmp.Or(s, given[i])
				}
			}
		}
		labels = reading.Distinct(given, d.ids, &draft.Notes)
	}
	for _, label := range labels {
		draft.Node(label)
	}
	set := func(name string, values []string) {
		for i, v := range values {
			draft.SetAttribute(i, name, v)
		}
	}
	if !slices.Equal(labels, d.ids) && !vocabulary.IsSequence(d.ids) && !slices.Contains(names, "id") {
		set("id", d.ids)
	}
	for _, name := range names {
		values := d.nodeFields.byName[name].texts(n)
		isLabel := (vocabulary.Key(name) == "label" || vocabulary.Key(name) == "name") && slices.Equal(values, labels)
		if !isLabel && slices.ContainsFunc(values, func(s string) bool { return s != "" }) {
			set(name, values)
			draft.SetType(name, d.nodeFields.types[name])
		}
	}
	return nil
}
