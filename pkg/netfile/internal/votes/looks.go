package votes

import (
	"regexp"
	"slices"

	"github.com/tripart-go/tripart/pkg/netfile/internal/matrix"
	"github.com/tripart-go/tripart/pkg/netfile/internal/table"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

// MemberLabel is how R's pscl labels a member: "UDALL (D AZ-2)".
var MemberLabel = regexp.MustCompile(`^(.*?)\pZ*\(([^()]+)\pZ([A-Z]{2,3})(-\d+)?\)$`)

// What the columns of a vote matrix are called.
var (
	rollCallName = vocabulary.Words(`(vote|rollcall|roll|rc|bill|division)\d+`)
	memberNames  = []string{"name", "bioname", "member", "legislator", "senator", "representative", "mp"}
	keptName     = vocabulary.Words(`party(code)? state(abbrev)?`)
	factName     = vocabulary.Words(`party(code)? state(abbrev)? id icpsr district(code)? congress chamber
		notes? comments? remarks? unnamed\d*`)
)

// IsKept reports whether a column of text becomes an attribute of the members.
func IsKept(name string) bool { return keptName.Names(name) }

func isVote(cell string) bool {
	_, _, ok := voteCell(cell)
	return ok
}

// isVoteWord accepts yea and the like, but not true, which matrices have too.
func isVoteWord(cell string) bool {
	_, ok := voteWords[vocabulary.Key(cell)]
	return ok && !vocabulary.IsValue(cell)
}

// MostlyVotes reports whether more than half of some cells could be votes.
func MostlyVotes(cells []string) bool { return 2*table.Count(cells, isVote) > len(cells) }

// MemberColumn returns the column that names the members in a table that plainly
// has roll calls, wherever it stands, or -1.
func MemberColumn(header []string, rows [][]string) int {
	if (table.Count(header, rollCallName.Names) < 2 || table.Count(rows[0], isVote) < 2) &&
		table.Count(rows[0], isVoteWord) < 3 {
		return -1
	}
	if k := vocabulary.Find(header, memberNames...); k >= 0 {
		return k
	}
	for k, name := range header {
		cells := table.Column(rows, k)
		if !factName.Names(name) && len(table.SetOf(cells)) == len(rows) && !MostlyVotes(cells) &&
			!table.MostlyNumbers(cells) {
			return k
		}
	}
	return -1
}

// IsMatrix recognises roll calls: by the members' labels, by the columns' names,
// by words for votes, or by gaps that an adjacency matrix would not have.
func IsMatrix(s matrix.Shape, square bool) bool {
	calls := table.Count(s.Columns, rollCallName.Names)
	if !s.RowNames {
		return calls > 2
	}
	if calls < 2 && !table.Every(s.Values, func(row []string) bool { return MostlyVotes(row) || len(row) < s.Width }) {
		return false
	}
	cells := slices.Concat(s.Values...)
	isBit := func(cell string) bool { v, _, ok := voteCell(cell); return ok && v <= 1 }
	isGap := func(cell string) bool { return cell != "" && vocabulary.IsMissing(cell) }
	labelled := MemberLabel.MatchString(s.Names[len(s.Names)-1]) && (s.Header || !square)
	worded := slices.ContainsFunc(cells, isVoteWord) && len(table.SetOf(s.Names)) == len(s.Names)
	gapped := table.Every(cells, isBit) && slices.ContainsFunc(cells, isGap)
	partisan := vocabulary.Find(s.Columns, "party") >= 0
	return calls > 0 || s.Width > 2 && (labelled || worded) || s.Width > 3 && !square && s.Header && (partisan || gapped)
}
