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
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// graphMLColumn is a node attribute to be written.
type graphMLColumn struct {
	name, kind string
	values     []string
}

// graphMLColumns adds the labels as "label", which Gephi shows, and as "name",
// which igraph and Cytoscape show, unless the network has such attributes.
func graphMLColumns(net *network.Network, p network.Partition, firmness []float64) (columns []graphMLColumn) {
	names := net.AttributeNames()
	for _, name := range []string{"label", "name"} {
		if !slices.Contains(names, name) {
			columns = append(columns, graphMLColumn{name, "string", net.Labels()})
		}
	}
	if layers := net.Layers(); layers != nil {
		in := make([]string, len(p))
		for i := range in {
			in[i] = layers[net.LayerOf(i)]
		}
		columns = append(columns, graphMLColumn{NodeAttribute, "string", net.Labels()}, graphMLColumn{LayerAttribute, "string", in})
	}
	communities := make([]string, len(p))
	for i, g := range p {
		communities[i] = strconv.Itoa(g)
	}
	columns = append(columns, graphMLColumn{"community", "int", communities})
	if len(firmness) > 0 {
		values := make([]string, len(firmness))
		for i, x := range firmness {
			values[i] = strconv.FormatFloat(x, 'g', -1, 64)
		}
		columns = append(columns, graphMLColumn{"firmness", "double", values})
	}
	ours := slices.Clone(columns)
	for _, name := range names {
		values := net.Attribute(name)
		kind := typeOf(name, building.TypeOf(net, name), values)
		for i := 0; i < len(values) && kind == "boolean"; i++ {
			if truth, err := strconv.ParseBool(values[i]); err == nil {
				values[i] = strconv.FormatBool(truth)
			}
		}
		if key := vocabulary.Key(name); key != "label" && key != "name" && slices.ContainsFunc(ours, func(c graphMLColumn) bool { return c.name == key }) {
			for slices.Contains(names, name) {
				name = "previous_" + name
			}
		}
		columns = append(columns, graphMLColumn{name, kind, values})
	}
	return columns
}

// WriteGraphML writes a network with its communities, and their firmness if any. With
// layers its nodes are the copies, numbered from 0, and couplings are not written.
func WriteGraphML(to io.Writer, net *network.Network, p network.Partition, firmness []float64) error {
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
	columns := graphMLColumns(net, p, firmness)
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
		if c.name == "label" {
			ids[k] = c.name // Gephi goes by the id
		}
		fmt.Fprintf(w, declare, ids[k], "node", escape(c.name), c.kind)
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
			if c.values[i] != "" {
				fmt.Fprintf(w, `<data key="%s">%s</data>`, ids[k], escape(c.values[i]))
			}
		}
		fmt.Fprint(w, "</node>\n")
	}
	for e := range net.AllEdges() {
		fmt.Fprintf(w, `    <edge source="%s" target="%s"><data key="weight">%v</data>`, labels[e.From], labels[e.To], e.Weight)
		if layers != nil {
			fmt.Fprintf(w, `<data key="%s">%s</data>`, LayerAttribute, escape(layers[net.LayerOf(e.From)]))
		}
		fmt.Fprint(w, "</edge>\n")
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
	return cmp.Or(unwritable, w.Flush())
}
