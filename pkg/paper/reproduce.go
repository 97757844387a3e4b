package paper

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/tripart-go/tripart/pkg/internal/parallel"
	"github.com/tripart-go/tripart/pkg/rollcall"
	"gonum.org/v1/plot"
)

// Settings say what Reproduce does. The zero value works.
type Settings struct {
	Dir string // where the files go; empty means "plots"

	// House is the votes of the 85th House. If it is nil, the House's claims and
	// figure are left out, and any files of theirs stay as they are.
	House *rollcall.Votes

	NoStudy bool // leave out the study, which takes most of the time

	Progress func(stage string) // may be nil
}

// Outcome is what Reproduce found and wrote.
type Outcome struct {
	Sections []*Section
	Files    []string
}

// Err lists the claims whose verdict is Mismatch. It is nil if there are none.
func (o *Outcome) Err() error {
	if o == nil {
		return errors.New("there is no outcome: nothing was checked")
	}
	var lines string
	for _, s := range o.Sections {
		for _, c := range s.claims() {
			if c.Verdict == Mismatch {
				lines += fmt.Sprintf("\n  %s: %s: the paper has %q, we get %q", s.Name, c.Statement, c.Paper, c.Ours)
			}
		}
	}
	if lines == "" {
		return nil
	}
	return fmt.Errorf("claims that should match do not:%s", lines)
}

// Reproduce checks every claim, and writes the claims tables, the figures and the
// study of enumeration against the grid. A second run gives the same bytes.
// A claim that does not match is no error here: see Outcome.Err.
func Reproduce(ctx context.Context, s Settings) (*Outcome, error) {
	dir := cmp.Or(s.Dir, "plots")
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, err
	}
	if s.Progress == nil {
		s.Progress = func(string) {}
	}
	var out output
	s.Progress("checking the claims")
	sections, err := addPaper(ctx, &out, s.House)
	if err != nil {
		return nil, err
	}
	if !s.NoStudy {
		s.Progress("running the study")
		if err := addStudy(ctx, &out); err != nil {
			return nil, err
		}
	}
	s.Progress("drawing the figures")
	files, err := out.write(ctx, dir)
	if err != nil {
		return nil, err
	}
	return &Outcome{Sections: sections, Files: files}, nil
}

// addPaper adds the claims tables and the figures.
func addPaper(ctx context.Context, out *output, house *rollcall.Votes) ([]*Section, error) {
	checks := []func(context.Context) (*Section, error){MethodClaims, BrigadeClaims, CoauthorshipClaims}
	figures := []func(context.Context) (*plot.Plot, error){Figure1, Figure2, Figure3, Figure4}
	names := []string{"figure1", "figure2", "figure3", "figure4", "house"}
	if house != nil {
		checks = append(checks, func(ctx context.Context) (*Section, error) { return HouseClaims(ctx, house) })
		figures = append(figures, func(ctx context.Context) (*plot.Plot, error) { return HouseFigure(ctx, house) })
	}
	sections := make([]*Section, len(checks))
	err := parallel.Try(ctx, len(checks), func(k int) (err error) {
		sections[k], err = checks[k](ctx)
		return err
	})
	if err != nil {
		return nil, err
	}
	for _, s := range sections {
		out.text("claims-"+s.Name+".md", s.page())
		out.text("claims-"+s.Name+".csv", s.Table().CSV())
	}
	for k, draw := range figures {
		p, err := draw(ctx)
		if err != nil {
			return nil, fmt.Errorf("drawing %s: %w", names[k], err)
		}
		out.figure(names[k], p)
	}
	return sections, nil
}
