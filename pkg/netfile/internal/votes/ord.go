package votes

import (
	"bytes"
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/tripart-go/tripart/pkg/netfile/internal/reading"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// ordStart is enough of a line to know the format by.
var ordStart = regexp.MustCompile(`^[ \d]{2}\d[ \d]{4}\d[ \d]\d[ \d]{2}[A-Za-z][A-Za-z .]{6}` +
	`[ \d][ \d]{2}\d[ \d]{2}[^\d,;\t].{10}\d{3}`)

// IsOrd reports whether the head of a file has a line of fixed-width roll calls.
func IsOrd(head []byte) bool {
	for line := range bytes.Lines(head) {
		if ordStart.Match(line) {
			return true
		}
	}
	return false
}

// ordLine is a member and a digit for each roll call.
type ordLine struct {
	sitting
	member rollcall.Member
	id     string
	codes  string
	line   int
}

// ReadOrd reads Voteview's fixed-width roll calls.
func ReadOrd(in *text.Reader, o reading.Options) (*reading.Result, error) {
	f := &file{Options: o}
	var lines []ordLine
	for line, ok := in.Next(); ok; line, ok = in.Next() {
		line = bytes.TrimRight(line, " \t")
		if len(line) == 0 || line[0] == '#' {
			continue
		}
		if len(lines) == 0 && !bytes.ContainsAny(line[:min(len(line), 3)], digits) && in.Line < 10 {
			f.notes.Add("skipped the title %s", text.Quote(line))
			continue
		}
		l, err := parseOrd(line, in.Line)
		if err != nil {
			return nil, err
		}
		lines = append(lines, l)
	}
	seatOthers(lines)
	all := map[sitting]bool{}
	for _, l := range lines {
		all[l.sitting] = true
	}
	chosen, err := f.choose(all)
	if err != nil {
		return nil, err
	}
	return f.finishAll(chosen, func(s sitting) (chamber, error) { return chamberIn(lines, s) })
}

// chamberIn gathers the lines of one sitting.
func chamberIn(lines []ordLine, s sitting) (c chamber, err error) {
	for _, l := range lines {
		if l.sitting != s {
			continue
		}
		if len(c.cast) > 0 && len(l.codes) != len(c.cast[0]) {
			return c, text.Errorf(l.line, "the line has %d votes and the first has %d; the file may be truncated",
				len(l.codes), len(c.cast[0]))
		}
		if err := checkVotes(l.line, len(c.members)+1, len(l.codes)); err != nil {
			return c, err
		}
		cast := make([]rollcall.Vote, len(l.codes))
		for k := range cast {
			cast[k] = voteOfCode(int(l.codes[k] - '0'))
		}
		c.members = append(c.members, l.member)
		c.ids = append(c.ids, l.id)
		c.cast = append(c.cast, cast)
	}
	return c, nil
}

const digits = "0123456789"

// Where the fields of a line start, in characters, or else in bytes.
const (
	congressAt  = 0
	idAt        = 3
	stateAt     = 8
	districtAt  = 10
	stateNameAt = 12
	partyAt     = 19
	occupancyAt = 23
	nameAt      = 25
	votesAt     = 36
)

// parseOrd reads a line. The chamber is not stated: senators are those with district 0.
func parseOrd(line []byte, number int) (ordLine, error) {
	chars := []rune(string(line[:min(len(line), utf8.UTFMax*votesAt)]))
	if len(chars) <= votesAt {
		return ordLine{}, text.Errorf(number, "the line is too short to hold a member and votes; "+
			"the file may be truncated")
	}
	field := func(from, to int) string { return strings.TrimSpace(string(chars[from:to])) }
	name := string(chars[nameAt:votesAt])
	codes := string(line[len(string(chars[:votesAt])):])
	if trimmed := strings.TrimRight(name, digits); len(trimmed) == votesAt-nameAt { // padded by bytes
		codes = name[len(trimmed):] + codes
		name = trimmed
	}
	congress, ok1 := text.Count(field(congressAt, idAt))
	state, ok2 := text.Count(field(stateAt, districtAt))
	district, ok3 := text.Count(cmp.Or(field(districtAt, stateNameAt), "0"))
	if !ok1 || !ok2 || !ok3 {
		return ordLine{}, text.Errorf(number, "the line does not start with a Congress, id, "+
			"state code and district in columns 1 to 12")
	}
	if bad := strings.Trim(codes, digits); bad != "" {
		return ordLine{}, text.Errorf(number, "%s is not a vote; from column 37 each digit is one", text.Quote(bad))
	}
	party := field(partyAt, occupancyAt)
	if !text.IsWhole(party) { // the state's name fills its eight columns
		party = field(partyAt+1, occupancyAt)
	}
	member := newMember(strings.TrimSpace(name), party, cmp.Or(states[state], field(stateNameAt, partyAt)), district)
	l := ordLine{
		sitting: sitting{congress: congress, chamber: "House"}, member: member,
		id: strings.TrimLeft(field(idAt, stateAt), "0"), codes: codes, line: number,
	}
	if district == 0 {
		l.chamber = "Senate"
	}
	return l, nil
}

// seatOthers moves the President, and the odd delegate with no district, to the
// House if nearly all whose lines are as long sit there.
func seatOthers(lines []ordLine) {
	type kind struct {
		sitting
		votes int
	}
	seats := map[kind]int{}
	for _, l := range lines {
		if l.member.State != president {
			seats[kind{l.sitting, len(l.codes)}]++
		}
	}
	for k, l := range lines {
		house := seats[kind{sitting{l.congress, "House"}, len(l.codes)}]
		senate := seats[kind{sitting{l.congress, "Senate"}, len(l.codes)}]
		if house > 20*senate {
			lines[k].chamber = "House"
		}
	}
}
