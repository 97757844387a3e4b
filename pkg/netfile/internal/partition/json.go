package partition

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// The values of a JSON result's format_version.
const (
	PlainJSON   = 1
	LayeredJSON = 2
)

// nodeLink tells a network from a result, whose "nodes" is a number.
var nodeLink = regexp.MustCompile(`[{,]\s*"nodes"\s*:\s*\[`)

// scalar is a string or a number in JSON, as text. It is "" for null.
type scalar string

func (s *scalar) UnmarshalJSON(content []byte) error {
	switch content[0] {
	case '[', '{':
		return errors.New("a list in JSON must hold a community for each node, or a list of nodes for each community")
	case '"', 'n':
		return json.Unmarshal(content, (*string)(s))
	}
	*s = scalar(content)
	return nil
}

// inJSON reads a result of ours, a network, or what Python's json.dump makes of
// a partition: a list of memberships, a list of communities, or a dict.
func (r *Reader) inJSON(content []byte) (l listing, err error) {
	isOurs := bytes.Contains(content, []byte(`"format_version"`))
	var groups [][]scalar
	var byNode map[string]scalar
	switch {
	case !isOurs && nodeLink.Match(content):
		return r.inNetwork(document.ReadNodeLink(text.Of(content), unweighted))
	case json.Unmarshal(content, &groups) == nil:
		for g, nodes := range groups {
			for _, node := range nodes {
				l.add(string(node), strconv.Itoa(g))
			}
		}
	case bytes.TrimSpace(content)[0] == '[':
		var communities []scalar
		err = json.Unmarshal(content, &communities)
		for _, community := range communities {
			l.communities = append(l.communities, string(community))
		}
		return l, withLine(err, content)
	case !isOurs && json.Unmarshal(content, &byNode) == nil && len(byNode) > 0:
		for _, node := range slices.Sorted(maps.Keys(byNode)) {
			l.add(node, string(byNode[node]))
		}
	default:
		l, err = r.inResult(content)
		return l, withLine(err, content)
	}
	return l, cmp.Or(withLine(err, content), r.Select.Unused())
}

func (l *listing) add(label, community string) {
	l.labels = append(l.labels, label)
	l.communities = append(l.communities, community)
}

// inResult reads a netfile.Record. Its levels are chosen by the names that their
// columns have in a table: community, community_2 and so on.
func (r *Reader) inResult(content []byte) (l listing, err error) {
	var stamp struct {
		Version float64 `json:"format_version"`
	}
	if err := json.Unmarshal(content, &stamp); err != nil {
		return l, err
	}
	if stamp.Version > LayeredJSON {
		return l, fmt.Errorf("its format_version is %v, and this release reads up to %d: "+
			"use a later release of Tripart", stamp.Version, LayeredJSON)
	}
	var result struct {
		Labels     []string `json:"labels"`
		Membership []*int   `json:"membership"`
		Nested     [][]*int `json:"nested"`
	}
	if err := json.Unmarshal(content, &result); err != nil {
		return l, err
	}
	levels := []string{"community"}
	for k := range result.Nested {
		levels = append(levels, words.NestedColumn(k))
	}
	level, err := r.communityColumn(levels)
	if err != nil {
		return l, err
	}
	if level > 0 {
		result.Membership = result.Nested[level-1]
	}
	if len(result.Labels) == 0 || len(result.Labels) != len(result.Membership) ||
		slices.Contains(result.Membership, nil) {
		return l, fmt.Errorf(`a result needs a number in "membership" for each of its "labels", but has %d and %d`,
			len(result.Membership), len(result.Labels))
	}
	for i, g := range result.Membership {
		l.add(result.Labels[i], strconv.Itoa(*g))
	}
	if stamp.Version == LayeredJSON {
		l.layers, err = layersInResult(content, len(l.labels))
	}
	return l, err
}

// layersInResult returns the name of each copy's layer.
func layersInResult(content []byte, copies int) (layers []string, err error) {
	var result struct {
		Layers []string `json:"layers"`
		Layer  []*int   `json:"layer"`
	}
	if err := json.Unmarshal(content, &result); err != nil {
		return nil, err
	}
	isNoLayer := func(l *int) bool { return l == nil || *l < 0 || *l >= len(result.Layers) }
	if len(result.Layer) != copies || slices.ContainsFunc(result.Layer, isNoLayer) {
		return nil, errors.New(`a result with layers needs, in "layer", a position in "layers" for each of its "labels"`)
	}
	for _, l := range result.Layer {
		layers = append(layers, result.Layers[*l])
	}
	return layers, nil
}

// withLine adds the line to an error of package json's.
func withLine(err error, content []byte) error {
	lineAt := func(offset int64) int { return 1 + bytes.Count(content[:offset], []byte("\n")) }
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return text.Errorf(lineAt(syntax.Offset), "%w", err)
	}
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return text.Errorf(lineAt(wrong.Offset), "%q holds an unexpected %s", wrong.Field, wrong.Value)
	}
	return err
}
