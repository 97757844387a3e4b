package matrix

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Prefixes gives sums of P between leading runs of the nodes. Prefix x is the
// nodes before x, so prefix Len() is all of them. Goroutines may share it.
type Prefixes interface {
	// Between returns the sum of P between prefixes x and y.
	Between(x, y int) float64
	// AddTo adds factor × Between(x, first+k) to each row[k].
	AddTo(row []float64, factor float64, x, first int)
}

// Prefixes sums every prefix of m's nodes.
func (m *Matrix) Prefixes() Prefixes { return m.null.prefixes(m.Len()) }

type densePrefixes struct {
	coef []float64
	sums [][]float64 // for each term, its sum over each prefix
}

func (p *denseTerms) prefixes(n int) Prefixes {
	out := &densePrefixes{coef: p.coef}
	for t := range p.coef {
		sums := make([]float64, n+1)
		for x := range n {
			sums[x+1] = sums[x] + p.row(x)[t]
		}
		out.sums = append(out.sums, sums)
	}
	return out
}

func (p *densePrefixes) Between(x, y int) float64 {
	sum := 0.0
	for t, sums := range p.sums {
		sum += p.coef[t] * sums[x] * sums[y]
	}
	return sum
}

func (p *densePrefixes) AddTo(row []float64, factor float64, x, first int) {
	for t, sums := range p.sums {
		scale := factor * p.coef[t] * sums[x]
		for k, v := range sums[first:][:len(row)] {
			row[k] += scale * v
		}
	}
}

// sparsePrefixes saves the terms' sums only once in as many entries as there are
// terms, so that they take no more memory than the entries, and goes on from there.
type sparsePrefixes struct {
	*sparseTerms
	stride int
	saved  [][]float64 // saved[k] holds each term's sum over the first k × stride entries
}

func (p *sparseTerms) prefixes(int) Prefixes {
	out := &sparsePrefixes{sparseTerms: p, stride: max(1, len(p.coef))}
	sums := make([]float64, len(p.coef))
	out.saved = append(out.saved, slices.Clone(sums))
	for run := range slices.Chunk(p.entries, out.stride) {
		addEntries(sums, run)
		out.saved = append(out.saved, slices.Clone(sums))
	}
	return out
}

func addEntries(sums []float64, entries []entry) {
	for _, e := range entries {
		sums[e.term] += e.u
	}
}

// sums returns each term's sum over prefix x.
func (p *sparsePrefixes) sums(x int) []float64 {
	end := int(p.start[x])
	k := end / p.stride
	sums := slices.Clone(p.saved[k])
	addEntries(sums, p.entries[k*p.stride:end])
	return sums
}

func (p *sparsePrefixes) Between(x, y int) float64 {
	var sum [1]float64
	p.AddTo(sum[:], 1, x, y)
	return sum[0]
}

func (p *sparsePrefixes) AddTo(row []float64, factor float64, x, first int) {
	scales := p.sums(x)
	floats.Mul(scales, p.coef)
	sum := floats.Dot(scales, p.sums(first))
	for k := range row {
		if k > 0 {
			for _, e := range p.row(first + k - 1) {
				sum += scales[e.term] * e.u
			}
		}
		row[k] += factor * sum
	}
}
