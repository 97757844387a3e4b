package study_test

import (
	"math"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
	"pgregory.net/rapid"
)

// byDefinition works node by node and pair by pair, without a table of counts.
func byDefinition(a, b network.Partition) (nmi, rand, vi float64) {
	n := float64(len(a))
	var ha, hb, mutual, both, onlyA, onlyB, neither float64
	for i := range a {
		var withA, withB, withBoth float64
		for j := range a {
			switch inA, inB := a[i] == a[j], b[i] == b[j]; {
			case inA && inB:
				withA, withB, withBoth, both = withA+1, withB+1, withBoth+1, both+1
			case inA:
				withA, onlyA = withA+1, onlyA+1
			case inB:
				withB, onlyB = withB+1, onlyB+1
			default:
				neither++
			}
		}
		ha, hb, mutual = ha-math.Log(withA/n)/n, hb-math.Log(withB/n)/n, mutual+math.Log(n*withBoth/withA/withB)/n
	}
	if both -= n; onlyA+onlyB == 0 {
		return 1, 1, 0
	}
	rand = 2 * (both*neither - onlyA*onlyB) / ((both+onlyA)*(onlyA+neither) + (both+onlyB)*(onlyB+neither))
	return 2 * mutual / (ha + hb), rand, ha + hb - 2*mutual
}

func TestAgreementMatchesItsDefinitions(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 30).Draw(t, "nodes")
		draw := func(name string) network.Partition {
			return rapid.SliceOfN(rapid.IntRange(-1, rapid.IntRange(-1, 30).Draw(t, "most")), n, n).Draw(t, name)
		}
		a, b := draw("a"), draw("b")
		nmi, rand, vi := byDefinition(a, b)
		for name, pair := range map[string][2]float64{
			"NMI":           {testkit.Must(study.NMI(a, b)), nmi},
			"adjusted Rand": {testkit.Must(study.AdjustedRand(a, b)), rand},
			"VI":            {testkit.Must(study.VariationOfInformation(a, b)), vi},
		} {
			if !(math.Abs(pair[0]-pair[1]) < 1e-12) {
				t.Fatalf("%s is %v, want %v", name, pair[0], pair[1])
			}
		}
	})
}

func TestAgreementRefusesUnequalPartitions(t *testing.T) {
	for _, measure := range []func(a, b network.Partition) (float64, error){study.NMI, study.AMI, study.AdjustedRand,
		study.VariationOfInformation} {
		if _, err := measure(network.Partition{0}, network.Partition{0, 1}); err == nil {
			t.Error("partitions of one and two nodes were compared")
		}
		if _, err := measure(nil, nil); err == nil {
			t.Error("empty partitions were compared")
		}
	}
}
