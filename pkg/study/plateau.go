package study

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/pkg/network"
)

// Plateau is a run of two or more neighbouring values with the same number of
// communities. Their members may still change: see Partitions and NMI.
type Plateau struct {
	From, To    float64
	Steps       int // the values that it spans
	Communities int
	Partitions  int     // how many different ones it holds
	NMI         float64 // between its first partition and its last
}

// points reads a nil profile as an empty one.
func (p *Profile) points() []Point {
	if p == nil {
		return nil
	}
	return p.Points
}

// Plateaus returns the plateaus by rising value.
func (p *Profile) Plateaus() []Plateau {
	var plateaus []Plateau
	for rest := p.points(); len(rest) > 0; {
		count := rest[0].Partition.Count()
		var run []network.Partition
		for len(run) < len(rest) && rest[len(run)].Partition.Count() == count {
			run = append(run, rest[len(run)].Partition)
		}
		if last := len(run) - 1; last > 0 {
			ends, _ := NMI(run[0], run[last]) // NaN if they cannot be compared
			plateaus = append(plateaus, Plateau{
				From: rest[0].Value, To: rest[last].Value, Steps: len(run),
				Communities: count, Partitions: len(distinct(run)), NMI: ends,
			})
		}
		rest = rest[len(run):]
	}
	return plateaus
}

// PlateauTable has a row for each plateau.
func (p *Profile) PlateauTable() *Table {
	t := NewTable("from", "to", "steps", "communities", "distinct partitions", "NMI of the ends")
	for _, x := range p.Plateaus() {
		t.Add(Number(x.From), Number(x.To), Int(x.Steps), Int(x.Communities), Int(x.Partitions), Fixed(x.NMI, 4))
	}
	return t
}

// Table has a row for each value. "VI to previous" is 0 where the partition
// stays the same, and "plateau" numbers the plateaus from 1. With layers there is
// also "persistence", and the sizes count copies.
func (p *Profile) Table() *Table {
	if p == nil {
		p = new(Profile)
	}
	t := NewTable(string(p.Over), "communities", "Q", "VI to previous", "plateau", "persistence", "sizes")
	plateaus := p.Plateaus()
	for k, point := range p.Points {
		var change, plateau, persistence Cell
		if k > 0 {
			change = agreementCell(VariationOfInformation, p.Points[k-1].Partition, point.Partition)
		}
		for number, x := range plateaus {
			if x.From <= point.Value && point.Value <= x.To {
				plateau = Int(number + 1)
			}
		}
		if p.Layered {
			persistence = Fixed(point.Persistence, 4)
		}
		t.Add(Number(point.Value), Int(point.Partition.Count()), Fixed(point.Quality, 6),
			change, plateau, persistence, largestSizes(point.Partition))
	}
	return t.withoutEmpty("persistence")
}

// Memberships has a row for each node of the network that was swept, and its
// community at each value. With layers a row is a copy, named by node and layer.
func (p *Profile) Memberships(net *network.Network) (*Table, error) {
	var columns []Given
	for _, point := range p.points() {
		columns = append(columns, Given{Name: fmt.Sprint(p.Over, " ", Number(point.Value)), Partition: point.Partition})
	}
	return memberships(net, columns)
}

// memberships has a row for each node, and a column for each partition.
func memberships(net *network.Network, columns []Given) (*Table, error) {
	if net == nil {
		return nil, errors.New("no network was given")
	}
	t := NewTable("node")
	layers := net.Layers()
	if layers != nil {
		t.Columns = append(t.Columns, "layer")
	}
	for i, label := range net.Labels() {
		t.Add(Text(label))
		if layers != nil {
			t.Rows[i] = append(t.Rows[i], Text(layers[net.LayerOf(i)]))
		}
	}
	for _, column := range columns {
		if len(column.Partition) != net.Nodes() {
			return nil, fmt.Errorf("the sweep has %d nodes and the network has %d", len(column.Partition), net.Nodes())
		}
		t.Columns = append(t.Columns, column.Name)
		for i, g := range column.Partition {
			t.Rows[i] = append(t.Rows[i], Int(g))
		}
	}
	return t, nil
}

func largestSizes(p network.Partition) Cell {
	const most = 8
	sizes := p.Sizes()
	text := strings.Trim(fmt.Sprint(sizes[:min(most, len(sizes))]), "[]")
	if len(sizes) > most {
		text += " …"
	}
	return Text(text)
}
