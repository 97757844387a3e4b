package paper

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// south is the eleven states of the former Confederacy. The paper gives no list.
var south = strings.Fields("AL AR FL GA LA MS NC SC TN TX VA")

var errNoVotes = errors.New("no votes were given")

// HouseClaims checks section V B on the votes of the 85th House, as LoadHouse returns them.
func HouseClaims(ctx context.Context, votes *rollcall.Votes) (*Section, error) {
	if votes == nil {
		return nil, errNoVotes
	}
	return attempt(ctx, func(run runner) *Section {
		h := house{runner: run, votes: votes, members: votes.Members(), q: quality.Modularity(votes.Network())}
		paper := run.detect(h.q, community.Settings{Method: community.Paper})
		claims := slices.Concat(h.similarity(), h.twoGroups(), h.threeGroups(paper), h.selfLoops())
		claims = append(claims, h.contested(paper), h.optimality(paper))
		return &Section{Name: "house", Title: "The 85th House (section V B)", Claims: claims}
	})
}

type house struct {
	runner
	votes   *rollcall.Votes
	members []rollcall.Member
	q       *quality.Function
}

func isRayburn(m rollcall.Member) bool { return strings.HasPrefix(strings.ToUpper(m.Name), "RAYBURN") }

// who returns the members of community g for which keep holds.
func (h house) who(p network.Partition, g int, keep func(rollcall.Member) bool) (members []rollcall.Member) {
	for i, m := range h.members {
		if p[i] == g && keep(m) {
			members = append(members, m)
		}
	}
	return members
}

func (h house) party(p network.Partition, g int, party string) []rollcall.Member {
	return h.who(p, g, func(m rollcall.Member) bool { return m.Party == party })
}

func (h house) similarity() []Claim {
	net := h.q.Network()
	pairs := net.Nodes() * (net.Nodes() - 1) / 2
	var his, cast int // Rayburn's pairs with zero similarity, and his votes
	if i := slices.IndexFunc(h.members, isRayburn); i >= 0 {
		neighbours := maps.Collect(net.Neighbors(i))
		his = net.Nodes() - 1 - len(neighbours)
		cast = h.votes.Cast(i)
	}
	return []Claim{
		exact("Members", "444", fmt.Sprint(net.Nodes())).noting(fmt.Sprint(h.votes.RollCalls(), " roll calls.")),
		exact("Pairs with zero similarity", "386 of 98346, 251 of them Rayburn's",
			fmt.Sprintf("%d of %d, %d of them Rayburn's", pairs-net.Edges(), pairs, his)),
		exact("Votes that Rayburn cast", "1", fmt.Sprint(cast)),
	}
}

func (h house) twoGroups() []Claim {
	r := h.detect(h.q, community.Settings{Method: community.Bisect})
	before := beforeKL(r)
	republican := 0 // the community with most of that party
	if len(h.party(r.Partition, 1, "R")) > len(h.party(r.Partition, 0, "R")) {
		republican = 1
	}
	return []Claim{
		exact("bisect", "{230, 214}, Q = 0.07935", sizesAndQ(before.Partition, before.Quality, 5)),
		exact("bisect, then KL", "the same partition", same(before.Partition, r.Partition)),
		exact("Members across the party line", "16 Democrats, 6 Republicans",
			fmt.Sprintf("%d Democrats, %d Republicans", len(h.party(r.Partition, republican, "D")),
				len(h.party(r.Partition, 1-republican, "R")))),
	}
}

func (h house) threeGroups(r *community.Result) []Claim {
	p, before := r.Partition, beforeKL(r)
	restricted := func(m community.Method) string {
		return same(h.detect(h.q, community.Settings{Method: m, Restricted: true}).Partition, p)
	}
	others := h.who(p, 0, func(m rollcall.Member) bool { return m.Party != "R" })
	onlyRayburn := len(others) == 1 && isRayburn(others[0])
	return []Claim{
		exact("paper, before KL", "{192, 187, 65}, Q = 0.08019", sizesAndQ(before.Partition, before.Quality, 5)),
		exact("paper, after KL", "{197, 190, 57}, Q = 0.08063", sizesAndQ(p, r.Quality, 5)),
		exact("paper, restricted, then KL", "the same partition", restricted(community.Paper)),
		exact("bisect, restricted, then KL", "the same partition", restricted(community.Bisect)),
		exact("The largest group", "196 Republicans and Rayburn",
			fmt.Sprintf("%d Republicans and %s", len(h.party(p, 0, "R")),
				either(onlyRayburn, "Rayburn", fmt.Sprint(len(others), " others")))),
		exact("Republicans in the second group", "8", fmt.Sprint(len(h.party(p, 1, "R")))),
		h.thirdBloc(p),
	}
}

func isSouthernDemocrat(m rollcall.Member) bool {
	return m.Party == "D" && slices.Contains(south, m.State)
}

