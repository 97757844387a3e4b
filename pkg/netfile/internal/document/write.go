package document

import (
	"bufio"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/building"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// NodeFields returns the fields that tell the nodes apart: their labels, and their layers if any.
func NodeFields(net *network.Network) []table.Field {
	fields := []table.Field{{Name: NodeAttribute, Type: "string", Values: net.Labels()}}
	if layers := net.Layers(); layers != nil {
		in := make([]string, net.Nodes())
		for i := range in {
			in[i] = layers[net.LayerOf(i)]
		}
		fields = append(fields, table.Field{Name: LayerAttribute, Type: "string", Values: in})
	}
	return fields
}

// AttributeFields returns the nodes' attributes. One that a reader would take for a
// field of ours gets "previous_" before its name.
func AttributeFields(net *network.Network, ours []table.Field) (fields []table.Field) {
	names := net.AttributeNames()
	for _, name := range names {
		values := net.Attribute(name)
		kind := typeOf(name, building.TypeOf(net, name), values)
		for i := 0; i < len(values) && kind == "boolean"; i++ {
			if truth, err := strconv.ParseBool(values[i]); err == nil {
				values[i] = strconv.FormatBool(truth)
			}
		}
		if slices.ContainsFunc(ours, func(f table.Field) bool { return vocabulary.Key(f.Name) == vocabulary.Key(name) }) {
			for slices.Contains(names, name) {
				name = "previous_" + name
			}
		}
		fields = append(fields, table.Field{Name: name, Type: kind, Values: values})
	}
	return fields
}

// graphMLFields adds the labels as "label", which Gephi shows, and as "name",
// which igraph and Cytoscape show, unless the network has such attributes.
func graphMLFields(net *network.Network, results []table.Field) (fields []table.Field) {
	for _, name := range []string{"label", "name"} {
		if !slices.Contains(net.AttributeNames(), name) {
			fields = append(fields, table.Field{Name: name, Type: "string", Values: net.Labels()})
		}
	}
	if net.Coupling() != "" {
		results = append(NodeFields(net), results...)
	}
	return slices.Concat(fields, results, AttributeFields(net, results))
}

// WriteGraphML writes a network with results for its nodes, such as their communities.
// With layers its nodes are the copies, numbered from 0, and couplings are not written.
func WriteGraphML(to io.Writer, net *network.Network, results []table.Field) error {
	w := bufio.NewWriter(to) // which keeps the first error for Flush
	var unwritable error
	escape := func(s string) string {
		if !text.FitsXML(s) {
			unwritable = fmt.Errorf("%s holds a character that XML cannot; write CSV or JSON", text.Quote(s))
		}
		var b strings.Builder
		xml.EscapeText(&b, []byte(s))
		return strings.ReplaceAll(b.String(), "\ufeff", "&#xFEFF;")
	}
	columns := graphMLFields(net, results)
	fmt.Fprint(w, xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	const declare = `  <key id="%s" for="%s" attr.name="%s" attr.type="%s"/>` + "\n"
	fmt.Fprintf(w, declare, versionKey, "graph", versionKey, "int")
	layers := net.Layers()
	if layers != nil {
		fmt.Fprintf(w, declare, couplingKey, "graph", couplingKey, "string")
		fmt.Fprintf(w, declare, LayerAttribute, "edge", LayerAttribute, "string")
	}
	ids := make([]string, len(columns))
	for k, c := range columns {
		ids[k] = "d" + strconv.Itoa(k)
		if c.Name == "label" {
			ids[k] = c.Name // Gephi goes by the id
		}
		fmt.Fprintf(w, declare, ids[k], "node", escape(c.Name), c.Type)
	}
	fmt.Fprintf(w, declare, "weight", "edge", "weight", "double")
	direction := "undirected"
	if net.Directed() {
		direction = "directed"
	}
	fmt.Fprintf(w, "  <graph edgedefault=%q>\n", direction)
	const graphData = "    <data key=%q>%v</data>\n"
	labels := net.Labels()
	if layers == nil {
		fmt.Fprintf(w, graphData, versionKey, plainGraphML)
	} else {
		fmt.Fprintf(w, graphData, versionKey, layeredGraphML)
		fmt.Fprintf(w, graphData, couplingKey, net.Coupling())
		for i := range labels {
			labels[i] = strconv.Itoa(i)
		}
	}
	for i := range labels {
		labels[i] = escape(labels[i])
		fmt.Fprintf(w, `    <node id="%s">`, labels[i])
		for k, c := range columns {
			if c.Values[i] != "" {
				fmt.Fprintf(w, `<data key="%s">%s</data>`, ids[k], escape(c.Values[i]))
			}
		}
		fmt.Fprint(w, "</node>\n")
	}
	for e := range net.AllEdges() {
		fmt.Fprintf(w, `    <edge source="%s" target="%s"><data key="weight">%v</data>`,
			labels[e.From], labels[e.To], e.Weight)
		if layers != nil {
			fmt.Fprintf(w, `<data key="%s">%s</data>`, LayerAttribute, escape(layers[net.LayerOf(e.From)]))
		}
		fmt.Fprint(w, "</edge>\n")
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
	return cmp.Or(unwritable, w.Flush())
}
