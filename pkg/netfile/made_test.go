package netfile

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/network"
)

// This file makes tables at random, as people keep them: ordinary ones, and ones
// whose likeliest columns are not the nodes.

// madeColumn is a column of a table that a test makes.
type madeColumn struct {
	name string
	cell func(row int) string
}

// madeTable is such a table, and the network that it stands for.
type madeTable struct {
	about   string
	text    string // once it is written
	rng     *rand.Rand
	edges   []madeEdge
	columns []madeColumn
	header  bool
	ends    [][2]madeColumn // each pair of columns that holds the nodes, by name or by id
	weights bool            // a column is plainly meant as the weights
}

// newTable starts a table with a small or a large network, in any order.
func newTable(rng *rand.Rand, twoMode bool) *madeTable {
	m := &madeTable{rng: rng, header: true}
	m.edges, m.about = madeNetwork(rng, twoMode)
	if rng.IntN(4) == 0 {
		m.edges = smallNetwork(rng, twoMode)
		m.about = fmt.Sprint(len(m.edges), " edges, two modes ", twoMode)
	}
	m.about += weigh(rng, m.edges)
	return m
}

// smallNetwork returns a ring of 6 to 12 nodes with some chords. With two modes, the
// odd nodes are the second.
func smallNetwork(rng *rand.Rand, twoMode bool) (edges []madeEdge) {
	n, base := 6+2*rng.IntN(4), rng.IntN(2)
	for i := range n {
		for j := range i {
			if i-j != 1 && i-j != n-1 && rng.IntN(4) > 0 || twoMode && i%2 == j%2 {
				continue
			}
			from, to := i, j
			if twoMode && i%2 == 1 || !twoMode && rng.IntN(2) == 0 {
				from, to = j, i
			}
			if twoMode {
				to += 100
			}
			edges = append(edges, madeEdge{base + from, base + to, 1})
		}
	}
	return edges
}

func (m *madeTable) add(columns ...madeColumn) { m.columns = append(m.columns, columns...) }

// both returns a column for each end, with some fact about its node.
func (m *madeTable) both(names [2]string, fact func(node int) string) [2]madeColumn {
	return [2]madeColumn{
		{names[0], func(r int) string { return fact(m.edges[r].from) }},
		{names[1], func(r int) string { return fact(m.edges[r].to) }},
	}
}

// nodes is both for the columns that are the nodes.
func (m *madeTable) nodes(names [2]string, label func(node int) string) [2]madeColumn {
	m.ends = append(m.ends, m.both(names, label))
	return m.ends[len(m.ends)-1]
}

// drawn returns a column whose cells are drawn one by one.
func (m *madeTable) drawn(name string, draw func(row int) string) madeColumn {
	cells := make([]string, len(m.edges))
	for r := range cells {
		cells[r] = draw(r)
	}
	return madeColumn{name, func(r int) string { return cells[r] }}
}

func (m *madeTable) numbers(name string, least, most int) madeColumn {
	return m.drawn(name, func(int) string { return fmt.Sprint(least + m.rng.IntN(most-least+1)) })
}

func (m *madeTable) words(name string, kinds int) madeColumn {
	return m.drawn(name, func(int) string { return name + "-" + madeName(m.rng.IntN(kinds)) })
}

func (m *madeTable) weight(name string) madeColumn {
	m.weights = true
	return madeColumn{name, func(r int) string { return fmt.Sprintf("%.15g", m.edges[r].weight) }}
}

// scatter gives each number one of so many others, always the same.
func scatter(k, kinds int) int { return rand.New(rand.NewPCG(uint64(k), 7)).IntN(kinds) }

