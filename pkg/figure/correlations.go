package figure

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Correlations draws the correlations behind a result as a heat map, with the
// variables in order of community. It shows every pair with its sign, whatever
// threshold the network had. The scale always runs from −1 (red) through 0 (white)
// to 1 (blue), so that two maps can be compared. Up to 50 variables are named, and
// up to 12 have their values written in, where they fit. Beyond 600, each cell is the mean of a
// block. The limit is 10,000.
func Correlations(ctx context.Context, source *correlate.Source, r *community.Result) (*plot.Plot, error) {
	const mostNamed, mostWritten = 50, 12
	if source == nil || r == nil {
		return nil, errors.New("correlations and a result are needed")
	}
	net := r.Function.Network()
	if err := checkOneLayer(net, r.Partition); err != nil {
		return nil, err
	}
	variables, err := variablesOf(source, net)
	if err != nil {
		return nil, err
	}
	whole, err := source.Matrix(ctx)
	if err != nil {
		return nil, err
	}
	m := emptyHeatMap(net, r.Partition)
	m.average(whole, variables)
	p := m.plot("Variables, by community")
	if net.Nodes() <= mostNamed {
		m.nameVariables(p, net.Captions())
	}
	if net.Nodes() <= mostWritten {
		p.Add(painter(m.writeValues))
	}
	return p, nil
}

// variablesOf finds each node among the source's variables, of which the network
// may have kept only some.
func variablesOf(source *correlate.Source, net *network.Network) ([]int, error) {
	position := map[string]int{}
	for v, label := range source.Network().Labels() {
		position[label] = v
	}
	variables := make([]int, net.Nodes())
	for i, label := range net.Labels() {
		v, ok := position[label]
		if !ok {
			return nil, fmt.Errorf("the result has the node %q, and the correlations do not", label)
		}
		variables[i] = v
	}
	return variables, nil
}

// average gives each cell the mean of its correlations, on a scale from −1 to 1.
func (m *heatMap) average(whole *mat.SymDense, variables []int) {
	pairs := make([]float64, len(m.weight))
	for i, v := range variables {
		for j, w := range variables {
			if v != w || !m.pooled { // the ones would draw a false diagonal through the means
				k := m.row[i]*m.side + m.row[j]
				m.weight[k] += whole.At(v, w)
				pairs[k]++
			}
		}
	}
	for k := range m.weight {
		m.weight[k] /= cmp.Or(pairs[k], 1)
	}
	m.colourScale = colourScale{title: "Correlation", lo: -1, hi: 1, step: 0.25}
	if m.pooled {
		m.title = "Mean\ncorrelation"
	}
}

// nameVariables names the rows. Where square cells would be too low for the names,
// they are drawn higher. The columns keep the numbers of the communities.
func (m *heatMap) nameVariables(p *plot.Plot, captions []string) {
	const roomy, freed = 32, 30 // rows that have room for full type; points that the axis's label and numbers took
	if m.side > roomy {
		p.Y.Tick.Label.Font.Size = leastType
	}
	ticks := make(plot.ConstantTicks, m.side)
	var widest vg.Length
	for i, caption := range captions {
		ticks[m.row[i]] = plot.Tick{Value: float64(m.side-m.row[i]) - 0.5, Label: short(caption)}
		widest = max(widest, p.Y.Tick.Label.Width(short(caption)))
	}
	p.Y.Tick.Marker, p.Y.Label.Text = ticks, ""
	editRendering(p, func(s *rendering) {
		s.width += widest - freed
		s.dataHeight = func(p *plot.Plot, width vg.Length) vg.Length {
			return max(width, 1.05*vg.Length(m.side)*p.Y.Tick.Label.Font.Size)
		}
	})
}

// writeValues writes each correlation in its cell, if they all fit.
func (m *heatMap) writeValues(c draw.Canvas, p *plot.Plot) {
	to, style := locate(c, p), textStyle(p, 0.9)
	if cell := to(1 + 1i).Sub(to(0)); cell.X < style.Width("−0.00")+1 || cell.Y < style.Font.Size {
		return
	}
	for k, r := range m.weight {
		row, column := k/m.side, k%m.side
		value := fmt.Sprintf("%.2f", scalar.Round(r, 2)) // never −0
		style.Color = legibleOn(m.shade(r))
		centre := to(complex(float64(column)+0.5, float64(m.side-row)-0.5))
		centred(c, style, centre, minus(value))
	}
}
