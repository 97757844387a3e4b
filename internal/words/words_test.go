package words

import (
	"strconv"
	"testing"
)

func TestWords(t *testing.T) {
	abc := []string{"a", "b", "c"}
	for _, c := range [][2]string{
		{Plural(1, "copy"), "1 copy"},
		{Plural(0, "node"), "0 nodes"},
		{Plural(2, "community"), "2 communities"},
		{Plural(2, "day"), "2 days"},
		{And(nil), ""},
		{And(abc[:1]), "a"},
		{And(abc), "a, b and c"},
		{Some(abc, 3, strconv.Quote), `"a", "b", "c"`},
		{Some(abc, 2, strconv.Quote), `"a", "b" and 1 more`},
		{All([]int{1, 2}), "1, 2"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
