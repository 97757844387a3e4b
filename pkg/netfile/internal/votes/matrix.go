package votes

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// voteWords are the words for a vote, as keys.
var voteWords = map[string]rollcall.Vote{
	"y": rollcall.Yea, "yea": rollcall.Yea, "yes": rollcall.Yea, "aye": rollcall.Yea,
	"for": rollcall.Yea, "true": rollcall.Yea,
	"n": rollcall.Nay, "nay": rollcall.Nay, "no": rollcall.Nay, "against": rollcall.Nay, "false": rollcall.Nay,
	"abstain": rollcall.Absent, "absent": rollcall.Absent, "present": rollcall.Absent, "notvoting": rollcall.Absent,
}

// voteCell reads a cell as a vote, or as a number from -1 to 9 whose meaning
// depends on the rest of the file.
func voteCell(cell string) (value int, number, ok bool) {
	if x, ok := text.Value(cell); ok && x >= -1 && x <= 9 && x == float64(int(x)) {
		return int(x), true, true
	}
	if vocabulary.IsMissing(cell) {
		return int(rollcall.Absent), false, true
	}
	vote, ok := voteWords[vocabulary.Key(cell)]
	return int(vote), false, ok
}

// numbered is added to a number, to hold it as a Vote until its meaning is known.
const numbered = 10

// firstLines has the first line with each number from -1 to 9, or 0.
type firstLines [11]int

// ReadMatrix reads a table with a row for each member. Numbers are 1 and 0; or
// 1, -1 and 0 for absent; or Voteview's codes.
func ReadMatrix(t *table.Table, o reading.Options) (*reading.Result, error) {
	f := &file{Options: o}
	at := f.layOut(t)
	var c chamber
	var seen firstLines
	for t.Next() {
		if err := cmp.Or(t.FitExactly(at.width), checkVotes(t.Line, len(c.members)+1, at.width)); err != nil {
			return nil, err
		}
		if at.name >= 0 && len(t.Fields[at.name]) == 0 {
			return nil, text.Errorf(t.Line, "the row names no member")
		}
		cast := make([]rollcall.Vote, len(at.votes))
		for v, k := range at.votes {
			value, number, ok := voteCell(string(t.Fields[k]))
			if !ok {
				return nil, text.Errorf(t.Line, "%s in column %d is not a vote: use 1, 0 and NA, yea and nay, "+
					"or Voteview's codes", text.Quote(t.Fields[k]), k+1)
			}
			cast[v] = rollcall.Vote(value)
			if number {
				cast[v] += numbered
				seen[value+1] = cmp.Or(seen[value+1], t.Line)
			}
		}
		c.members = append(c.members, at.member(t, len(c.members)+1))
		c.cast = append(c.cast, cast)
	}
	meaning, err := f.coding(seen)
	if err := cmp.Or(t.Err(), err); err != nil {
		return nil, err
	}
	for _, row := range c.cast {
		for k, v := range row {
			if v > rollcall.Yea {
				row[k] = meaning(int(v - numbered))
			}
		}
	}
	return f.finish(c)
}

// layout says what the columns of a vote matrix hold. A column that it lacks is -1.
type layout struct {
	width              int
	name, party, state int
	votes              []int
}

// layOut reads the header, if there is one.
func (f *file) layOut(t *table.Table) layout {
	var header []string
	rows := t.Sample
	first := rows[0]
	named := first[0] == "" || len(first) > 1 && !MostlyVotes(first[1:]) ||
		vocabulary.IsSequence(first[1:]) && len(first) > 3
	if f.Header || named && !f.NoHeader {
		header = first
		rows = rows[1:]
		t.Next()
		if len(header) == t.Width-1 {
			header = append([]string{""}, header...)
		}
	}
	at := layout{
		width: max(len(header), t.Width),
		name:  vocabulary.Find(header, memberNames...),
		party: vocabulary.Find(header, "party", "partycode"),
		state: vocabulary.Find(header, "state", "stateabbrev"),
	}
	indexed := len(header) > 0 && (header[0] == "" || vocabulary.Key(header[0]) == "id")
	if at.name < 0 && at.party != 0 && at.state != 0 && (indexed || !table.Every(table.Column(rows, 0), isVote)) {
		at.name = 0
	}
	for k := range at.width {
		cells := table.Column(rows, k)
		switch {
		case k == at.name:
		case k >= len(header) || rollCallName.Names(header[k]):
			at.votes = append(at.votes, k)
		case header[k] == "" || factName.Names(header[k]):
		case len(cells) > 1 && !MostlyVotes(cells):
			f.notes.Add("column %s holds no votes and was not used", text.Quote(header[k]))
		default:
			at.votes = append(at.votes, k)
		}
	}
	return at
}

// member returns the member in the current row, who has a number if no name.
func (at layout) member(t *table.Table, number int) rollcall.Member {
	m := rollcall.Member{Label: strconv.Itoa(number)}
	if at.name >= 0 {
		m.Label = string(t.Fields[at.name])
		m.Name = m.Label
	}
	if parts := MemberLabel.FindStringSubmatch(m.Label); parts != nil {
		m.Name, m.Party, m.State = parts[1], parts[2], parts[3]
	}
	if at.party >= 0 {
		m.Party = partyOfCode(string(t.Fields[at.party]))
	}
	if at.state >= 0 {
		m.State = string(t.Fields[at.state])
	}
	return m
}

// coding tells from the numbers in a vote matrix what they mean.
func (f *file) coding(seen firstLines) (func(int) rollcall.Vote, error) {
	has := func(number int) bool { return seen[number+1] > 0 }
	beyond := slices.Max(seen[3:]) // some line with a number above 1
	switch {
	case has(-1) && beyond == 0:
		f.notes.Add("1 is yea, -1 nay and 0 no vote")
		return func(n int) rollcall.Vote { return rollcall.Vote(n) }, nil
	case beyond == 0:
		return func(n int) rollcall.Vote { return rollcall.Vote(2*n - 1) }, nil
	case has(6) && !has(-1):
		f.notes.Add("the votes are Voteview's codes: 1 to 3 yea, 4 to 6 nay")
		return voteOfCode, nil
	}
	return nil, text.Errorf(beyond, "the votes are in no known coding: use 1 for yea, 0 for nay and NA for neither, "+
		"or Voteview's codes")
}
