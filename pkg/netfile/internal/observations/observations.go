// Package observations reads a table whose rows are observations and whose
// columns are variables, and hands it to package correlate. It takes three steps:
// read every cell (frame.go), choose the columns (choose.go), and correlate them,
// whole or a window of rows at a time.
package observations

import (
	"fmt"
	"math"
	"strconv"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"gonum.org/v1/gonum/mat"
)

// Read correlates the columns of a table of text.
func Read(in *text.Reader, o reading.Options) (*reading.Result, error) {
	f := &frame{Options: o}
	if err := f.read(in); err != nil {
		return nil, err
	}
	return f.correlate()
}

// FromMatrix correlates the columns of a table of numbers, which have no names.
func FromMatrix(m *mat.Dense, o reading.Options) (*reading.Result, error) {
	rows, width := m.Dims()
	f := &frame{Options: o, columns: make([]column, width)}
	for i := range rows {
		f.rows = append(f.rows, row{values: m.RawRowView(i), first: strconv.FormatFloat(m.At(i, 0), 'f', -1, 64)})
	}
	for j := range f.columns {
		f.columns[j].name = strconv.Itoa(j + 1)
	}
	return f.correlate()
}

func (f *frame) correlate() (*reading.Result, error) {
	names, values, err := f.choose()
	if err != nil {
		return nil, err
	}
	f.review(values)
	var result *reading.Result
	if f.Window == "" {
		result, err = f.whole(f.Job, names, values)
	} else {
		result, err = f.windows(names, values)
	}
	if err != nil {
		return nil, err
	}
	f.warnOfDrift(result.Correlations, values)
	rows, _ := values.Dims()
	result.WeightsFrom = fmt.Sprintf("%s over %s", f.kind(), words.Plural(rows, "observation"))
	result.Notes = append(f.notes, result.Notes...)
	return result, nil
}

// kind names the correlations, for the summary.
func (f *frame) kind() string {
	if correlate.Method(f.Correlate) == correlate.Spearman {
		return "Spearman's correlation"
	}
	return "Pearson's correlation"
}

// review says what is missing from the values, and what is odd about them.
func (f *frame) review(values *mat.Dense) {
	var gaps, infinite int
	for _, x := range values.RawMatrix().Data {
		if math.IsNaN(x) {
			gaps++
		} else if math.IsInf(x, 0) {
			infinite++
		}
	}
	if gaps > 0 {
		f.notes.Add("the table has %s, so each pair was correlated over the observations that it shares",
			words.Plural(gaps, "gap"))
	}
	if infinite > 0 {
		f.notes.Warn("%s taken for missing", words.Plural(infinite, "infinite value"))
	}
	const rounding = 1e-6
	if mat.EqualApprox(values, values.T(), rounding) {
		f.notes.Warn("the table is square and symmetric; if it holds correlations already, leave out --correlate")
	}
	if f.Diagonal != "" && !f.DropLoops {
		f.notes.Add("a column's correlation with itself is never an edge, whatever --diagonal or --null say")
	}
}

// warnOfDrift warns of series that drift. Windows have no source for all rows, and may be
// too short to tell by, so there it makes one of the first columns.
func (f *frame) warnOfDrift(source *correlate.Source, values *mat.Dense) {
	if source == nil {
		const some = 30 // as many as Drifts looks at
		rows, columns := values.Dims()
		first := values.Slice(0, rows, 0, min(columns, some))
		source, _ = correlate.Columns(f.Job.Context(), nil, first, correlate.Settings{})
	}
	if source.Drifts() {
		f.notes.Warn("the series drift, as prices do, and such series correlate strongly by chance, " +
			"which gives false groups: correlate their changes from one observation to the next, such as returns")
	}
}

// whole correlates the columns over all the rows given.
func (f *frame) whole(job *reading.Job, names []string, values mat.Matrix) (*reading.Result, error) {
	settings := correlate.Settings{Method: correlate.Method(f.Correlate), Shaping: f.Shaping}
	settings.Progress = func(done, total int) { job.Report("correlating", done, total) }
	source, err := correlate.Columns(job.Context(), names, values, settings)
	if err != nil {
		return nil, err
	}
	result := &reading.Result{Network: source.Network(), Correlations: source, WeightsFrom: f.kind()}
	for _, warning := range source.Warnings() {
		result.Notes.Warn("%s", warning)
	}
	return result, nil
}

// windows makes a layer of each so many rows, from the first. They do not overlap.
func (f *frame) windows(names []string, values *mat.Dense) (*reading.Result, error) {
	const shortest = 3
	rows, columns := values.Dims()
	length, ok := text.Count(f.Window)
	if !ok || length < shortest || length > rows {
		return nil, fmt.Errorf("--window is %s; with --correlate it is a number of rows, from %d to the table's %d",
			text.Quote(f.Window), shortest, rows)
	}
	count := rows / length
	if left := rows % length; left > 0 {
		f.notes.Add("the last %s did not fill a window, and went unused", words.Plural(left, "observation"))
	}
	result := new(reading.Result)
	edges := 0.0
	for k := range count {
		f.Job.Report("correlating", k, count)
		layer, err := f.whole(f.Job.Quiet(), names, values.Slice(k*length, (k+1)*length, 0, columns))
		if err != nil {
			return nil, err
		}
		edges += float64(layer.Network.Edges())
		if likely := edges / float64(k+1) * float64(count); likely > correlate.MaxEdges {
			return nil, fmt.Errorf("%d windows would give about %.0f edges, more than the limit of %d: "+
				"give a longer --window, or keep fewer edges with --strongest", count, likely, correlate.MaxEdges)
		}
		result.Layers = append(result.Layers, reading.Layer{Name: strconv.Itoa(k + 1), Result: layer})
	}
	return result, nil
}
