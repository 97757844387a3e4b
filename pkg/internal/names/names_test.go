package names

import (
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"pgregory.net/rapid"
)

func TestTableAgreesWithAMap(t *testing.T) {
	name := rapid.Custom(func(t *rapid.T) string {
		prefix := rapid.SampledFrom([]string{"", "", "41943", "1234567", strings.Repeat("x", 253)}).Draw(t, "prefix")
		return prefix + rapid.StringMatching(`[014a\x00]{0,3}`).Draw(t, "rest")
	})
	testkit.Check(t, func(t *rapid.T) {
		var table Table
		var order []string
		want := map[string]int{}
		for _, batch := range rapid.SliceOfN(rapid.SliceOfN(name, 0, 60), 1, 5).Draw(t, "batches") {
			var list List
			for _, s := range batch {
				if _, ok := want[s]; !ok {
					want[s], order = len(order), append(order, s)
				}
				list.Append([]byte(s))
			}
			for k, got := range table.Numbers(nil, &list) {
				if s := batch[k]; int(got) != want[s] || table.Number([]byte(s)) != want[s] {
					t.Fatalf("%q is number %d, want %d", s, got, want[s])
				}
			}
		}
		if !slices.Equal(table.All(), order) {
			t.Fatalf("got %q, want %q", table.All(), order)
		}
	})
}
