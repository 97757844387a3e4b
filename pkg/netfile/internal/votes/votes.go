// Package votes reads roll calls.
package votes

import (
	"fmt"
	"strconv"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// maxMembers is a limit, as the members' similarity network is dense.
const maxMembers = 20_000

// file is a file of roll calls being read.
type file struct {
	reading.Options
	notes reading.Notes
}

// chamber gathers the members of one legislature and their votes.
type chamber struct {
	members []rollcall.Member
	ids     []string // ICPSR's, if the format has them
	cast    [][]rollcall.Vote

	bioguide map[string]string // as reading.Result has it
}

// president is the state that Voteview gives the President.
const president = "USA"

// finish leaves the President out, makes the labels distinct and drops the
// near-unanimous roll calls.
func (f *file) finish(all chamber) (*reading.Result, error) {
	var c chamber
	var labels, ids []string
	for i, m := range all.members {
		if m.State != president {
			c.members = append(c.members, m)
			c.cast = append(c.cast, all.cast[i])
			labels = append(labels, m.Label)
			ids = append(ids, strconv.Itoa(len(ids)+1))
		}
	}
	for i, label := range reading.Distinct(labels, ids, &f.notes) {
		c.members[i].Label = label
	}
	votes, err := rollcall.New(c.members, c.cast)
	if err != nil {
		return nil, err
	}
	kept := votes.Contested(f.MinMinority)
	if kept.RollCalls() == 0 {
		return nil, fmt.Errorf("none of the %d roll calls has a minority of at least %v",
			votes.RollCalls(), f.MinMinority)
	}
	if dropped := votes.RollCalls() - kept.RollCalls(); dropped > 0 {
		f.notes.Add("%s dropped", words.Plural(dropped, "near-unanimous roll call"))
	}
	if len(c.members) < len(all.members) {
		f.notes.Add("the President is left out")
	}
	weights := "agreement on " + words.Plural(kept.RollCalls(), "roll call")
	return &reading.Result{Votes: kept, WeightsFrom: weights, Notes: f.notes}, nil
}

func checkVotes(line, members, rollCalls int) error {
	if members > maxMembers || reading.Product(members, rollCalls) > reading.MaxCells {
		return text.Errorf(line, "%d members by %d roll calls are more than the limit of %d members or %d votes",
			members, rollCalls, maxMembers, reading.MaxCells)
	}
	return nil
}

// voteOfCode reads Voteview's codes: 1 to 3 are yea, and 4 to 6 nay.
func voteOfCode(code int) rollcall.Vote {
	switch {
	case 1 <= code && code <= 3:
		return rollcall.Yea
	case 4 <= code && code <= 6:
		return rollcall.Nay
	}
	return rollcall.Absent
}
