// Package correlate turns a table of observations into a network of
// correlations, and shapes any weighted network by the sign and size of its
// weights. netfile.Load does both from a file.
//
// The nodes are the table's columns. The weight between two columns x and y is
//
//	r = Σ (x_k − x̄)(y_k − ȳ) / √(Σ (x_k − x̄)² Σ (y_k − ȳ)²),
//
// where the sums and means run over the rows k in which both have a value
// (K. Pearson, Proc. R. Soc. Lond. 58, 240, 1895). Spearman's correlation is r of
// the ranks within those rows, and equal values share their mean rank
// (C. Spearman, Am. J. Psychol. 15, 72, 1904). These are the conventions of
// pandas' DataFrame.corr.
//
// [Columns] and [Shape] return a [Source]: the network, with the data behind it.
// Package assess needs those data to tell groups from noise.
package correlate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/mat"
)

// Method is a kind of correlation.
type Method string

// The methods. The empty Method is Pearson.
const (
	Pearson  Method = "pearson"
	Spearman Method = "spearman" // of ranks, so it suits outliers and ordered answers
)

// Settings direct Columns. The zero value gives all of Pearson's correlations.
type Settings struct {
	Method Method
	Shaping

	// Progress, if not nil, is called as the work goes on, one call at a time.
	Progress func(done, total int)
}

// Check reports settings that are wrong whatever the table.
func (s Settings) Check() error {
	if !slices.Contains([]Method{"", Pearson, Spearman}, s.Method) {
		return fmt.Errorf("--correlate is %q: use pearson or spearman", s.Method)
	}
	return s.Shaping.Check()
}

// Source is a network together with the table or the whole matrix that it was
// made from. It never changes, so goroutines may share it. A nil or zero Source
// has no nodes.
type Source struct {
	shaped   *network.Network
	whole    *network.Network // before shaping; nil if only the table can give it
	table    *table           // nil if the source is a network
	shaping  Shaping
	warnings []string
}

// Columns correlates the columns of a table whose rows are observations. A value
// that is NaN or infinite is a gap. The names must be distinct; nil numbers the
// columns from 1.
//
// A pair gets no edge if it shares fewer than 3 rows, or if a column is constant
// in them; [Source.Warnings] then says so. The time grows as rows × columns².
// Only the edges that the shaping keeps are held in memory. The limits are
// 100,000 columns and 50 million edges, which is all pairs of 10,000 columns.
func Columns(ctx context.Context, names []string, values mat.Matrix, s Settings) (*Source, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if values == nil {
		return nil, errors.New("no table was given")
	}
	rows, columns := values.Dims()
	if err := checkSize(rows, columns, s.Shaping); err != nil {
		return nil, err
	}
	names, err := distinct(names, columns)
	if err != nil {
		return nil, err
	}
	t := newTable(names, rows, values.At, s.Method)
	shaped, warnings, err := t.network(ctx, s.Shaping, s.Progress)
	if err != nil {
		return nil, err
	}
	return &Source{shaped: shaped, table: t, shaping: s.Shaping, warnings: warnings}, nil
}

// distinct returns the names of n columns in a new slice, or their numbers.
func distinct(names []string, n int) ([]string, error) {
	if names == nil {
		for k := range n {
			names = append(names, strconv.Itoa(k+1))
		}
	}
	if len(names) != n {
		return nil, fmt.Errorf("there are %d names for %d columns", len(names), n)
	}
	seen := map[string]bool{}
	for _, name := range names {
		if seen[name] {
			return nil, fmt.Errorf("two columns are named %q", name)
		}
		seen[name] = true
	}
	return slices.Clone(names), nil
}

