package document

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// element is an XML element, known by its name in lower case whatever its namespace.
type element struct {
	name       string
	attributes []xml.Attr
	line       int
	parent     *element
	text       []byte // directly inside it; complete when it closes
	owner      int    // the number of the node or edge that it is
}

func (e *element) lookUp(name string) (string, bool) {
	for _, a := range e.attributes {
		if strings.EqualFold(a.Name.Local, name) && a.Name.Space != "xmlns" {
			return a.Value, true
		}
	}
	return "", false
}

// attr returns an attribute without the spaces around it, or "".
func (e *element) attr(name string) string {
	s, _ := e.lookUp(name)
	return strings.TrimSpace(s)
}

// within returns the nearest enclosing element with one of the names, or nil.
func (e *element) within(names ...string) *element {
	for e = e.parent; e != nil; e = e.parent {
		for _, name := range names {
			if e.name == name {
				return e
			}
		}
	}
	return nil
}

// tokenLimiter stops a single token from growing without bound.
type tokenLimiter struct {
	*text.Reader
	used int
}

var errLongToken = fmt.Errorf("a tag or text is longer than the limit of %d MiB", text.MaxLine>>20)

func (r *tokenLimiter) ReadByte() (byte, error) {
	r.used++
	if r.used > text.MaxLine {
		return 0, errLongToken
	}
	return r.Reader.ReadByte()
}

// walkXML streams a document with the given root, calling opened and closed for
// each element. Entities that a document defines are never expanded.
func walkXML(in *text.Reader, root string, opened, closed func(*element) error) error {
	r := &tokenLimiter{Reader: in}
	d := xml.NewDecoder(r)
	d.Entity = xml.HTMLEntity
	d.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	var top *element
	for depth, roots := 0, 0; ; r.used = 0 {
		line := in.Line + 1
		token, err := d.Token()
		switch syntax, isSyntax := errors.AsType[*xml.SyntaxError](err); {
		case err == io.EOF && roots > 0:
			return nil
		case err == io.EOF:
			return fmt.Errorf("there is no <%s> element; --format names another format", root)
		case isSyntax && strings.Contains(syntax.Msg, "unexpected EOF"):
			return text.Errorf(syntax.Line, "the XML ends before its closing tag; the file is truncated")
		case isSyntax:
			return text.Errorf(syntax.Line, "the XML is not well formed: %.200s", syntax.Msg)
		case err != nil:
			return text.Errorf(line, "%w", err)
		}
		switch t := token.(type) {
		case xml.StartElement:
			top = &element{name: strings.ToLower(t.Name.Local), attributes: t.Attr, line: line, parent: top}
			depth++
			if depth > reading.MaxNesting {
				return text.Errorf(line, "elements are nested deeper than the limit of %d", reading.MaxNesting)
			}
			if depth == 1 {
				roots++
				if top.name != root || roots > 1 {
					return text.Errorf(line, "expected one <%s> element, and found %s", root, text.Quote(top.name))
				}
			} else {
				err = opened(top)
			}
		case xml.CharData:
			if top != nil && (top.name == "data" || top.name == "default" || top.name == "nodelabel") {
				top.text = append(top.text, t...)
				if len(top.text) > text.MaxLine {
					err = text.Errorf(line, "%w", errLongToken)
				}
			}
		case xml.EndElement:
			depth--
			if depth > 0 {
				err = closed(top)
			}
			top = top.parent
		}
		if err != nil {
			return err
		}
	}
}

// xmlNode adds a <node>, which GraphML and GEXF write alike.
func (d *document) xmlNode(e *element) error {
	id, ok := e.lookUp("id")
	if !ok {
		return text.Errorf(e.line, "the node has no id")
	}
	e.owner = len(d.ids)
	return d.addNode(d.tidy(id), e.line)
}

// xmlEdge adds an <edge>.
func (d *document) xmlEdge(e *element, direction string) error {
	source, ok1 := e.lookUp("source")
	target, ok2 := e.lookUp("target")
	if !ok1 || !ok2 {
		return text.Errorf(e.line, "the edge needs a source and a target")
	}
	e.owner = len(d.edges)
	return d.addEdge(documentEdge{source: d.tidy(source), target: d.tidy(target), direction: direction, line: e.line})
}

// tidy drops stray spaces, which the files that Tripart writes do not have.
func (d *document) tidy(s string) string {
	if d.idsAreLabels {
		return s
	}
	return strings.TrimSpace(s)
}

// fieldsOf returns the attributes of "node" or "edge" elements.
func (d *document) fieldsOf(kind string) *fields {
	if kind == "node" {
		return &d.nodeFields
	}
	return &d.edgeFields
}

// declared is an attribute that a file declares, for nodes or for edges.
type declared struct{ kind, id string }

func errSecondGraph(e *element) error {
	return text.Errorf(e.line, "a second graph starts here; put each in a file of its own")
}
