package main

import (
	"fmt"
	"strings"
	"testing"
)

// Each note or error here advises some flags. Giving them must yield the network.
func TestAdviceWorks(t *testing.T) {
	const (
		relations = "*Vertices 3\n*Edges :1 likes\n1 2\n*Edges :2 hates\n2 3\n"
		times     = "1,2,20\n1,2,40\n3,4,50\n3,4,90\n"
		either    = "1 2 3\n2 3 1\n3 1 2\n"
		oblong    = ",x,y,z\na,1,0,1\nb,0,1,1\n"
		users     = "userId,movieId\n1,1\n2,1\n"
		diagonal  = ",a,b\na,2,1\nb,1,0\n"
		nearest   = "1 2 3\n2 1 3\n3 1 4\n4 3 5\n5 4 6\n6 5 1\n"
		ord       = " 85  12341 1ALABAMA 100  A          116\n 85  12441 2ALABAMA 100  B          111\n" +
			" 86  12441 2ALABAMA 100  B          111\n"
	)
	for _, c := range []struct{ file, advice, want string }{
		{"20 1 2\n90 1 2\n30 2 3\n70 2 3\n40 3 1\n50 3 1\n", "--source 2 --target 3 --time-column 1", "1-2:2 1-3:2 2-3:2"},
		{"1 0 3\n1 3 5\n2 1 5\n3 0 3\n3 1 5\n3 3 5\n", "--source 2 --target 3 --time-column 1", "0-3:2 3-5:2 5-1:2"},
		{"1 10 20\n2 30 40\n", "--source 1 --target 2", "1-10:20 2-30:40"},
		{"1 10 20\n2 30 40\n", "--source 2 --target 3", "10-20:1 30-40:1"},
		{"a likes b\nb likes c\nc likes a\n", "--source 1 --target 3", "a-b:1 a-c:1 b-c:1"},
		{"Id,Label\na,x\nb,y\n", "--source Id --target Label", "a-x:1 b-y:1"},
		{"1 a\n2 b\n3 c\n4 d\n5 e\n6 f\n7 g\n8 h\n9 i\n10 j\n", "--source 1 --target 2",
			"1-a:1 2-b:1 3-c:1 4-d:1 5-e:1 6-f:1 7-g:1 8-h:1 9-i:1 10-j:1"},
		{times, "--time-column 3", "1-2:2 3-4:2"},
		{times, "--weight 3", "1-2:60 3-4:140"},
		{times, "--unweighted", "1-2:1 3-4:1"},
		{"a b 1000000000\nb c 1000000001\n", "--weight 3", "a-b:1e+09 b-c:1.000000001e+09"},
		{"a b 700000000\nb c 1500000000\n", "--time-column 3", "a-b:1 b-c:1"},
		{"from,to,km\na,b,7\n", "--weight km", "a-b:7"},
		{"from,to,count,score\na,b,7,8\n", "--weight count", "a-b:7"},
		{"from,to,count,score\na,b,7,8\n", "--unweighted", "a-b:1"},
		{"a b x 5\nb c x 6\n", "--weight 4", "a-b:5 b-c:6"},
		{"a b x\nb c y\n", "--unweighted", "a-b:1 b-c:1"},
		{"a b 1\nb c\nc a 2\n", "--unweighted", "a-b:1 a-c:1 b-c:1"},
		{"a,b,2,0\nb,c,0,5\n", "--weight 3", "a-b:2"},
		{"a\tb\t1,234\nb\tc\t2\n", "--decimal point", "a-b:1234 b-c:2"},
		{"a\tb\t1,234\nb\tc\t2\n", "--decimal comma", "a-b:1.234 b-c:2"},
		{"tick,tock\nann,bo\nbo,cy\n", "--header", "ann-bo:1 bo-cy:1"},
		{"tick,tock\nann,bo\nbo,cy\n", "--no-header", "tick-tock:1 ann-bo:1 bo-cy:1"},
		{"0,1,2\n5,6,1\n6,7,3\n7,5,1\n7,8,2\n", "--header", "5-6:1 5-7:1 6-7:3 7-8:2"},
		{"5 5\n1 2\n2 3\n3 4\n4 5\n5 1\n", "--header", "1-2:1 1-5:1 2-3:1 3-4:1 4-5:1"},
		{"a b 2\nb a 3\n", "--directed", "a>b:2 b>a:3"},
		{"a b c\nb a\nc\n", "--directed", "a>b:1 a>c:1 b>a:1"},
		{users, "--two-mode", "row 1-column 1:1 column 1-row 2:1"},
		{users, "--source userId --target movieId", "1-1:1 1-2:1"},
		{"% bip\n1 1\n", "--null bipartite", "row 1-column 1:1"},
		{"% bip weighted\n1 1 0\n1 2 -2\n", "--null bipartite --unweighted", "row 1-column 1:1 row 1-column 2:1"},
		{relations, "--select likes", "1-2:1"},
		{"*Vertices 3\n*Edges :1\n1 2\n*Edges :2\n2 3\n", "--select 1", "1-2:1"},
		{relations, "--select all", "1-2:1 2-3:1"},
		{"from,to,type\na,b,kin\nb,c,foe\n", "--select kin", "a-b:1"},
		{"*Network a\n*Vertices 2\n*Edges\n1 2 3\n*Network b\n" + relations, "--select a", "1-2:3"},
		{either, "--format edgelist", "1-2:3 1-3:2 2-3:1"},
		{either, "--format matrix", "1-1:1 1-2:2 1-3:3 2-2:3 2-3:1 3-3:2"},
		{nearest, "--format adjlist", "1-2:1 1-3:1 1-6:1 2-3:1 3-4:1 4-5:1 5-6:1"},
		{oblong, "--format incidence", "a-x:1 a-z:1 b-y:1 b-z:1"},
		{oblong, "--format votes", "a-b:0.3333333333333333"},
		{",a,b,c\na,0,1,1\nb,0,0,1\nc,0,0,0\n", "--undirected", "a-b:1 a-c:1 b-c:1"},
		{diagonal, "--diagonal once", "a-a:1 a-b:1"},
		{diagonal, "--diagonal drop", "a-b:1"},
		{",a,b\na,Inf,1\nb,1,Inf\n", "--diagonal drop", "a-b:1"},
		{"%%MatrixMarket matrix array real symmetric\n2 2\ninf\n3\ninf\n", "--diagonal drop", "1-2:3"},
		{ord, "--congress 85 --chamber House", "A (D AL-1)-B (D AL-2):0.6666666666666666"},
	} {
		_, said, _, err := loadInput(t, c.file, "")
		if said += fmt.Sprint(err); !strings.Contains(said, c.advice) {
			t.Errorf("%q does not advise %s: %s", c.file, c.advice, said)
		}
		q, _, _, err := loadInput(t, c.file, c.advice)
		if err != nil {
			t.Errorf("%q with %s: %v", c.file, c.advice, err)
			continue
		}
		net, link := q.Network(), "-"
		if net.Directed() {
			link = ">"
		}
		var edges []string
		for e := range net.AllEdges() {
			edges = append(edges, fmt.Sprint(net.Label(e.From), link, net.Label(e.To), ":", e.Weight))
		}
		if got := strings.Join(edges, " "); got != c.want {
			t.Errorf("%q with %s gives %s, want %s", c.file, c.advice, got, c.want)
		}
	}
}
