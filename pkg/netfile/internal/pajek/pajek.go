// Package pajek reads the networks of Pajek and Infomap, and reads and writes
// Pajek's partitions.
package pajek

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// project is a .net or .paj file being read.
type project struct {
	*table.Lines
	in       *text.Reader
	options  reading.Options
	networks []*net
	section  string // such as "edges"; "other" is one that belongs to no network
	notes    reading.Notes
}

// Read reads a .net file, or one network of a .paj file.
func Read(in *text.Reader, o reading.Options) (*reading.Result, error) {
	p := &project{Lines: table.NewLines(in), in: in, options: o}
	for p.nextLine() {
		var err error
		switch {
		case startsSection(p.Fields):
			err = p.startSection()
			if p.isInfomapSection() {
				return p.readInfomap()
			}
		case p.section != "" && p.section != "other":
			err = p.last().read(p.section)
		}
		if err != nil {
			return nil, err
		}
	}
	if p.Err != nil {
		return nil, p.Err
	}
	var names []string
	for k, n := range p.networks {
		names = append(names, cmp.Or(n.name, strconv.Itoa(k+1)))
	}
	if len(names) == 0 {
		return nil, errNoVertices
	}
	if len(names) == 1 {
		names[0] = p.networks[0].name // a number is then that of a relation
	}
	k, within, err := o.Select.Pick("network", names, nil, &p.notes)
	if err != nil {
		return nil, err
	}
	chosen := p.networks[k]
	chosen.Notes = append(p.notes, chosen.Notes...)
	return chosen.finish(within)
}

var errNoVertices = errors.New("there is no *Vertices line, so this is not Pajek; --format names another format")

// networkxVertex is a vertex as NetworkX writes it, which leaves the quotes
// inside a name as they are, and always gives two coordinates and a shape.
var networkxVertex = regexp.MustCompile(`^\s*(\d+) "(.*?)" (-?\d\S*) (-?\d\S*) [a-z]+( |$)`)

// nextLine reads the fields of the next line that is no comment.
func (p *project) nextLine() bool {
	p.Mend = nil
	if p.section == "vertices" {
		p.Mend = escapeQuotes
	}
	return p.Next()
}

// escapeQuotes doubles the quotes within a name that NetworkX wrote.
func escapeQuotes(line []byte) []byte {
	if bytes.Count(line, []byte(`"`)) <= 2 || bytes.Contains(line, []byte(`\"`)) {
		return line
	}
	m := networkxVertex.FindSubmatch(line)
	if m == nil {
		return line
	}
	return fmt.Appendf(nil, `%s "%s" %s %s`, m[1], bytes.ReplaceAll(m[2], []byte(`"`), []byte(`""`)), m[3], m[4])
}

// last returns the network being read, and starts one if there is none.
func (p *project) last() *net {
	if len(p.networks) == 0 {
		p.startNetwork("")
	}
	return p.networks[len(p.networks)-1]
}

func (p *project) startNetwork(name string) {
	n := &net{Draft: reading.NewDraft(p.options), lines: p.Lines, in: p.in, name: name, vertices: map[int32][]string{}}
	p.networks = append(p.networks, n)
}

// sectionLine cuts a line such as `*Edges :2 likes`, or "* Edges", into its parts.
var sectionLine = regexp.MustCompile(`(?s)^\* ?([a-zA-Z]*) ?(?:: ?(\d+))? ?(.*)$`)

func startsSection(fields [][]byte) bool { return bytes.HasPrefix(fields[0], []byte("*")) }

// sectionOfLine returns the parts of a line that starts a section.
func (p *project) sectionOfLine() (section, relation, rest string) {
	m := sectionLine.FindStringSubmatch(strings.Join(p.Strings(), " "))
	return strings.ToLower(m[1]), m[2], m[3]
}

// startSection reads a line that starts with a star.
func (p *project) startSection() error {
	if len(p.networks) > 0 {
		if err := p.last().endMatrix(); err != nil {
			return err
		}
	}
	section, relation, rest := p.sectionOfLine()
	previous := p.section
	p.section = section
	switch section {
	case "network":
		if len(p.networks) == reading.MaxAttributes {
			return p.Errorf("there are more than the limit of %d networks", reading.MaxAttributes)
		}
		p.startNetwork(rest)
	case "partition", "vector", "permutation", "cluster", "hierarchy":
		p.notes.Add("Pajek's *%s was not used", section)
		p.section = "other"
	case "description":
		p.section = ""
	case "vertices":
		if previous == "other" {
			p.section = "other"
			return nil
		}
		return p.last().startVertices(strings.Fields(rest))
	case "edges", "arcs", "edgeslist", "arcslist", "matrix":
		return p.last().startEdges(section, relation, rest)
	case "states":
		return p.Errorf("Infomap's networks of *States cannot be read")
	default:
		return p.Errorf("%s is not a section of Pajek's", text.Quote(p.Fields[0]))
	}
	return nil
}
