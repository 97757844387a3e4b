package main

import (
	"os"
	"strings"
	"testing"
)

func TestSweepFindsTheFootballConferences(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	const line = "sweep data:football --over resolution --from 1.5 --to 3 --steps 4"
	out, _ := runStudy(t, 0, "", line+" -o sweep.csv --plot sweep.svg --partitions nodes.csv")
	if again, _ := runStudy(t, 0, "", line); again != out || !strings.Contains(out, "Plateaus:") {
		t.Errorf("first:\n%s\nthen:\n%s", out, again)
	}
	read := func(name string) string {
		content, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		return string(content)
	}
	rows := studyRows(t, read("sweep.csv"))
	if len(rows) != 4 || rows[1]["resolution"] != "2" || rows[1]["communities"] != "12" || rows[3]["plateau"] != "1" {
		t.Errorf("the table is %v", rows)
	}
	if nodes := studyRows(t, read("nodes.csv")); len(nodes) != 115 || nodes[0]["resolution 2.5"] == "" {
		t.Errorf("%d nodes, the first %v", len(nodes), nodes[0])
	}
	if !strings.Contains(read("sweep.svg"), "resolution γ") {
		t.Error("the plot has no axis label")
	}
}

func TestSweepAgreesWithCompare(t *testing.T) {
	swept, _ := runStudy(t, 0, "", "sweep data:karate --over self-loops --from -1 --to 3 --steps 5 --method paper "+
		"--independent --resolution 1.5 --as csv")
	for _, row := range studyRows(t, swept) {
		one, _ := runStudy(t, 0, "",
			"compare data:karate --methods paper --resolution 1.5 --as csv --self-loops "+row["self-loops"])
		if want := studyRows(t, one)[0]["Q"]; row["Q"] != want {
			t.Errorf("at %s, Q = %s; want %s", row["self-loops"], row["Q"], want)
		}
	}
}

func TestSweepRefuses(t *testing.T) {
	const valid = "--over resolution --from 1 --to 2 "
	for flags, status := range map[string]int{
		"": 2, "--over resolution --to 2": 2, "--over gamma --from 1 --to 2": 2, "--over resolution --from 2 --to 1": 2,
		"--over self-loops --from -1 --to 1 --log": 2, "--over resolution --from NaN --to 1": 2,
		valid + "--steps 0": 2, valid + "--resolution 3": 2, valid + "--plot a.jpg": 2,
		valid + "--partitions a.xlsx": 2, valid + "--methods=": 2,
		valid + "--plot missing/a.png": 1, "--over self-loops --from -100 --to 0": 1,
		"--over self-loops --from 0 --to 1 --method louvain": 1,
	} {
		if out, _ := runStudy(t, status, "", "sweep data:karate "+flags); out != "" {
			t.Errorf("%s printed:\n%s", flags, out)
		}
	}
}

func TestSweepEnvelope(t *testing.T) {
	skipIfShort(t)
	t.Chdir(t.TempDir())
	const line = "sweep data:karate --over resolution --envelope --as csv "
	out, advice := runStudy(t, 0, "", line+"--from 0.7 --to 1.2 -o ranges.csv --plot ranges.svg --partitions nodes.csv")
	rows := studyRows(t, out)
	if !strings.HasPrefix(out, "from,to,communities,estimate,stable\n") || len(rows) != 3 ||
		strings.Contains(advice, "stable") {
		t.Fatalf("%s%s", out, advice)
	}
	if last := rows[2]; last["communities"] != "4" || last["stable"] != "yes" || rows[1]["stable"] != "no" {
		t.Errorf("the table is %v", rows)
	}
	for name, want := range map[string]string{"ranges.csv": out, "ranges.svg": "stable",
		"nodes.csv": "resolution " + rows[2]["from"] + " to 1.200000\n"} {
		if content, err := os.ReadFile(name); !strings.Contains(string(content), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
	for flags, want := range map[string]string{
		"--from 0.3 --to 0.5":                "higher --to",
		"--from 3 --to 3.1":                  "lower --from",
		"--from 1 --to 1.1 --self-loops 0.5": "No partition has an estimate",
	} {
		if _, advice := runStudy(t, 0, "", line+flags); !strings.Contains(advice, want) {
			t.Errorf("%s advises %q", flags, advice)
		}
	}
	for _, flags := range []string{"--steps 5", "--independent", "--over self-loops"} {
		runStudy(t, 2, "", line+"--from 1 --to 2 "+flags)
	}
}
