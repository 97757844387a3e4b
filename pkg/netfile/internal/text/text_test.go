package text

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"pgregory.net/rapid"
)

func all(r io.Reader) string { return string(testkit.Must(io.ReadAll(r))) }

func TestCleaningAgreesWithAReplacer(t *testing.T) {
	plain := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\ufeff", "", "\x1a", "", "\xff", "ÿ")
	pieces := rapid.SliceOf(rapid.SampledFrom([]string{
		"a", "é", "ａ", "\n", "\r", "\r\n", "\r", "\n", "\ufeff", "\x1a", "\xff",
	}))
	testkit.Check(t, func(t *rapid.T) {
		content := "x" + strings.Join(pieces.Draw(t, "pieces"), "")
		whole := testkit.Must(Open(strings.NewReader(content), ""))
		slowly := &Reader{src: iotest.OneByteReader(strings.NewReader(content)), raw: make([]byte, 0, 8)}
		for _, r := range []*Reader{whole, slowly} {
			if got := all(r); got != plain.Replace(content) {
				t.Fatalf("%q gives %q", content, got)
			}
		}
	})
}

func TestAheadShowsWholeLinesAndConsumesNone(t *testing.T) {
	for _, size := range []int{0, 5, Glance - 1, Glance, Glance + 1, 5 * Glance, MaxHead, MaxHead + 1, 2 * MaxHead} {
		for _, width := range []int{7, 3 * Glance, 2 * MaxHead} {
			content := strings.Repeat(strings.Repeat("x", width)+"\n", size/width+1)[:size]
			want := content
			if size > MaxHead {
				want = content[:strings.LastIndexByte(content[:MaxHead], '\n')+1]
			}
			r := testkit.Must(Open(strings.NewReader("first\n"+content), ""))
			r.Next()
			ahead, got := r.Ahead(), []byte{}
			for line, ok := ahead.Next(); ok; line, ok = ahead.Next() {
				if got = append(got, line...); !ahead.Cut {
					got = append(got, '\n')
				}
			}
			if string(got) != want || ahead.Partial != (size > MaxHead) || all(r) != content {
				t.Errorf("%d bytes in lines of %d: saw %d, want %d; partial is %v", size, width, len(got), len(want),
					ahead.Partial)
			}
		}
	}
}

func TestAheadTakesLittleFromTheSource(t *testing.T) {
	source := strings.NewReader(strings.Repeat("a b\n", MaxHead))
	line, _ := testkit.Must(Open(source, "")).Ahead().Next()
	if taken := int(source.Size()) - source.Len(); string(line) != "a b" || taken > 4*Glance {
		t.Errorf("took %d bytes to show %q", taken, line)
	}
}
