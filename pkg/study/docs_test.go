package study_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

func TestDocsQuoteTheCommittedTables(t *testing.T) {
	read := func(name string) string {
		return string(testkit.Must(os.ReadFile(filepath.Join(testkit.Root(t), name))))
	}
	rows := func(name string) [][]string {
		return testkit.Must(csv.NewReader(strings.NewReader(read("plots/study/" + name + ".csv"))).ReadAll())[1:]
	}
	var quoted []string
	for _, r := range rows("gaps-planted") {
		quoted = append(quoted, fmt.Sprintf("| %s | %s to %s | %s |", r[1], r[2], r[3], strings.Join(r[4:7], " | ")))
	}
	first, last := rows("variants-first-split"), rows("variants-recursion-kl")
	for k := 2; k < len(last)-1; k++ { // all but the grid, all wedges and the other tie-breaks
		quoted = append(quoted, fmt.Sprintf("| %s | %s | %s to %s |", first[k][1], last[k][1], last[k][2], last[k][3]))
	}
	twoWay := rows("variants-recursion")[len(last)-2]
	quoted = append(quoted, fmt.Sprintf("%s (%s to %s)", twoWay[1], twoWay[2], twoWay[3]))
	docs := strings.NewReplacer("−", "-", "\n", " ").Replace(read("docs/study.md"))
	for _, row := range quoted {
		if !strings.Contains(docs, row) {
			t.Errorf("docs/study.md lacks %s; check its prose, and notebook 3's, as well", row)
		}
	}
}
