// Package adjacency reads the formats that list each node's neighbours: plain
// adjacency lists, NetworkX's lists of several lines, LGL, SIF and METIS.
package adjacency

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/edgelist"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// list is an adjacency list being read.
type list struct {
	*reading.Draft
	in *text.Reader
}

func newList(in *text.Reader, o reading.Options) *list {
	return &list{Draft: reading.NewDraft(o), in: in}
}

// node returns the number of a name.
func (l *list) node(name []byte) int { return l.Labels().Number(name) }

func (l *list) checkSize() error { return reading.CheckSize(l.in.Line, l.Nodes(), l.Edges()) }

// Read reads a line for each node, with its name and then its neighbours. In
// NetworkX's other layout a line with a name and a count comes before a line for
// each neighbour. An edge that both its ends list is one edge.
func Read(in *text.Reader, o reading.Options) (*reading.Result, error) {
	l := newList(in, o)
	looks := Sample(in)
	lines := table.GuessLines(in)
	var err error
	if looks.isMultiline() {
		err = l.readBlocks(lines, table.Column(looks.rows, 1))
	} else {
		l.skipHeader(lines, looks)
		err = l.readRows(lines)
	}
	if err := cmp.Or(lines.Err, err); err != nil {
		return nil, err
	}
	l.EitherEnd = true
	l.Verify = func(net *network.Network) error {
		edgelist.NoteOddLabels(&l.Notes, net) // such as a row of totals
		return nil
	}
	return l.Finish()
}

// skipHeader moves past a header and any titles.
func (l *list) skipHeader(lines *table.Lines, looks Looks) {
	rows := 0
	if !l.NoHeader {
		rows = looks.headerRows()
	}
	if l.Header {
		rows = max(rows, min(1, len(looks.rows)))
	} else if rows > 0 {
		l.Header = true
		l.Notes.Add("%s was taken for a header (--format adjlist --no-header reads it as a node)",
			text.List(looks.rows[rows-1]))
	}
	for range rows {
		lines.Next()
	}
}

func (l *list) readRows(lines *table.Lines) error {
	if l.Weight != "" {
		return errors.New("--weight does not apply to an adjacency list without attributes")
	}
	for lines.Next() {
		if l.Header {
			tidy(lines.Fields)
		}
		name := bytes.TrimSuffix(lines.Fields[0], []byte(":"))
		if len(name) == 0 {
			return lines.Errorf("the row names no node")
		}
		from := l.node(name)
		for _, neighbour := range lines.Fields[1:] {
			if len(neighbour) > 0 && string(neighbour) != ":" {
				l.Add(from, l.node(neighbour), 1)
			}
		}
		if err := l.checkSize(); err != nil {
			return err
		}
	}
	return nil
}

// tidy undoes what R and pandas do to a table with gaps: they write NA for no
// neighbour, and 2.0 for 2.
func tidy(cells [][]byte) {
	for k, cell := range cells {
		cells[k] = []byte(text.Plain(string(cell)))
		if k > 0 && vocabulary.IsBlank(string(cell)) {
			cells[k] = nil
		}
	}
}

// readBlocks reads the layout of several lines, given the first dicts in it.
func (l *list) readBlocks(lines *table.Lines, dicts []string) error {
	key, err := l.ChooseDictWeight(dicts)
	if err != nil {
		return err
	}
	for lines.Next() {
		degree, ok := text.Count(lines.Field(1))
		if !ok || len(lines.Fields) != 2 {
			return lines.Errorf("expected a node and the number of its neighbours")
		}
		from := l.node(lines.Fields[0])
		for k := range degree {
			if !lines.Next() {
				return lines.Errorf("the file ends after %d of a node's %d neighbours; it is truncated", k, degree)
			}
			weight, err := l.DictWeight(lines.Field(1), key, l.in.Line)
			if err != nil {
				return err
			}
			l.Add(from, l.node(lines.Fields[0]), weight)
		}
		if err := l.checkSize(); err != nil {
			return err
		}
	}
	return nil
}

// ReadLGL reads a line "# name" for each node, and below it a line for each
// neighbour, with or without a weight.
func ReadLGL(in *text.Reader, o reading.Options) (*reading.Result, error) {
	l := newList(in, o)
	from, plain := -1, 0
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		name, isHead := bytes.CutPrefix(bytes.TrimSpace(line), []byte("#"))
		fields := bytes.Fields(name)
		switch {
		case len(fields) == 0 || isHead && len(fields) > 1 && from < 0: // a comment above the first node
		case isHead && len(fields) == 1:
			from = l.node(fields[0])
		case isHead || from < 0 || len(fields) > 2:
			return nil, text.Errorf(in.Line, `LGL has "# name" for a node, `+
				`and then a neighbour and perhaps a weight on each line, and no spaces in names`)
		case len(fields) == 1:
			plain++
			l.Add(from, l.node(fields[0]), 1)
		default:
			weight, err := l.ParseWeight(fields[1], in.Line)
			if err != nil {
				return nil, err
			}
			l.WeightsFrom = "column 2"
			l.Add(from, l.node(fields[0]), weight)
		}
		if err := l.checkSize(); err != nil {
			return nil, err
		}
	}
	if plain > 0 && l.WeightsFrom != "" && !l.Unweighted {
		l.Notes.Add("%s without a weight given 1", words.Plural(plain, "edge"))
	}
	return l.Finish()
}

// ReadSIF reads Cytoscape's lines of a node, a type of interaction and any number
// of targets. A node may stand alone. As in Cytoscape, fields are set apart by
// tabs if there are any, and an interaction that is repeated counts once.
func ReadSIF(in *text.Reader, o reading.Options) (*reading.Result, error) {
	type interaction struct {
		from, to int
		kind     string
	}
	l := newList(in, o)
	lines := table.NewLines(in)
	if head, _ := in.Head(text.MaxHead); bytes.IndexByte(head, '\t') >= 0 {
		lines.Delimiter = '\t'
	}
	relations := l.Relations()
	seen := map[interaction]bool{}
	for lines.Next() {
		fields := slices.DeleteFunc(lines.Fields, func(field []byte) bool { return len(field) == 0 })
		switch {
		case len(fields) == 1:
			l.node(fields[0])
		case len(fields) == 2:
			return nil, lines.Errorf("SIF has a node, a type of interaction and then the targets, " +
				"but the line has two fields; the file may be truncated")
		case relations.Wants(fields[1], ""):
			e := interaction{from: l.node(fields[0]), kind: string(fields[1])}
			for _, target := range fields[2:] {
				e.to = l.node(target)
				if seen[e] {
					l.Notes.Add("repeated interactions count once")
					continue
				}
				seen[e] = true
				l.Add(e.from, e.to, 1)
			}
		}
		if err := l.checkSize(); err != nil {
			return nil, err
		}
	}
	if err := cmp.Or(lines.Err, relations.Settle(true, &l.Notes)); err != nil {
		return nil, err
	}
	l.EitherEnd = true
	return l.Finish()
}
