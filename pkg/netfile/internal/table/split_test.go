package table

import (
	"slices"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"pgregory.net/rapid"
)

// splitQuoted can split any line; Split only has short cuts around it.
func TestShortCutsChangeNoField(t *testing.T) {
	lines := rapid.SliceOfN(rapid.StringMatching(`(("[a ,\\]{0,3}"|[a ]{0,2}|["\\a\t ]{0,3})[,\t]?){0,5}`), 30, 30)
	testkit.Check(t, func(t *rapid.T) {
		delimiter := rapid.SampledFrom([]byte(",\t ")).Draw(t, "delimiter")
		for _, line := range lines.Draw(t, "lines") {
			fast, slow := Splitter{Delimiter: delimiter}, Splitter{Delimiter: delimiter}
			const next = "b\",c\n"
			fastErr, slowErr := fast.Split([]byte(line), text.Of([]byte(next))),
				slow.splitQuoted([]byte(line), text.Of([]byte(next)))
			if (fastErr == nil) != (slowErr == nil) || !slices.Equal(fast.Strings(), slow.Strings()) {
				t.Fatalf("%q gives %q, %v; want %q, %v", line, fast.Strings(), fastErr, slow.Strings(), slowErr)
			}
		}
	})
}
