package notebook

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

// shownBy returns what a cell shows, in order.
func shownBy(cell func()) (shown []string) {
	before := display
	defer func() { display = before }()
	add := func(kind, what string) { shown = append(shown, kind+what) }
	Connect(
		func(text string) { add("", text) },
		func(html string) { add("html ", html) },
		func(image []byte) { add("", string(image[1:4])) },
		func() { add("sync", "") },
	)
	display.stop = func(err error) { add("stop ", err.Error()); runtime.Goexit() }
	done := make(chan bool)
	go func() { defer close(done); cell() }()
	<-done
	return shown
}

type name string

func TestShowTakesEachKind(t *testing.T) {
	got := shownBy(func() {
		Show("**a**", nil, study.NewTable("x"), plot.New(), View("<p>", nil), name("<b>*\nc"))
	})
	want := []string{
		"**a**", "sync", "| x |\n|---|\n", "sync", "PNG", "sync", "html <p>", "sync", "&lt;b&gt;\\*\n\nc", "sync",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnErrorStopsTheCell(t *testing.T) {
	fail := func() (*plot.Plot, error) { return nil, errors.New("no") }
	for _, cell := range []func(){func() { Show(fail()) }, func() { Must(fail()) }} {
		if got := shownBy(func() { cell(); Say("on") }); fmt.Sprint(got) != "[stop no]" {
			t.Errorf("got %q", got)
		}
	}
}

func TestWarningsComeBeforeAnError(t *testing.T) {
	fail := func() (*analysis.Data, error) { return &analysis.Data{Warnings: []string{"why"}}, errors.New("no") }
	for _, cell := range []func(){func() { Show(fail()) }, func() { Must(fail()) }} {
		if got := shownBy(cell); fmt.Sprint(got) != "[why sync stop no]" {
			t.Errorf("got %q", got)
		}
	}
}

func TestALongTableIsCutAndSaysSo(t *testing.T) {
	table := study.NewTable("n")
	for n := 1; n <= 101; n++ {
		table.Add(study.Int(n))
	}
	got := shownBy(func() { Show(table) })[0]
	if !strings.HasSuffix(got, "| 100 |\n\nThese are the first 100 of 101 rows.") {
		t.Errorf("got %q", got)
	}
}

func TestAnAnalysisIsReadable(t *testing.T) {
	data := Must(analysis.Open(t.Context(), "data:senate109", analysis.Settings{}))
	result := Must(data.Detect(t.Context(), community.Settings{Method: community.Quick}))
	description := Must(result.Describe("party"))
	got := strings.Join(shownBy(func() { Show(data.Network, result, description) }), "\n")
	for _, want := range []string{"101 nodes", "2 communities, Q = 0.15", "| community | size |", description.Notes[0]} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}
