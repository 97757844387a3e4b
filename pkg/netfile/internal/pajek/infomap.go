package pajek

import (
	"errors"
	"maps"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// Infomap borrows Pajek's *Vertices, and has sections of its own below it. Its
// nodes may have any numbers and need not be declared, and its files do not say
// whether links are directed.

// infomapFields gives the places of an edge's two nodes on a line of each section.
// A weight may follow the second.
var infomapFields = map[string][2]int{
	"links":      {0, 1},
	"edges":      {0, 1},
	"arcs":       {0, 1},
	"bipartite":  {0, 1},
	"intra":      {1, 2}, // layer node node
	"multilayer": {1, 3}, // layer node layer node
	"multiplex":  {1, 3},
	"inter":      {}, // refused at its first line
}

// infomap is the part of a file from Infomap's first section on.
type infomap struct {
	*project
	draft     *reading.Draft
	relations *reading.Relations // the layers, or nil

	ids      []int
	number   map[int]int // of each id
	firstOfB int         // the first id of the second side, with two modes
}

// isInfomapSection reports whether the section that starts is one of Infomap's. Pajek has
// *Edges and *Arcs too, but needs the number of the vertices.
func (p *project) isInfomapSection() bool {
	if p.section == "edges" || p.section == "arcs" {
		return p.last().uncounted
	}
	_, ok := infomapFields[p.section]
	return ok
}

// readInfomap reads on from the line that starts one of Infomap's sections.
func (p *project) readInfomap() (*reading.Result, error) {
	declared := p.last()
	if len(p.networks) > 1 || declared.current != nil {
		return nil, p.Errorf("Infomap's *%s cannot follow Pajek's edges", p.section)
	}
	m := &infomap{project: p, draft: declared.Draft, number: map[int]int{}}
	for _, i := range slices.Sorted(maps.Keys(declared.vertices)) {
		m.node(int(i) + 1)
	}
	for more := true; more; more = p.Next() {
		read := m.edge
		if startsSection(p.Fields) {
			read = m.startSection
		}
		if err := read(); err != nil {
			return nil, err
		}
	}
	if p.Err != nil {
		return nil, p.Err
	}
	m.addNodes(declared.vertices)
	if m.relations == nil {
		if err := m.draft.Select.Unused(); err != nil {
			return nil, err
		}
	} else if err := m.relations.Settle(false, &m.draft.Notes); err != nil {
		return nil, err
	}
	return m.draft.Finish()
}

func (m *infomap) startSection() error {
	section, _, rest := m.sectionOfLine()
	at, known := infomapFields[section]
	layered := at[0] > 0
	switch {
	case !known:
		return m.Errorf("%s cannot be read among Infomap's sections", text.Quote(m.Fields[0]))
	case section == "inter":
	case m.draft.Edges() > 0 && layered != (m.relations != nil):
		return m.Errorf("the file has links both with layers and without")
	case section == "bipartite":
		var ok bool
		if m.firstOfB, ok = text.Count(rest); !ok {
			return m.Errorf("*Bipartite needs the number of the first node of the second side")
		}
		m.draft.TwoMode = true
	case layered && m.relations == nil:
		if m.draft.Select.Wanted == "" {
			m.draft.Layers = "parts"
		}
		m.relations = m.draft.Relations()
	}
	m.section = section
	return nil
}

// edge reads a line of a section.
func (m *infomap) edge() (err error) {
	if m.section == "inter" {
		return m.Errorf(reading.BetweenLayers + " (all of the section *Inter)")
	}
	at := infomapFields[m.section]
	from, fromOK := text.Count(m.Field(at[0]))
	to, toOK := text.Count(m.Field(at[1]))
	switch {
	case !fromOK || !toOK:
		return m.Errorf("fields %d and %d must be the numbers of two nodes, but the line is %s",
			at[0]+1, at[1]+1, text.List(m.Strings()))
	case at[1] == 3 && string(m.Fields[0]) != string(m.Fields[2]):
		return m.Errorf(reading.BetweenLayers+" (lines such as this of *%s)", m.section)
	case m.section == "bipartite" && (from < m.firstOfB) == (to < m.firstOfB):
		return m.Errorf("nodes %d and %d are on one side, as *Bipartite starts the second at %d", from, to, m.firstOfB)
	case m.relations != nil && !m.relations.Wants(m.Fields[0], ""):
		return nil
	}
	weight := 1.0
	if field := m.Field(at[1] + 1); len(field) > 0 {
		m.draft.WeightsFrom = "column " + strconv.Itoa(at[1]+2)
		weight, err = m.draft.ParseEntry(field, from == to, m.in.Line)
	}
	switch m.section {
	case "edges":
		m.draft.AddMutual(m.node(from), m.node(to), weight)
	case "arcs":
		m.draft.Direction = reading.Directed
		fallthrough
	default:
		m.draft.Add(m.node(from), m.node(to), weight)
	}
	return errors.Join(err, reading.CheckSize(m.in.Line, len(m.ids), m.draft.Edges()))
}

// node returns the number of the node with an id, adding it if it is new.
func (m *infomap) node(id int) int {
	if _, ok := m.number[id]; !ok {
		m.number[id] = len(m.ids)
		m.ids = append(m.ids, id)
	}
	return m.number[id]
}

// addNodes labels the nodes by their names in *Vertices, or else by their ids.
func (m *infomap) addNodes(vertices map[int32][]string) {
	names := make([]string, len(m.ids))
	ids := make([]string, len(m.ids))
	for i, id := range m.ids {
		ids[i] = strconv.Itoa(id)
		if v := vertices[int32(id-1)]; v != nil && id <= reading.MaxNodes {
			names[i] = v[0]
		}
	}
	for i, label := range reading.Distinct(names, ids, &m.draft.Notes) {
		m.draft.Node(label)
		if m.draft.TwoMode && m.ids[i] < m.firstOfB {
			m.draft.SetAttribute(i, "side", reading.Sides[0])
		} else if m.draft.TwoMode {
			m.draft.SetAttribute(i, "side", reading.Sides[1])
		}
	}
}
