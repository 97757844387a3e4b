package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/figure"
	"github.com/tripart-go/tripart/pkg/network"
	"gonum.org/v1/plot/vg"
)

// The figures for networks without layers, and with them.
var (
	plainFigures   = []string{"network", "matrix", "roles"}
	layeredFigures = []string{"layers", "alluvial", "roles"}
)

// plotFlags holds the flags that ask for a figure.
type plotFlags struct {
	path, kind, width string
	length            vg.Length // the width, once it is checked; zero for the figure's own
}

func (p *plotFlags) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVar(&p.path, "plot", "", "draw a figure in `FILE`: .pdf, .svg or .png")
	f.StringVar(&p.kind, "figure", "",
		"the `KIND` of figure: network (default), matrix or roles; with layers, layers (default), alluvial or roles")
	f.StringVar(&p.width, "width", "",
		"the figure's `WIDTH` in mm, cm, in or pt; a journal's column is 86mm, and two are 178mm")
}

// check finds mistakes before the network is read.
func (p *plotFlags) check() error {
	if err := p.parse(); err != nil {
		return usageError{err}
	}
	return checkFolderOf(p.path)
}

func (p *plotFlags) parse() (err error) {
	const narrowest, widest = 40 * vg.Millimeter, 1000 * vg.Millimeter
	p.kind = strings.ToLower(p.kind)
	switch {
	case p.path == "" && p.kind+p.width != "":
		return errors.New("--figure and --width need --plot")
	case p.path != "" && !slices.Contains([]string{".pdf", ".svg", ".png"}, strings.ToLower(filepath.Ext(p.path))):
		return fmt.Errorf("%s: the extension must be .pdf, .svg or .png", p.path)
	case p.kind != "" && !slices.Contains(slices.Concat(plainFigures, layeredFigures), p.kind):
		return fmt.Errorf("unknown figure %q: use network, matrix, roles, layers or alluvial", p.kind)
	case p.width == "":
		return nil
	}
	p.length, err = vg.ParseLength(strings.ToLower(strings.ReplaceAll(p.width, " ", "")))
	hasUnit := strings.TrimRightFunc(p.width, unicode.IsLetter) != p.width
	if err != nil || !hasUnit || !(narrowest <= p.length && p.length <= widest) {
		return fmt.Errorf("the width is %q: give one from 40mm to 1000mm with its unit, such as 86mm or 3.4in", p.width)
	}
	return nil
}

// suits reports, before a long search, a figure that the network cannot have.
func (p *plotFlags) suits(net *network.Network) error {
	kinds, has := plainFigures, "no layers"
	if net.Layers() != nil {
		kinds, has = layeredFigures, "layers"
	}
	if p.kind != "" && !slices.Contains(kinds, p.kind) {
		return fmt.Errorf("--figure %s does not suit a network with %s; its figures are %s", p.kind, has, words.And(kinds))
	}
	return nil
}

// save draws the figure, if one was asked for.
func (p *plotFlags) save(ctx context.Context, result *analysis.Result) error {
	if p.path == "" {
		return nil
	}
	drawn, err := result.Figure(ctx, p.kind)
	if err != nil {
		return err
	}
	if p.length > 0 {
		figure.Resize(drawn, p.length, 0)
	}
	return figure.Save(p.path, drawn)
}
