package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/adjacency"
	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
	"github.com/tripart-go/tripart/pkg/netfile/internal/edgelist"
	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/numpy"
	"github.com/tripart-go/tripart/pkg/netfile/internal/observations"
	"github.com/tripart-go/tripart/pkg/netfile/internal/pajek"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/recognise"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/votes"
)

// reader is what the front knows of a format.
type reader struct {
	title     string // as a summary has it
	flags     string // those of Settings.suits that apply
	fromText  func(*text.Reader, reading.Options) (*reading.Result, error)
	fromTable func(*table.Table, reading.Options) (*reading.Result, error)
}

// readers has an entry for each Format. One that is recognised in text has one of the two functions.
var readers = map[Format]reader{
	EdgeList: {title: "edge list", fromTable: edgelist.Read,
		flags: "--weight --source --two-mode --select --time-column --since --until"},
	Matrix:        {title: "matrix", fromTable: matrix.Read},
	Incidence:     {title: "incidence matrix", fromTable: matrix.ReadIncidence, flags: "--two-mode"},
	AdjacencyList: {title: "adjacency list", fromText: adjacency.Read, flags: "--weight"},
	LGL:           {title: "LGL", fromText: adjacency.ReadLGL},
	SIF:           {title: "SIF", fromText: adjacency.ReadSIF, flags: "--select"},
	GML:           {title: "GML", fromText: document.ReadGML, flags: "--weight --select"},
	GraphML:       {title: "GraphML", fromText: document.ReadGraphML, flags: "--weight --select"},
	GEXF:          {title: "GEXF", fromText: document.ReadGEXF, flags: "--weight --select"},
	NodeLink:      {title: "node-link JSON", fromText: document.ReadNodeLink, flags: "--weight --select"},
	Pajek:         {title: "Pajek", fromText: pajek.Read, flags: "--select"},
	MatrixMarket:  {title: "Matrix Market", fromText: matrix.ReadMarket, flags: "--two-mode"},
	METIS:         {title: "METIS", fromText: adjacency.ReadMETIS},
	NumPy:         {title: "NumPy matrix", flags: "--two-mode"},
	MPX:           {title: "multinet", fromText: document.ReadMPX, flags: "--weight --select"},
	Observations:  {title: "table of observations"},
	VoteMatrix:    {title: "vote matrix", fromTable: votes.ReadMatrix, flags: "--min-minority"},
	Ord:           {title: "Voteview .ord", fromText: votes.ReadOrd, flags: "--min-minority --congress --chamber"},
	Voteview:      {title: "Voteview votes", fromTable: votes.ReadVoteview, flags: "--min-minority --congress --chamber"},
}

// networkPart matches the name of a sheet or a member that is plainly a network.
var networkPart = regexp.MustCompile(`(?i)(^|[^a-z])(edges|edge.?list|links|ties|arcs|votes)([^a-z]|$)|(^|/)out\.|` +
	`\.(gml|graphml|gexf|net|paj|mtx|sif|lgl|adjlist|ord)(\.gz|\.bz2)?$`)

// opener gives what a file or a folder holds.
type opener func() (*source.Content, error)

// unpack takes off a file's packing. If layers are to be its parts and it has only
// one, the reader of that one finds them.
func (s Settings) unpack(r io.Reader, name string) (*source.Content, error) {
	if r == nil {
		return nil, errors.New("no reader was given")
	}
	return source.Unpack(source.Watch(r, s.job), name, s.Encoding, reading.Select(s.Select), networkPart, s.byParts())
}

// parse checks the settings, and reads a file of any format or the parts of one.
func parse(name string, s Settings, open opener) (parsed, error) {
	file := parsed{name: name}
	if err := s.Check(); err != nil {
		return file, err
	}
	content, err := open()
	if err != nil {
		return file, source.InFile(name, err)
	}
	defer content.Close()
	if content.Parts != nil {
		file, err = parseParts(content, name, s)
	} else {
		file.Result, file.format, err = parseContent(content, name, s)
	}
	if err != nil {
		return file, source.InFile(name, err)
	}
	return file, nil
}

