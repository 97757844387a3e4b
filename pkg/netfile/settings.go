package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/timestamp"
	"github.com/tripart-go/tripart/pkg/network"
)

// Format names a kind of file.
type Format string

// The formats. The empty Format is recognised from a file's content and name.
const (
	EdgeList      Format = "edgelist"
	Matrix        Format = "matrix"    // adjacency or similarity
	Incidence     Format = "incidence" // a matrix whose rows and columns are different nodes
	AdjacencyList Format = "adjlist"   // a line for each node, with its neighbours
	LGL           Format = "lgl"
	SIF           Format = "sif" // Cytoscape's
	GML           Format = "gml"
	GraphML       Format = "graphml"
	GEXF          Format = "gexf"
	NodeLink      Format = "nodelink" // JSON, as NetworkX and D3 have it
	Pajek         Format = "pajek"
	MatrixMarket  Format = "mtx"
	METIS         Format = "metis"
	NumPy         Format = "numpy"    // a matrix in an .npy file, or a sparse one of SciPy's in an .npz
	MPX           Format = "mpx"      // multinet's, with layers
	VoteMatrix    Format = "votes"    // a row for each member, a column for each roll call
	Ord           Format = "ord"      // Voteview's fixed-width roll calls
	Voteview      Format = "voteview" // Voteview's CSV with a row for each vote cast
)

// Observations is the format that a Summary gives a table whose columns were
// correlated. It is not among Formats, as Settings.Correlate asks for it.
const Observations Format = "observations"

// Formats lists the formats that can be read.
func Formats() []Format {
	return []Format{
		EdgeList, Matrix, Incidence, GML, GraphML, GEXF, Pajek, MatrixMarket, METIS, VoteMatrix, Ord, Voteview,
		AdjacencyList, LGL, SIF, NodeLink, NumPy, MPX,
	}
}

// isMatrix reports whether a format is that of a matrix, which has a diagonal.
func (f Format) isMatrix() bool { return f == Matrix || f == MatrixMarket || f == NumPy }

// Settings say how to read a file. The zero value suits any ordinary one.
// Errors name a setting by the command's flag: --min-minority for MinMinority.
type Settings struct {
	Format Format
	// Select chooses among the parts of a file, by name: an archive's members, a
	// workbook's sheets, a project's networks, or the relations that edges belong
	// to. Parts within parts are set apart by commas, the outermost first, and so
	// are relations that are to add up. "all" adds up every relation.
	Select string

	// Weight names the column or attribute that holds the weights. A column may
	// also be given by its number, from 1.
	Weight string
	// Unweighted gives every edge weight 1, however often it is repeated. It comes
	// after Negative, MinWeight and Strongest.
	Unweighted bool
	// Directed and Undirected override what the file says or implies.
	Directed, Undirected bool
	// Diagonal says what an undirected loop of weight w, or a diagonal entry w,
	// adds to A_ii: "twice" (2w), "once" (w) or "drop" (0). By default it is twice,
	// but a diagonal that only says that each node is like itself is dropped.
	Diagonal string
	// LargestComponent keeps only the largest connected component.
	LargestComponent bool

	// Nodes is the path of a table of node attributes, with a header. For
	// Voteview's votes it is the members file, if that is not beside them.
	// "book.xlsx#Sheet2" names a part of a file.
	Nodes string

	// Source and Target give an edge list's node columns, by name or number.
	Source, Target string
	// Header and NoHeader say whether a table's first row names its columns.
	Header, NoHeader bool
	// TwoMode keeps the nodes of an edge list's two columns apart, even if they
	// have the same names. It makes a matrix an incidence matrix.
	TwoMode bool
	// Decimal is the decimal mark, "point" or "comma".
	Decimal string
	// Encoding names a legacy encoding other than Windows-1252, such as "shift_jis".
	Encoding string

	// TimeColumn gives a contact list's column of times, by name or number.
	TimeColumn string
	// Since and Until keep the rows from one time up to, but not including,
	// another. Each is a number or a date such as 2024-01-31, or "" for no limit.
	Since, Until string

	// Correlate, "pearson" or "spearman", reads a table of observations: its
	// columns are the nodes, and their correlations the weights. Columns chooses
	// among them by names, numbers and ranges, as in "A1:O5,age". Transpose makes
	// the rows the nodes.
	Correlate string
	Columns   string
	Transpose bool

	// Negative says what becomes of negative weights: "keep" (the default), "drop"
	// or "absolute". After it, MinWeight keeps the edges of at least that size, or
	// Strongest that share of all pairs.
	Negative             string
	MinWeight, Strongest float64

	// Layers makes a network with layers, from a column (by name or number), from
	// "parts" (the files of a folder, sheets, members of an archive, or relations)
	// or by "congress".
	Layers string
	// Window makes a layer of each stretch of a contact list's times, such as
	// "3600", "1h" or "7d", or with Correlate, of each so many rows.
	Window string
	// Coupling overrides the one that suits the layers.
	Coupling network.Coupling
	// AllNodes gives every node a copy in every layer.
	AllNodes bool
	// MaxCopies is the most copies that AllNodes may make. Zero is 12 million, which
	// the method best can search in 8 GB.
	MaxCopies int

	// Congress and Chamber ("House" or "Senate") choose among a file's roll calls.
	Congress int
	Chamber  string
	// MinMinority drops the roll calls whose losing side has a smaller share.
	MinMinority float64

	preferVotes bool // a table that may be several things is a vote matrix
	job         *reading.Job
}