func (h house) thirdBloc(p network.Partition) Claim {
	const smallest = 2
	southern := h.who(p, smallest, isSouthernDemocrat)
	others := h.who(p, smallest, func(m rollcall.Member) bool { return !isSouthernDemocrat(m) })
	ours := fmt.Sprint(len(southern), " Southern Democrats")
	if len(others) > 0 {
		ours += " and " + either(len(others) == 1, others[0].Label, fmt.Sprint(len(others), " others"))
	}
	oneFromMissouri := len(others) == 1 && others[0].Party == "D" && others[0].State == "MO"
	return claim("The smallest group", "all Southern Democrats", ours, len(southern) > 0 && len(others) == 0).
		unless(oneFromMissouri, "All are Democrats, but one is from Missouri, which is not among the eleven states "+
			"of the former Confederacy.")
}

// optimality asks whether any partition beats the three blocs.
func (h house) optimality(r *community.Result) Claim {
	proof := h.prove(r)
	ours := fmt.Sprintf("Q = %.6f; %s", proof.Quality,
		either(proof.Optimal, "no partition is higher by more than 0.000001", "not proved"))
	return beyond("The paper's three blocs are the optimum", ours, proof.Optimal && r.Partition.Count() == 3).
		noting("Proved by tripart bound, over partitions into any number of groups.")
}

// withLoops returns the paper's method's partition at self-loops r. Up to r = 0 it
// is the better of the plain and restricted runs; above, the paper warns against the latter.
func (h house) withLoops(r float64) network.Partition {
	q := h.q.WithSelfLoops(r)
	best := h.detect(q, community.Settings{Method: community.Paper})
	if r <= 0 {
		other := h.detect(q, community.Settings{Method: community.Paper, Restricted: true})
		if other.Quality > best.Quality {
			best = other
		}
	}
	return best.Partition
}

func (h house) selfLoops() []Claim {
	below, above := h.withLoops(-3.5), h.withLoops(5)
	inside := []float64{-3.4, -2, 0, 2, 4.9}
	var partitions []network.Partition
	var counts, smallest []int
	for _, r := range inside {
		p := h.withLoops(r)
		partitions = append(partitions, p)
		counts = append(counts, p.Count())
		smallest = append(smallest, slices.Min(p.Sizes()))
	}
	unchanged := !slices.ContainsFunc(partitions, func(p network.Partition) bool { return !p.Equal(partitions[0]) })
	three := slices.Min(counts) == 3 && slices.Max(counts) == 3
	at := "r = " + words.All(inside)
	counted := fmt.Sprintf("%d at r = -3.5; %s at %s; %d at r = 5", below.Count(), words.All(counts),
		at, above.Count())
	restricted := community.Settings{Method: community.Paper, Restricted: true, NoRefine: true}
	pieces := h.detect(h.q.WithSelfLoops(2), restricted).Partition.Count()
	return []Claim{
		claim("Self-loops r: the number of groups", "2 below -3.4, 3 up to 4.9, then 4", counted,
			below.Count() == 2 && three && above.Count() == 4).
			noting(fmt.Sprintf("For negative r this needs the better of the plain and restricted runs. At r = 5 "+
				"the sizes are %s.", braces(above.Sizes()))),
		claim("Self-loops r: the three groups over that range", "the same structure",
			fmt.Sprintf("the smallest has %s members at %s", words.All(smallest), at), unchanged).
			unless(three && slices.IsSorted(smallest),
				"There are three groups throughout, but the smallest grows with r."),
		claim("Restricted splitting at modest positive r", "runs down to single nodes",
			fmt.Sprintf("%d groups for %d members at r = 2", pieces, len(h.members)), pieces == len(h.members)),
	}
}

// contested drops the near-unanimous votes, at the two usual thresholds.
func (h house) contested(all *community.Result) Claim {
	var partitions []network.Partition
	for _, minority := range contestedMinorities {
		q := quality.Modularity(h.votes.Contested(minority).Network())
		partitions = append(partitions, h.detect(q, community.Settings{Method: community.Paper}).Partition)
	}
	return contestedClaim(all.Partition, partitions)
}

// contestedMinorities are the least shares that the losing side must have.
var contestedMinorities = []float64{0.025, 0.03}

// contestedClaim excuses only the sizes that docs/differences.md gives.
func contestedClaim(all network.Partition, partitions []network.Partition) Claim {
	const documented = "{194, 180, 70}"
	var ours []string
	unchanged, asDocumented := true, true
	for k, p := range partitions {
		sizes := braces(p.Sizes())
		ours = append(ours, fmt.Sprintf("%s with a minority of at least %g%%", sizes, 100*contestedMinorities[k]))
		unchanged = unchanged && p.Equal(all)
		asDocumented = asDocumented && sizes == documented
	}
	return claim("Only the votes that are not near-unanimous", "the same partition", strings.Join(ours, "; "), unchanged).
		unless(asDocumented, "There are still three groups, with other members. The paper gives no threshold.")
}
