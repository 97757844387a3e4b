package netfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"

	"github.com/tripart-go/tripart/internal/version"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/formula"
	"github.com/tripart-go/tripart/pkg/netfile/internal/partition"
	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
)

// Record is a result as JSON holds it. docs/command.md describes the fields.
type Record struct {
	FormatVersion int     `json:"format_version"`
	Version       string  `json:"version,omitempty"` // of the Tripart that wrote it
	Nodes         int     `json:"nodes"`
	Edges         int     `json:"edges"`
	Quality       float64 `json:"quality"`
	Communities   int     `json:"communities"`
	Sizes         []int   `json:"sizes"`

	Settings RecordSettings `json:"settings"`
	Seed     uint64         `json:"seed"`
	Effort   int            `json:"effort,omitempty"` // reached, by the method best
	Stopped  bool           `json:"stopped,omitempty"`
	Seconds  float64        `json:"seconds,omitempty"`
	Stages   []RecordStage  `json:"stages,omitempty"`

	// These say how the choice of a resolution or of ω came out, if there was one.
	Outcome  community.Outcome `json:"outcome,omitempty"`
	Basis    community.Basis   `json:"basis,omitempty"`
	Warnings []string          `json:"warnings,omitempty"`

	// These describe a single split.
	Configurations *int64                `json:"configurations,omitempty"`
	Eigenvalues    *spectral.Eigenvalues `json:"eigenvalues,omitempty"`
	Rays           []float64             `json:"rays,omitempty"`
	Levels         []RecordLevel         `json:"levels,omitempty"`

	// These say how far to trust the partition. Package assess works them out.
	Bound          *float64      `json:"bound,omitempty"`   // no partition has a higher Q
	Optimal        *bool         `json:"optimal,omitempty"` // Bound is within 10⁻⁶ of Quality
	Chance         *RecordChance `json:"chance,omitempty"`
	SpectralGroups *int          `json:"spectral_groups,omitempty"`
	Firmness       []float64     `json:"firmness,omitempty"` // one for each label

	// Suggested is the resolution that describes the network most briefly.
	Suggested *RecordSuggestion `json:"suggested,omitempty"`

	// These describe a network with layers. Labels, Membership and Layer then
	// have one entry for each copy of a node.
	Layers      []string           `json:"layers,omitempty"`
	Layer       []int              `json:"layer,omitempty"`       // a position in Layers, from 0
	Persistence *float64           `json:"persistence,omitempty"` // the share of couplings inside a community
	Flexibility map[string]float64 `json:"flexibility,omitempty"` // by node: the share of its couplings that are not

	Labels     []string          `json:"labels"`
	Membership network.Partition `json:"membership"`

	// Nested has a membership for each level of communities below the first.
	Nested []network.Partition `json:"nested,omitempty"`

	// These describe the nodes and the communities. Package describe works them out.
	Strength      []float64          `json:"strength,omitempty"` // one for each label, like the next two
	Participation []float64          `json:"participation,omitempty"`
	WithinZ       []float64          `json:"within_z,omitempty"`
	Profiles      []RecordProfile    `json:"profiles,omitempty"` // one for each community
	Enrichment    []RecordEnrichment `json:"enrichment,omitzero"`

	net *network.Network
}

// RecordSettings are the quality function and the method of a Record.
type RecordSettings struct {
	Null       quality.Null `json:"null"`
	Resolution float64      `json:"resolution"`
	SelfLoops  float64      `json:"self_loops"`
	Density    float64      `json:"density,omitempty"`
	Divisor    float64      `json:"divisor,omitempty"`
	Directed   bool         `json:"directed"`

	// These are set for a network with layers.
	Omega    *float64 `json:"omega,omitempty"`
	Coupling string   `json:"coupling,omitempty"` // "ordinal" or "categorical"

	Method      community.Method `json:"method,omitempty"`
	Search      spectral.Search  `json:"search,omitempty"` // of a single split
	Start       bool             `json:"start,omitempty"`  // it began from a given partition
	Normalise   bool             `json:"normalise,omitempty"`
	NoRefine    bool             `json:"no_refine,omitempty"`
	Restricted  bool             `json:"restricted,omitempty"`
	NewGroups   bool             `json:"new_groups,omitempty"`
	Communities int              `json:"communities,omitempty"` // asked for
	spectral.Settings

	Input map[string]string `json:"input,omitempty"` // the command's flags for reading
}

// RecordStage is the state after one part of a method.
type RecordStage struct {
	Name        string  `json:"name"`
	Quality     float64 `json:"quality"`
	Communities int     `json:"communities"`
}

// RecordLevel is the grid's best at one number of rays.
type RecordLevel struct {
	W              int     `json:"w"`
	Quality        float64 `json:"quality"`
	Configurations int64   `json:"configurations"`
}

// RecordChance compares Q with that of randomised networks.
type RecordChance struct {
	Model     string  `json:"model"`
	Samples   int     `json:"samples"`
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
	Z         float64 `json:"z"`
	P         float64 `json:"p"`
	Quality   float64 `json:"quality"`           // the Q that Z is of
	Verdict   string  `json:"verdict,omitempty"` // such as "well above chance"
	Caution   string  `json:"caution,omitempty"` // why data without groups may pass too
}

