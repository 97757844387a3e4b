package main

import (
	"os"
	"strings"
	"testing"
)

func TestSweepFindsTheFootballConferences(t *testing.T) {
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
	swept, _ := runStudy(t, 0, "", "sweep data:karate --over self-loops --from -1 --to 3 --steps 5 --method paper --independent --resolution 1.5 --as csv")
	for _, row := range studyRows(t, swept) {
		one, _ := runStudy(t, 0, "", "compare data:karate --methods paper --resolution 1.5 --as csv --self-loops "+row["self-loops"])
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
		valid + "--steps 0": 2, valid + "--resolution 3": 2, valid + "--plot a.jpg": 2, valid + "--partitions a.xlsx": 2, valid + "--methods=": 2,
		valid + "--plot missing/a.png": 1, "--over self-loops --from -100 --to 0": 1, "--over self-loops --from 0 --to 1 --method louvain": 1,
	} {
		if out, _ := runStudy(t, status, "", "sweep data:karate "+flags); out != "" {
			t.Errorf("%s printed:\n%s", flags, out)
		}
	}
}
