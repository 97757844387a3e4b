package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/tripart-go/tripart/internal/synthetic"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/quality"
	"github.com/tripart-go/tripart/pkg/study"
)

const windowsTitle = "Windows of correlations"

// chooseOnWindows prints how many of 60 variables change community over ten windows of
// 30 observations, at ω = 1 and at the estimate. A signal of 0 is noise.
func chooseOnWindows(ctx context.Context, w io.Writer, networks int) error {
	t := study.NewTable("signal", "true movers", "movers at 1", "movers by auto", "its omega", "warned", "refused")
	for _, c := range []struct {
		signal float64
		movers int
	}{{0, 0}, {0.4, 0}, {0.6, 0}, {0.4, 6}, {0.6, 6}} {
		kind := synthetic.Series{Variables: 60, Observations: 30, Windows: 10, Signal: c.signal, Movers: c.movers}
		kind.Negative = correlate.Drop
		row, err := windowsRow(ctx, kind, networks)
		if err != nil {
			return err
		}
		t.Add(row...)
	}
	_, err := fmt.Fprintf(w, "\n%s: medians, and counts among %d networks\n\n%s", windowsTitle, networks, t.Markdown())
	return err
}

func windowsRow(ctx context.Context, kind synthetic.Series, networks int) ([]study.Cell, error) {
	search := community.Settings{Effort: 2}
	var atOne, byAuto, omegas []float64
	warned := 0
	for seed := range uint64(networks) {
		q := quality.Modularity(kind.Make(rand.New(rand.NewPCG(seed, 0)), kind.Signal > 0).Network)
		r, err := community.Detect(ctx, q, search)
		if err != nil {
			return nil, err
		}
		atOne = append(atOne, countMovers(r))
		r, err = community.ChooseOmega(ctx, q, search)
		if errors.Is(err, community.ErrNoChoice) {
			continue
		}
		if err != nil {
			return nil, err
		}
		byAuto, omegas = append(byAuto, countMovers(r)), append(omegas, r.Function.Omega())
		if r.Warnings != nil {
			warned++
		}
	}
	var movers, omega study.Cell
	if omegas != nil {
		movers, omega = study.Number(median(byAuto)), study.Fixed(median(omegas), 1)
	}
	return []study.Cell{
		study.Number(kind.Signal), study.Int(kind.Movers), study.Number(median(atOne)),
		movers, omega, study.Int(warned), study.Int(networks - len(omegas)),
	}, nil
}

func countMovers(r *community.Result) float64 {
	movers, _ := describe.Movers(r.Function.Network(), r.Partition)
	return float64(len(movers))
}
