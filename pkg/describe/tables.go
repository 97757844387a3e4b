package describe

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
)

// Communities returns a row for each community: its profile, the means, for each
// tested attribute the two values that most exceed chance, and three central members.
// With lower levels, "parts" counts its communities on the next.
// With layers, a community in which no copy has an edge has no row.
func (d *Description) Communities() *study.Table { return d.communities(d.Tested, len(d.Profiles)) }

// communities has columns for the given attributes, and at most so many rows.
func (d *Description) communities(tested []string, rows int) *study.Table {
	const mostValues, mostMembers = 2, 3
	t := d.newTable("size")
	if d.layered() {
		t.Columns = append(t.Columns, "layers")
	}
	if len(d.Nested) > 0 {
		t.Columns = append(t.Columns, "parts")
	}
	t.Columns = append(t.Columns, "inside", "leaving", "conductance", "evidence")
	for _, name := range d.Averaged {
		t.Columns = append(t.Columns, "mean "+name)
	}
	for _, name := range tested {
		for slices.Contains(t.Columns, name) { // such as an attribute "size"
			name += " (attribute)"
		}
		t.Columns = append(t.Columns, name)
	}
	t.Columns = append(t.Columns, "most central")

	significant := map[int][]Enrichment{}
	for _, e := range d.Enrichment {
		if e.Significant() {
			significant[e.Community] = append(significant[e.Community], e)
		}
	}
	captions := d.Network.Captions()
	for g, c := range d.Profiles {
		if len(c.Members) == 0 || len(t.Rows) == rows {
			continue
		}
		row := d.row(g, study.Int(len(c.Members)))
		if d.layered() {
			row = append(row, study.Text(c.Layers))
		}
		if len(d.Nested) > 0 {
			row = append(row, study.Int(countParts(c.Members, d.Nested[0])))
		}
		row = append(row, rounded(c.Inside), rounded(c.Leaving), study.Fixed(c.Conductance, 3), study.Fixed(c.Evidence, 1))
		for _, mean := range c.Means {
			row = append(row, rounded(mean))
		}
		for _, name := range tested {
			var values []string
			for _, e := range significant[g] {
				if e.Attribute == name {
					values = append(values, e.String())
				}
			}
			if len(values) > mostValues {
				values = append(values[:mostValues], fmt.Sprintf("and %d more", len(values)-mostValues))
			}
			row = append(row, study.Text(strings.Join(values, "; ")))
		}
		var central []string
		for _, i := range c.Members[:min(len(c.Members), mostMembers)] {
			central = append(central, captions[i])
		}
		t.Add(append(row, study.Text(strings.Join(central, "; ")))...)
	}
	return t
}

// newTable begins a table with the community's number, and its name if it has one.
func (d *Description) newTable(columns ...string) *study.Table {
	if d.Names != nil {
		columns = slices.Insert(columns, 0, "name")
	}
	return study.NewTable(slices.Insert(columns, 0, "community")...)
}

// row begins a row of such a table.
func (d *Description) row(community int, cells ...study.Cell) []study.Cell {
	if d.Names != nil {
		cells = slices.Insert(cells, 0, study.Text(d.Names[community]))
	}
	return slices.Insert(cells, 0, study.Int(community))
}

// countParts counts the communities of a lower level that the members are in.
func countParts(members []int, level network.Partition) int {
	parts := map[int]bool{}
	for _, i := range members {
		parts[level[i]] = true
	}
	return len(parts)
}

// rounded keeps four digits, or all those before the point.
func rounded(x float64) study.Cell {
	if math.Abs(x) >= 1000 {
		return study.Number(math.Round(x))
	}
	return significantDigits(x, 4)
}

func significantDigits(x float64, digits int) study.Cell {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return study.Number(x)
}

// Enriched returns a row for each value that a community has significantly more of
// than chance would give.
func (d *Description) Enriched() *study.Table {
	t := d.newTable("attribute", "value", "count", "of", "expected", "q")
	for _, e := range d.Enrichment {
		if e.Significant() {
			t.Add(d.row(e.Community, study.Text(e.Attribute), study.Text(e.Value),
				study.Int(e.Count), study.Int(e.Of), study.Fixed(e.Expected, 1), significantDigits(e.Q, 2))...)
		}
	}
	return t
}

// Nodes returns a row for each node, or with layers for each copy: its label, layer,
// attributes, community on each level, strength, participation and within_z. An attribute
// that has the name of another column gets "previous_" before it.
func (d *Description) Nodes() *study.Table {
	first, last := []string{"node"}, []string{"community"}
	for k := range d.Nested {
		last = append(last, words.NestedColumn(k))
	}
	last = append(last, "strength", "participation", "within_z")
	layers := d.Network.Layers()
	if d.layered() {
		first = append(first, "layer")
	}
	t := study.NewTable(first...)
	var attributes [][]string
	for _, name := range d.Network.AttributeNames() {
		attributes = append(attributes, d.Network.Attribute(name))
		for slices.Contains(t.Columns, name) || slices.Contains(last, name) {
			name = "previous_" + name
		}
		t.Columns = append(t.Columns, name)
	}
	t.Columns = append(t.Columns, last...)
	for i, g := range d.Partition {
		row := []study.Cell{study.Text(d.Network.Label(i))}
		if d.layered() {
			row = append(row, study.Text(layers[d.Network.LayerOf(i)]))
		}
		for _, values := range attributes {
			row = append(row, study.Text(values[i]))
		}
		row = append(row, study.Int(g))
		for _, level := range d.Nested {
			row = append(row, study.Int(level[i]))
		}
		row = append(row, study.Number(d.Strength[i]), study.Fixed(d.Participation[i], 6), study.Fixed(d.WithinZ[i], 6))
		t.Add(row...)
	}
	return t
}

// String sets out the 30 largest communities and what they are made of, as text.
func (d *Description) String() string {
	const mostCommunities, mostValues = 30, 60
	var b strings.Builder
	b.WriteString(d.communities(nil, mostCommunities).String())
	more := -mostCommunities
	for _, c := range d.Profiles {
		if len(c.Members) > 0 {
			more++
		}
	}
	if more > 0 {
		fmt.Fprintf(&b, "and %d more\n", more)
	}
	for _, name := range d.Tested {
		values := d.newTable(name + ": more than chance would give")
		remark := func(text string) { values.Add(append(make([]study.Cell, len(values.Columns)-1), study.Text(text))...) }
		for _, e := range d.Enrichment {
			if e.Attribute == name && e.Significant() {
				values.Add(d.row(e.Community, study.Text(e.String()))...)
			}
		}
		if more := len(values.Rows) - mostValues; more > 0 {
			values.Rows = values.Rows[:mostValues]
			remark(fmt.Sprintf("and %d more", more))
		}
		if len(values.Rows) == 0 {
			remark(fmt.Sprint("no value, at q < ", falseDiscoveryRate))
		}
		fmt.Fprintf(&b, "\n%s", values)
	}
	return b.String()
}
