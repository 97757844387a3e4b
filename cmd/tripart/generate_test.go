package main

import (
	"os"
	"strings"
	"testing"
)

func TestGeneratedNetworksReturnThroughCompare(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, kind := range []string{"planted --groups 5", "lfr"} {
		qualities := map[string]bool{}
		for _, extension := range generatedExtensions {
			line := "generate " + kind + " --nodes 200 --degree 12 --mixing 0.1 -o net" + extension
			said, _ := runStudy(t, 0, "", line)
			first := storedText(t, "net"+extension)
			if runStudy(t, 0, "", line); storedText(t, "net"+extension) != first || !strings.Contains(said, "200 nodes") {
				t.Errorf("%s does not repeat, or says %q", line, said)
			}
			out, _ := runStudy(t, 0, "",
				"compare net"+extension+" --known net.groups.csv --with net.groups.csv --methods paper --as csv")
			rows := studyRows(t, out)
			if rows[0]["AMI"] < "0.9" || rows[1]["AMI"] != "1.0000" {
				t.Errorf("%s, then compare:\n%s", line, out)
			}
			qualities[rows[1]["Q"]] = true
		}
		if len(qualities) != 1 {
			t.Errorf("%s: the formats hold different networks, of Q %v", kind, qualities)
		}
		first := storedText(t, "net.csv")
		if runStudy(t, 0, "", "generate "+kind+
			" --nodes 200 --degree 12 --mixing 0.1 --seed 1 -o net.csv"); storedText(t, "net.csv") == first {
			t.Errorf("%s ignores its seed", kind)
		}
	}
}

func TestGeneratedFilesAgreeOnIsolatedNodes(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, dropped := range map[string]bool{"net.csv": true, "net.graphml": false} {
		_, notes := runStudy(t, 0, "", "generate planted --nodes 100 --degree 1 -o "+name)
		out, _ := runStudy(t, 0, "", "score "+name+" net.groups.csv --json")
		if strings.Contains(notes, "no edge") != dropped || strings.Contains(out, `"nodes":100,`) == dropped {
			t.Errorf("%s: %s%s", name, notes, out)
		}
	}
}

func TestGenerateRefuses(t *testing.T) {
	t.Chdir(t.TempDir())
	for line, status := range map[string]int{
		"": 2, "sbm -o a.csv": 2, "lfr": 2, "lfr more -o a.csv": 2, "lfr -o a.png": 2, "lfr -o missing/a.csv": 1,
		"lfr --max-size 20 -o a.csv": 2, "lfr --size-exponent 0 -o a.csv": 2, "lfr --groups 3 -o a.csv": 2,
		"planted --groups 0 -o a.csv": 2, "planted --degree 1e-9 -o a.csv": 2,
	} {
		runStudy(t, status, "", "generate "+line)
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("%v was written", left)
	}
}
