package text

import (
	"strconv"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"pgregory.net/rapid"
)

func TestWeightAgreesWithStrconv(t *testing.T) {
	testkit.Check(t, func(t *rapid.T) {
		for _, s := range rapid.SliceOfN(rapid.StringMatching(`-?[0-9]{1,10}(\.[0-9]{1,10})?(e-?[0-9])?`), 20,
			20).Draw(t, "numbers") {
			want := testkit.Must(strconv.ParseFloat(s, 64))
			for _, spelling := range []string{s, strings.Replace(s, ".", ",", 1)} {
				if got, err := new(Numbers).Weight([]byte(spelling), 1); err != nil || got != want {
					t.Fatalf("%s is %v, %v", spelling, got, err)
				}
			}
		}
	})
}

func TestWhatIsNoNumber(t *testing.T) {
	for _, s := range []string{"", ".", "1,", "1_000", "0x10", "1.2.3", "1,2,3", "1 2", "e5", "NA", "--1"} {
		if x, ok := Value(s); ok {
			t.Errorf("%q is %v", s, x)
		}
	}
}