// Shape shapes a weighted network, such as a matrix of correlations that was
// computed elsewhere. The nodes and their attributes stay.
func Shape(net *network.Network, s Shaping) (*Source, error) {
	if err := s.Check(); err != nil {
		return nil, err
	}
	if len(net.Layers()) > 0 {
		return nil, errors.New("the network has layers: shape each of them, and then stack them")
	}
	shaped, warnings, err := s.apply(net)
	if err != nil {
		return nil, err
	}
	return &Source{shaped: shaped, whole: net, shaping: s, warnings: warnings}, nil
}

// orEmpty lets a nil source stand for one without nodes.
func (s *Source) orEmpty() *Source {
	if s == nil {
		return new(Source)
	}
	return s
}

// Network returns the shaped network. Node i is column i.
func (s *Source) Network() *network.Network { return s.orEmpty().shaped }

// Shaping returns what was done to the weights.
func (s *Source) Shaping() Shaping { return s.orEmpty().shaping }

// Warnings name the columns and pairs that have no correlation, and say
// if Unweighted made negative edges positive.
func (s *Source) Warnings() []string { return slices.Clone(s.orEmpty().warnings) }

// Observations returns the number of rows in the table, or 0 without a table.
func (s *Source) Observations() int {
	if t := s.orEmpty().table; t != nil {
		return t.rows
	}
	return 0
}

// Matrix returns all the weights as they were before shaping, for at most 10,000
// nodes. The diagonal is 1, and a pair without a value is 0.
func (s *Source) Matrix(ctx context.Context) (*mat.SymDense, error) {
	n := s.Network().Nodes()
	switch {
	case n == 0 || n > maxWhole:
		return nil, fmt.Errorf("a whole matrix has from 1 to %d nodes, and there are %d", maxWhole, n)
	case s.shaped.Directed():
		return nil, errors.New("the network is directed, so its matrix is not symmetric")
	}
	whole := s.whole
	if whole == nil {
		var err error
		if whole, _, err = s.table.network(ctx, Shaping{}, nil); err != nil {
			return nil, err
		}
	}
	m := mat.NewSymDense(n, nil)
	for e := range whole.AllEdges() {
		m.SetSym(e.From, e.To, e.Weight)
	}
	for i := range n {
		m.SetSym(i, i, 1)
	}
	return m, nil
}

// NetworkOf treats another matrix, such as a randomised version of [Source.Matrix],
// as the data were treated. The network has the same labels, shaping and loops.
func (s *Source) NetworkOf(m mat.Symmetric) (*network.Network, error) {
	n := s.Network().Nodes()
	if m == nil || n == 0 || m.SymmetricDim() != n {
		return nil, fmt.Errorf("a matrix of %d by %d is needed", n, n)
	}
	strong := newThresholder(s.shaping, n)
	var row []pair
	for i := range n {
		row = row[:0]
		for j := range i {
			w := m.At(i, j)
			if math.IsNaN(w) || math.IsInf(w, 0) {
				return nil, fmt.Errorf("the entry (%d, %d) is %v, not a finite number", i, j, w)
			}
			row = append(row, pair{int32(j), int32(i), w})
		}
		if err := strong.add(row); err != nil {
			return nil, err
		}
	}
	net, err := strong.network(s.shaped.Labels())
	if err != nil {
		return nil, err
	}
	copy(sparse.Of(net).Diag, sparse.Of(s.shaped).Diag) // not yet shared
	return net, nil
}

// Resampled returns the network that some rows of the table give, by the same
// method and shaping. Rows are numbered from 0, and may be repeated.
func (s *Source) Resampled(ctx context.Context, rows []int) (*network.Network, error) {
	t := s.orEmpty().table
	if t == nil {
		return nil, errors.New("there is no table whose rows could be resampled")
	}
	for _, k := range rows {
		if k < 0 || k >= t.rows {
			return nil, fmt.Errorf("there is no row %d among %d rows", k, t.rows)
		}
	}
	at := func(k, j int) float64 { return t.columns[j].values[rows[k]] }
	net, _, err := newTable(t.names, len(rows), at, t.method).network(ctx, s.shaping, nil)
	return net, err
}
