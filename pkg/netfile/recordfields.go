package netfile

import (
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
)

// RecordProfile describes one community, as describe.Profile does. What does not
// apply is nil.
type RecordProfile struct {
	Name        string              `json:"name,omitempty"` // in the file that the partition came from
	Size        int                 `json:"size"`           // with layers, its nodes and not their copies
	Inside      float64             `json:"inside"`
	Leaving     float64             `json:"leaving"`
	Conductance *float64            `json:"conductance"`
	Evidence    *float64            `json:"evidence"`
	Means       map[string]*float64 `json:"means,omitempty"` // by attribute
}

// RecordEnrichment compares the count of a value in a community with chance, as
// describe.Enrichment does.
type RecordEnrichment struct {
	Attribute string  `json:"attribute"`
	Value     string  `json:"value"`
	Community int     `json:"community"`
	Count     int     `json:"count"`
	Of        int     `json:"of"`
	Expected  float64 `json:"expected"`
	P         float64 `json:"p"`
	Q         float64 `json:"q"`
}

// furtherFields returns what a record has for each node beside its community.
func (r *Record) furtherFields() (fields []table.Field) {
	for k, level := range r.Nested {
		fields = append(fields, table.Ints(words.NestedColumn(k), level))
	}
	add := func(name string, values []float64) {
		if len(values) > 0 {
			fields = append(fields, table.Floats(name, values))
		}
	}
	add("strength", r.Strength)
	add("participation", r.Participation)
	add("within_z", r.WithinZ)
	add("firmness", r.Firmness)
	return fields
}
