package releases

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/network"
)

// tables is how many ordinary tables there are. After any change to this file,
// every release must be recorded again.
const tables = 4000

// edge is a row of a table.
type edge struct {
	from, to int
	weight   float64
}

// column is a name, and a cell for each row.
type column struct {
	name  string
	cells []string
}

// table is an edge list as people keep them, and the network that it stands for.
type table struct {
	rng     *rand.Rand
	edges   []edge
	twoMode bool
	header  bool
	ends    [2]column
	columns []column
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// ordinaryTable returns the table of a seed. Its ends may be named or not, and may
// have ids, numbers and words beside them.
func ordinaryTable(seed int) *table {
	rng := rand.New(rand.NewPCG(uint64(seed), 24))
	t := &table{rng: rng, twoMode: rng.IntN(8) == 0, header: rng.IntN(4) > 0}
	t.drawEdges()
	label := oneOf(rng, number, number, number, name, name, tag, code)
	names := t.endNames()
	t.ends = t.facts(names[0], names[1], label)

	if t.header && rng.IntN(4) == 0 {
		t.columns = t.leadingColumns()
	}
	t.columns = append(t.columns, t.ends[:]...)
	extras := oneOf(rng, 0, 1, 1, 2, 2, 3)
	if rng.IntN(2) == 0 {
		t.addWeights()
	} else if !t.header && extras > 0 { // numbers in the third place would be weights
		t.columns = append(t.columns, t.words("type", oneOf(rng, 2, 4, 12)))
		extras--
	}
	others := t.otherColumns()
	for _, k := range rng.Perm(len(others))[:extras] {
		t.columns = append(t.columns, others[k]()...)
	}
	return t
}

// drawEdges draws a network with or without groups and hubs. Either each pair comes
// once, or there are few nodes and many rows.
func (t *table) drawEdges() {
	rng := t.rng
	nodes := oneOf(rng, 5, 8, 12, 15, 20, 34, 60, 150)
	rows := min(nodes*oneOf(rng, 2, 3), nodes*nodes/4, 250)
	repeats := rng.IntN(3) == 0
	if repeats {
		nodes = min(nodes, 34)
		rows = oneOf(rng, 30, 60, 120, 200)
	}
	if rng.IntN(200) == 0 { // more than the rows that a reader samples
		nodes, rows = oneOf(rng, 150, 2000), 2400
	}
	base, shape, loops := oneOf(rng, 0, 1, 1, 100), rng.IntN(3), rng.IntN(8) == 0
	seen := map[[2]int]bool{}
	for len(t.edges) < rows {
		i, j := rng.IntN(nodes), rng.IntN(nodes)
		if shape == 1 && rng.IntN(2) == 0 {
			j = j * rng.IntN(nodes) / nodes
		} else if shape == 2 && rng.IntN(4) > 0 {
			j = min(i/5*5+j%5, nodes-1)
		}
		if t.twoMode {
			j += 5000
		}
		pair := [2]int{min(i, j), max(i, j)}
		if i == j && (!loops || rng.IntN(4) > 0) || seen[pair] && !repeats {
			continue
		}
		seen[pair] = true
		t.edges = append(t.edges, edge{base + i, base + j, 1})
	}
	if rng.IntN(3) == 0 {
		slices.SortFunc(t.edges, func(a, b edge) int { return cmp.Or(a.from-b.from, a.to-b.to) })
	}
}

// endNames returns names that every reader knows, or twins, or any words.
func (t *table) endNames() []string {
	choices := []string{
		"source target", "Source Target", "from to", "src dst", "sender recipient", "origin destination",
		"node1 node2", "gene_a gene_b", "id1 id2", "i j", "u v", "bank1 bank2",
		"person friend", "giver taker", "caller callee", "lender borrower", "follower_id followee_id",
		"regulator regulated",
	}
	if t.twoMode {
		choices = []string{"source target", "author paper", "user item", "bee flower", "InvoiceId TrackId"}
	}
	return strings.Fields(oneOf(t.rng, choices...))
}

func (t *table) addWeights() {
	most, unit := oneOf(t.rng, 3, 5, 10, 100, 5000), oneOf(t.rng, 1, 1, 1, 0.25)
	t.columns = append(t.columns, t.column(oneOf(t.rng, "weight", "Weight", "count", "value"), func(r int) string {
		t.edges[r].weight = unit * float64(1+t.rng.IntN(most))
		return fmt.Sprint(t.edges[r].weight)
	}))
}

// leadingColumns returns what may stand before the ends.
func (t *table) leadingColumns() []column {
	return []column{oneOf(t.rng,
		t.column("", number), t.column("id", number), t.column("edge_id", tag), t.column("date", date),
		t.numbers("year", 2015, 2020), t.words("site", 3), t.numbers("wave", 1, 3),
	)}
}

// otherColumns returns the makers of what may stand after the ends.
func (t *table) otherColumns() []func() []column {
	rng := t.rng
	one := func(c column) []column { return []column{c} }
	several := func(names string, least, most int) (all []column) {
		for _, name := range strings.Fields(names) {
			all = append(all, t.numbers(name, least, most))
		}
		return all
	}
	facts := func(suffix string, kinds int, write func(int) string) []column {
		fact := func(node int) string { return write(rand.New(rand.NewPCG(uint64(node), 7)).IntN(kinds)) }
		both := t.facts(t.ends[0].name+suffix, t.ends[1].name+suffix, fact)
		return both[:]
	}
	return []func() []column{
		// Ids.
		func() []column { return one(t.column("message_id", func(r int) string { return fmt.Sprint("m", r) })) },
		func() []column { return one(t.column("record", func(r int) string { return number(r + 1) })) },
		func() []column { return one(t.numbers("ticket", 100_000, 999_999)) },
		func() []column { return []column{t.column("ref", code), t.words("subject", 70)} },
		func() []column { return t.individuals() },
		// Numbers.
		func() []column { return several("jan feb mar", 0, oneOf(rng, 5, 20, 200)) },
		func() []column { return several("sent received", 0, oneOf(rng, 5, 50, 1000)) },
		func() []column { return several("w1 w2 w3 w4 w5", 1, oneOf(rng, 5, 10, 30)) },
		func() []column { return several("km", 1, oneOf(rng, 10, 100, 5000)) },
		func() []column { return []column{t.numbers("since", 1990, 2005), t.numbers("until", 2005, 2020)} },
		func() []column {
			return one(t.column("p", func(int) string { return fmt.Sprintf("%.4f", rng.Float64()) }))
		},
		func() []column { return one(t.column("day", date)) },
		func() []column { return facts("_age", 50, func(k int) string { return number(18 + k) }) },
		// Words.
		func() []column { return one(t.words("place", oneOf(rng, 4, 30, 1000))) },
		func() []column { return []column{t.words("topic", oneOf(rng, 2, 15)), t.words("channel", 3)} },
		func() []column {
			return facts("_unit", oneOf(rng, 2, 5, 60), func(k int) string { return "U" + name(k) })
		},
	}
}

// individuals returns the members of the two nodes that met, as in a table of departments.
func (t *table) individuals() []column {
	member := func(node int) string { return fmt.Sprint("p", 4*node+t.rng.IntN(4)) }
	both := t.facts("writer", "reader", member)
	return both[:]
}

func (t *table) column(name string, cell func(row int) string) column {
	c := column{name: name}
	for r := range t.edges {
		c.cells = append(c.cells, cell(r))
	}
	return c
}

// facts returns a column for each end, with something about its node.
func (t *table) facts(first, second string, fact func(node int) string) [2]column {
	return [2]column{
		t.column(first, func(r int) string { return fact(t.edges[r].from) }),
		t.column(second, func(r int) string { return fact(t.edges[r].to) }),
	}
}

func (t *table) numbers(name string, least, most int) column {
	return t.column(name, func(int) string { return number(least + t.rng.IntN(most-least+1)) })
}

func (t *table) words(title string, kinds int) column {
	return t.column(title, func(int) string { return title[:2] + name(t.rng.IntN(kinds)) })
}

func number(k int) string { return fmt.Sprint(k) }
func tag(k int) string    { return fmt.Sprint("n", k) }
func code(k int) string   { return fmt.Sprint(36001000100 + 17*int64(k)) }
func date(k int) string   { return fmt.Sprintf("2024-%02d-%02d", 1+k/28%12, 1+k%28) }

// name spells a number as a name.
func name(k int) (s string) {
	for k += 10; k > 0; k /= 10 {
		s += []string{"an", "bo", "cy", "di", "el", "fa", "gu", "ho", "ir", "jo"}[k%10]
	}
	return strings.ToUpper(s[:1]) + s[1:]
}

// text returns the table as a file.
func (t *table) text() string {
	delimiters := []string{",", "\t", ",", ";", " "}
	if t.columns[0].name == "" {
		delimiters = delimiters[:4]
	}
	delimiter := delimiters[len(t.columns[0].name+t.ends[1].cells[0])%len(delimiters)]
	var b strings.Builder
	line := func(cell func(column) string) {
		for k, c := range t.columns {
			if k > 0 {
				b.WriteString(delimiter)
			}
			b.WriteString(cell(c))
		}
		b.WriteByte('\n')
	}
	if t.header {
		line(func(c column) string { return c.name })
	}
	for r := range t.edges {
		line(func(c column) string { return c.cells[r] })
	}
	return b.String()
}

// network returns what the table stands for, without the help of a reader.
func (t *table) network() (*network.Network, error) {
	var b network.Builder
	for r, e := range t.edges {
		b.Edge(b.Node(t.ends[0].cells[r]), b.Node(t.ends[1].cells[r]), e.weight)
	}
	return b.Build()
}
