// Package recognise tells the format of a text from its first lines and its
// extension. It goes by a format's own marks if there are any (marks.go), then by
// the look of the lines, and last by the shape of a table (table.go).
package recognise

import (
	"bytes"

	"github.com/tripart-go/tripart/pkg/netfile/internal/adjacency"
	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
	"github.com/tripart-go/tripart/pkg/netfile/internal/edgelist"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/votes"
)

// Format has the values of netfile.Format.
type Format string

// The formats of text.
const (
	EdgeList      Format = "edgelist"
	Matrix        Format = "matrix"
	Incidence     Format = "incidence"
	AdjacencyList Format = "adjlist"
	LGL           Format = "lgl"
	SIF           Format = "sif"
	GML           Format = "gml"
	GraphML       Format = "graphml"
	GEXF          Format = "gexf"
	NodeLink      Format = "nodelink"
	Pajek         Format = "pajek"
	MatrixMarket  Format = "mtx"
	METIS         Format = "metis"
	VoteMatrix    Format = "votes"
	Ord           Format = "ord"
	Voteview      Format = "voteview"
	MPX           Format = "mpx"
)

// extensions are those that stand for one format.
var extensions = map[string]Format{
	".gml": GML, ".graphml": GraphML, ".gexf": GEXF, ".paj": Pajek, ".mtx": MatrixMarket, ".graph": METIS, ".metis": METIS,
	".ord": Ord, ".adjlist": AdjacencyList, ".multiline_adjlist": AdjacencyList, ".lgl": LGL, ".sif": SIF,
}

// Found is a text whose format is known.
type Found struct {
	Format Format
	Table  *table.Table // nil unless the format is a kind of table
	Notes  reading.Notes
}

// Text recognises a text, unless its format is given, and opens it as a table if
// it is one. A table that may be several things has the fallback format, if any.
func Text(in *text.Reader, extension string, given, fallback Format, o reading.Options) (found Found, err error) {
	if head, all := in.Head(text.Glance); all && len(bytes.TrimSpace(head)) == 0 {
		return found, table.ErrEmpty
	}
	found.Format = given
	if given == "" {
		if found.Format, err = byLines(in, extension, o); err != nil {
			return found, err
		}
	}
	switch found.Format {
	case "", EdgeList, Matrix, Incidence, VoteMatrix, Voteview:
		err = found.openTable(in, fallback, o)
	}
	return found, err
}

// byLines returns the format, or "" for a table of some kind.
func byLines(in *text.Reader, extension string, o reading.Options) (Format, error) {
	head, _ := in.Head(opening)
	if format, err := Announced(head); format != "" || err != nil {
		return format, err
	}
	declared := edgelist.Declared(head) || o.Source != "" || o.TimeColumn != ""
	switch {
	case document.IsMPX(head, extension, o):
		return MPX, nil
	case votes.IsOrd(head):
		return Ord, nil
	case extensions[extension] != "" && o.Source == "":
		return extensions[extension], nil
	case declared:
		return EdgeList, nil
	case adjacency.IsMETIS(in):
		return METIS, nil
	case o.Header || o.NoHeader || o.TwoMode || o.Weight != "" || hasLayerColumn(o): // only tables have these
		return "", nil
	}
	looks := adjacency.Sample(in)
	switch {
	case adjacency.IsLGL(in):
		return LGL, nil
	case looks.IsSIF():
		return SIF, nil
	}
	if isList, err := looks.IsList(); !isList {
		return "", err
	}
	return AdjacencyList, nil
}

// hasLayerColumn reports whether the options take layers from a column of a table.
func hasLayerColumn(o reading.Options) bool { return o.Window != "" || o.Layers != "" && !o.ByParts() }

// openTable opens the table, and tells its kind if that is not yet known.
func (found *Found) openTable(in *text.Reader, fallback Format, o reading.Options) error {
	t, err := table.Open(in, func(row []string) bool {
		return edgelist.NamesEnds(o, row) || !o.NoHeader && votes.IsVoteviewHeader(row)
	})
	if err != nil {
		return err
	}
	found.Table = t
	if len(t.Titles) > 0 {
		found.Notes.Add("skipped the title %s", text.Quote(t.Titles[0]))
	}
	if !o.NoHeader && t.PromoteComment() {
		o.Header = true
	}
	switch {
	case found.Format != "":
	case votes.IsVoteviewHeader(t.Sample[0]):
		found.Format = Voteview
	case o.Weight != "":
		found.Format = EdgeList
	}
	if found.Format != EdgeList && found.Format != Voteview {
		putNamesFirst(t, o, &found.Notes)
	}
	if found.Format != "" {
		return nil
	}
	found.Format, err = kindOfTable(t, o)
	if hasLayerColumn(o) {
		fallback = EdgeList
	}
	if err != nil && fallback != "" {
		found.Format = fallback
		return nil
	}
	return err
}
