package analysis

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

// warnOfKeying puts any warning of reverse keying in the place of the note on it.
func (d *Data) warnOfKeying() {
	if warnings := d.keyingWarnings(); warnings != nil {
		d.Warnings = append(d.Warnings, warnings...)
		d.Notes = slices.DeleteFunc(d.Notes, func(note string) bool { return note == d.settings.word(words.KeptSigns) })
	}
}

// keyingWarnings warns of correlations whose signs hide their groups, as those of reverse-keyed
// questions do. Without the signs there are then other communities, which are much stronger
// within than between, and which hold strong negative correlations. Two opposed blocs give no
// such communities: without the signs they are one. It costs two quick searches of a small network at most.
func (d *Data) keyingWarnings() []string {
	const (
		mostNodes      = 600  // more than any questionnaire has
		leastInMatrix  = 20   // among fewer, noise looks clear, and a matrix does not tell how large its noise is
		leastSize      = 0.15 // of a correlation that matters
		beyondNoise    = 2.5  // standard errors
		leastContrast  = 2.0  // of the mean size within communities to that between them
		matrixContrast = 2.3  // the same, where the size of the noise is not known
		leastNegative  = 0.15 // as a share of the weight within them
		mostAlike      = 0.7  // the AMI of the two partitions
	)
	source, n := d.correlations(), d.Network.Nodes()
	if source == nil || d.Function.Null() != quality.Signed || n > mostNodes {
		return nil
	}
	// A threshold takes the weak correlations from between communities, so that noise looks clear.
	if shaping := source.Shaping(); shaping.Negative != "" || shaping.MinWeight > 0 || shaping.Strongest > 0 {
		return nil
	}
	strong, contrast := leastSize, leastContrast
	if rows := source.Observations(); rows > 0 {
		strong = max(strong, beyondNoise/math.Sqrt(float64(rows)))
	} else if n < leastInMatrix {
		return nil
	} else {
		contrast = matrixContrast
	}
	sizes, err := correlate.Shape(d.Network, correlate.Shaping{Negative: correlate.Absolute})
	if err != nil {
		return nil
	}
	unsigned := quickPartition(sizes.Network())
	w := weighPairs(d.Network, unsigned)
	isClear := w.between.count > 0 && w.within.mean() >= contrast*w.between.mean()
	isReversed := w.negative.sum >= leastNegative*w.within.sum && w.negative.mean() >= strong
	if !isClear || !isReversed || source.Drifts() || !source.IsCorrelation() {
		return nil
	}
	alike, err := study.AMI(unsigned, quickPartition(d.Network))
	if err != nil || alike > mostAlike {
		return nil
	}
	const form = "the communities may only follow the signs, as with reverse-keyed questions: --negative absolute gives " +
		"%d quite different ones, with correlations of mean size %.2f within them and %.2f between " +
		"(--negative keep says that the signs are meant)"
	return []string{d.settings.word(fmt.Sprintf(form, unsigned.Count(), w.within.mean(), w.between.mean()))}
}

// quickPartition returns nil if the search fails.
func quickPartition(net *network.Network) network.Partition {
	s := community.Settings{Method: community.Quick, Effort: 3}
	r, err := community.Detect(context.Background(), quality.Model{Resolution: 1}.On(net), s)
	if err != nil {
		return nil
	}
	return r.Partition
}

// total adds up the sizes of some pairs' weights.
type total struct{ sum, count float64 }

func (t total) mean() float64 { return t.sum / t.count }

// pairWeights are the totals within communities, of the negative edges among those, and between communities.
type pairWeights struct{ within, negative, between total }

func weighPairs(net *network.Network, p network.Partition) (w pairWeights) {
	if p == nil {
		return w
	}
	pairsAmong := func(n int) float64 { return float64(n*(n-1)) / 2 }
	for _, size := range p.Sizes() {
		w.within.count += pairsAmong(size)
	}
	w.between.count = pairsAmong(len(p)) - w.within.count
	for e := range net.AllEdges() {
		switch size := math.Abs(e.Weight); {
		case e.From == e.To:
		case p[e.From] != p[e.To]:
			w.between.sum += size
		case e.Weight < 0:
			w.negative.sum += size
			w.negative.count++
			fallthrough
		default:
			w.within.sum += size
		}
	}
	return w
}
