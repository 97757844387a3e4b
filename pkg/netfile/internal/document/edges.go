package document

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// addEdges adds the edges of the relations that are selected, each in its layer if
// there are to be layers.
func (d *document) addEdges(draft *reading.Draft) error {
	layer, err := d.layerAttribute(draft.Options)
	if err != nil {
		return err
	}
	weights, err := d.weights(draft, layer)
	if err != nil {
		return err
	}
	relation := layer // which --select chooses among, if there is no other
	if k := slices.IndexFunc(d.edgeFields.names, d.isRelation); k >= 0 {
		relation = d.edgeFields.names[k]
	}
	if err := draft.Select.Unused(); err != nil && relation == "" {
		return err
	}
	kinds, layers := d.edgeValues(relation), d.edgeValues(layer)
	relations := draft.Select.Relations()
	relations.Apart = relation == layer
	if layers != nil {
		draft.StartLayers()
		for _, name := range d.declaredLayers {
			draft.InLayer([]byte(name))
		}
	}
	for k, e := range d.edges {
		if kinds != nil && !relations.Wants([]byte(kinds[k]), "") {
			continue
		}
		if layers != nil {
			if vocabulary.IsBlank(layers[k]) {
				return text.Errorf(e.line, "the edge has no %s, so it is in no layer", text.Quote(layer))
			}
			draft.InLayer([]byte(layers[k]))
		}
		if err := d.draftEdge(draft, e, weights[k]); err != nil {
			return err
		}
	}
	return relations.Settle(false, &draft.Notes)
}

// edgeValues returns each edge's value of an attribute, or nil for the name "".
func (d *document) edgeValues(name string) []string {
	if name == "" {
		return nil
	}
	return d.edgeFields.byName[name].texts(len(d.edges))
}

// draftEdge adds one edge to the draft.
func (d *document) draftEdge(draft *reading.Draft, e documentEdge, weight float64) error {
	var ends [2]int
	for side, id := range [...]string{e.source, e.target} {
		var ok bool
		if ends[side], ok = d.number[id]; !ok {
			return text.Errorf(e.line, "the edge names the node %s, which the file does not declare", text.Quote(id))
		}
	}
	stated := cmp.Or(e.direction, d.direction)
	switch arc, ok := vocabulary.Directs(stated); {
	case stated != "" && !ok:
		return text.Errorf(e.line, "the edge's direction is %s, neither directed nor undirected", text.Quote(stated))
	case ok && !arc:
		draft.AddMutual(ends[0], ends[1], weight)
	case arc:
		draft.Direction = reading.Directed
		fallthrough
	default:
		draft.Add(ends[0], ends[1], weight)
	}
	return nil
}

// isRelation reports whether an attribute of the edges tells their kind.
func (d *document) isRelation(name string) bool {
	return vocabulary.RelationName.Names(name) && len(d.edgeFields.byName[name].values) > 0
}

// weights returns each edge's weight. One without has the default, or 1.
func (d *document) weights(draft *reading.Draft, layer string) ([]float64, error) {
	weights := slices.Repeat([]float64{1}, len(d.edges))
	name, err := d.weightAttribute(draft, layer)
	if name == "" || err != nil {
		return weights, err
	}
	draft.WeightsFrom = "attribute " + text.Quote(name)
	field := d.edgeFields.byName[name]
	own := make([]bool, len(weights))
	without := len(weights)
	for _, v := range field.values {
		weight, err := draft.ParseWeight([]byte(v.text), v.line)
		switch {
		case err != nil:
			return nil, err
		case !own[v.owner]:
			own[v.owner] = true
			without--
			weights[v.owner] = weight
		case v.timed || draft.Unweighted:
			weights[v.owner] += weight
			if !draft.Unweighted {
				draft.Notes.Add("an edge's weights at different times were added up")
			}
		default:
			return nil, text.Errorf(v.line, "the edge has several values of %s: "+
				"choose another attribute with --weight, or give --unweighted", text.Quote(name))
		}
	}
	switch {
	case without == 0:
	case field.fallback.text != "":
		fallback, err := draft.ParseWeight([]byte(field.fallback.text), field.fallback.line)
		for k := range weights {
			if !own[k] {
				weights[k] = fallback
			}
		}
		return weights, err
	case !d.weighsOne && !draft.Unweighted:
		draft.Notes.Warn("%s without a weight given 1", words.Plural(without, "edge"))
	}
	return weights, nil
}

// weightAttribute returns the name of the weights, or "". It is never that of the layer.
func (d *document) weightAttribute(draft *reading.Draft, layer string) (string, error) {
	const sampled = 100
	var used []string
	samples := map[string][]string{}
	for _, name := range d.edgeFields.names {
		field := d.edgeFields.byName[name]
		for _, v := range append([]value{field.fallback}, field.values[:min(len(field.values), sampled)]...) {
			if v.line > 0 {
				samples[name] = append(samples[name], v.text)
			}
		}
		if samples[name] != nil && (layer == "" || name != layer) {
			used = append(used, name)
		}
	}
	if draft.Weight != "" {
		k := vocabulary.Locate(used, draft.Weight, 0) // attributes have no numbers
		if k < 0 {
			return "", fmt.Errorf("--weight is %q, but the edges' attributes are %s",
				draft.Weight, cmp.Or(text.List(used), "none"))
		}
		return used[k], nil
	}
	if d.dottedNames {
		used = slices.DeleteFunc(used, func(name string) bool { return strings.Contains(name, ".") })
	}
	k, err := draft.ChooseWeight(used, func(k int) bool { return table.MostlyNumbers(samples[used[k]]) })
	if k < 0 || err != nil {
		return "", err
	}
	return used[k], nil
}
