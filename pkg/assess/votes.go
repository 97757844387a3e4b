package assess

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

const rollCallCaution = "Members who are spread along one left–right axis, with no blocs at all, pass this test too."

// voteTable holds the votes behind a network: cast[i][k] is member i's on roll call k.
type voteTable struct {
	members []rollcall.Member
	cast    [][]rollcall.Vote
	subject subject
	shaping correlate.Shaping
}

// shuffledVotes is the model Votes. It keeps every tally and every absence, and
// cannot rule out a smooth spread of opinion.
func (o fromVotes) shuffledVotes(s subject) (model, error) {
	b, err := o.castBy(s)
	if err != nil {
		return model{}, err
	}
	return model{
		kind:    Votes,
		name:    "shuffled votes",
		scope:   scope{null: "members who vote independently of each other", dependence: notIndependent},
		draw:    b.shuffled,
		caution: rollCallCaution,
	}, nil
}

// castBy picks the votes of the subject's nodes, which may be only some of
// the members, and checks that they give its network. A threshold was set on all
// the members of the source, so then it picks those.
func (o fromVotes) castBy(s subject) (*voteTable, error) {
	wanted := map[string]bool{}
	for _, label := range cmp.Or(o.source.Network(), s.net).Labels() {
		wanted[label] = true
	}
	b := &voteTable{subject: s, shaping: o.source.Shaping()}
	for m, member := range o.votes.Members() {
		if !wanted[member.Label] {
			continue
		}
		row := make([]rollcall.Vote, o.votes.RollCalls())
		for k := range row {
			row[k] = o.votes.Vote(m, k)
		}
		b.members = append(b.members, rollcall.Member{Label: member.Label})
		b.cast = append(b.cast, row)
	}
	if b.members == nil {
		return nil, errors.New("no node of the network is among the members who voted")
	}
	similarity, err := b.network(b.cast)
	if err != nil {
		return nil, err
	}
	return b, s.checkMadeFrom("votes", similarity)
}

// network treats votes as the real ones were treated.
func (b *voteTable) network(cast [][]rollcall.Vote) (*network.Network, error) {
	votes, err := rollcall.New(b.members, cast)
	if err != nil {
		return nil, err
	}
	shaped, err := correlate.Shape(votes.Network(), b.shaping)
	if err != nil {
		return nil, err
	}
	return b.subject.onOwnNodes(shaped.Network())
}

// shuffled draws the network of shuffled votes.
func (b *voteTable) shuffled(_ context.Context, rng *rand.Rand) (*network.Network, error) {
	return b.network(b.dealt(rng))
}

// dealt deals the yeas and nays of each roll call out anew among those who
// voted on it. Every tally and every absence stays.
func (b *voteTable) dealt(rng *rand.Rand) [][]rollcall.Vote {
	cast := make([][]rollcall.Vote, len(b.cast))
	for i, row := range b.cast {
		cast[i] = slices.Clone(row)
	}
	var voters []int
	for k := range cast[0] {
		voters = voters[:0]
		for i, row := range cast {
			if row[k] != rollcall.Absent {
				voters = append(voters, i)
			}
		}
		rng.Shuffle(len(voters), func(x, y int) {
			first, second := cast[voters[x]], cast[voters[y]]
			first[k], second[k] = second[k], first[k]
		})
	}
	return cast
}

// resampled draws the network of as many roll calls, picked with replacement.
func (b *voteTable) resampled(_ context.Context, rng *rand.Rand) (*network.Network, error) {
	picked := withReplacement(len(b.cast[0]), rng)
	cast := make([][]rollcall.Vote, len(b.cast))
	for i, row := range b.cast {
		cast[i] = make([]rollcall.Vote, len(picked))
		for k, rollCall := range picked {
			cast[i][k] = row[rollCall]
		}
	}
	return b.network(cast)
}
