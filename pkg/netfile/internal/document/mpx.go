package document

import (
	"bytes"
	"cmp"
	"errors"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// mpxHeading matches the line that starts a section of multinet's format. A
// spreadsheet may have padded it with commas.
var mpxHeading = regexp.MustCompile(`(?im)^[ \t]*#(VERSION|TYPE|LAYERS|ACTORS|VERTICES|NODES|EDGES|` +
	`(?:ACTOR|VERTEX|NODE|EDGE) ATTRIBUTES)(?:[ \t]+(multiplex|multilayer|[\d.]+))?[, \t]*$`)

// mpxMark matches what multinet's files have and an edge list cannot.
var mpxMark = regexp.MustCompile(`(?m)^#(LAYERS|ACTORS|VERTICES|[A-Z]+ ATTRIBUTES|TYPE\s+(?i:multilayer))[, \t]*$`)

// IsMPX reports whether a file starts as multinet's do. One that has nothing but
// its edges is also an edge list with a column of relations, and is read as that
// unless it is named .mpx and layers are asked for.
func IsMPX(head []byte, extension string, o reading.Options) bool {
	if extension == ".mpx" && o.ByParts() {
		return true
	}
	if !bytes.Contains(head, []byte("#")) {
		return false
	}
	if extension == ".mpx" {
		return mpxMark.Match(bytes.ToUpper(head))
	}
	return mpxMark.Match(head) && bytes.Contains(head, []byte(","))
}

// mpx is a file of multinet's being read.
type mpx struct {
	document
	multilayer      bool // each end of an edge names its layer
	actorAttributes []string
	edgeAttributes  map[string][]string // by layer; under "" are those of all layers
	directions      map[string]string   // by layer
	listed          map[[3]string]int   // the numbers of the edges so far, by their ends and layer
	vertices        map[string][]string // the actors that each layer declares
	repeats         int
	notes           *reading.Notes
}

// ReadMPX reads the format of the R and Python package multinet. Its relations
// are layers, unless some are selected and no layers are asked for.
func ReadMPX(in *text.Reader, o reading.Options) (*reading.Result, error) {
	if o.Layers == "" && o.Select.Wanted == "" {
		o.Layers = LayerAttribute
	}
	draft := reading.NewDraft(o)
	m := &mpx{
		edgeAttributes: map[string][]string{}, directions: map[string]string{}, vertices: map[string][]string{},
		listed: map[[3]string]int{}, notes: &draft.Notes,
	}
	m.idsAreLabels = true
	m.weighsOne = true
	// As the first attribute, the layer is the one that is taken for the relation.
	if _, err := m.edgeFields.get(LayerAttribute, 0); err != nil {
		return nil, err
	}
	section := "EDGES"
	splitter := table.Splitter{Delimiter: ','}
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		line = bytes.TrimSpace(line)
		if bytes.HasPrefix(line, []byte("#")) {
			if match := mpxHeading.FindSubmatch(line); match != nil {
				section, line = strings.ToUpper(string(match[1])), match[2]
			}
		}
		if len(bytes.Trim(line, ", \t")) == 0 || bytes.HasPrefix(line, []byte("--")) ||
			bytes.HasPrefix(line, []byte("# ")) {
			continue
		}
		if err := splitter.Split(line, in); err != nil {
			return nil, err
		}
		if err := m.row(section, splitter.Strings(), in.Line); err != nil {
			return nil, err
		}
	}
	if len(m.edges) == 0 {
		return nil, errors.New("the file has no #EDGES; it may be truncated")
	}
	if m.repeats > 0 {
		for _, f := range m.edgeFields.byName {
			f.keepLastValues()
		}
		const form = "%s listed again in the same layer read once, with the last values, as multinet does"
		draft.Notes.Add(form, words.Plural(m.repeats, "edge"))
	}
	if o.Select.Wanted != "" {
		m.declaredLayers = nil // those that are not selected are not empty
	}
	result, err := m.finish(draft)
	if err != nil {
		return nil, err
	}
	result.Coupling = network.Categorical
	for _, layer := range result.Layers {
		labels := append(layer.Network.Labels(), m.vertices[layer.Name]...)
		if layer.Network, err = nodetable.Remake(layer.Network, labels, layer.Network.Directed()); err != nil {
			return nil, err
		}
	}
	return result, nil
}

