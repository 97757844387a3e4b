package correlate

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats"
)

// table is columns that are ready to be correlated.
type table struct {
	names   []string
	columns []column
	rows    int
	method  Method
}

// newTable copies the values, of which at gives the one in row k of column j.
func newTable(names []string, rows int, at func(k, j int) float64, method Method) *table {
	t := &table{names: names, columns: make([]column, len(names)), rows: rows, method: method}
	for j := range t.columns {
		values := make([]float64, rows)
		for k := range values {
			values[k] = at(k, j)
		}
		t.columns[j] = newColumn(values, method)
	}
	return t
}

// undefined counts the pairs without a correlation, among columns that vary.
type undefined struct {
	count int
	first pair
}

func (u *undefined) add(more undefined) {
	if u.count == 0 {
		u.first = more.first
	}
	u.count += more.count
}

// bandWidth is the number of columns in one job. They stay in the processor's
// cache while the other columns pass by.
const bandWidth = 16

// network correlates every pair, and shapes the result. It also returns the warnings.
func (t *table) network(
	ctx context.Context, s Shaping, progress func(done, total int),
) (*network.Network, []string, error) {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	strong := newThresholder(s, len(t.columns))
	bands := (len(t.columns) + bandWidth - 1) / bandWidth
	missed := make([]undefined, bands)
	done := parallel.Counter(bands, progress)
	err := parallel.Each(ctx, bands, func(b int) {
		var pairs []pair
		pairs, missed[b] = t.band(ctx, b*bandWidth, s, strong.threshold())
		if err := strong.add(pairs); err != nil {
			stop(err)
		}
		done()
	})
	if err != nil {
		return nil, nil, context.Cause(ctx)
	}
	var all undefined
	for _, u := range missed {
		all.add(u)
	}
	net, err := strong.network(t.names)
	warnings := t.warnings(all)
	if strong.lostSigns {
		warnings = append(warnings, words.LostSigns)
	}
	return net, warnings, err
}

// band correlates some columns, from the first given, with all later ones. It
// returns the pairs that reach a threshold.
func (t *table) band(ctx context.Context, first int, s Shaping, least float64) (pairs []pair, missed undefined) {
	// Rounding leaves about this much where two columns have no correlation at all.
	const roundedZero = 1e-15
	least = max(least, roundedZero)
	room := make([]float64, 3*t.rows+1)
	for j := first + 1; j < len(t.columns) && ctx.Err() == nil; j++ {
		y := &t.columns[j]
		for i := first; i < min(first+bandWidth, j); i++ {
			x := &t.columns[i]
			if x.unit == nil || y.unit == nil || surelyBelow(x, y, least) {
				continue
			}
			r := floats.Dot(x.unit, y.unit)
			if len(x.gaps)+len(y.gaps) > 0 {
				r = gapped(x, y, r, room)
			}
			if math.IsNaN(r) {
				missed.add(undefined{count: 1, first: pair{i: int32(i), j: int32(j)}})
			} else if s.weight(r, least) != 0 {
				pairs = append(pairs, pair{int32(i), int32(j), max(-1, min(r, 1))})
			}
		}
	}
	return pairs, missed
}

// warnings name the columns and the pairs that have no correlation.
func (t *table) warnings(missed undefined) (warnings []string) {
	var constant, short []string
	for j, c := range t.columns {
		switch {
		case t.rows-len(c.gaps) < minShared:
			short = append(short, t.names[j])
		case c.unit == nil:
			constant = append(constant, t.names[j])
		}
	}
	if constant != nil {
		warnings = append(warnings, "a constant column has no correlations, and gets no edges: "+list(constant))
	}
	if short != nil {
		warnings = append(warnings, fmt.Sprintf("a column with fewer than %d values has no correlations, "+
			"and gets no edges: %s", minShared, list(short)))
	}
	if missed.count > 0 {
		which := fmt.Sprintf("%q with %q", t.names[missed.first.i], t.names[missed.first.j])
		if missed.count > 1 {
			which += fmt.Sprintf(" and %d more", missed.count-1)
		}
		warnings = append(warnings, fmt.Sprintf("a pair of columns gets no edge if they share fewer than %d rows, "+
			"or one is constant in those: %s", minShared, which))
	}
	return warnings
}

// list quotes the first few of some names.
func list(names []string) string {
	const most = 8
	return words.Some(names, most, strconv.Quote)
}
