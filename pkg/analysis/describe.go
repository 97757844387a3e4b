package analysis

import (
	"errors"
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/study"
)

// Description says what a result's communities are. Its methods Communities, Enriched
// and Nodes give it as tables, and its Notes say what does not apply to the data.
type Description struct {
	*describe.Description
	result *Result
}

// Describe says how well each community holds together, who is central to it, and which
// values of the named attributes it has more of than chance would give. Without names,
// it takes every attribute that has few values.
func (r *Result) Describe(by ...string) (*Description, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	d, err := describe.New(r.Data.Network, r.Partition, describe.Settings{By: by, Nested: r.Nested, Names: r.names})
	if err != nil {
		return nil, err
	}
	return &Description{d, r}, nil
}

// Communities returns a row for each community, from Describe without names. It has
// no rows if Describe fails, as it does only for a Result that was put together wrongly.
func (r *Result) Communities() *study.Table {
	d, err := r.Describe()
	if err != nil {
		return study.NewTable("community")
	}
	return d.Communities()
}

// Level returns one level of nested communities as a result of its own, scored by the
// same quality function. Level 1 is the result itself, and level 2 is Nested[0].
func (r *Result) Level(level int) (*Result, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	if level < 1 || level > 1+len(r.Nested) {
		return nil, fmt.Errorf("there is no level %d: the result has %d", level, 1+len(r.Nested))
	}
	if level == 1 {
		return r, nil
	}
	lower, err := r.Data.Score(r.Nested[level-2])
	if err != nil {
		return nil, err
	}
	lower.Nested, lower.Warnings = r.Nested[level-1:], r.Warnings
	return lower, nil
}

// Save is Result.Save with the description. A table has a row for each node, with its
// attributes, community, strength, participation and within_z.
func (d *Description) Save(path string) error {
	record, err := d.Record()
	if err != nil {
		return err
	}
	return d.result.Data.settings.explain(record.Save(path))
}

// Record returns the result and its description as JSON holds them.
func (d *Description) Record() (*netfile.Record, error) {
	if d == nil {
		return nil, errors.New("no description was given")
	}
	record, err := d.result.Record()
	if err != nil {
		return nil, err
	}
	record.Strength, record.Participation, record.WithinZ = d.Strength, d.Participation, d.WithinZ
	for g, c := range d.Profiles {
		profile := netfile.RecordProfile{
			Size: len(c.Members), Inside: c.Inside, Leaving: c.Leaving,
			Conductance: unlessNaN(c.Conductance), Evidence: unlessNaN(c.Evidence),
			Means: map[string]*float64{},
		}
		if d.Names != nil {
			profile.Name = d.Names[g]
		}
		for k, mean := range c.Means {
			profile.Means[d.Averaged[k]] = unlessNaN(mean)
		}
		record.Profiles = append(record.Profiles, profile)
	}
	record.Enrichment = make([]netfile.RecordEnrichment, len(d.Enrichment))
	for k, e := range d.Enrichment {
		record.Enrichment[k] = netfile.RecordEnrichment(e)
	}
	return record, nil
}

// unlessNaN gives nil for NaN, which JSON lacks.
func unlessNaN(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}
