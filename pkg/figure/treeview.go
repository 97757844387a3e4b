package figure

import (
	"fmt"
	"strings"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
	"github.com/tripart-go/tripart/pkg/community"
)

// TreeView is Tree as interactive HTML. Hovering shows a group's eigenvalues,
// what each search found, and its strongest members. A click folds a group.
func TreeView(r *community.Result, embedding ViewSettings) (string, error) {
	v, err := treeView(r)
	if err != nil {
		return "", err
	}
	return v.html(embedding)
}

func treeView(r *community.Result) (view, error) {
	all, rows, err := branches(r)
	if err != nil {
		return view{}, err
	}
	net := r.Function.Network()
	strength := strengths(net)
	tips := []string{""} // ECharts numbers the groups from 1, parents first
	var convert func(*branch) *opts.TreeData
	convert = func(b *branch) *opts.TreeData {
		tip := b.facts()
		if b.tree != nil {
			tip = append(tip, "The strongest:")
			for _, i := range strongest(b.tree.Members, strength, 5) {
				tip = append(tip, net.Label(i))
			}
		}
		tips = append(tips, strings.Join(tip, "\n"))
		node := &opts.TreeData{Name: b.name, Symbol: "circle", SymbolSize: 7, ItemStyle: &opts.ItemStyle{Color: hex(grey)}}
		if b.children != nil {
			node.Name = fmt.Sprint(b.nodes, ", ", strings.ToLower(kinds[b.kind()]))
			node.Symbol, node.SymbolSize, node.ItemStyle.Color = symbol(b.kind()), 11, hex(colour(b.kind()))
		}
		for _, child := range b.children {
			node.Children = append(node.Children, convert(child))
		}
		return node
	}
	chart := charts.NewTree()
	chart.AddSeries("", []opts.TreeData{*convert(all[0])}, charts.WithSeriesOpts(func(s *charts.SingleSeries) {
		s.InitialTreeDepth, s.Left, s.Right, s.Top, s.Bottom = -1, "70", "230", "20", "20"
		s.Label = &opts.Label{Show: opts.Bool(true), Position: "top", FontSize: 11, Color: hex(ink)}
		s.Leaves = opts.TreeLeaves{Label: &opts.Label{Show: opts.Bool(true), Position: "right"}}
	}))
	chart.Legend.Show = opts.Bool(false)
	chart.Validate()
	return view{chart: &chart.BaseConfiguration, height: max(200, 22*rows+40), tips: [][]string{tips}}, nil
}

// facts lists what the recursion knew of the group.
func (b *branch) facts() []string {
	t := b.tree
	if t == nil {
		return []string{b.name}
	}
	lines := []string{counted(b.nodes, "node", "nodes")}
	if t.Children != nil {
		lines[0] += fmt.Sprintf(", split %d ways: Q %s", len(t.Children), signed(t.Gain))
	}
	if e := t.Eigenvalues; e.Second != 0 || e.Smallest != 0 {
		lines = append(lines, fmt.Sprintf("β₁ = %.4g, β₂ = %.4g, α = %.4g", e.First, e.Second, e.Smallest))
	} else if e.First != 0 {
		lines = append(lines, fmt.Sprintf("β₁ = %.4g", e.First))
	}
	for _, a := range t.Tried {
		lines = append(lines, fmt.Sprintf("%s: %s, Q %s", a.Search, counted(a.Parts, "part", "parts"), signed(a.Gain)))
	}
	return lines
}
