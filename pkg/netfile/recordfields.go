package netfile

import "github.com/tripart-go/tripart/pkg/netfile/internal/table"

// furtherFields returns what a record has for each node beside its community.
func (r *Record) furtherFields() (fields []table.Field) {
	if len(r.Firmness) > 0 {
		fields = append(fields, table.Floats("firmness", r.Firmness))
	}
	return fields
}
