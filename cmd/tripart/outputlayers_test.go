package main

import (
	"os"
	"strings"
	"testing"
)

// inFolderOf makes a folder of files, given as names and contents in turn, the working directory.
func inFolderOf(t *testing.T, files ...string) {
	t.Chdir(t.TempDir())
	for ; len(files) > 0; files = files[2:] {
		if err := os.WriteFile(files[0], []byte(files[1]), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

func TestScoreShowsSpansAndWhoMoves(t *testing.T) {
	inFolderOf(t,
		"net.csv", "from,to,weight,year\na,b,1,1\na,b,1,2\nc,d,1,2\na,b,1,3\nb,c,1,3\nx,y,0,3\na,b,1,4\nc,d,1,4\n",
		"people.csv", "id,label\na,Ann\nb,Bob\nc,Cy\nd,Di\nx,\ny,\n",
		"p.csv", "node,layer,community\na,1,A\nb,1,A\na,2,A\nb,2,A\nc,2,B\nd,2,B\na,3,A\nb,3,A\nc,3,A\nx,3,X\ny,3,X\n"+
			"a,4,C\nb,4,C\nc,4,B\nd,4,B\n")
	out, _ := runStudy(t, 0, "", "score net.csv p.csv --layers year --nodes people.csv")
	const want = `communities    3, not counting 1 of copies without edges
persistence    0.500

community  copies   nodes  layers             members
        0       7       3  1 to 3             Ann; Bob; Cy
        1       4       2  2 to 4, with gaps  Cy; Di
        3       2       2  4                  Ann; Bob

3 of the 3 coupled nodes change community. Those that move most:
  changes  flexibility  node
   2 of 2         1.00  Cy
   1 of 3         0.33  Ann
   1 of 3         0.33  Bob
Noise moves nodes too: assess says how firm each is.
`
	if !strings.HasSuffix(out, want) {
		t.Errorf("got\n%s", out)
	}
}

func TestALayeredResultIsScoredAndStartedFrom(t *testing.T) {
	inFolderOf(t)
	found, _ := runStudy(t, 0, "", "detect data:coleman --effort 1 --omega 0.3 -o p.csv")
	quality, _, _ := strings.Cut(found, "\n")
	for _, line := range []string{"score data:coleman p.csv", "detect data:coleman --method kl --start p.csv"} {
		if out, _ := runStudy(t, 0, "", line+" --omega 0.3"); !strings.HasPrefix(out, quality) {
			t.Errorf("%s gives\n%swant %s", line, out, quality)
		}
	}
}

func TestTextShowsLabelsAndFilesKeepIDs(t *testing.T) {
	inFolderOf(t, "net.txt", "2 1\n1 3\n", "people.csv", "Id,Label\n1,Ann\n2,Bob\n3,Cy\n", "p.clu",
		"*Vertices 3\n1\n2\n2\n")
	out, said := runStudy(t, 0, "", "score net.txt p.clu --nodes people.csv -o p.csv")
	if !strings.Contains(out, "Ann; Cy") || !strings.Contains(said, "\nwarning: p.clu: ") {
		t.Errorf("got\n%s%s", said, out)
	}
	if got := storedText(t, "p.csv"); got != "node,community\n2,1\n1,0\n3,0\n" {
		t.Errorf("the file is %q", got)
	}
}
