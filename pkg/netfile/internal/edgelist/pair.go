package edgelist

// minShareOfRows is the share of rows that must repeat a pair for a list to be of contacts,
// and the most that may be loops.
const minShareOfRows = 0.1

// frequency is how often something is in the sample, and how often it would be if the
// columns had nothing to do with each other.
type frequency struct{ seen, byChance float64 }

// By how many times a count must differ from chance.
const far, veryFar = 4, 10

func (t frequency) rare() bool   { return far*t.seen <= t.byChance }
func (t frequency) common() bool { return t.seen >= far*t.byChance }

// pair is what the sample shows of two columns as the ends of edges.
type pair struct {
	source, target *column
	rows           float64
	share          float64 // of their distinct values that are in both
	loops          frequency
	repeats        frequency // of two rows that are alike
	repeating      float64   // the share of rows that are like an earlier one
}

func pairOf(a, b *column) pair {
	p := pair{source: a, target: b, rows: float64(len(a.cells))}
	seen := make(map[[2]string]float64, min(len(a.cells), len(a.counts)*len(b.counts)))
	for r := range a.cells {
		ends := p.ends(r)
		p.repeats.seen += seen[ends]
		seen[ends]++
		if ends[0] == ends[1] {
			p.loops.seen++
		}
	}
	both, alike := 0, 0
	for value, count := range a.counts {
		both += min(b.counts[value], 1)
		alike += count * b.counts[value]
	}
	p.share = float64(both) / float64(len(a.counts)+len(b.counts)-both)
	p.loops.byChance = float64(alike) / p.rows
	p.repeats.byChance = ties(a) * ties(b) / max(p.rows*(p.rows-1)/2, 1)
	p.repeating = (p.rows - float64(len(seen))) / p.rows
	return p
}

// contacts reports whether pairs repeat often, as in a list of contacts.
func (p pair) contacts() bool { return p.repeating >= minShareOfRows }

func (p pair) ends(row int) [2]string { return [2]string{p.source.cells[row], p.target.cells[row]} }

func (p pair) namedForNodes() bool { return p.source.namedForNodes() && p.target.namedForNodes() }

// both names the two columns.
func (p pair) both() string { return p.source.label + " and " + p.target.label }

func (p pair) flags() string { return "--source " + p.source.flag + " --target " + p.target.flag }

// ties counts the pairs of rows with the same value.
func ties(c *column) (n float64) {
	for _, count := range c.counts {
		n += float64(count * (count - 1) / 2)
	}
	return n
}

// likeness tells, from 0 to 1, how far two columns hold the same things. A sample
// of a large network shares few values, so half of it is for sharing any names, or
// for numbers that cover the same range, less a tenth at each end.
func (p pair) likeness() float64 {
	a, b := p.source, p.target
	ranges := 0.0
	if a.numeric() && b.numeric() {
		const low, high = 0.1, 0.9
		both := min(a.quantile(high), b.quantile(high)) - max(a.quantile(low), b.quantile(low)) + 1
		either := max(a.quantile(high), b.quantile(high)) - min(a.quantile(low), b.quantile(low)) + 1
		if both/either > 0 { // not if they lie apart, or are infinite
			ranges = both / either
		}
	} else if p.share > 0 {
		ranges = 1
	}
	return (p.share + ranges) / 2
}

// loopsUnlikeChance reports whether loops are no accident, as in a network: they are far
// rarer than by chance, or far commoner and still few.
func (p pair) loopsUnlikeChance() bool {
	meant := p.loops.common() && p.loops.seen < minShareOfRows*p.rows
	return p.loops.rare() || meant
}
