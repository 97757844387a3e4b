package figure_test

import (
	"context"
	"fmt"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/spectral"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/plot"
)

// emptyValues returns the zero of a type and, for a pointer or a slice, one that
// holds a zero. Any of the samples that fit the type come too.
func emptyValues(t reflect.Type, samples []any) []reflect.Value {
	var values []reflect.Value
	if t != reflect.TypeFor[context.Context]() { // Go's own rule forbids a nil context
		values = append(values, reflect.Zero(t))
	}
	switch t.Kind() {
	case reflect.Pointer:
		values = append(values, reflect.New(t.Elem()))
	case reflect.Slice:
		values = append(values, reflect.MakeSlice(t, 1, 1))
	}
	for _, sample := range samples {
		if v := reflect.ValueOf(sample); v.Type().AssignableTo(t) {
			values = append(values, v)
		}
	}
	return values
}

// callEveryWay calls f with each combination of empty values and samples after
// the given arguments. It stops at the first panic, and describes it.
func callEveryWay(f reflect.Value, samples []any, arguments []reflect.Value) (failure string) {
	if k := len(arguments); k < f.Type().NumIn() {
		for n, v := range emptyValues(f.Type().In(k), samples) {
			if failure := callEveryWay(f, samples, append(slices.Clip(arguments), v)); failure != "" {
				return fmt.Sprintf("%v no. %d, %s", v.Type(), n, failure)
			}
		}
		return ""
	}
	defer func() {
		if cause := recover(); cause != nil {
			failure = fmt.Sprint("panics: ", cause)
		}
	}()
	call := f.Call
	if f.Type().IsVariadic() {
		call = f.CallSlice
	}
	for _, result := range call(arguments) {
		if p, ok := result.Interface().(*plot.Plot); ok && p != nil {
			figure.Render(p, "svg") // an error is fine, and an endless loop is not
		}
	}
	return ""
}

// This package imports network and study, so one test serves all three.
func TestNilAndZeroValuesDoNotPanic(t *testing.T) {
	if testing.Short() {
		t.Skip("it draws hundreds of figures")
	}
	t.Chdir(t.TempDir())
	net := network.Path(4)
	q := quality.Modularity(net)
	samples := []any{
		t.Context(), net, q, network.Partition{0, 0, 1, 1}, "svg", filepath.Join(".", "a.csv"),
		(*mat.Dense)(nil), new(mat.Dense), (*simple.UndirectedGraph)(nil), new(simple.UndirectedGraph),
		study.AllWedges, study.FirstSplit, testkit.Must(spectral.NewPlane(t.Context(), q)),
		&community.Result{Function: q}, &community.Result{Function: q, Tree: new(community.Tree)},
		&community.Result{Function: q, Tree: &community.Tree{Members: []int{7}, Children: []*community.Tree{nil}}},
		&study.Profile{Points: make([]study.Point, 2)}, &study.Profile{Log: true, Points: make([]study.Point, 2)},
		&study.Envelope{Ranges: make([]study.Range, 1)}, &study.Envelope{Log: true, Ranges: make([]study.Range, 2)},
		&study.Table{Columns: []string{""}, Rows: make([][]study.Cell, 1)}, study.Runs{{}, {Method: "another"}},
		testkit.Must(network.Stack([]network.Layer{{Name: "a", Network: network.Path(2)},
			{Name: "b", Network: network.Path(2)}}, network.Ordinal)),
		testkit.Must(correlate.Shape(net, correlate.Shaping{})), &community.Result{
			Function: q, Partition: network.Partition{0, 0, 1, 1},
		},
		&community.Result{Ladder: []community.Rung{{}, {Resolution: 1}}},
		&assess.Firmness{Nodes: make([]float64, 4)},
	}
	for _, f := range []any{
		network.Clique, network.FromGraph, network.FromMatrix, network.Lattice, network.PartitionBy, network.Path,
		network.Ring, network.Star,
		(*network.Network).Graph, (*network.Network).Matrix,

		study.AMI, study.AdjustedRand, study.Crosstab, study.Detect, study.Fixed, study.Growing, study.Int[int],
		study.LFR, study.Methods,
		study.NMI, study.NewCase, study.NewTable, study.Number, study.Planted, study.Seeds, study.Synthetic, study.Text,
		study.VariationOfInformation, study.WriteEdges, study.Louvain().Find,
		study.Detect("", community.Settings{Effort: 1}).Find,

		figure.NestedMatrix, figure.Panels, figure.Restyle, figure.Roles,
		figure.Alluvial, figure.AlluvialView, figure.Correlations, figure.DescriptionLength, figure.Layers,
		figure.Brigades, figure.Chance, figure.Communities, figure.Draw, figure.Envelope, figure.Firmness, figure.Gaps,
		figure.Matrix,
		figure.Network, figure.NetworkView, figure.PNG, figure.Plane, figure.PlaneView, figure.Render, figure.Resize,
		figure.Save,
		figure.Sweep, figure.SweepSizes, figure.SweepView, figure.Tree, figure.TreeView, figure.Trend, figure.Variants,
		figure.WriteReport,
	} {
		v := reflect.ValueOf(f)
		if failure := callEveryWay(v, samples, nil); failure != "" {
			t.Errorf("%s with %s", runtime.FuncForPC(v.Pointer()).Name(), failure)
		}
	}
	for _, zero := range []any{new(network.Network), new(network.Builder)} {
		for method, bound := range reflect.ValueOf(zero).Methods() {
			if failure := callEveryWay(bound, samples, nil); failure != "" {
				t.Errorf("%s with %s", method.Name, failure)
			}
		}
	}
	for _, receiver := range []any{
		network.Partition{}, network.Planted{}, network.LFR{},
		study.Cell{}, study.Comparison{}, study.Costs{}, study.Enumeration{}, new(study.Envelope), study.Gap{},
		new(study.Profile),
		study.Runs{}, study.Scaling{}, study.Sweep{}, new(study.Table), study.Trial{}, study.Trials{},
	} {
		for method := range reflect.TypeOf(receiver).Methods() {
			if failure := callEveryWay(method.Func, samples, nil); failure != "" {
				t.Errorf("%s with %s", method.Name, failure)
			}
		}
	}
}
