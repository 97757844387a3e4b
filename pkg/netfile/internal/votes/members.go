package votes

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/netfile/internal/source"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/netfile/internal/vocabulary"
)

var votesInName = regexp.MustCompile(`(?i)votes`)

// membersFile finds H118_members.csv beside H118_votes.csv, or where Voteview's
// own folders have it.
func (f *file) membersFile() (string, error) {
	if f.NodeTable != "" {
		return f.NodeTable, nil
	}
	dir, base := filepath.Split(f.Name)
	if !votesInName.MatchString(base) {
		return "", errors.New("the votes need Voteview's members file: give it to --nodes")
	}
	base = strings.TrimSuffix(strings.TrimSuffix(votesInName.ReplaceAllString(base, "members"), ".gz"), ".bz2")
	for _, folder := range []string{filepath.Clean(dir), filepath.Join(dir, "..", "members")} {
		entries, _ := os.ReadDir(folder) // it need not exist
		for _, name := range []string{base, base + ".gz", base + ".bz2", "HSall_members.csv"} {
			for _, e := range entries {
				if strings.EqualFold(e.Name(), name) {
					return filepath.Join(folder, e.Name()), nil
				}
			}
		}
	}
	return "", fmt.Errorf("the members file %s is not beside it: put it there, or give it to --nodes", base)
}

// roll is the members of a sitting, and their places by ICPSR id.
type roll struct {
	chamber
	places map[int]int
}

// readMembers returns the rolls of some sittings of one chamber.
func readMembers(path, encoding string, wanted []sitting) (map[sitting]*roll, error) {
	s, err := source.LoadSheet(path, encoding, IsVoteviewHeader)
	if err != nil {
		return nil, err
	}
	at := map[string]int{}
	for _, name := range []string{
		"congress", "chamber", "icpsr", "bioname", "party_code", "state_abbrev", "district_code", "bioguide_id",
	} {
		at[name] = vocabulary.Find(s.Rows[0], vocabulary.Key(name))
		if at[name] < 0 && (name == "icpsr" || name == "bioname" || name == "congress" && len(wanted) > 1) {
			return nil, source.InFile(path, text.Errorf(s.Lines[0], "the members file has no column %q", name))
		}
	}
	rolls := map[sitting]*roll{}
	for _, s := range wanted {
		rolls[s] = &roll{chamber{bioguide: map[string]string{}}, map[int]int{}}
	}
	want := wanted[0] // which stands in for columns that the file lacks
	for r, row := range s.Rows[1:] {
		cell := func(name, otherwise string) string {
			if at[name] < 0 {
				return otherwise
			}
			return row[at[name]]
		}
		congress, ok1 := text.Integer(cell("congress", strconv.Itoa(want.congress)))
		id, ok2 := text.Integer(cell("icpsr", ""))
		if !ok1 || !ok2 {
			return nil, source.InFile(path, text.Errorf(s.Lines[r+1], "the congress and icpsr must be whole numbers"))
		}
		chamber := chamberName(cell("chamber", want.chamber))
		state := cell("state_abbrev", "")
		if chamber == "President" {
			chamber = want.chamber
			state = president
		}
		all := rolls[sitting{congress, chamber}]
		if all == nil {
			continue
		}
		if _, repeated := all.places[id]; repeated {
			continue
		}
		district, _ := text.Integer(cell("district_code", "0"))
		all.places[id] = len(all.members)
		if person := cell("bioguide_id", ""); !vocabulary.IsMissing(person) {
			all.bioguide[strconv.Itoa(id)] = person
		}
		all.ids = append(all.ids, strconv.Itoa(id))
		all.members = append(all.members, newMember(cell("bioname", ""), cell("party_code", ""), state, district))
	}
	return rolls, nil
}
