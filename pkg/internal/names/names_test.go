package names

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"pgregory.net/rapid"
)

// agree numbers some batches of names with a Table and with a map.
func agree(batches [][]string) error {
	var table Table
	var batch Batch
	var order []string
	want := map[string]int{}
	for _, names := range batches {
		batch.Reset(len(names) / 2)
		for _, s := range names {
			if _, ok := want[s]; !ok {
				want[s], order = len(order), append(order, s)
			}
			batch.Add([]byte(s))
		}
		numbers := table.Numbers(nil, &batch)
		for k, s := range names {
			if int(numbers[k]) != want[s] || table.Number([]byte(s)) != want[s] {
				return fmt.Errorf("%q is number %d, want %d", s, numbers[k], want[s])
			}
		}
	}
	if table.Len() != len(order) || !slices.Equal(table.All(), order) {
		return fmt.Errorf("the %d names differ from the %d given", table.Len(), len(order))
	}
	return nil
}

func TestTableAgreesWithAMap(t *testing.T) {
	name := rapid.Custom(func(t *rapid.T) string {
		prefix := rapid.SampledFrom([]string{
			"", "", "327", "\xff\xffabc", "12345", "9999999999999999", "184467440737095516", strings.Repeat("x", 126),
		}).Draw(t, "prefix")
		return prefix + rapid.StringMatching(`[0169a\x00\x01]{0,3}`).Draw(t, "rest")
	})
	testkit.Check(t, func(t *rapid.T) {
		if err := agree(rapid.SliceOfN(rapid.SliceOfN(name, 0, 60), 1, 5).Draw(t, "batches")); err != nil {
			t.Fatal(err)
		}
	})
}

// Large tables warm the cache, and move numbers out of the slots as they fill in.
func TestLargeTablesAgreeWithAMap(t *testing.T) {
	testkit.Slow(t)
	rng := rand.New(rand.NewPCG(1, 2))
	kinds := []string{"%d", "n%d", "%d000000007", "a long name, %d"}
	for what, name := range map[string]func(k int) string{
		"shuffled": func(int) string { return fmt.Sprint(rng.IntN(200_000)) },
		"rising":   func(k int) string { return fmt.Sprint(3 * k) },
		"sparse":   func(int) string { return fmt.Sprint(97 * rng.IntN(100_000)) },
		"mixed":    func(int) string { return fmt.Sprintf(kinds[rng.IntN(len(kinds))], rng.IntN(60_000)) },
	} {
		names := make([]string, 150_000)
		for k := range names {
			names[k] = name(k)
		}
		if err := agree(slices.Collect(slices.Chunk(names, 1000))); err != nil {
			t.Errorf("%s: %v", what, err)
		}
	}
}

func TestNamesWithOneHashStayApart(t *testing.T) {
	var table Table
	for range 2 {
		for want := range 100 {
			if got := table.number(hashed|7, bytes.Repeat([]byte("x"), 8+want)); int(got) != want {
				t.Fatalf("name %d is number %d", want, got)
			}
		}
	}
}
