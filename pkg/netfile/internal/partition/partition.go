// Package partition reads and writes partitions. A file is first read as it
// stands, into a listing, which is then matched to the network's nodes.
package partition

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/tripart-go/tripart/pkg/netfile/internal/document"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/numpy"
	"github.com/tripart-go/tripart/pkg/netfile/internal/pajek"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/recognise"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/network"
)

// Reader reads one partition of a network.
type Reader struct {
	Network *network.Network
	Partial bool              // nodes may lack a community, and then get Unknown
	Select  reading.Selection // a column or an attribute; for a bare list, how to match it
	Notes   reading.Notes
	Names   []string // of each node's community, as the file has them

	index nodetable.Index
}

// Unknown is the community of a node that has none.
const Unknown = -1

// listing is a partition as a file gives it.
type listing struct {
	communities []string
	labels      []string // nil for a bare list, which goes by position
	layers      []string // nil if the file names none
	lines       []int    // nil if they are not known
	positional  bool     // the format always goes by position
}

// usualPart matches the name of a sheet or a member that is plainly a partition.
var usualPart = regexp.MustCompile(`(?i)communit|partition|membership|cluster|\.clu$`)

// Load returns the canonical partition that a file holds.
func (r *Reader) Load(path string) (p network.Partition, err error) {
	err = source.WithContent(path, "", usualPart, func(c *source.Content) error {
		r.Select = c.Select
		in, err := textOf(c)
		if err == nil {
			p, err = r.Read(in)
		}
		return err
	})
	return p, err
}

func textOf(c *source.Content) (*text.Reader, error) {
	switch {
	case c.Text != nil:
		return c.Text, nil
	case c.Array == nil:
		return nil, errors.New("this is a sparse matrix, not a partition")
	}
	array, err := numpy.Open(c.Array)
	if err != nil {
		return nil, err
	}
	return array.Column()
}

// Read is Load from a text.
func (r *Reader) Read(in *text.Reader) (network.Partition, error) {
	if r.Network == nil {
		return nil, errors.New("no network was given")
	}
	r.index = nodetable.IndexOf(r.Network)
	l, err := r.list(in)
	if err != nil {
		return nil, err
	}
	return r.match(l)
}

// jsonStart matches an object, or a list as opposed to a name in brackets.
var jsonStart = regexp.MustCompile(`\A\s*(\{|\[\s*(\[|("[^"]*"|[\d.-]+|null)\s*,))`)

// pythonStart matches Python's sets, and its lists and dicts where they are no JSON.
var pythonStart = regexp.MustCompile(`\A\s*([\[(]?(frozenset\()?\{('|\d+[,:}])|[\[(]\[?'[^']*'[,\]])`)

// list reads a text of any format.
func (r *Reader) list(in *text.Reader) (listing, error) {
	head, _ := in.Head(text.MaxHead)
	format, _ := recognise.Announced(head)
	switch {
	case bytes.HasPrefix(head, []byte("node,")), bytes.HasPrefix(head, []byte("node\t")):
		return r.inTable(in) // our own table, whatever its names say
	case format == recognise.GraphML:
		return r.inNetwork(document.ReadGraphML(in, unweighted))
	case format == recognise.GEXF:
		return r.inNetwork(document.ReadGEXF(in, unweighted))
	case format == recognise.GML:
		return r.inNetwork(document.ReadGML(in, unweighted))
	case format == recognise.Pajek:
		communities, err := pajek.ReadPartition(in, r.Network.Nodes())
		return listing{communities: communities, positional: true}, err
	}
	content, err := io.ReadAll(in)
	switch {
	case err != nil:
		return listing{}, err
	case pythonStart.Match(content):
		return listing{}, errors.New("this is what Python prints, and not JSON: " +
			"save a list of communities with json.dump([list(c) for c in communities], file), or a dict with json.dump")
	case jsonStart.Match(content):
		return r.inJSON(content)
	}
	return r.inLines(content, in.Delimiter)
}

// unweighted reads a network of which only the nodes matter.
var unweighted = reading.Options{Unweighted: true}

// inNetwork lists an attribute of a network's nodes.
func (r *Reader) inNetwork(file *reading.Result, failure error) (l listing, err error) {
	if failure != nil {
		return l, failure
	}
	layers := file.Layers
	if layers == nil {
		layers = []reading.Layer{{Result: file}}
	}
	for _, layer := range layers {
		names := layer.Network.AttributeNames()
		k, err := r.communityColumn(names)
		switch {
		case err != nil:
			return l, err
		case k < 0 && names == nil:
			return l, errors.New(`its nodes have no attribute "community"`)
		case k < 0:
			return l, fmt.Errorf(`its nodes have no attribute "community": choose one of %s, as with %s`,
				text.List(names), r.Select.Advice(names[0]))
		}
		l.labels = append(l.labels, layer.Network.Labels()...)
		l.communities = append(l.communities, layer.Network.Attribute(names[k])...)
		for file.Layers != nil && len(l.layers) < len(l.labels) {
			l.layers = append(l.layers, layer.Name)
		}
	}
	return l, nil
}

// communityColumn returns the column that the user chose, by name or number, or
// else the one that is named for communities, or else -1.
func (r *Reader) communityColumn(names []string) (int, error) {
	wanted := r.Select.Wanted
	if wanted == "" {
		return vocabulary.Find(names, vocabulary.CommunityColumns...), nil
	}
	k := vocabulary.Locate(names, wanted, len(names))
	if k < 0 {
		return k, fmt.Errorf("it has no column %s, only %s", text.Quote(wanted), text.ListUpTo(names, listedColumns))
	}
	return k, nil
}

// listedColumns is the most columns that a message names.
const listedColumns = 50
