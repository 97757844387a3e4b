// Package notebook shows text, tables, figures and results in a Jupyter notebook
// that runs on the Go kernel GoNB. A notebook's set-up cell has
//
//	import . "github.com/tripart-go/tripart/pkg/notebook"
//
//	func init() { Connect(gonbui.DisplayMarkdown, gonbui.DisplayHTML, gonbui.DisplayPNG, gonbui.Sync) }
//
// and its other cells then read like this:
//
//	data := Must(analysis.Open(ctx, "friends.csv", analysis.Settings{}))
//	result := Must(data.Detect(ctx, community.Settings{}))
//	Show(data, result)
//	Show(result.Figure(ctx, "network"))
//
// GoNB runs each cell as a program of its own, so an error ends only that cell.
package notebook

import (
	"fmt"
	"html/template"
	"os"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/study"
	"gonum.org/v1/plot"
)

// display is where Show sends things. Outside a notebook, it prints the text.
var display = struct {
	markdown, html func(string)
	png            func([]byte)
	sync           func()
	stop           func(error)
}{
	markdown: func(text string) { fmt.Println(text) },
	html:     func(string) { fmt.Println("(a view, which needs notebook.Connect)") },
	png:      func([]byte) { fmt.Println("(a figure, which needs notebook.Connect)") },
	sync:     func() {},
	stop:     func(err error) { fmt.Fprintln(os.Stderr, err); os.Exit(1) },
}

// Connect hands over the functions of GoNB's package gonbui, on which Tripart does not depend.
func Connect(markdown, html func(string), png func([]byte), sync func()) {
	display.markdown, display.html, display.png, display.sync = markdown, html, png, sync
}

// Check stops the cell at an error.
func Check(err error) {
	if err != nil {
		display.stop(err)
	}
}

// Must returns the value, or stops the cell at an error.
func Must[T any](value T, err error) T {
	if data, ok := any(value).(*analysis.Data); ok && data != nil && err != nil {
		Show(paragraphs(strings.Join(data.Warnings, "\n"))) // they may hold the cause
	}
	Check(err)
	return value
}

// Say shows Markdown, formatted as by fmt.Sprintf.
func Say(format string, values ...any) { Show(fmt.Sprintf(format, values...)) }

// View marks what a function of package figure such as PlaneView returns, for Show.
func View(html string, err error) template.HTML { return template.HTML(Must(html, err)) }

// Show shows each value: a string as Markdown, a study.Table, a gonum plot, a [View], and
// anything else, such as data or a result, as the text that it prints. It stops the cell
// at an error, so that it can take a call whole: Show(result.Figure(ctx, "matrix")).
func Show(values ...any) {
	for _, value := range values {
		if err, ok := value.(error); ok {
			Check(err)
		}
	}
	for _, value := range values {
		switch value := value.(type) {
		case nil: // an error that did not happen
			continue
		case string:
			display.markdown(value)
		case template.HTML:
			display.html(string(value))
		case *plot.Plot:
			display.png(Must(figure.PNG(value)))
		case *study.Table:
			display.markdown(value.Markdown())
		default:
			display.markdown(paragraphs(fmt.Sprint(value)))
		}
		display.sync() // or what is shown last may be lost
	}
}

// paragraphs returns plain text as Markdown, with a paragraph for each line.
func paragraphs(text string) string {
	var all []string
	for line := range strings.SplitSeq(text, "\n") {
		all = append(all, words.Markdown(line))
	}
	return strings.Join(all, "\n\n")
}
