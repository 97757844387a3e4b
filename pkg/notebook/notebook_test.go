package notebook

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
	"testing"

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
	want := []string{"**a**", "sync", "| x |\n|---|\n", "sync", "PNG", "sync", "html <p>", "sync", "&lt;b&gt;\\*\n\nc", "sync"}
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
