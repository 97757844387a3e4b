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
//	Show(data, result, result.Communities())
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
	stopAtError(value, err)
	return value
}

// stopAtError stops the cell if one of the values is an error. Data that come with
// it first show their warnings, which may hold the cause.
func stopAtError(values ...any) {
	var warnings []string
	for _, value := range values {
		switch value := value.(type) {
		case *analysis.Data:
			if value != nil {
				warnings = value.Warnings
			}
		case error:
			Show(warnings)
			Check(value)
		}
	}
}

// Say shows Markdown, formatted as by fmt.Sprintf.
func Say(format string, values ...any) { Show(fmt.Sprintf(format, values...)) }

// View marks what a function of package figure such as PlaneView returns, for Show.
func View(html string, err error) template.HTML { return template.HTML(Must(html, err)) }

// Show shows each value: a string as Markdown, a study.Table, a gonum plot, a [View], a
// description, lines such as a result's Warnings, and anything else, such as data or a
// result, as the text that it prints. It stops the cell at an error, so that it can take
// a call whole: Show(result.Figure(ctx, "matrix")).
//
// A table is cut off after 100 rows. To see them all, show its Markdown.
func Show(values ...any) {
	stopAtError(values...)
	for _, value := range values {
		switch value := value.(type) {
		case nil: // an error that did not happen
		case string:
			send(display.markdown, value)
		case template.HTML:
			send(display.html, string(value))
		case *plot.Plot:
			send(display.png, Must(figure.PNG(value)))
		case *study.Table:
			Show(firstRows(value))
		case *analysis.Description:
			if value != nil {
				Show(value.Communities(), value.Notes)
			}
		case []string:
			showLines(value)
		default:
			showLines(strings.Split(fmt.Sprint(value), "\n"))
		}
	}
}

func send[T string | []byte](to func(T), content T) {
	to(content)
	display.sync() // or what is shown last may be lost
}

// firstRows returns as much of a table as a browser draws with ease, in Markdown.
func firstRows(t *study.Table) string {
	const most = 100
	if t == nil || len(t.Rows) <= most {
		return t.Markdown()
	}
	first := study.Table{Columns: t.Columns, Rows: t.Rows[:most]}
	return fmt.Sprintf("%s\nThese are the first %d of %d rows.", first.Markdown(), most, len(t.Rows))
}

// showLines shows each line of plain text as a paragraph.
func showLines(lines []string) {
	var paragraphs []string
	for _, line := range lines {
		paragraphs = append(paragraphs, words.Markdown(line))
	}
	if paragraphs != nil {
		Show(strings.Join(paragraphs, "\n\n"))
	}
}