// RecordSuggestion is a resolution, and the number of communities found at it.
type RecordSuggestion struct {
	Resolution  float64 `json:"resolution"`
	Communities int     `json:"communities"`
}

// NewRecord returns the record of a result, which needs at least its Function
// and its Partition.
func NewRecord(r *community.Result) (*Record, error) {
	if r == nil {
		return nil, errors.New("no result was given")
	}
	q := r.Function
	s := r.Settings
	p := r.Partition.Canonical()
	score, err := q.Score(p)
	if err != nil {
		return nil, err
	}
	net := q.Network()
	record := &Record{
		FormatVersion: partition.PlainJSON,
		Version:       version.String(),
		Nodes:         net.Nodes(),
		Edges:         net.Edges(),
		Quality:       score,
		Communities:   p.Count(),
		Sizes:         p.Sizes(),
		Seed:          s.Seed,
		Effort:        s.Effort,
		Stopped:       r.Stopped,
		Outcome:       r.Outcome,
		Basis:         r.Basis,
		Warnings:      r.Warnings,
		Labels:        net.Labels(),
		Membership:    p,
		net:           net,
		Settings: RecordSettings{
			Null:        q.Null(),
			Resolution:  q.Resolution(),
			SelfLoops:   q.SelfLoops(),
			Density:     q.Density(),
			Divisor:     q.Divisor(),
			Directed:    net.Directed(),
			Method:      s.Method,
			Start:       s.Start != nil,
			Normalise:   s.Normalise,
			NoRefine:    s.NoRefine,
			Restricted:  s.Restricted,
			NewGroups:   s.NewGroups,
			Communities: s.Communities,
			Settings:    s.Search,
		},
	}
	for _, stage := range r.Stages {
		record.Stages = append(record.Stages, RecordStage{
			Name: stage.Name, Quality: stage.Quality, Communities: stage.Partition.Count(),
		})
	}
	if net.Coupling() != "" {
		record.addLayers(q.Omega())
	}
	return record, nil
}

// LoadRecord reads a result that was stored as JSON, by this release or an earlier one.
// It has no Network: LoadPartition matches the same file to one.
func LoadRecord(path string) (*Record, error) {
	record := new(Record)
	err := source.WithContent(path, "", storedResult, func(c *source.Content) error {
		if c.Text == nil || json.NewDecoder(c.Text).Decode(record) != nil || record.FormatVersion == 0 {
			return errors.New("this is no result of Tripart's in JSON, the only format that holds the settings")
		}
		if record.FormatVersion > partition.LayeredJSON {
			return fmt.Errorf("its format_version is %d: use a later release of Tripart", record.FormatVersion)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return record, nil
}

// storedResult matches the member of an archive that LoadRecord takes.
var storedResult = regexp.MustCompile(`(?i)\.json$`)

// addLayers fills in what only a network with layers has.
func (r *Record) addLayers(omega float64) {
	r.FormatVersion = partition.LayeredJSON
	r.Settings.Omega = &omega
	r.Settings.Coupling = string(r.net.Coupling())
	r.Layers = r.net.Layers()
	r.Layer = make([]int, r.net.Nodes())
	for i := range r.Layer {
		r.Layer[i] = r.net.LayerOf(i)
	}
	// Neither is defined without couplings.
	if persistence, err := r.net.Persistence(r.Membership); err == nil {
		r.Persistence = &persistence
		r.Flexibility, _ = r.net.Flexibility(r.Membership)
	}
}

// Network returns the network of a record that NewRecord returned, and else nil.
func (r *Record) Network() *network.Network {
	if r == nil {
		return nil
	}
	return r.net
}

// Save writes a record that NewRecord returned, whole or not at all: as JSON if
// the path ends in .json, and else as WritePartition does. What else it has for
// each node follows the communities, as columns or node attributes: community_2 and
// so on, strength, participation, within_z and firmness. A table with Profiles has
// the nodes' attributes too. Pajek's .clu has no room for any of these.
func (r *Record) Save(path string) error {
	if r == nil {
		return errors.New("no record was given")
	}
	if source.Extension(path) != ".json" {
		return writePartition(path, r.net, r.Membership, r.furtherFields(), r.Profiles != nil)
	}
	return writeFile(path, func(w io.Writer) error { return json.NewEncoder(w).Encode(r) })
}

// Caveat returns what a user should know of the file that Save writes, or "".
func (r *Record) Caveat(path string) string {
	extension := source.Extension(path)
	if r != nil && r.Layers != nil && extension == ".clu" {
		return fmt.Sprintf("%s has a number for each copy, layer after layer, but no room for its node and "+
			"layer; .csv has both", path)
	}
	if r != nil && r.Nested != nil && extension == ".clu" {
		return path + " has room for only the first level of communities; .csv has all"
	}
	if r == nil || extension != ".csv" && extension != ".tsv" {
		return ""
	}
	names := slices.Concat(r.Labels, r.Layers)
	k := slices.IndexFunc(names, func(name string) bool { return formula.Escape(name) != name })
	if k < 0 {
		return ""
	}
	return fmt.Sprintf("%s has an apostrophe before names that a spreadsheet would run, such as %s; .json and .xlsx "+
		"keep the names as they are", path, text.Quote(names[k]))
}
