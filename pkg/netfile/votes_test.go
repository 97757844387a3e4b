package netfile

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

func ordLine(congress, state, district, party int, name, codes string) string {
	return fmt.Sprintf("%3d%5d%2d%2d%-8s%3d  %-11s%s\n", congress, 123, state, district, "SOMEWHE", party, name, codes)
}

var (
	ordHouse = ordLine(85, 99, 0, 200, "CHIEF", "1191") + ordLine(85, 41, 1, 100, "PEÑA", "1269") +
		ordLine(85, 1, 12, 200, "DE LA ROSA", "3410") + ordLine(85, 6, 1, 328, "OZ", "7771")
	ordSenate = ordLine(85, 41, 0, 100, "UP", "1161") + ordLine(85, 41, 0, 200, "DOWN", "1666")
	ordLater  = ordLine(86, 41, 0, 100, "UP", "111") + ordLine(86, 41, 0, 100, "UP", "111")
)

const (
	wantHouse = "PEÑA (D AL-1)-DE LA ROSA (R CT-12):0.3333333333333333 OZ (Indep VT-1)"
	wantPair  = "a-b:0.5"
)

var voteFiles = []example{
	{"ord", ordHouse, wantHouse + " // 4 roll calls … President", usual},
	{"ord with a title", "Votes\n\n" + ordHouse, wantHouse, usual},
	{"ord padded by bytes", " 85  12341 1ALABAMA 100  PEÑA      116\n 85  12441 2ALABAMA 100  OZ         111\n",
		"PEÑA (D AL-1)-OZ (D AL-2):0.6666666666666666", usual},
	{"ord of several", ordHouse + ordSenate + ordLater, "error: House 85, Senate 85, Senate 86 … --congress", usual},
	{"one chamber", ordHouse + ordSenate + ordLater, wantHouse, Settings{Chamber: "house"}},
	{"one Congress, with namesakes", ordHouse + ordLater, "UP (D AL) (1)-UP (D AL) (2)", Settings{Congress: 86}},
	{"a Congress that is not there", ordHouse, "error: only House 85", Settings{Congress: 90}},
	{"truncated ord", ordHouse[:len(ordHouse)-3], "error: line 4 … truncated", usual},
	{"pscl's matrix", `"","Vote 1","Vote 2","Vote 3","Vote 4"
"CHIEF (R USA)",1,1,NA,1
"PEÑA (D AL-1)",1,1,0,NA
"DE LA ROSA (R CT-12)",1,0,1,NA
"OZ (Indep VT-1)",NA,NA,NA,1
`, wantHouse + " // vote matrix", usual},
	{"words", "name,party,tax,war,road\na,D,Yea,Nay,Absent\nb,R,yea,yea,nay\n", wantPair, usual},
	{"signs", ",vote1,vote2,vote3\na,1,-1,0\nb,1,1,-1\n", wantPair + " // -1 nay", usual},
	{"codes", ",rc1,rc2,rc3\na,2,6,9\nb,1,3,4\n", wantPair + " // codes", usual},
	{"gaps", ",p,q,r,s\na,1,0,NA,NA\nb,1,1,0,0\n", wantPair, usual},
	{"no names", "1,0,NA\n1,1,0\n", "1-2:0.5", Settings{Format: VoteMatrix}},
	{"an unknown coding", ",vote1,vote2\na,1,2\nb,2,2\n", "error: line 2 … coding", usual},
	{"a faulty cell", ",vote1,vote2,vote3\na,1,0,1\nb,1,maybe,1\n", `error: line 3 … "maybe"`, usual},
	{"a truncated row", ",vote1,vote2,vote3\na,1,0,1\nb,1,0,1\nc,1", "error: line 4 … truncated", usual},
	{"near-unanimous votes", ",vote1,vote2,vote3\na,1,1,1\nb,1,1,0\nc,1,0,0\n", "a-b:0.5 b-c:0.5 // 1 near-unanimous",
		Settings{MinMinority: 0.1}},
	{"nothing contested", ",vote1,vote2\na,1,1\nb,1,1\n", "error: minority", Settings{MinMinority: 0.1}},
	{"Voteview's votes alone", voteviewVotes, "error: members file … --nodes", Settings{Chamber: "House"}},
}

func TestVotes(t *testing.T) { checkAll(t, "rolls", voteFiles) }

const voteviewVotes = `congress,chamber,rollnumber,icpsr,cast_code,prob
7,House,1,99900,1,
7,House,1,10,1,99
7,House,1,20.0,2,99
7,House,2,10,6,99
7,House,2,20,1,99
7,Senate,1,30,1,99
`

const voteviewMembers = `congress,chamber,icpsr,district_code,state_abbrev,party_code,bioname
7,President,99900,0,USA,13,"CHIEF, The"
7,House,10,1,AL,100,"UP, Ann"
7,House,20,2.0,VT,200,"DOWN, Bo"
7,Senate,30,0,AL,100,"OZ, Cy"
8,House,10,3,AL,200,"UP, Ann"
`

func TestVoteview(t *testing.T) {
	dir := t.TempDir()
	path := save(t, dir, "HS7_votes.csv", voteviewVotes)
	_, err := Read(path)
	fails(t, err, "House 7, Senate 7 … --chamber")
	house := Settings{Chamber: "House"}
	_, err = ReadVotes(path, house)
	fails(t, err, "HS7_members.csv is not beside it")

	members := save(t, dir, "HS7_members.csv", voteviewMembers)
	check := func(s Settings) {
		t.Helper()
		votes := testkit.Must(ReadVotes(path, s))
		want := rollcall.Member{Label: "DOWN, Bo (R VT-2)", Name: "DOWN, Bo", Party: "R", State: "VT"}
		if got := draw(votes.Network()); got != "UP, Ann (D AL-1)-DOWN, Bo (R VT-2):0.5" || votes.Members()[1] != want {
			t.Errorf("got %s, and %+v", got, votes.Members())
		}
	}
	check(house)
	house.Nodes = filepath.Join(dir, "elsewhere.csv")
	if err := os.Rename(members, house.Nodes); err != nil {
		t.Fatal(err)
	}
	check(house)

	_, err = ReadVotes(save(t, dir, "a_votes.csv", voteviewVotes+"7,House,2,40,1,99\n"), house)
	fails(t, err, "line 8 … icpsr 40")
	_, err = ReadVotes(save(t, dir, "b_votes.csv", voteviewVotes+"7,House,2,10,1,99\n"), house)
	fails(t, err, "line 8 … two different votes")
	_, err = ReadVotes("data:karate", usual)
	fails(t, err, "not roll calls")
}

func TestTheHouseIsTheSameInBothFormats(t *testing.T) {
	ord := testkit.Must(ReadVotes(testkit.Shared(t, "data/outside/rollcall/house85.ord"), usual))
	csv := testkit.Must(ReadVotes(testkit.Shared(t, "data/outside/rollcall/house85.csv"), usual))
	if !slices.Equal(ord.Members(), csv.Members()) || draw(ord.Network()) != draw(csv.Network()) {
		t.Error("the members or their similarities differ")
	}
}
