package kl

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/solve/matrix"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/internal/testkit/zoo"
	"pgregory.net/rapid"
)

// bestMoves scores every move from scratch. It returns the best gain of a move
// to a living group, and of one to a new group.
func bestMoves(m *matrix.Matrix, group []int32, moved []bool, k int) (living, fresh float64) {
	size := make([]int, k+1)
	for i, g := range group {
		if !m.Idle(i) {
			size[g]++
		}
	}
	living, fresh = math.Inf(-1), math.Inf(-1)
	before := m.Inside(group, k+1)
	for i, from := range group {
		for to := range int32(k + 1) {
			if moved[i] || m.Idle(i) || to == from || size[to] == 0 && int(to) != k {
				continue
			}
			group[i] = to
			if gain := m.Inside(group, k+1) - before; int(to) < k {
				living = max(living, gain)
			} else if size[from] > 1 {
				fresh = max(fresh, gain)
			}
			group[i] = from
		}
	}
	return living, fresh
}

// checkPass compares each move of a pass with the best that there is.
func checkPass(t rapid.TB, s zoo.Specimen, groups int, newGroups bool) {
	m, start := matrix.Of(s.Function()).B, s.Partition(groups)
	group, k, moved := matrix.Narrow(start), start.Count(), make([]bool, s.Nodes)
	p := newPass(context.Background(), m, group, k, newGroups, s.Rand)
	for {
		living, fresh := bestMoves(m, group, moved, k)
		if !newGroups {
			fresh = math.Inf(-1)
		}
		mv, ok := p.choose()
		if !ok {
			if want := max(living, fresh); !math.IsInf(want, -1) {
				t.Fatalf("the pass ended with a move of %v left", want)
			}
			return
		}
		zoo.Close(t, "the chosen gain", mv.gain, max(living, fresh))
		if isNew := int(mv.to) == k; moved[mv.node] || isNew != (fresh >= living-1e-11) {
			t.Fatalf("%+v, where a living group gains %v and a new one %v", mv, living, fresh)
		}
		p.apply(mv)
		before := m.Inside(group, k)
		group[mv.node], moved[mv.node], k = mv.to, true, max(k, int(mv.to)+1)
		zoo.Close(t, "the real gain", m.Inside(group, k)-before, mv.gain)
	}
}

func TestEveryMoveIsTheBestLeft(t *testing.T) {
	zoo.CheckAll(t, 24, func(t *rapid.T, s zoo.Specimen) { checkPass(t, s, 1+s.Rand.IntN(8), s.Rand.IntN(2) == 0) })
}

// A move changes the best one in other layers when it makes a new group, or gives a
// lone node company. That seldom decides a choice, so this takes many small cases.
func TestNewGroupsReachOtherLayers(t *testing.T) {
	testkit.Slow(t)
	for seed := range uint64(8000) {
		s := zoo.New(zoo.LayeredKinds[seed%2], 5+int(seed%7), seed)
		checkPass(t, s, 2+s.Rand.IntN(5), true)
	}
}

func TestRefineEndsAtALocalOptimum(t *testing.T) {
	zoo.CheckAll(t, 30, func(t *rapid.T, s zoo.Specimen) {
		m, start := matrix.Of(s.Function()).B, s.Partition(5)
		group := matrix.Narrow(start)
		before := m.Inside(group, start.Count())
		k := Refine(t.Context(), m, group, start.Count(), Settings{Seed: s.Rand.Uint64()})
		living, _ := bestMoves(m, group, make([]bool, s.Nodes), k)
		if m.Inside(group, k) < before-1e-9 || living > 1e-9 || k > start.Count() || int(slices.Max(group)) != k-1 {
			t.Fatalf("from %v to %v in %d groups, with a gain of %v left", before, m.Inside(group, k), k, living)
		}
	})
}