// row reads a line of a section.
func (m *mpx) row(section string, cells []string, line int) error {
	for cells[len(cells)-1] == "" && len(cells) > 1 {
		cells = cells[:len(cells)-1]
	}
	switch section {
	case "TYPE":
		m.multilayer = strings.EqualFold(cells[0], "multilayer")
	case "ACTOR ATTRIBUTES":
		m.actorAttributes = append(m.actorAttributes, cells[0])
	case "VERTEX ATTRIBUTES", "NODE ATTRIBUTES":
		m.notes.Add("attributes that a node has in one layer only were left out")
	case "EDGE ATTRIBUTES": // the name and the type, after the layer if there is one
		switch n := len(cells); {
		case n <= 2:
			m.edgeAttributes[""] = append(m.edgeAttributes[""], cells[0])
		case n == 3 || cells[0] == cells[1]:
			m.edgeAttributes[cells[0]] = append(m.edgeAttributes[cells[0]], cells[n-2])
		}
	case "LAYERS":
		return m.declareLayer(cells, line)
	case "ACTORS":
		i, err := m.actor(cells[0], line)
		if err != nil {
			return err
		}
		return setAll(&m.nodeFields, m.actorAttributes, cells[1:], i, line)
	case "VERTICES", "NODES":
		if len(cells) < 2 {
			return text.Errorf(line, "a vertex needs an actor and a layer")
		}
		layer := text.Plain(cells[1])
		m.vertices[layer] = append(m.vertices[layer], cells[0])
		_, err := m.actor(cells[0], line)
		return err
	case "EDGES":
		return m.edge(cells, line)
	}
	return nil
}

// declareLayer reads a layer's direction. Two names before it declare the edges
// between two layers, which are refused where they are listed.
func (m *mpx) declareLayer(cells []string, line int) error {
	at := 1 + slices.IndexFunc(cells[1:], func(s string) bool {
		return strings.EqualFold(s, "directed") || strings.EqualFold(s, "undirected")
	})
	switch {
	case at == 0:
		return text.Errorf(line, "a layer needs its name, a comma, and DIRECTED or UNDIRECTED")
	case cells[at-1] == cells[0]:
		m.declaredLayers = append(m.declaredLayers, cells[0])
		m.directions[cells[0]] = strings.ToLower(cells[at])
	}
	return nil
}

// actor returns the number of a node, adding it if it is new.
func (m *mpx) actor(name string, line int) (int, error) {
	if name == "" {
		return 0, text.Errorf(line, "an actor has no name")
	}
	if i, ok := m.number[name]; ok {
		return i, nil
	}
	err := m.addNode(name, line)
	return len(m.ids) - 1, err
}

// edge reads "actor,actor,layer" or "actor,layer,actor,layer", and then attributes.
func (m *mpx) edge(cells []string, line int) error {
	if m.multilayer && len(cells) >= 4 {
		if cells[1] != cells[3] {
			return text.Errorf(line, reading.BetweenLayers+" (this one runs from %s to %s)",
				text.Quote(cells[1]), text.Quote(cells[3]))
		}
		cells = slices.Delete(cells, 1, 2)
	} else if m.multilayer || len(cells) < 3 {
		return text.Errorf(line, "an edge needs two actors and the name of its layer, set apart by commas")
	}
	from, to, layer := cells[0], cells[1], cells[2]
	direction := cmp.Or(m.directions[layer], "undirected")
	key := [3]string{from, to, layer}
	if direction == "undirected" {
		key = [3]string{min(from, to), max(from, to), layer}
	}
	names := slices.Concat([]string{LayerAttribute}, m.edgeAttributes[layer], m.edgeAttributes[""])
	if k, ok := m.listed[key]; ok {
		m.repeats++
		return setAll(&m.edgeFields, names, cells[2:], k, line)
	}
	m.listed[key] = len(m.edges)
	for _, name := range cells[:2] {
		if _, err := m.actor(name, line); err != nil {
			return err
		}
	}
	if err := setAll(&m.edgeFields, names, cells[2:], len(m.edges), line); err != nil {
		return err
	}
	return m.addEdge(documentEdge{source: from, target: to, direction: direction, line: line})
}

// setAll gives a node or an edge the values of the declared attributes.
func setAll(fs *fields, names, values []string, owner, line int) error {
	if len(values) > len(names) {
		return text.Errorf(line, "the value %s belongs to no attribute that is declared above",
			text.Quote(values[len(names)]))
	}
	for k, v := range values {
		if err := fs.set(names[k], value{owner: owner, line: line, text: v}); err != nil {
			return err
		}
	}
	return nil
}

// keepLastValues leaves each owner the value that it was given last.
func (f *field) keepLastValues() {
	lastLine := map[int]int{}
	for _, v := range f.values {
		lastLine[v.owner] = v.line
	}
	f.values = slices.DeleteFunc(f.values, func(v value) bool { return v.line != lastLine[v.owner] })
}
