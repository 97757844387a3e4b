package main

import (
	"encoding/json"
	"fmt"
	"image/png"
	"strings"
	"testing"
)

func TestDescribeWritesItsTablesAndItsFigure(t *testing.T) {
	t.Chdir(t.TempDir())
	out, said := runStudy(t, 0, "",
		"describe data:senate109 --by party -o nodes.csv --table table.md --plot roles.png --figure roles --width 86mm")
	if !strings.Contains(out, "R: 54 of 55, 30 expected, q = 1.1e-25") || strings.Contains(out, "state") {
		t.Errorf("got\n%s", out)
	}
	if !strings.Contains(said, "No evidence is given") || !strings.Contains(storedText(t, "table.md"), "| party |") {
		t.Errorf("the table lacks the party, or the notes their reason:\n%s", said)
	}
	const header = "node,name,party,state,community,strength,participation,within_z\n"
	if nodes := storedText(t, "nodes.csv"); !strings.HasPrefix(nodes, header) {
		t.Errorf("the table of nodes starts with %.100s", nodes)
	}
	if again, _ := runStudy(t, 0, "", "describe data:senate109 nodes.csv --by party"); again != out {
		t.Errorf("from its own table, it gives\n%s", again)
	}
	const pixels = 1016 // 86 mm at 300 to the inch
	if image, err := png.DecodeConfig(strings.NewReader(storedText(t, "roles.png"))); image.Width != pixels {
		t.Errorf("the figure is %d pixels wide: %v", image.Width, err)
	}
}

func TestDescribeGivesItsFieldsInJSON(t *testing.T) {
	inFolderOf(t,
		"net.csv", "from,to,weight\na,b,1\nb,c,1\na,c,2\nc,d,1\nd,e,1\ne,a,-1\n",
		"people.csv", "id,side,cluster\na,x,p\nb,x,p\nc,x,p\nd,y,q\ne,NA,q\n")
	out, _ := runStudy(t, 0, "", "describe net.csv people.csv#cluster --nodes people.csv --by side --json")
	var got struct {
		Participation        []float64
		WithinZ              []float64 `json:"within_z"`
		Profiles, Enrichment []map[string]any
	}
	if err := json.Unmarshal([]byte(out), &got); err != nil {
		t.Fatal(err)
	}
	first := got.Enrichment[0]
	for text, want := range map[string]string{
		fmt.Sprintf("%.3f %.3f", got.Participation, got.WithinZ): "[0.000 0.000 0.375 0.500 0.000] " +
			"[0.707 -1.414 0.707 0.000 0.000]",
		fmt.Sprint(got.Profiles[0]): "map[conductance:0.3333333333333333 evidence:<nil> inside:4 leaving:0 name:p size:3]",
		fmt.Sprint(first["attribute"], first["value"], first["community"], first["count"],
			first["expected"]): "sidex0 3 2.25",
		fmt.Sprintf("%.3f %.3f", first["p"],
			first["q"]): "0.250 0.500",
	} {
		if text != want {
			t.Errorf("got %s, want %s", text, want)
		}
	}
}

func TestALowerLevelIsTakenByItsColumn(t *testing.T) {
	inFolderOf(t, "net.txt", nestedGroups())
	for _, file := range []string{"r.csv", "r.json", "r.graphml"} {
		runStudy(t, 0, "", "detect net.txt --depth 2 --effort 1 -o "+file)
		for _, command := range []string{"describe", "score"} {
			for column, want := range map[string]int{"": 4, "#community_2": 16} {
				if got := runJSON(t, "", command+" net.txt "+file+column).Communities; got != want {
					t.Errorf("%s finds %d communities in %s", command, got, file+column)
				}
			}
		}
		_, said := runStudy(t, exitFailure, "", "score net.txt "+file+"#community_3")
		if !strings.Contains(said, "community_2") {
			t.Errorf("the error does not name the levels: %s", said)
		}
	}
}

func TestDescribeNamesMistakes(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct {
		status      int
		flags, want string
	}{
		{exitUsage, "--width 86mm", "need --plot"},
		{exitUsage, "-o a.csv --table ./a.csv", "one file"},
		{exitUsage, "--plot a.jpg", ".pdf, .svg or .png"},
		{exitUsage, "--plot a.pdf --width 400", "with its unit"},
		{exitUsage, "--plot a.pdf --figure pie", "unknown figure"},
		{exitUsage, "p.csv --resolution auto", "a PARTITION was given"},
		{exitFailure, "--plot a.pdf --figure alluvial", "no layers"},
		{exitFailure, "--by colour", `"group"`},
	} {
		if _, said := runStudy(t, c.status, "", "describe data:football "+c.flags); !strings.Contains(said, c.want) {
			t.Errorf("%s: %s", c.flags, said)
		}
	}
}
