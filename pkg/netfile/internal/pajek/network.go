package pajek

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// net is one network of a file.
type net struct {
	*reading.Draft
	lines *table.Lines
	in    *text.Reader
	name  string

	n, firstMode int // of nodes; firstMode is 0 with one mode
	headerLine   int
	notPajek     error              // about vertices that only Infomap allows
	uncounted    bool               // *Vertices has no number, which only Infomap allows
	vertices     map[int32][]string // the label, then any coordinates
	relations    []*relation
	current      *relation // of the section being read
	links        int

	weighted, plain int // lines of the section with a weight, and without
	cell, cells     int // read and expected in a *Matrix
	matrices        int
}

// relation holds the edges of one kind.
type relation struct {
	number, name string
	arcs, edges  []reading.Link
	declaresArcs bool
}

// option is a word that may follow an edge's nodes in place of a weight.
var option = vocabulary.Words(`(?i)[wcpsalq] ap l[prc] lphi la font fos [hak][12] \[.*`)

func (p *net) startVertices(fields []string) error {
	var size []int
	for _, field := range fields[:min(len(fields), 2)] {
		n, ok := text.Count(field)
		if !ok {
			break
		}
		size = append(size, n)
	}
	size = append(size, 0)
	p.uncounted = len(fields) == 0
	if len(size) < 2 || size[1] > size[0] {
		p.notPajek = p.lines.Errorf("*Vertices needs the number of nodes, and for two modes the number in the first")
		return nil
	}
	if p.headerLine > 0 && size[0] != p.n {
		return p.lines.Errorf("*Vertices declares %d nodes here and %d on line %d", size[0], p.n, p.headerLine)
	}
	p.n = size[0]
	p.firstMode = size[1] % max(size[0], 1)
	p.headerLine = p.in.Line
	return reading.CheckSize(p.headerLine, p.n, 0)
}

// startEdges starts a section of edges. Without a number they are of relation 1,
// except that each further *Matrix is a relation of its own.
func (p *net) startEdges(section, number, name string) (err error) {
	if p.notPajek != nil {
		return p.notPajek
	}
	if p.headerLine == 0 {
		return p.lines.Errorf("*Vertices must come before the edges")
	}
	p.weighted, p.plain = 0, 0
	if number == "" {
		number, name = "1", ""
		if section == "matrix" {
			p.matrices++
			number = strconv.Itoa(p.matrices)
		}
	}
	if section == "matrix" {
		p.cell = 0
		p.cells = reading.Product(cmp.Or(p.firstMode, p.n), p.n-p.firstMode)
	}
	if p.current, err = p.relation(number); err == nil && name != "" {
		p.current.name = name
	}
	return err
}

// relation returns the relation with a number, adding it if it is new.
func (p *net) relation(number string) (*relation, error) {
	if k := slices.IndexFunc(p.relations, func(r *relation) bool { return r.number == number }); k >= 0 {
		return p.relations[k], nil
	}
	if len(p.relations) == reading.MaxAttributes {
		return nil, p.lines.Errorf("there are more than the limit of %d relations", reading.MaxAttributes)
	}
	r := &relation{number: number}
	p.relations = append(p.relations, r)
	return r, nil
}

// read reads a line of a section.
func (p *net) read(section string) (err error) {
	l := p.lines
	if last := l.Fields[len(l.Fields)-1]; len(l.Fields) > 2 && bytes.HasSuffix(last, []byte("]")) {
		p.Notes.Add("the times in brackets were not used: all nodes and edges are there at once")
	}
	switch section {
	case "network":
		return nil
	case "vertices":
		return p.vertex()
	case "matrix":
		return p.matrixRow()
	}
	r := p.current
	if number, ok := bytes.CutSuffix(l.Fields[0], []byte(":")); ok {
		l.Fields = l.Fields[1:]
		if r, err = p.relation(string(number)); err != nil {
			return err
		}
	}
	into := &r.edges
	if strings.HasPrefix(section, "arcs") {
		into = &r.arcs
		r.declaresArcs = true
	}
	before := len(*into)
	if strings.HasSuffix(section, "list") {
		*into, err = p.appendList(*into)
	} else {
		*into, err = p.appendEdge(*into)
	}
	p.links += len(*into) - before
	return cmp.Or(err, reading.CheckSize(p.in.Line, 0, p.links))
}

