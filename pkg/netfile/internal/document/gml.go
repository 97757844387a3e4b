package document

import (
	"cmp"
	"errors"
	"regexp"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// ReadGML reads GML.
func ReadGML(in *text.Reader, o reading.Options) (*reading.Result, error) {
	d := &document{dottedNames: true}
	if err := d.readGML(in); err != nil {
		return nil, err
	}
	return d.finish(reading.NewDraft(o))
}

// GMLStart finds the graph, after any Creator line, title or comments.
var GMLStart = regexp.MustCompile(`(?im)(^|^[^#\n]*["\d][ \t])[ \t]*graph\s*(#.*\s*)*\[`)

// gmlScanner cuts GML into words, strings and brackets.
type gmlScanner struct {
	in     *text.Reader
	ahead  byte // read and not yet used, or 0
	buffer []byte
}

// gmlToken is a word, a string or a bracket; kind is 'w', '"', '[', ']', or 0 at the end.
type gmlToken struct {
	kind byte
	text string
	line int
}

func (s *gmlScanner) byte() byte {
	c := s.ahead
	s.ahead = 0
	if c == 0 {
		c, _ = s.in.ReadByte() // the reader keeps the error
	}
	return c
}

func (s *gmlScanner) next() (gmlToken, error) {
	c := s.byte()
	for comment := false; c != 0 && (c <= ' ' || c == '#' || comment); c = s.byte() {
		comment = c == '#' || comment && c != '\n'
	}
	t := gmlToken{kind: c, line: s.in.Line + 1}
	s.buffer = s.buffer[:0]
	switch c {
	case 0, '[', ']':
		return t, nil
	case '"':
		for c = s.byte(); c != '"' && c != 0 && len(s.buffer) <= text.MaxLine; c = s.byte() {
			s.buffer = append(s.buffer, c)
		}
		if c != '"' {
			return t, text.Errorf(t.line, "a quote is not closed within the file, or within the limit of %d MiB",
				text.MaxLine>>20)
		}
		t.text = text.Unescape(string(s.buffer))
		return t, nil
	}
	for ; c > ' ' && c != '[' && c != ']' && c != '"'; c = s.byte() {
		s.buffer = append(s.buffer, c)
		if len(s.buffer) > text.MaxLine {
			return t, text.Errorf(t.line, "a word is longer than the limit of %d MiB", text.MaxLine>>20)
		}
	}
	t.kind = 'w'
	t.text = string(s.buffer)
	s.ahead = c
	return t, nil
}

// list calls visit for each key and value up to the closing bracket. For a
// value that opens a list, visit must read that list.
func (s *gmlScanner) list(depth int, visit func(key string, v gmlToken) error) error {
	if depth > reading.MaxNesting {
		return text.Errorf(s.in.Line+1, "lists are nested deeper than the limit of %d", reading.MaxNesting)
	}
	for {
		k, err := s.next()
		if err != nil || k.kind == ']' {
			return err
		}
		v, err := s.next()
		switch {
		case k.kind != 0 && (k.kind != 'w' || k.text[0] <= '9'):
			return text.Errorf(k.line, "expected a key, not %s; a name with spaces needs quotes",
				text.Quote(cmp.Or(k.text, string(k.kind))))
		case err != nil:
			return err
		case v.kind == 0:
			return text.Errorf(v.line, "the file ends before its closing bracket; it may be truncated")
		case v.kind == ']':
			return text.Errorf(k.line, "the key %s has no value", text.Quote(k.text))
		}
		if err := visit(k.text, v); err != nil {
			return err
		}
	}
}

// flatten visits the plain values in a list, with nested keys as "graphics.x".
func (s *gmlScanner) flatten(depth int, prefix string, visit func(key string, v gmlToken) error) error {
	return s.list(depth, func(key string, v gmlToken) error {
		if len(prefix)+len(key) > 1000 {
			return text.Errorf(v.line, "a key is longer than the limit of 1000 bytes")
		}
		if v.kind == '[' {
			return s.flatten(depth+1, prefix+key+".", visit)
		}
		return visit(prefix+key, v)
	})
}

func (d *document) readGML(in *text.Reader) error {
	head, _ := in.Head(text.MaxHead)
	start := GMLStart.FindIndex(head)
	if start == nil {
		return errors.New(`there is no "graph [", so this is not GML; --format names another format`)
	}
	s := &gmlScanner{in: in}
	for range start[1] {
		s.byte()
	}
	ignore := func(string, gmlToken) error { return nil }
	err := s.list(1, func(key string, v gmlToken) error {
		key = strings.ToLower(key)
		switch {
		case key == "node" && v.kind == '[':
			return s.node(d, v.line)
		case key == "edge" && v.kind == '[':
			return s.edge(d, v.line)
		case v.kind == '[':
			return s.flatten(2, "", ignore)
		case key == "directed":
			if _, ok := vocabulary.Directs(v.text); !ok {
				return text.Errorf(v.line, "directed is %s, not 0 or 1", text.Quote(v.text))
			}
			d.direction = v.text
		}
		return nil
	})
	for err == nil { // nothing that follows the graph may be part of a network
		var t gmlToken
		t, err = s.next()
		if t.kind == 0 {
			return err
		}
		switch word := strings.ToLower(t.text); {
		case t.kind == 'w' && word == "graph":
			return text.Errorf(t.line, "a second graph starts here; put each in a file of its own")
		case t.kind == 'w' && (word == "node" || word == "edge"):
			return text.Errorf(t.line, "this %s is outside the graph; there is a closing bracket too many above", word)
		}
	}
	return err
}

func (s *gmlScanner) node(d *document, line int) error {
	var id, label string
	err := s.flatten(2, "", func(key string, v gmlToken) error {
		switch strings.ToLower(key) {
		case "id":
			if id != "" {
				return text.Errorf(v.line, "the node has two ids; a closing bracket may be missing")
			}
			id = strings.TrimSpace(v.text)
			return nil
		case "label":
			key = "label"
			label = v.text
		case "node.id", "edge.source":
			return text.Errorf(line, "the node has no closing bracket")
		}
		kind := "string"
		if v.kind == 'w' {
			kind = numberType(v.text)
		}
		return d.nodeFields.setTyped(key, kind, value{owner: len(d.ids), line: v.line, text: v.text})
	})
	if err == nil && id == "" && label == "" {
		err = text.Errorf(line, "the node has no id")
	}
	if err != nil {
		return err
	}
	return d.addNode(cmp.Or(id, label), line)
}

func (s *gmlScanner) edge(d *document, line int) error {
	e := documentEdge{line: line}
	err := s.flatten(2, "", func(key string, v gmlToken) error {
		end := &e.source
		key = strings.ToLower(key)
		switch key {
		case "target":
			end = &e.target
			fallthrough
		case "source":
			if *end != "" {
				return text.Errorf(v.line, "the edge has a second %s", key)
			}
			*end = strings.TrimSpace(v.text)
		case "directed":
			e.direction = v.text
		case "node.id", "edge.source":
			return text.Errorf(line, "the edge has no closing bracket")
		default:
			return d.edgeFields.set(key, value{owner: len(d.edges), line: v.line, text: v.text})
		}
		return nil
	})
	if err == nil && (e.source == "" || e.target == "") {
		err = text.Errorf(line, "the edge needs a source and a target")
	}
	if err != nil {
		return err
	}
	return d.addEdge(e)
}