// madeName spells a number as a name.
func madeName(k int) (name string) {
	for k += 10; k > 0; k /= 10 {
		name += []string{"an", "bo", "cy", "di", "el", "fa", "gu", "ho", "ir", "jo"}[k%10]
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

func madeNumber(k int) string { return fmt.Sprint(k) }
func madeCode(k int) string   { return fmt.Sprint(36001000100 + 17*int64(k)) }
func madeTag(k int) string    { return fmt.Sprint("n", k) }

func (m *madeTable) String() string {
	if m.text == "" {
		m.text = m.write()
	}
	return m.text
}

func (m *madeTable) write() string {
	delimiter := []string{",", ",", "\t", ";", " "}[len(m.about)%5]
	line := func(cell func(madeColumn) string) string {
		var cells []string
		for _, c := range m.columns {
			cells = append(cells, cell(c))
		}
		return strings.Join(cells, delimiter)
	}
	rows := lineByLine(len(m.edges), func(r int) string { return line(func(c madeColumn) string { return c.cell(r) }) })
	if m.header {
		return line(func(c madeColumn) string { return c.name }) + "\n" + rows
	}
	return rows
}

// gave reports whether a network joins the table's nodes, with its weights if asked.
func (m *madeTable) gave(net *network.Network, weights bool) bool {
	plain := strings.NewReplacer("row ", "", "column ", "")
	got := map[[2]string]float64{}
	for e := range net.AllEdges() {
		got[sorted(plain.Replace(net.Label(e.From)), plain.Replace(net.Label(e.To)))] += e.Weight
	}
	return slices.ContainsFunc(m.ends, func(ends [2]madeColumn) bool {
		want := map[[2]string]float64{}
		for r, e := range m.edges {
			want[sorted(ends[0].cell(r), ends[1].cell(r))] += e.weight
		}
		for pair, weight := range want {
			if got[pair] == 0 || weights && got[pair] != weight {
				return false
			}
		}
		return len(got) == len(want)
	})
}

// ordinaryTable has its nodes first, or under plain names, among the usual other columns.
func ordinaryTable(rng *rand.Rand) *madeTable {
	twoMode := rng.IntN(5) == 0
	m := newTable(rng, twoMode)
	if rng.IntN(4) == 0 {
		m.edges, _, _ = contacts(rng, m.edges)
		m.about += "; with repeats"
	}
	for k := oneOf(rng, 0, 0, 0, 1, len(m.edges)/30); k > 0 && !twoMode; k-- {
		m.edges = append(m.edges, madeEdge{m.edges[k].from, m.edges[k].from, 1})
	}
	names := oneOf(rng, [2]string{"source", "target"}, [2]string{"From", "To"}, [2]string{"node1", "node2"},
		[2]string{"gene_a", "gene_b"},
		[2]string{"origin", "destination"}, [2]string{"person", "friend"}, [2]string{"giver", "taker"}, [2]string{"i", "j"})
	if twoMode {
		names = oneOf(rng, [2]string{"source", "target"}, [2]string{"author", "paper"}, [2]string{"user", "item"})
	}
	ends := m.nodes(names, oneOf(rng, madeNumber, madeNumber, madeName, madeName, madeTag, madeCode))
	m.header = rng.IntN(5) > 0
	if m.header && rng.IntN(5) == 0 {
		m.add(madeColumn{oneOf(rng, "id", "edge_id", "index"), madeNumber})
	}
	m.add(ends[:]...)
	if !m.header || rng.IntN(2) == 0 {
		m.add(m.weight(oneOf(rng, "weight", "Weight", "count", "value")))
	}
	pair := func(suffix string, fact func(int) string) {
		columns := m.both([2]string{names[0] + suffix, names[1] + suffix}, fact)
		m.add(columns[:]...)
	}
	extras := []func(){
		func() { m.add(m.words("type", 3)) },
		func() { m.add(m.words("place", oneOf(rng, 4, 30, 1000))) },
		func() { m.add(m.words("topic", oneOf(rng, 2, 15)), m.words("channel", oneOf(rng, 3, 15))) },
		func() { m.add(m.numbers("year", 1990, 2020)) },
		func() { m.add(m.numbers("km", 1, oneOf(rng, 10, 100, 5000))) },
		func() {
			most := oneOf(rng, 5, 50, 1000)
			m.add(m.numbers("sent", 0, most), m.numbers("received", 0, most))
		},
		func() { m.add(m.numbers("since", 1990, 2005), m.numbers("until", 2005, 2020)) },
		func() { m.add(m.drawn("p", func(int) string { return fmt.Sprintf("%.4f", rng.Float64()) })) },
		func() {
			m.add(madeColumn{"date", func(r int) string { return fmt.Sprintf("2024-%02d-%02d", 1+r/28%12, 1+r%28) }})
		},
		func() {
			m.add(madeColumn{"opened", func(r int) string { return fmt.Sprint(30000 + 20*r) }},
				madeColumn{"closed", func(r int) string { return fmt.Sprint(30020 + 20*r + 20*scatter(r, 9)) }})
		},
		func() { pair("_team", func(k int) string { return "T" + madeName(scatter(k, 5)) }) },
		func() { pair("_town", func(k int) string { return "In" + madeName(scatter(k, 60)) }) },
		func() { pair("_age", func(k int) string { return fmt.Sprint(18 + scatter(k, 50)) }) },
		func() { pair("_zip", func(k int) string { return fmt.Sprint(10000 + scatter(k/2, 800)) }) },
		func() {
			columns := m.nodes([2]string{names[0] + "_title", names[1] + "_title"}, func(k int) string {
				return "Dr" + madeName(k)
			})
			m.add(columns[:]...)
		},
	}
	for _, k := range rng.Perm(len(extras))[:rng.IntN(4)] {
		extras[k]()
	}
	return m
}

// misleadingKinds make tables in which other columns than the nodes catch the eye.
var misleadingKinds = []struct {
	name string
	make func(rng *rand.Rand) *madeTable
}{
	{"facts about both ends", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		kinds := oneOf(rng, 2, 3, 5)
		ends := m.nodes(oneOf(rng, [2]string{"person", "friend"}, [2]string{"asker", "named"}),
			oneOf(rng, madeName, madeNumber, madeTag))
		facts := m.both(oneOf(rng, [2]string{"sex1", "sex2"}, [2]string{"class_a", "class_b"},
			[2]string{"own_unit", "their_unit"}), oneOf(rng,
			func(k int) string { return "K" + madeName(scatter(k, kinds)) }, func(k int) string {
				return fmt.Sprint(scatter(k, kinds))
			}))
		m.add(oneOf(rng, slices.Concat(ends[:], facts[:]), []madeColumn{ends[0], facts[0], ends[1], facts[1]})...)
		return m
	}},
	{"ages of both ends", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		ends := m.nodes([2]string{"person", "friend"}, madeName)
		ages := m.both([2]string{"age1", "age2"}, func(k int) string {
			return fmt.Sprint(20 + scatter(k, len(m.edges)/3%40+3))
		})
		m.add(ends[0], ends[1], ages[0], ages[1])
		return m
	}},
	{"a start and an end", func(rng *rand.Rand) *madeTable {
		twoMode := rng.IntN(3) == 0
		m := newTable(rng, twoMode)
		ends := m.nodes([2]string{"person", "partner"}, oneOf(rng, madeName, madeTag))
		write := oneOf(rng, madeNumber, func(y int) string { return fmt.Sprint(y, "-03-01") }, func(y int) string {
			return fmt.Sprint(1e9 + 1000*y)
		})
		names := oneOf(rng, [2]string{"start", "end"}, [2]string{"from", "to"})
		m.add(ends[0], ends[1],
			madeColumn{names[0], func(r int) string { return write(1990 + scatter(r, 20)) }},
			madeColumn{names[1], func(r int) string { return write(1990 + scatter(r, 20) + scatter(-r, 12)) }})
		return m
	}},
	{"names and their ids", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, true)
		names := m.nodes([2]string{"person", "club"}, oneOf(rng, madeName, madeTag))
		ids := m.nodes([2]string{"person_id", "club_id"},
			oneOf(rng, madeCode, func(k int) string { return fmt.Sprint(5000 + k) }))
		m.ends = append(m.ends, [2]madeColumn{names[0], ids[1]}, [2]madeColumn{ids[0], names[1]})
		m.add(oneOf(rng, []madeColumn{names[0], ids[0], names[1], ids[1]},
			[]madeColumn{ids[0], names[0], ids[1], names[1]})...)
		m.header = rng.IntN(3) > 0
		return m
	}},
	{"counts beside codes", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		ends := m.nodes([2]string{"w_geocode", "h_geocode"}, oneOf(rng, madeCode, madeName))
		most := oneOf(rng, 2, 6, 60)
		m.add(ends[0], ends[1], m.numbers("S000", 1, 3*most), m.numbers("SA01", 0, most), m.numbers("SA02", 0, most),
			m.numbers("SA03", 0, most))
		return m
	}},
	{"regions before countries", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		region := func(k int) int { return scatter(k, 4) }
		slices.SortStableFunc(m.edges, func(a, b madeEdge) int {
			return cmp.Or(region(a.from)-region(b.from), region(a.to)-region(b.to))
		})
		names := m.both([2]string{"region_orig", "region_dest"}, func(k int) string { return "R" + madeName(region(k)) })
		ids := m.both([2]string{"region_orig_id", "region_dest_id"}, func(k int) string {
			return fmt.Sprint(1 + region(k))
		})
		ends := m.nodes([2]string{"country_orig", "country_dest"}, madeName)
		m.add(oneOf(rng, []madeColumn{names[0], ids[0], names[1], ids[1]}, names[:])...)
		m.add(ends[0], ends[1], m.weight("flow"))
		return m
	}},
	{"airlines before airports", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		airlines := 2 + len(m.edges)/oneOf(rng, 5, 100)
		airline := func(r int) int { return r * airlines / len(m.edges) }
		names := m.nodes([2]string{"src", "dst"}, madeName)
		ids := m.nodes([2]string{"src_id", "dst_id"}, madeNumber)
		m.add(madeColumn{"airline", func(r int) string { return "A" + madeName(airline(r)) }},
			madeColumn{"airline_id", func(r int) string { return fmt.Sprint(90000 + 10*airline(r)) }},
			names[0], ids[0], names[1], ids[1], madeColumn{"stops", func(int) string { return "0" }}, m.words("plane", 6))
		m.header = false
		return m
	}},
	{"the layer first", func(rng *rand.Rand) *madeTable {
		m := newTable(rng, false)
		layers, each := oneOf(rng, 2, 3, 6), m.edges
		var layerOf []int
		m.edges = nil
		for layer := range layers {
			for _, e := range each {
				if rng.IntN(6) > 0 {
					m.edges = append(m.edges, e)
					layerOf = append(layerOf, layer+1)
				}
			}
		}
		if rng.IntN(4) == 0 && len(each) >= 20 { // fewer rows would pass for a list with small weights
			rng.Shuffle(len(layerOf), func(i, j int) {
				m.edges[i], m.edges[j] = m.edges[j], m.edges[i]
				layerOf[i], layerOf[j] = layerOf[j], layerOf[i]
			})
		}
		ends := m.nodes([2]string{"i", "j"}, madeNumber)
		m.add(madeColumn{"layer", func(r int) string { return fmt.Sprint(layerOf[r]) }}, ends[0], ends[1])
		if rng.IntN(4) > 0 {
			m.add(m.numbers("weight", 1, oneOf(rng, 1, 1, 5)))
		}
		m.header = false
		return m
	}},
	{"a survey", func(rng *rand.Rand) *madeTable {
		m := &madeTable{rng: rng, header: true, edges: make([]madeEdge, oneOf(rng, 12, 40, 300, 2500))}
		m.add(madeColumn{"id", madeNumber}, m.words("sex", 2))
		most, stem := oneOf(rng, 4, 5, 7, 100), oneOf(rng, "Q", "item", "x")
		for k := range oneOf(rng, 5, 8, 20) {
			m.add(m.numbers(fmt.Sprint(stem, k+1), 1, most))
		}
		m.about = fmt.Sprint(len(m.edges), " people, answers to ", most)
		return m
	}},
}
