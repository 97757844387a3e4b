package netfile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/netfile/internal/layering"
	"github.com/tripart-go/tripart/pkg/netfile/internal/nodetable"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/netfile/internal/votes"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// parsed is a file, or a folder, that has been read.
type parsed struct {
	*reading.Result
	name    string
	format  Format
	formats map[*reading.Result]Format // of layers that are files of their own
}

func (s Settings) byCongress() bool { return strings.EqualFold(s.Layers, "congress") }

// withoutLayers reports a setting that a file without layers would ignore.
func (s Settings) withoutLayers(format Format) error {
	switch {
	case s.Layers != "":
		return fmt.Errorf("--layers is %q, but this %s has no such layers", s.Layers, readers[format].title)
	case s.Window != "":
		return fmt.Errorf("--window does not apply to this file, whose format is %s", format)
	case s.Coupling != "":
		return errors.New("--coupling needs layers: give --layers or --window")
	case s.AllNodes:
		return errors.New("--all-nodes needs layers: give --layers or --window")
	}
	return nil
}

// stack returns the network of a file that has layers.
func (file parsed) stack(s Settings) (*network.Network, Summary, error) {
	switch {
	case s.Window != "" && file.format != EdgeList && file.format != Observations:
		return nil, Summary{}, fmt.Errorf("--window does not apply to this file, whose format is %s", file.format)
	case s.Layers != "" && !s.byParts() && (file.format == NumPy || file.format == Pajek):
		return nil, Summary{}, fmt.Errorf("--layers is %q, but this file has layers of its own: leave the flag out",
			s.Layers)
	}
	coupling := file.order(s)
	if err := layering.NameLayers(file.Result, file.name, s.Encoding); err != nil {
		return nil, Summary{}, err
	}
	if s.Window == "" {
		file.Notes.WarnOfLookAlikes("names of layers", layering.Names(file.Layers))
	}
	layers, err := file.adjustLayers(s)
	if err != nil {
		return nil, Summary{}, err
	}
	layering.Gather(file.Result)
	stack := &layering.Stack{
		Layers: layers, Coupling: coupling, Roster: file.Network, MaxCopies: s.MaxCopies, Notes: &file.Notes,
	}
	if err := stack.Settle(); err != nil {
		return nil, Summary{}, err
	}
	switch path := nodeTableOf(file.name, s); {
	case path == "":
		err = stack.NameNodes(file.name, s.Encoding)
	case file.format != Voteview:
		stack.Roster, err = nodetable.Add(stack.Roster, path, s.Encoding, &file.Notes)
	}
	if err == nil && s.LargestComponent {
		err = stack.KeepLargestComponent()
	}
	if err != nil {
		return nil, Summary{}, err
	}
	net, err := stack.Network(s.AllNodes)
	if err != nil {
		return nil, Summary{}, err
	}
	return net, file.summariseLayers(net, s), nil
}

// order puts the layers in order, and returns their coupling. Windows come in order
// already. The numbers of a multiplex format's layers stand for relations, not times.
func (file parsed) order(s Settings) network.Coupling {
	naming := layering.Times
	if s.Window == "" {
		naming = layering.Order(file.Layers, &file.Notes)
	}
	relations := file.formats == nil && (file.format == Pajek || file.format == SIF)
	switch {
	case s.Coupling != "":
		return s.Coupling
	case relations || layering.IsMultiplex(file.name):
		return network.Categorical
	case file.Coupling == "" && naming == layering.Words:
		return network.Categorical
	case file.Coupling != network.Categorical && naming == layering.Numbers && !s.byCongress():
		file.noteSequence(s)
	}
	return cmp.Or(file.Coupling, network.Ordinal)
}

// subjectName matches the name of a layer, or of their column, that numbers people or samples.
var subjectName = regexp.MustCompile(
	`(?i)(^|[^a-z])(sub|subj|subject|participant|patient|sample|donor|animal|mouse|rat|replicate|rep)s?(id)?([^a-z]|$)`)

// noteSequence says that numbered layers were taken for a sequence. That needs no note
// if their column is named for times, waves or the like.
func (file parsed) noteSequence(s Settings) {
	const note = "the numbered layers are coupled in sequence, as times are; " +
		"subjects or samples need --coupling categorical"
	switch {
	case subjectName.MatchString(s.Layers + " " + file.Layers[0].Name):
		file.Notes.Warn(note)
	case !vocabulary.TimeName.Names(s.Layers) && !vocabulary.LayerName.Names(s.Layers):
		file.Notes.Add(note)
	}
}

// adjustLayers adjusts each layer as a network of its own would be, but for what
// concerns the nodes of all of them.
func (file parsed) adjustLayers(s Settings) (layers []network.Layer, err error) {
	s.Nodes, s.LargestComponent = "", false
	lacksVotes := func(layer reading.Layer) bool { return layer.Votes == nil }
	joined := s.byCongress() && !slices.ContainsFunc(file.Layers, lacksVotes)
	if joined {
		if err := votes.Join(file.Layers, &file.Notes); err != nil {
			return nil, err
		}
	}
	for _, layer := range file.Layers {
		if file.Network != nil && strings.EqualFold(s.Diagonal, "drop") { // a node is in the layers that it has edges in
			layer.Network = layering.WithoutLoopsAlone(layer.Network)
		}
		if s.Strongest > 0 && file.Network != nil { // the share is of the pairs across two sides, if there are any
			if layer.Network, err = layering.WithAttributesOf(file.Network, layer.Network); err != nil {
				return nil, err
			}
		}
		var net *network.Network
		if layer.Votes != nil || layer.Network.Nodes() > 0 {
			net, err = adjust(layer.Result, cmp.Or(file.formats[layer.Result], file.format), "", s)
		}
		if err == nil && joined {
			net, err = net.WithAttribute("label", votes.Captions(layer.Votes))
		}
		if err != nil {
			return nil, fmt.Errorf("layer %s: %w", text.Quote(layer.Name), err)
		}
		layers = append(layers, network.Layer{Name: layer.Name, Network: net})
	}
	return layers, nil
}

// summariseLayers counts nodes where summarise counts copies, and adds what only layers have.
func (file parsed) summariseLayers(net *network.Network, s Settings) Summary {
	counts := layering.Count(net)
	if counts.Couplings == 0 {
		file.Notes.Warn("no node is coupled to itself in another layer, so each layer has communities of its own: " +
			"check the layers, and that they name their nodes alike")
	}
	summary := summarise(net, file.Result, file.format, file.name, s)
	summary.Nodes = counts.Nodes
	summary.Isolated = counts.Isolated
	summary.Components = net.Components().Count()
	summary.Layers = layering.Describe(net, counts)
	results := map[string]*reading.Result{}
	for _, layer := range file.Layers {
		results[layer.Name] = layer.Result
	}
	ballots := map[string]*rollcall.Votes{}
	var sources []*correlate.Source
	for _, name := range net.Layers() {
		if v := results[name].Votes; v != nil {
			ballots[name] = v
		}
		if c := results[name].Correlations; c != nil {
			sources = append(sources, c)
		}
	}
	if len(ballots) == len(net.Layers()) && !s.Unweighted {
		summary.LayerVotes = ballots
	}
	if len(sources) == len(net.Layers()) && !layering.IsMultiplex(file.name) { // whose nodes may have new names
		summary.Correlations = sources
	}
	return summary
}
