package netfile

import (
	"cmp"
	"io/fs"
	"strings"

	"github.com/tripart-go/tripart/data"
	"github.com/tripart-go/tripart/pkg/network"
)

// forShipped fills in what a shipped file needs and cannot say itself. What the
// user said comes first.
func (s Settings) forShipped(name string) Settings {
	switch name {
	case "data:abilities":
		if s.Format == "" {
			s.Correlate = cmp.Or(s.Correlate, "pearson")
		}
	case "data:coleman":
		s.Directed = s.Directed || !s.Undirected
		if s.Select == "" && s.Window == "" {
			s.Layers = cmp.Or(s.Layers, "term")
			s.Coupling = cmp.Or(s.Coupling, network.Ordinal)
		}
	}
	return s
}

// nodeTableOf returns the table of nodes that the user gave, else the one that is
// shipped with the network, else "".
func nodeTableOf(name string, s Settings) string {
	if shipped, ok := strings.CutPrefix(name, "data:"); ok && s.Nodes == "" && !s.Transpose {
		if _, err := fs.Stat(data.Files(), shipped+".nodes.csv"); err == nil {
			return name + ".nodes"
		}
	}
	return s.Nodes
}
