package rollcall_test

import (
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/rollcall"
	"pgregory.net/rapid"
)

const yea, nay, absent = rollcall.Yea, rollcall.Nay, rollcall.Absent

func Example() {
	votes, err := rollcall.New(
		[]rollcall.Member{{Label: "Ann", Party: "D"}, {Label: "Bo", Party: "D"}, {Label: "Cy", Party: "R"}},
		[][]rollcall.Vote{
			{rollcall.Yea, rollcall.Yea, rollcall.Yea},
			{rollcall.Yea, rollcall.Yea, rollcall.Nay},
			{rollcall.Yea, rollcall.Nay, rollcall.Absent},
		})
	if err != nil {
		log.Fatal(err)
	}
	net := votes.Contested(0.03).Network() // without the first, unanimous vote
	for e := range net.AllEdges() {
		fmt.Println(net.Label(e.From), net.Label(e.To), e.Weight, net.Attribute("party")[e.From])
	}
	// Output: Ann Bo 0.5 D
}

func TestNetworkAgreesWithTheDefinition(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		n := rapid.SampledFrom([]int{1, 3, 64, 65, 150}).Draw(t, "roll calls")
		cast := rapid.SliceOfN(rapid.SliceOfN(rapid.SampledFrom([]rollcall.Vote{yea, nay, absent}), n, n), 1,
			5).Draw(t, "votes")
		members := make([]rollcall.Member, len(cast))
		for i := range members {
			members[i].Label = fmt.Sprint(i)
		}
		votes := testkit.Must(rollcall.New(members, cast))
		a := testkit.Must(votes.Network().Matrix())
		for i := range cast {
			for j := range cast {
				agreed, both := 0.0, 0.0
				for k := range n {
					if votes.Vote(i, k) != absent && cast[j][k] != absent {
						if both++; i != j && cast[i][k] == cast[j][k] {
							agreed++
						}
					}
				}
				if a.At(i, j) != agreed/max(both, 1) || i == j && votes.Cast(i) != int(both) {
					t.Fatalf("A(%d, %d) is %v, want %v of %v", i, j, a.At(i, j), agreed, both)
				}
			}
		}
	})
}

func TestContested(t *testing.T) {
	votes := testkit.Must(rollcall.New([]rollcall.Member{{Label: "a"}, {Label: "b"}, {Label: "c"}, {Label: "d"}},
		[][]rollcall.Vote{
			{yea, yea, yea, absent},
			{yea, nay, nay, absent},
			{yea, nay, absent, absent},
			{yea, nay, absent, absent},
		}))
	for share, want := range map[float64]int{0: 4, 0.01: 2, 0.25: 2, 0.26: 1, 0.5: 1, 0.6: 0} {
		if got := votes.Contested(share).RollCalls(); got != want {
			t.Errorf("a minority of %v keeps %d roll calls, want %d", share, got, want)
		}
	}
}

func TestMistakesAreErrors(t *testing.T) {
	a, b := rollcall.Member{Label: "a"}, rollcall.Member{Label: "b"}
	for want, c := range map[string]struct {
		members []rollcall.Member
		cast    [][]rollcall.Vote
	}{
		"no members":  {nil, nil},
		"0 rows":      {[]rollcall.Member{a}, nil},
		"two members": {[]rollcall.Member{a, a}, [][]rollcall.Vote{{yea}, {yea}}},
		"has 0 votes": {[]rollcall.Member{a, b}, [][]rollcall.Vote{{yea}, {}}},
		"not Yea":     {[]rollcall.Member{a}, [][]rollcall.Vote{{6}}},
	} {
		if _, err := rollcall.New(c.members, c.cast); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}

func TestNilAndZeroVotesAreEmpty(t *testing.T) {
	for _, v := range []*rollcall.Votes{nil, {}} {
		if len(v.Members())+v.RollCalls()+v.Cast(0)+v.Contested(0.1).Network().Nodes()+v.Network().Edges() != 0 ||
			v.Vote(0, 0) != rollcall.Absent {
			t.Errorf("%v is not empty", v)
		}
	}
}
