package paper

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/internal/atomicfile"
	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"gonum.org/v1/plot"
)

// output collects the files of a run, so that none is written unless all could be made.
type output struct{ files []file }

// file is text, or a plot to render in the format of its name's extension.
type file struct {
	name    string
	content []byte
	plot    *plot.Plot
}

// text adds a file, such as a table. Tests compare these with the committed ones.
func (o *output) text(name, content string) {
	o.files = append(o.files, file{name: name, content: []byte(content)})
}

// figure adds a plot as name.png, name.svg and name.pdf.
func (o *output) figure(name string, p *plot.Plot) {
	for _, extension := range []string{".png", ".svg", ".pdf"} {
		o.files = append(o.files, file{name: name + extension, plot: p})
	}
}

// render makes the content of a plot.
func (f *file) render() error {
	if f.plot == nil {
		return nil
	}
	format := strings.TrimPrefix(filepath.Ext(f.name), ".")
	content, err := figure.Render(f.plot, format)
	if err != nil {
		return fmt.Errorf("%s: %w", f.name, err)
	}
	f.content = content
	return nil
}

// write renders the plots on all cores, writes every file, and returns the paths.
func (o *output) write(ctx context.Context, dir string) (paths []string, err error) {
	if err := parallel.Try(ctx, len(o.files), func(k int) error { return o.files[k].render() }); err != nil {
		return nil, err
	}
	for _, f := range o.files {
		path := filepath.Join(dir, f.name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return paths, err
		}
		if err := atomicfile.WriteFile(path, f.content); err != nil {
			return paths, err
		}
		paths = append(paths, path)
	}
	return paths, nil
}
