package recognise

import (
	"bytes"
	"errors"
	"regexp"

	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
)

// signatures tell the formats that announce themselves, and those that cannot
// be read but would pass for an edge list.
var signatures = []struct {
	mark    string // spares a slow search of text that lacks it
	pattern *regexp.Regexp
	format  Format
	refusal string
}{
	{"", regexp.MustCompile(`(?is)\A\s*<(?:[?!].*<)?(\w+:)?graphml[\s>/]`), GraphML, ""},
	{"", regexp.MustCompile(`(?is)\A\s*<(?:[?!].*<)?(\w+:)?gexf[\s>/]`), GEXF, ""},
	{"", regexp.MustCompile(`(?i)\A\s*<(!doctype html|html)`), "",
		"this is a web page, not a network; download the raw file"},
	{"", regexp.MustCompile(`(?i)\A\s*<\?xml`), "", "this XML is neither GraphML nor GEXF"},
	{"", regexp.MustCompile(`(?i)\A\s*%+ *MatrixMarket`), MatrixMarket, ""},
	{"*", regexp.MustCompile(`(?im)^[ \t]*\*vertices\s+\d`), Pajek, ""},
	{"*", regexp.MustCompile(`(?im)^\*(vertices|links|bipartite +\d+|intra|inter|multilayer|multiplex)` +
		`[ \t]*(\d+[ \t]*)?\n\s*[#\d]`), Pajek, ""}, // Infomap's
	{"[", regexp.MustCompile(document.GMLStart.String() + `\s*(#|\]|[a-z]\w*[\s\["])`), GML, ""},
	{"", regexp.MustCompile(`\A\s*\{\s*"`), NodeLink, ""},
	{"", regexp.MustCompile(`\A\s*\[\s*[\[{]`), "",
		`a network cannot be read from a list in JSON; save it as node-link data, with "nodes" and "links", ` +
			`or as an edge list`},
	{"", regexp.MustCompile(`(?i)\A\s*(strict\s+)?(di)?graph(\s+("[^"]*"|\w+))?\s*\{`), "",
		"Graphviz DOT cannot be read; save the network as GraphML or as an edge list"},
	{"", regexp.MustCompile(`(?i)\A\s*dl[\s,]+n\w*\s*=`), "",
		"UCINET DL cannot be read; export the network as Pajek or as a matrix"},
	{"", regexp.MustCompile(`(?i)\A\s*nodedef>`), "", "GDF cannot be read; export the network as GraphML or GEXF"},
	{"", regexp.MustCompile(`(?m)\A(c.*\n)*p (edge|col|sp|max) +\d+ +\d+`), "",
		"DIMACS cannot be read; save the network as an edge list"},
}

// opening is how much of a file is searched for a signature.
const opening = 8 << 10

// Announced returns the format that the start of a file announces, or "".
func Announced(head []byte) (Format, error) {
	head = head[:min(len(head), opening)]
	for _, s := range signatures {
		if !bytes.Contains(head, []byte(s.mark)) || !s.pattern.Match(head) {
			continue
		}
		if s.refusal != "" {
			return "", errors.New(s.refusal)
		}
		return s.format, nil
	}
	return "", nil
}