func (p *net) vertex() error {
	l := p.lines
	i, err := l.Node(0, p.n)
	if id, ok := text.Count(l.Fields[0]); err != nil && ok && id <= reading.MaxNodes {
		p.notPajek = cmp.Or(p.notPajek, err)
		i = int32(id - 1)
	} else if err != nil {
		return err
	}
	const coordinates = 3
	v := []string{text.Unescape(string(l.Field(1)))}
	for k := 2; k < 2+coordinates && text.IsNumber(string(l.Field(k))); k++ {
		v = append(v, string(l.Fields[k]))
	}
	if before, ok := p.vertices[i]; ok && before[0] != v[0] {
		return l.Errorf("node %d is named both %s and %s; *Edges may be missing above",
			i+1, text.Quote(before[0]), text.Quote(v[0]))
	}
	p.vertices[i] = v
	return nil
}

func (p *net) appendList(links []reading.Link) ([]reading.Link, error) {
	from, err := p.lines.Node(0, p.n)
	for k := 1; k < len(p.lines.Fields) && err == nil; k++ {
		e := reading.Link{From: from, Weight: 1}
		e.To, err = p.lines.Node(k, p.n)
		links = append(links, e)
	}
	return links, err
}

func (p *net) appendEdge(links []reading.Link) (_ []reading.Link, err error) {
	l := p.lines
	e := reading.Link{Weight: 1}
	if e.From, err = l.Node(0, p.n); err == nil {
		e.To, err = l.Node(1, p.n)
	}
	switch {
	case err != nil:
	case len(l.Fields) > 2 && !option.Match(l.Fields[2]):
		p.weighted++
		p.WeightsFrom = "column 3"
		e.Weight, err = p.ParseEntry(l.Fields[2], e.From == e.To, p.in.Line)
	case p.in.Cut && p.weighted > 2 && p.plain == 0:
		err = l.Errorf("only the last edge has no weight; the file may be truncated")
	default:
		p.plain++
	}
	return append(links, e), err
}

// matrixRow reads entries, of which a row may take several lines.
func (p *net) matrixRow() (err error) {
	width := p.n - p.firstMode
	for _, field := range p.lines.Fields {
		if p.cell == p.cells {
			return p.lines.Errorf("the *Matrix has more than its %d entries", p.cells)
		}
		e := reading.Link{From: int32(p.cell / width), To: int32(p.firstMode + p.cell%width)}
		if e.Weight, err = p.ParseEntry(field, e.From == e.To, p.in.Line); err != nil {
			return err
		}
		p.cell++
		if e.Weight == 0 {
			continue
		}
		if e.Weight != 1 {
			p.WeightsFrom = "the entries"
		}
		if p.firstMode > 0 {
			p.current.edges = append(p.current.edges, e)
		} else {
			p.current.arcs = append(p.current.arcs, e)
		}
		p.links++
	}
	return reading.CheckSize(p.in.Line, 0, p.links)
}

func (p *net) endMatrix() error {
	if p.cell < p.cells {
		return p.lines.Errorf("the *Matrix ends after %d of its %d entries; the file may be truncated", p.cell, p.cells)
	}
	return nil
}

// finish returns the network with the relations that are selected.
func (p *net) finish(s reading.Selection) (*reading.Result, error) {
	switch {
	case p.notPajek != nil:
		return nil, p.notPajek
	case p.headerLine == 0:
		return nil, errNoVertices
	case p.current == nil:
		return nil, p.lines.Errorf("the file ends before any *Edges, *Arcs or *Matrix; it may be truncated")
	}
	if err := cmp.Or(p.endMatrix(), reading.CheckClaim(p.headerLine, p.n, len(p.vertices)+2*p.links)); err != nil {
		return nil, err
	}
	p.addVertices()
	p.Direction = reading.BySymmetry
	p.Rounding = reading.Double
	p.Select = s
	chosen := p.Relations()
	for _, r := range p.relations {
		if len(r.arcs)+len(r.edges) == 0 || !chosen.Wants([]byte(cmp.Or(r.name, r.number)), r.number) {
			continue
		}
		if r.declaresArcs {
			p.Direction = reading.Directed
		}
		p.AddLinks(r.arcs)
		p.AddMutualLinks(r.edges)
	}
	if err := chosen.Settle(false, &p.Notes); err != nil {
		return nil, err
	}
	return p.Finish()
}

func (p *net) addVertices() {
	labels := make([]string, p.n)
	for i, v := range p.vertices {
		labels[i] = v[0]
	}
	p.TwoMode = p.firstMode > 0
	for i, label := range reading.Distinct(labels, reading.Counting(p.n), &p.Notes) {
		p.Node(label)
		if v := p.vertices[int32(i)]; len(v) > 2 {
			for k, x := range v[1:] {
				p.SetAttribute(i, "xyz"[k:k+1], x)
			}
		}
		if p.TwoMode {
			p.SetAttribute(i, "side", reading.Sides[min(i/p.firstMode, 1)])
		}
	}
}
