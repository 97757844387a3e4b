package document

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// ReadNodeLink reads JSON with a list "nodes" and a list "links" or "edges", as
// NetworkX and D3 have it.
func ReadNodeLink(in *text.Reader, o reading.Options) (*reading.Result, error) {
	content, err := io.ReadAll(in)
	if err != nil {
		return nil, err
	}
	j := &nodeLink{content: quoteNonFinite(content), line: 1}
	j.decoder = json.NewDecoder(bytes.NewReader(j.content))
	if err := j.read(); err != nil {
		return nil, j.explain(err)
	}
	draft := reading.NewDraft(o)
	j.resolvePositions(&draft.Notes)
	return j.finish(draft)
}

// nodeLink is a JSON document being read.
type nodeLink struct {
	document
	content       []byte
	decoder       *json.Decoder
	line, counted int  // the line that the byte at counted is on
	withoutIDs    bool // some node has no id
	named         bool // some edge has an end that is no number
}

var stringOrNonFinite = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// quoteNonFinite makes strings of the NaN and Infinity that Python writes, and JSON forbids.
func quoteNonFinite(content []byte) []byte {
	if !bytes.Contains(content, []byte("NaN")) && !bytes.Contains(content, []byte("Infinity")) {
		return content
	}
	return stringOrNonFinite.ReplaceAllFunc(content, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		return []byte(`"` + string(token) + `"`)
	})
}

// here returns the line that the decoder has reached.
func (j *nodeLink) here() int {
	offset := int(j.decoder.InputOffset())
	j.line += bytes.Count(j.content[j.counted:offset], []byte("\n"))
	j.counted = offset
	return j.line
}

// explain puts the decoder's own errors in our words.
func (j *nodeLink) explain(err error) error {
	if err == io.EOF || err == io.ErrUnexpectedEOF {
		return text.Errorf(j.here(), "the JSON ends before its closing bracket; the file is truncated")
	}
	if _, ok := errors.AsType[*json.SyntaxError](err); ok {
		return text.Errorf(j.here(), "the JSON is not well formed, or is truncated: %w", err)
	}
	return err
}

const notNodeLink = `this JSON is not node-link data, with lists of "nodes" and "links": ` +
	"save it with networkx.node_link_data, or as GraphML"

// within calls visit until the object or list that starts here has ended.
func (j *nodeLink) within(opening json.Delim, visit func() error) error {
	token, err := j.decoder.Token()
	if err == nil && token != opening {
		err = text.Errorf(j.here(), notNodeLink)
	}
	for err == nil && j.decoder.More() {
		err = visit()
	}
	if err == nil {
		_, err = j.decoder.Token()
	}
	return err
}

// object calls visit with each key of an object. It must read the value.
func (j *nodeLink) object(visit func(key string) error) error {
	return j.within('{', func() error {
		token, err := j.decoder.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		return visit(key)
	})
}

// value reads a value as text, with its GraphML type. A list or an object stays JSON.
func (j *nodeLink) value() (s, kind string, err error) {
	var raw json.RawMessage
	if err := j.decoder.Decode(&raw); err != nil {
		return "", "", err
	}
	switch raw[0] {
	case 'n':
		return "", "", nil
	case 't', 'f':
		return string(raw), "boolean", nil
	case '"':
		err = json.Unmarshal(raw, &s)
		if s == "NaN" {
			return s, "", err // of any type
		}
		return s, "string", err
	case '[', '{':
		var compact bytes.Buffer
		err = json.Compact(&compact, raw)
		return compact.String(), "string", err
	}
	return string(raw), numberType(string(raw)), nil
}

func (j *nodeLink) read() error {
	hasNodes, hasEdges := false, false
	err := j.object(func(key string) (err error) {
		switch strings.ToLower(key) {
		case "nodes":
			hasNodes = true
			return j.within('[', j.node)
		case "links", "edges":
			hasEdges = true
			return j.within('[', j.edge)
		case "directed":
			j.direction, _, err = j.value()
		case "format_version":
			err = errors.New("this JSON is a result, not a network")
		default:
			_, _, err = j.value()
		}
		return err
	})
	if err != nil {
		return err
	}
	if !hasNodes || !hasEdges {
		return errors.New(notNodeLink)
	}
	if _, err := j.decoder.Token(); err != io.EOF {
		return text.Errorf(j.here(), "more follows the network; put each in a file of its own")
	}
	return nil
}

// node reads a node. One without an id goes by its name, or else by its position.
func (j *nodeLink) node() error {
	var id, name string
	err := j.object(func(key string) error {
		s, kind, err := j.value()
		switch {
		case err != nil || s == "":
			return err
		case key == "id":
			id = s
			return nil
		case key == "name":
			name = s
		}
		return j.nodeFields.setTyped(key, kind, value{owner: len(j.ids), line: j.here(), text: s})
	})
	if err != nil {
		return err
	}
	if id == "" {
		j.withoutIDs = true
		if _, taken := j.number[name]; !taken {
			id = name
		}
	}
	return j.addNode(cmp.Or(id, strconv.Itoa(len(j.ids))), j.here())
}

func (j *nodeLink) edge() error {
	var e documentEdge
	err := j.object(func(key string) error {
		s, kind, err := j.value()
		switch {
		case err != nil || s == "":
			return err
		case key == "source" || key == "from":
			e.source = s
		case key == "target" || key == "to":
			e.target = s
		default:
			return j.edgeFields.set(key, value{owner: len(j.edges), line: j.here(), text: s})
		}
		j.named = j.named || kind == "string"
		return nil
	})
	if err != nil {
		return err
	}
	e.line = j.here()
	if e.source == "" || e.target == "" {
		return text.Errorf(e.line, "the edge needs a source and a target")
	}
	return j.addEdge(e)
}

// resolvePositions takes the edges' ends for positions among the nodes, as early
// D3 and NetworkX did, if they are numbers that are not all ids.
func (j *nodeLink) resolvePositions(notes *reading.Notes) {
	areIDs := !j.withoutIDs
	for _, e := range j.edges {
		for _, end := range [...]string{e.source, e.target} {
			if k, ok := text.Count(end); !ok || k >= len(j.ids) || j.named {
				return
			}
			_, known := j.number[end]
			areIDs = areIDs && known
		}
	}
	if areIDs {
		return
	}
	if !j.withoutIDs {
		notes.Warn("the edges' ends are not the nodes' ids, and were taken for their positions")
	}
	for k, e := range j.edges {
		source, _ := text.Count(e.source)
		target, _ := text.Count(e.target)
		j.edges[k].source = j.ids[source]
		j.edges[k].target = j.ids[target]
	}
}
