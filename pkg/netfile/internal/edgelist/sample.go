package edgelist

import (
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
)

// laterRows keeps rows at even steps through the part of a table that follows its
// first rows, as those say little of a sorted table.
type laterRows struct {
	rows       [][]string
	next, step int // the number of the next row to keep, from 1; or 0 to keep none
}

// keep takes the current row. When it has too many, it drops every other one.
func (s *laterRows) keep(t *table.Table) {
	const most = 512
	s.rows = append(s.rows, t.Strings())
	if len(s.rows) > most {
		for k := range most/2 + 1 {
			s.rows[k] = s.rows[2*k]
		}
		s.rows = s.rows[:most/2+1]
		s.step *= 2
	}
	s.next += s.step
}

// over returns the same layout, as more rows show it.
func (l *layout) over(more [][]string) *layout {
	if len(more) == 0 || l.whole {
		return l
	}
	wide := *l
	wide.rows = slices.Concat(l.rows, more)
	wide.whole = true
	wide.columns = map[int]*column{}
	roles := []**column{
		&wide.source, &wide.target, &wide.weight, &wide.time, &wide.direction, &wide.relation, &wide.layer, &wide.dict,
	}
	for _, role := range roles {
		if *role != nil {
			*role = wide.column((*role).at)
		}
	}
	wide.pair = pairOf(wide.source, wide.target)
	return &wide
}