// parseContent reads what a file holds inside its packing.
func parseContent(content *source.Content, name string, s Settings) (result *reading.Result, format Format, err error) {
	o := s.options(name, content.Select)
	switch {
	case s.Correlate != "":
		format = Observations
		result, err = parseObservations(content, s, o)
	case content.Text != nil:
		result, format, err = parseText(content.Text, content.Extension, s, o)
	default:
		result, format, err = parseArrays(content, s, o)
	}
	if content.Text != nil {
		// A fault in the text is the cause of whatever else went wrong.
		err = cmp.Or(content.Text.Err(), err)
	}
	if err != nil {
		return nil, "", err
	}
	result.Notes = append(content.Notes, result.Notes...)
	if content.Text != nil && content.Text.Legacy {
		result.Notes.Warn("the text is not UTF-8 and was read as Windows-1252 (--encoding names another)")
	}
	return result, format, nil
}

// parseObservations correlates the columns of a table or an array.
func parseObservations(content *source.Content, s Settings, o reading.Options) (*reading.Result, error) {
	if err := s.suits(Observations, o.Select); err != nil {
		return nil, err
	}
	switch {
	case content.Text != nil:
		return observations.Read(content.Text, o)
	case content.Array == nil:
		return nil, errors.New("a sparse matrix cannot be correlated: save A.toarray() with numpy.save")
	}
	array, err := numpy.Open(content.Array)
	if err != nil {
		return nil, err
	}
	values, err := array.Table()
	if err != nil {
		return nil, err
	}
	return observations.FromMatrix(values, o)
}

// parseText recognises a text and hands it to the reader of its format.
func parseText(in *text.Reader, extension string, s Settings, o reading.Options) (*reading.Result, Format, error) {
	var fallback recognise.Format
	if s.preferVotes {
		fallback = recognise.VoteMatrix
	} else if s.TwoMode {
		fallback = recognise.Incidence
	}
	found, err := recognise.Text(in, extension, recognise.Format(s.Format), fallback, o)
	if err != nil {
		return nil, "", err
	}
	o.Header = o.Header || found.Table != nil && found.Table.Promoted
	format := Format(found.Format)
	if meansIncidence(found, s, o) {
		format = Incidence
	}
	if err := s.suits(format, o.Select); err != nil {
		return nil, "", err
	}
	var result *reading.Result
	switch {
	case format == NumPy:
		err = errors.New("this is text, not a NumPy array")
	case found.Table != nil:
		result, err = readers[format].fromTable(found.Table, o)
	default:
		result, err = readers[format].fromText(in, o)
	}
	if err != nil {
		return nil, "", err
	}
	result.Notes = append(found.Notes, result.Notes...)
	return result, format, nil
}

// meansIncidence reports whether --two-mode was given for a matrix.
func meansIncidence(found recognise.Found, s Settings, o reading.Options) bool {
	guessed := s.Format == "" && !s.preferVotes
	switch {
	case !s.TwoMode:
		return false
	case found.Format == recognise.EdgeList:
		namesColumns := s.Source != "" || s.Weight != "" || s.TimeColumn != ""
		return guessed && !namesColumns && matrix.IsIncidence(found.Table, o)
	}
	return found.Format == recognise.Matrix || found.Format == recognise.VoteMatrix && guessed
}

// parseArrays reads NumPy's arrays. One that holds edges or votes goes on as a table.
func parseArrays(content *source.Content, s Settings, o reading.Options) (result *reading.Result,
	format Format, err error) {
	var array *numpy.Array
	if content.Array != nil {
		if array, err = numpy.Open(content.Array); err != nil {
			return nil, "", err
		}
		if (s.Format == "" || s.Format == NumPy) && array.IsList() && !(s.TwoMode && array.IsIncidence()) {
			s.Format = EdgeList
		}
	}
	switch {
	case array != nil && (s.Format == EdgeList || s.Format == VoteMatrix):
		in, err := array.Text(s.Format == EdgeList)
		if err != nil {
			return nil, "", err
		}
		o.Header, o.NoHeader = false, true
		return parseText(in, "", s, o)
	case !slices.Contains([]Format{"", NumPy, Matrix, Incidence}, s.Format):
		return nil, "", fmt.Errorf("this is a NumPy matrix, and cannot be read as %s", s.Format)
	}
	if err := s.suits(NumPy, o.Select); err != nil {
		return nil, "", err
	}
	o.TwoMode = o.TwoMode || s.Format == Incidence
	if array != nil {
		result, err = numpy.ReadDense(array, o)
	} else {
		result, err = numpy.ReadSparse(content.Sparse, o)
	}
	return result, NumPy, err
}