// Check reports settings that are wrong whatever the file.
func (s Settings) Check() error {
	oneOf := func(value string, allowed ...string) bool {
		return value == "" || slices.Contains(allowed, strings.ToLower(value))
	}
	switch {
	case s.Format != "" && !slices.Contains(Formats(), s.Format):
		return fmt.Errorf("unknown format %q: use one of %v", s.Format, Formats())
	case s.Weight != "" && s.Unweighted && !s.shapes():
		return errors.New("--weight and --unweighted contradict each other")
	case s.Directed && s.Undirected:
		return errors.New("--directed and --undirected contradict each other")
	case s.Header && s.NoHeader:
		return errors.New("--header and --no-header contradict each other")
	case (s.Source == "") != (s.Target == ""):
		return errors.New("--source and --target go together")
	case !oneOf(s.Diagonal, "twice", "once", "drop"):
		return fmt.Errorf("--diagonal is %q: use twice, once or drop", s.Diagonal)
	case !oneOf(s.Decimal, "point", "comma"):
		return fmt.Errorf("--decimal is %q: use point or comma", s.Decimal)
	case !oneOf(s.Chamber, "house", "senate"):
		return fmt.Errorf("--chamber is %q: use House or Senate", s.Chamber)
	case s.Correlate != "" && s.Directed:
		return errors.New("correlations have no direction: leave out --directed and --null directed")
	case s.Correlate != "" && s.Format != "" && s.Format != Matrix && s.Format != NumPy:
		return fmt.Errorf("--correlate and --format %s contradict each other", s.Format)
	case s.Layers != "" && s.Window != "":
		return errors.New("--layers and --window each make layers: give one of them")
	case s.Coupling != "" && s.Coupling != network.Ordinal && s.Coupling != network.Categorical:
		return fmt.Errorf("--coupling is %q: use ordinal or categorical", s.Coupling)
	case s.MaxCopies < 0:
		return fmt.Errorf("--max-copies is %d; it must be positive", s.MaxCopies)
	case s.Congress < 0:
		return fmt.Errorf("--congress is %d; it must be positive", s.Congress)
	case !(s.MinMinority >= 0 && s.MinMinority <= 0.5):
		return fmt.Errorf("--min-minority is %v; it must be a share from 0 to 0.5, such as 0.03", s.MinMinority)
	case s.Encoding != "":
		if _, err := text.Encoding(s.Encoding); err != nil {
			return err
		}
	}
	correlating := correlate.Settings{Method: correlate.Method(strings.ToLower(s.Correlate)), Shaping: s.shaping()}
	_, err := timestamp.NewPeriod(s.Since, s.Until)
	return cmp.Or(correlating.Check(), err)
}

// shapes reports whether the settings choose or change edges by their weights.
func (s Settings) shapes() bool {
	changesSigns := s.Negative != "" && !strings.EqualFold(s.Negative, string(correlate.Keep))
	return changesSigns || s.MinWeight != 0 || s.Strongest != 0
}

// shaping returns all that is to be done to the weights.
func (s Settings) shaping() correlate.Shaping {
	return correlate.Shaping{
		Negative:   correlate.Negative(strings.ToLower(s.Negative)),
		MinWeight:  s.MinWeight,
		Strongest:  s.Strongest,
		Unweighted: s.Unweighted,
	}
}

// suits reports a setting that a format would ignore. The selection is what is
// left of it after unpacking.
func (s Settings) suits(f Format, selection reading.Selection) error {
	applies := strings.Fields(readers[f].flags)
	if selection.Wanted != "" && !slices.Contains(applies, "--select") {
		return selection.Unused()
	}
	if f != Observations && (s.Columns != "" || s.Transpose) {
		return errors.New("--columns and --transpose say what to correlate: " +
			"give --correlate pearson or --correlate spearman too")
	}
	for _, setting := range []struct {
		flag string
		set  bool
	}{
		{"--weight", s.Weight != ""},
		{"--source", s.Source != ""},
		{"--two-mode", s.TwoMode},
		{"--time-column", s.TimeColumn != ""},
		{"--since", s.Since != ""},
		{"--until", s.Until != ""},
		{"--congress", s.Congress != 0},
		{"--chamber", s.Chamber != ""},
		{"--min-minority", s.MinMinority != 0},
	} {
		if setting.set && !slices.Contains(applies, setting.flag) {
			return fmt.Errorf("%s does not apply to this file, whose format is %s", setting.flag, f)
		}
	}
	return nil
}

// options returns the settings that readers go by.
func (s Settings) options(name string, selection reading.Selection) reading.Options {
	marks := map[string]byte{"point": '.', "comma": ','}
	return reading.Options{
		Name:        name,
		Job:         s.job,
		Weight:      s.Weight,
		Unweighted:  s.Unweighted && !s.shapes(),
		Directed:    s.Directed,
		Undirected:  s.Undirected,
		DropLoops:   strings.EqualFold(s.Diagonal, "drop"),
		Select:      selection,
		TimeColumn:  s.TimeColumn,
		Since:       s.Since,
		Until:       s.Until,
		NodeTable:   s.Nodes,
		Source:      s.Source,
		Target:      s.Target,
		Header:      s.Header,
		NoHeader:    s.NoHeader,
		TwoMode:     s.TwoMode,
		DecimalMark: marks[strings.ToLower(s.Decimal)],
		Encoding:    s.Encoding,
		Diagonal:    strings.ToLower(s.Diagonal),
		Correlate:   strings.ToLower(s.Correlate),
		Columns:     s.Columns,
		Transpose:   s.Transpose,
		Shaping:     s.shaping(),
		Layers:      s.Layers,
		Window:      s.Window,
		Congress:    s.Congress,
		Chamber:     s.Chamber,
		MinMinority: s.MinMinority,
	}
}
