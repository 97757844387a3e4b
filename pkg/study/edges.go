package study

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// WriteEdges writes a generated network for other tools, whole or not at all.
// A .csv or .tsv file has the columns source and target. Any other has two nodes
// on a line and no header, as igraph's Read_Ncol and NetworkX's read_edgelist
// take it. Nodes without an edge do not appear. A network with layers needs
// .csv or .tsv, and gets a third column, layer.
//
// The network must be undirected and unweighted, with digits for labels and
// for the names of layers.
// netfile.WritePartition writes any network as GraphML, and writes the groups.
func WriteEdges(path string, net *network.Network) error {
	if err := checkPlain(net); err != nil {
		return fmt.Errorf("writing %s: %w", path, err)
	}
	separator, isTable := map[string]string{".csv": ",", ".tsv": "\t"}[strings.ToLower(filepath.Ext(path))]
	layers := net.Layers()
	if layers != nil && !isTable {
		return fmt.Errorf("writing %s: layers need a .csv or .tsv file, whose header names their column", path)
	}
	separator = cmp.Or(separator, " ")
	return atomicfile.Write(path, func(w io.Writer) (err error) {
		row := func(source, target, layer string) {
			if layers != nil {
				target += separator + layer
			}
			_, err = io.WriteString(w, source+separator+target+"\n")
		}
		if isTable {
			row("source", "target", "layer")
		}
		for e := range net.AllEdges() {
			if err != nil {
				break
			}
			layer := ""
			if layers != nil {
				layer = layers[net.LayerOf(e.From)]
			}
			row(net.Label(e.From), net.Label(e.To), layer)
		}
		return err
	})
}

// checkPlain reports what a bare list of edges would lose or garble.
func checkPlain(net *network.Network) error {
	if net == nil {
		return errors.New("no network was given")
	}
	if net.Directed() {
		return errors.New("the network is directed")
	}
	for _, label := range append(net.Labels(), net.Layers()...) {
		if label == "" || strings.Trim(label, "0123456789") != "" {
			return fmt.Errorf("the label %q is not a whole number", label)
		}
	}
	for e := range net.AllEdges() {
		if e.Weight != 1 {
			return errors.New("the network is weighted")
		}
	}
	return nil
}
