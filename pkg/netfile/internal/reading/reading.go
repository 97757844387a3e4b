// Package reading is what the readers of all formats have in common. A reader
// takes text and Options, gathers nodes and edges in a Draft of its own, and
// returns the Result that finishing the draft gives.
package reading

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// Options are what the user said about a file. netfile.Settings describes them.
type Options struct {
	Name string // of the file
	Job  *Job

	Weight               string
	Unweighted           bool
	Directed, Undirected bool
	DropLoops            bool
	Diagonal             string // in lower case, or "" if the user did not say
	NodeTable            string
	Select               Selection

	Source, Target   string
	Header, NoHeader bool
	TwoMode          bool
	DecimalMark      byte // '.' or ',', or 0 if the file is to show it
	Encoding         string

	TimeColumn, Since, Until string

	Correlate string // in lower case
	Columns   string
	Transpose bool

	// Shaping is for the reader of observations; other networks are shaped after
	// reading. Where it needs their weights, Unweighted above is false.
	Shaping correlate.Shaping

	Layers, Window string

	Congress    int
	Chamber     string
	MinMinority float64
}

// ByParts reports whether the parts or relations of a file are to be its layers.
func (o Options) ByParts() bool { return strings.EqualFold(o.Layers, "parts") }

// Result is what a reader returns.
type Result struct {
	Network     *network.Network // nil for roll calls, and with Layers
	Votes       *rollcall.Votes  // nil for anything else
	WeightsFrom string           // the column or attribute that gave the weights, or ""
	BothWays    bool             // every edge is listed in both directions, and was read once
	TwoMode     bool             // the nodes have the attribute "side"
	Repeats     int              // lines that were added to an edge given before
	First       []string         // a table's first edges, as "Ann – Bob (3)"
	Notes       Notes

	// Bioguide gives members' ids in the Biographical Directory, by their ICPSR ids, if the file has them.
	Bioguide map[string]string

	// Correlations is the table or the whole matrix behind Network, or nil.
	Correlations *correlate.Source

	// Layers, in the file's order, take the place of Network and Votes. Coupling
	// is the one that suits them, or "" if their names are to decide.
	Layers   []Layer
	Coupling network.Coupling
}

// Layer is one layer of a file.
type Layer struct {
	Name string
	*Result
}

// Note says what was assumed or left out. A warning says what may be wrong.
type Note struct {
	Text    string
	Warning bool
}

// Notes are the notes and warnings on a file.
type Notes []Note

// Add adds a note: this was done.
func (n *Notes) Add(format string, args ...any) {
	n.Join(Note{Text: fmt.Sprintf(format, args...)})
}

// Warn adds a warning: this may be wrong, so check it.
func (n *Notes) Warn(format string, args ...any) {
	n.Join(Note{Text: fmt.Sprintf(format, args...), Warning: true})
}

// Join adds those of the notes that are not there already.
func (n *Notes) Join(notes ...Note) {
	for _, note := range notes {
		if !slices.Contains(*n, note) {
			*n = append(*n, note)
		}
	}
}

// Split returns the texts of the notes and of the warnings.
func (n Notes) Split() (notes, warnings []string) {
	for _, note := range n {
		if note.Warning {
			warnings = append(warnings, note.Text)
		} else {
			notes = append(notes, note.Text)
		}
	}
	return notes, warnings
}

// WarnOfLookAlikes warns of a name that may be typed in two ways. The kind is "names of layers" or the like.
func (n *Notes) WarnOfLookAlikes(kind string, names []string) {
	if a, b, ok := text.LookAlikes(names); ok {
		n.Warn("%s that look alike were kept apart, such as %s and %s", kind, text.Quote(a), text.Quote(b))
	}
}
