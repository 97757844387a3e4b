package figure

import (
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/internal/testkit"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

func TestDescriptionLengthShowsTheChoice(t *testing.T) {
	r := &community.Result{
		Function: quality.Modularity(network.Path(4)).WithResolution(2), Partition: network.Partition{0, 0, 1, 1},
	}
	if _, err := DescriptionLength(r); err == nil {
		t.Error("a result without a ladder is drawn")
	}
	r.Ladder = []community.Rung{
		{Resolution: 0, Communities: 1}, {Resolution: 1, Communities: 71, Length: -10},
		{Resolution: 2, Communities: 72, Length: -30}, {Resolution: 4, Communities: 73, Length: 9000},
	}
	p := testkit.Must(DescriptionLength(r))
	texts := testkit.Must(svgTexts(p))
	if !slices.Contains(texts, "chosen: γ = 2") || !slices.Contains(texts, "72") || p.Y.Min > -30 || p.Y.Max > 40 {
		t.Errorf("the figure runs from %v to %v, and shows %q", p.Y.Min, p.Y.Max, texts)
	}
	r.Function, r.Outcome = r.Function.WithResolution(4), community.Faint
	if p := testkit.Must(DescriptionLength(r)); p.Y.Max < 9000 || !strings.Contains(describeChoice(r), "faint") {
		t.Errorf("a choice above zero is cut off at %v, or explained by %q", p.Y.Max, describeChoice(r))
	}
	r.Function, r.Partition, r.Outcome = r.Function.WithResolution(0), make(network.Partition, 4), community.OneCommunity
	texts = testkit.Must(svgTexts(testkit.Must(DescriptionLength(r))))
	if !slices.Contains(texts, "chosen: one community") {
		t.Errorf("with one community the figure shows %q", texts)
	}
	page := reported(t, r, ReportSettings{})
	if !strings.Contains(page, `alt="Description length against resolution"`) ||
		!strings.Contains(page, "One community describes") {
		t.Error("the report does not show the choice")
	}
}
