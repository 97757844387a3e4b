package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// gexf is a GEXF document being read.
type gexf struct {
	document
	notes   *reading.Notes
	titles  map[declared]string
	dynamic map[declared]bool
	graphs  int
	own     []value // the weights that edges have beside their attributes
}

// gexfTypes are GEXF's types that GraphML has under another name.
var gexfTypes = map[string]string{"integer": "int", "short": "int", "byte": "int"}

// ReadGEXF reads any version of GEXF, with a dynamic graph as the sum of its
// times. gonum's gexf12 types would not do: they are bound to the namespace of
// version 1.2, and cannot tell a weight of 0 from none.
func ReadGEXF(in *text.Reader, o reading.Options) (*reading.Result, error) {
	draft := reading.NewDraft(o)
	g := &gexf{
		document: document{weighsOne: true}, notes: &draft.Notes,
		titles: map[declared]string{}, dynamic: map[declared]bool{},
	}
	if err := walkXML(in, "gexf", g.opened, g.closed); err != nil {
		return nil, err
	}
	if err := g.addOwnWeights(); err != nil {
		return nil, err
	}
	return g.finish(draft)
}

// classOf tells whether an <attribute> is for nodes or for edges.
func classOf(attribute *element) string {
	if strings.EqualFold(attribute.parent.attr("class"), "edge") {
		return "edge"
	}
	return "node"
}

// isTimed reports whether an element holds only for some time.
func isTimed(e *element) bool {
	times := []string{"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
	return slices.ContainsFunc(times, func(name string) bool { return e.attr(name) != "" })
}

func (g *gexf) opened(e *element) error {
	if isTimed(e) || strings.EqualFold(e.attr("mode"), "dynamic") {
		g.notes.Add("the times of a dynamic graph were not used")
	}
	switch e.name {
	case "graph":
		g.graphs++
		if g.graphs > 1 {
			return errSecondGraph(e)
		}
		g.direction = cmp.Or(e.attr("defaultedgetype"), "undirected")
	case "attribute":
		id := declared{classOf(e), e.attr("id")}
		g.titles[id] = cmp.Or(e.attr("title"), id.id)
		g.dynamic[id] = strings.EqualFold(e.parent.attr("mode"), "dynamic")
		if kind := strings.ToLower(e.attr("type")); id.kind == "node" {
			g.nodeFields.declare(g.titles[id], cmp.Or(gexfTypes[kind], kind))
		}
	case "node":
		if err := g.xmlNode(e); err != nil || e.attr("label") == "" {
			return err
		}
		return g.nodeFields.set("label", value{owner: e.owner, line: e.line, text: e.attr("label")})
	case "edge":
		if weight := e.attr("weight"); weight != "" {
			g.own = append(g.own, value{owner: len(g.edges), line: e.line, text: weight})
		}
		if kind := e.attr("kind"); kind != "" {
			if err := g.edgeFields.set("kind", value{owner: len(g.edges), line: e.line, text: kind}); err != nil {
				return err
			}
		}
		return g.xmlEdge(e, e.attr("type"))
	case "attvalue":
		return g.attvalue(e)
	}
	return nil
}

func (g *gexf) attvalue(e *element) error {
	owner := e.within("node", "edge")
	if owner == nil || e.attr("value") == "" {
		return nil
	}
	id := declared{owner.name, cmp.Or(e.attr("for"), e.attr("id"))}
	name := cmp.Or(g.titles[id], id.id)
	v := value{owner: owner.owner, line: e.line, text: e.attr("value"), timed: g.dynamic[id] || isTimed(e)}
	switch key := vocabulary.Key(name); {
	case owner.name == "edge" && v.timed && (key == "weight" || id.id == "weight"):
		name = "weight"
	case (key == "weight" || key == "label") && owner.attr(key) != "":
		name = "attvalue " + name
	}
	return g.fieldsOf(owner.name).set(name, v)
}

func (g *gexf) closed(e *element) error {
	content := g.tidy(string(e.text))
	if e.name != "default" || e.parent.name != "attribute" || content == "" {
		return nil
	}
	field, err := g.fieldsOf(classOf(e.parent)).get(cmp.Or(e.parent.attr("title"), e.parent.attr("id")), e.line)
	if err == nil {
		field.fallback = value{line: e.line, text: content}
	}
	return err
}

// addOwnWeights gives each edge its own weight, unless it has a dynamic one,
// which GEXF puts first.
func (g *gexf) addOwnWeights() error {
	name := "weight"
	if k := vocabulary.Find(g.edgeFields.names, name); k >= 0 && g.edgeFields.byName[name] == nil {
		name = g.edgeFields.names[k]
	}
	dynamic := map[int]bool{}
	if field := g.edgeFields.byName[name]; field != nil {
		for _, v := range field.values {
			dynamic[v.owner] = true
		}
	}
	for _, v := range g.own {
		if dynamic[v.owner] {
			g.notes.Add("dynamic weights were used in place of static ones")
		} else if err := g.edgeFields.set(name, v); err != nil {
			return err
		}
	}
	return nil
}
