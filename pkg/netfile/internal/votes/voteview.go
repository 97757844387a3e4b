package votes

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// states gives the postal abbreviation of each ICPSR state code.
var states = map[int]string{
	1: "CT", 2: "ME", 3: "MA", 4: "NH", 5: "RI", 6: "VT", 11: "DE", 12: "NJ", 13: "NY", 14: "PA",
	21: "IL", 22: "IN", 23: "MI", 24: "OH", 25: "WI",
	31: "IA", 32: "KS", 33: "MN", 34: "MO", 35: "NE", 36: "ND", 37: "SD",
	40: "VA", 41: "AL", 42: "AR", 43: "FL", 44: "GA", 45: "LA", 46: "MS", 47: "NC", 48: "SC", 49: "TX",
	51: "KY", 52: "MD", 53: "OK", 54: "TN", 55: "DC", 56: "WV",
	61: "AZ", 62: "CO", 63: "ID", 64: "MT", 65: "NV", 66: "NM", 67: "UT", 68: "WY",
	71: "CA", 72: "OR", 73: "WA", 81: "AK", 82: "HI", 99: president,
}

func partyOfCode(code string) string {
	code = strings.TrimSuffix(code, ".0")
	return cmp.Or(map[string]string{"100": "D", "200": "R", "328": "Indep"}[code], code)
}

// newMember labels a member as R's pscl does. Senators have district 0.
func newMember(name, party, state string, district int) rollcall.Member {
	m := rollcall.Member{Name: name, Party: partyOfCode(party), State: state}
	if district != 0 {
		state += "-" + strconv.Itoa(district)
	}
	m.Label = fmt.Sprintf("%s (%s %s)", name, m.Party, state)
	return m
}

// IsVoteviewHeader reports whether a row heads Voteview's votes or members.
func IsVoteviewHeader(row []string) bool {
	return len(row) < reading.MaxAttributes && vocabulary.Find(row, "icpsr") >= 0 &&
		vocabulary.Find(row, "castcode", "bioname") >= 0
}

func chamberName(cell string) string {
	names := map[string]string{"house": "House", "senate": "Senate", "president": "President"}
	return cmp.Or(names[strings.ToLower(cell)], cell)
}

// ballot is a row of Voteview's votes file.
type ballot struct {
	rollCall, id, line int
	vote               rollcall.Vote
}

// ReadVoteview reads Voteview's votes, and the members file that goes with them.
func ReadVoteview(t *table.Table, o reading.Options) (*reading.Result, error) {
	f := &file{Options: o}
	t.Next()
	header := t.Strings()
	var at [5]int
	for k, name := range [...]string{"congress", "rollnumber", "icpsr", "cast_code", "chamber"} {
		at[k] = vocabulary.Find(header, vocabulary.Key(name))
		if at[k] < 0 {
			return nil, text.Errorf(t.Line, "there is no column %q; of Voteview's files, "+
				"give the one with the votes, such as H118_votes.csv", name)
		}
	}
	all := map[sitting]bool{}
	ballots := map[sitting][]ballot{}
	var latest sitting
	for t.Next() {
		if err := t.Fit(len(header)); err != nil {
			return nil, err
		}
		var n [4]int
		for k := range n {
			var ok bool
			n[k], ok = text.Integer(t.Field(at[k]))
			if !ok || k == 3 && n[k] > 9 {
				return nil, text.Errorf(t.Line, "%s is not a valid %s", text.Quote(t.Field(at[k])), header[at[k]])
			}
		}
		s := sitting{n[0], chamberName(string(t.Field(at[4])))}
		if s.chamber == "President" {
			continue
		}
		all[s] = true
		if f.wants(s) && (f.Layers != "" || len(ballots) == 0 || s == latest) {
			latest = s
			ballots[s] = append(ballots[s], ballot{n[1], n[2], t.Line, voteOfCode(n[3])})
		}
	}
	chosen, err := f.choose(all)
	if err := cmp.Or(t.Err(), err); err != nil {
		return nil, err
	}
	path, err := f.membersFile()
	if err != nil {
		return nil, err
	}
	rolls, err := readMembers(path, f.Encoding, chosen)
	if err != nil {
		return nil, err
	}
	if f.Layers == "" {
		f.notes.Add("%s %d, with the members in %s", latest.chamber, latest.congress, path)
	} else {
		f.notes.Add("%s, with the members in %s, joined by their ICPSR ids", latest.chamber, path)
	}
	return f.finishAll(chosen, func(s sitting) (chamber, error) { return tally(ballots[s], rolls[s], s == latest) })
}

// The Presidents' ICPSR ids.
const firstPresident, lastPresident = 99800, 99999

// endsEarly reports whether a file stops in the middle of its last roll call. That
// shows if it is in Voteview's order, and lists all of a sizeable chamber on every
// roll call, voting or not.
func endsEarly(ballots []ballot, rollCalls []int, voters map[int]int) bool {
	n := len(rollCalls)
	if n < 2 {
		return false
	}
	first, before, last := voters[rollCalls[0]], voters[rollCalls[n-2]], voters[rollCalls[n-1]]
	inOrder := ballots[0].rollCall == ballots[1].rollCall && ballots[len(ballots)-1].rollCall == rollCalls[n-1]
	listsAll := before >= 20 && first >= before*9/10 &&
		slices.ContainsFunc(ballots, func(b ballot) bool { return b.vote == rollcall.Absent })
	return inOrder && listsAll && 10*last < 8*before
}

// tally sorts ballots into a row for each member. Only the last sitting that was
// read may have been cut short.
func tally(ballots []ballot, r *roll, isLast bool) (chamber, error) {
	c, members := r.chamber, r.members
	voters := map[int]int{}
	for _, b := range ballots {
		voters[b.rollCall]++
	}
	rollCalls := slices.Sorted(maps.Keys(voters))
	last := ballots[len(ballots)-1]
	if err := checkVotes(last.line, len(members), len(rollCalls)); err != nil {
		return c, err
	}
	if isLast && endsEarly(ballots, rollCalls, voters) {
		return c, text.Errorf(last.line, "the last roll call has %d members and the one before has %d; "+
			"the file may be truncated", voters[last.rollCall], voters[rollCalls[len(rollCalls)-2]])
	}
	seen := make([]bool, len(members)*len(rollCalls))
	for range members {
		c.cast = append(c.cast, make([]rollcall.Vote, len(rollCalls)))
	}
	for _, b := range ballots {
		i, ok := r.places[b.id]
		if !ok && firstPresident <= b.id && b.id <= lastPresident {
			continue
		}
		if !ok {
			return c, text.Errorf(b.line, "the members file has nobody with icpsr %d in this Congress and chamber", b.id)
		}
		k, _ := slices.BinarySearch(rollCalls, b.rollCall)
		if seen[i*len(rollCalls)+k] && c.cast[i][k] != b.vote {
			return c, text.Errorf(b.line, "icpsr %d has two different votes on roll call %d", b.id, b.rollCall)
		}
		c.cast[i][k] = b.vote
		seen[i*len(rollCalls)+k] = true
	}
	return c, nil
}
