package numpy

import (
	"fmt"
	"math"

	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
)

// entries gathers the entries of a matrix that is sparse or has two modes.
type entries struct {
	*reading.Draft
	rows, columns int
	given         int
	holes         matrix.Holes
}

// newEntries starts a matrix. One that is not square has two modes.
func newEntries(rows, columns int, values *Array, o reading.Options) (*entries, error) {
	m := &entries{Draft: reading.NewDraft(o), rows: rows, columns: columns}
	m.TwoMode = m.TwoMode || rows != columns
	m.Rounding = values.rounding()
	return m, reading.CheckSize(0, max(rows, columns), 0)
}

func (m *entries) add(i, j int, x float64) error {
	if i < 0 || i >= m.rows || j < 0 || j >= m.columns {
		return fmt.Errorf("the entry [%d, %d] is outside a matrix of %d by %d; the file is damaged",
			i, j, m.rows, m.columns)
	}
	m.given++
	isLoop := i == j && !m.TwoMode
	switch {
	case x == 0, isLoop && math.IsNaN(x): // a blank diagonal, as in a table
		return nil
	case math.IsNaN(x) && !m.TwoMode:
		m.holes.Add(i, j)
		return nil
	case math.IsInf(x, 0) && isLoop && m.DropLoops:
		return nil
	case math.IsInf(x, 0) || math.IsNaN(x):
		return notFinite(i, j, x, isLoop)
	case x != 1:
		m.WeightsFrom = "the entries"
	}
	if m.TwoMode {
		j += m.rows
	}
	m.Add(i, j, x)
	return nil
}

func refuseNaN(i, j int) error { return notFinite(i, j, math.NaN(), false) }

func notFinite(i, j int, x float64, isLoop bool) error {
	if isLoop {
		return fmt.Errorf("the entry [%d, %d] is %v, not a finite number%s", i, j, x, reading.DropAdvice)
	}
	return fmt.Errorf("the entry [%d, %d] is %v, not a finite number: write 0 for no edge", i, j, x)
}

func (m *entries) finish() (*reading.Result, error) {
	if err := reading.CheckClaim(0, max(m.rows, m.columns), 2*m.given); err != nil {
		return nil, err
	}
	if err := m.holes.Settle(m.rows, &m.Notes, refuseNaN); err != nil {
		return nil, err
	}
	m.NumberMatrix(m.rows, m.columns)
	return m.Finish()
}
