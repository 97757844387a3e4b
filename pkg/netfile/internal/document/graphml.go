package document

import (
	"cmp"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// The GraphML that we write carries its version as data of the graph. It tells
// the reader that the nodes' ids are their labels, or in the version for layers,
// that the nodes are copies.
const (
	versionKey     = "tripart_format_version"
	couplingKey    = "tripart_coupling"
	plainGraphML   = 1
	layeredGraphML = 2
)

// graphML is a GraphML document being read.
type graphML struct {
	document
	names  map[declared]string
	graphs int
	drawn  []value // yEd's labels

	version  int // 0 unless we wrote it
	coupling network.Coupling
}

// ReadGraphML flattens nested graphs, and takes labels from yEd's shapes too.
func ReadGraphML(in *text.Reader, o reading.Options) (*reading.Result, error) {
	g := &graphML{names: map[declared]string{}}
	if err := walkXML(in, "graphml", g.opened, g.closed); err != nil {
		return nil, err
	}
	if vocabulary.Find(g.nodeFields.names, "label", "name") < 0 {
		for _, v := range g.drawn {
			if err := g.nodeFields.set("label", v); err != nil {
				return nil, err
			}
		}
	}
	if g.version == layeredGraphML {
		return g.finishCopies(reading.NewDraft(o), g.coupling)
	}
	return g.finish(reading.NewDraft(o))
}

// kindsOf returns which of nodes and edges a <key> is for.
func kindsOf(key *element) []string {
	switch kind := strings.ToLower(key.attr("for")); kind {
	case "", "all":
		return []string{"node", "edge"}
	case "node", "edge":
		return []string{kind}
	}
	return nil
}

// nameOf returns the name of a key for nodes or for edges.
func (g *graphML) nameOf(kind, id string) string { return cmp.Or(g.names[declared{kind, id}], id) }

func (g *graphML) opened(e *element) error {
	if e.within("data") != nil {
		return nil
	}
	switch e.name {
	case "key":
		name, _ := e.lookUp("attr.name")
		for _, kind := range kindsOf(e) {
			g.names[declared{kind, e.attr("id")}] = name
			g.fieldsOf(kind).declare(g.nameOf(kind, e.attr("id")), strings.ToLower(e.attr("attr.type")))
		}
	case "graph":
		if e.within("graph") == nil {
			g.graphs++
		}
		if g.graphs > 1 {
			return errSecondGraph(e)
		}
	case "hyperedge":
		return text.Errorf(e.line, "hyperedges cannot be read; write each as edges")
	case "node":
		return g.xmlNode(e)
	case "edge":
		direction := e.attr("directed")
		for graph := e.within("graph"); graph != nil && direction == ""; graph = graph.within("graph") {
			direction = graph.attr("edgedefault")
		}
		return g.xmlEdge(e, direction)
	}
	return nil
}

func (g *graphML) closed(e *element) error {
	content, parent := g.tidy(string(e.text)), e.parent
	switch {
	case content == "":
	case e.name == "nodelabel" && e.within("node") != nil:
		if owner := e.within("node").owner; len(g.drawn) == 0 || g.drawn[len(g.drawn)-1].owner != owner {
			g.drawn = append(g.drawn, value{owner: owner, line: e.line, text: content})
		}
	case e.within("data") != nil:
	case e.name == "default" && parent.name == "key":
		for _, kind := range kindsOf(parent) {
			field, err := g.fieldsOf(kind).get(g.nameOf(kind, parent.attr("id")), e.line)
			if err != nil {
				return err
			}
			field.fallback = value{line: e.line, text: content}
		}
	case e.name != "data":
	case parent.name == "node" || parent.name == "edge":
		return g.fieldsOf(parent.name).set(g.nameOf(parent.name, e.attr("key")),
			value{owner: parent.owner, line: e.line, text: content})
	case e.attr("key") == versionKey && len(g.ids) == 0:
		var ok bool
		if g.version, ok = text.Count(strings.TrimSpace(content)); !ok || g.version > layeredGraphML {
			return text.Errorf(e.line, "its %s is %s, and this release reads up to %d: use a later release of Tripart",
				versionKey, text.Quote(content), layeredGraphML)
		}
		g.idsAreLabels = true
	case e.attr("key") == couplingKey:
		g.coupling = network.Coupling(strings.TrimSpace(content))
	}
	return nil
}
