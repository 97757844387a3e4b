package analysis

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/internal/sparse"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
	"gonum.org/v1/gonum/graph"
	"gonum.org/v1/gonum/mat"
)

// Data are a network, its quality function, and the votes or the table that it was
// made from. Get them from Open, Decode, FromNetwork, FromGraph or FromTable.
type Data struct {
	Network *network.Network

	// Function is what Detect maximises. A value that is left to Auto is 1 here,
	// but in the Data of a Result it is the one that was chosen.
	Function *quality.Function

	Notes    []string // what was assumed or left out
	Warnings []string // what may be wrong, and should be checked

	name     string // of the file; "" for a network from memory
	settings Settings
	summary  netfile.Summary // for a network from memory, only its origin
	chosen   bool            // Function has the values that Auto chose
}

// Open reads a file or a folder of any format that netfile knows. The name "-" is
// standard input, and "data:NAME" is a shipped network, such as data:karate.
//
// If the file was read but the quality function does not suit it, the Data come with
// the error, for their Warnings may hold the cause.
func Open(ctx context.Context, name string, s Settings) (*Data, error) {
	return load(name, s, func(read netfile.Settings) (*network.Network, netfile.Summary, error) {
		return netfile.LoadContext(ctx, name, read, s.Progress)
	})
}

// Decode is Open from a reader. The name appears in messages, and its extension is a
// hint at the format.
func Decode(ctx context.Context, r io.Reader, name string, s Settings) (*Data, error) {
	return load(name, s, func(read netfile.Settings) (*network.Network, netfile.Summary, error) {
		return netfile.DecodeContext(ctx, r, name, read, s.Progress)
	})
}

// FromTable correlates the columns of a table whose rows are observations. NaN is a
// gap, and nil names number the columns from 1. The table is read just as a file is,
// with the same settings and warnings, but Read.Correlate is "pearson" if it is empty.
func FromTable(ctx context.Context, names []string, values mat.Matrix, s Settings) (*Data, error) {
	if v := reflect.ValueOf(values); !v.IsValid() || v.IsZero() {
		return nil, errors.New("no table was given")
	}
	rows, columns := values.Dims()
	if names != nil && len(names) != columns {
		return nil, fmt.Errorf("there are %d names for %d columns", len(names), columns)
	}
	var file bytes.Buffer
	row := make([]string, columns)
	if names != nil {
		for j, name := range names {
			row[j] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"` // always in quotes, or a # would start a comment
		}
		fmt.Fprintln(&file, strings.Join(row, ","))
	}
	for i := range rows {
		for j := range row {
			row[j] = strconv.FormatFloat(values.At(i, j), 'g', -1, 64)
		}
		fmt.Fprintln(&file, strings.Join(row, ","))
	}
	s.Read.Correlate = cmp.Or(s.Read.Correlate, string(correlate.Pearson))
	s.Read.Header, s.Read.NoHeader, s.Read.Decimal = names != nil, names == nil, "point"
	return Decode(ctx, &file, "table.csv", s)
}

// FromGraph is FromNetwork for a gonum graph, as network.FromGraph takes it.
func FromGraph(g graph.Graph, s Settings) (*Data, error) {
	net, err := network.FromGraph(g)
	if err != nil {
		return nil, err
	}
	return FromNetwork(net, s)
}

// FromNetwork takes a network as it is. Of the settings in Read it takes only
// Negative, MinWeight, Strongest and Unweighted.
func FromNetwork(net *network.Network, s Settings) (*Data, error) {
	if net == nil {
		return nil, errors.New("no network was given")
	}
	r := s.Read
	taken := netfile.Settings{
		Negative: r.Negative, MinWeight: r.MinWeight, Strongest: r.Strongest, Unweighted: r.Unweighted,
	}
	if r != taken {
		return nil, errors.New("a network in memory takes, of the settings in Read, only Negative, MinWeight, " +
			"Strongest and Unweighted")
	}
	return load("", s, func(netfile.Settings) (*network.Network, netfile.Summary, error) {
		summary := netfile.Summary{Warnings: diagonalWarnings(net)}
		shaping := correlate.Shaping{
			Negative:  correlate.Negative(strings.ToLower(r.Negative)),
			MinWeight: r.MinWeight, Strongest: r.Strongest, Unweighted: r.Unweighted,
		}
		if shaping == (correlate.Shaping{}) {
			return net, summary, nil
		}
		source, err := correlate.Shape(net, shaping)
		if err != nil {
			return nil, summary, err
		}
		summary.Correlations = []*correlate.Source{source}
		summary.Warnings = append(summary.Warnings, source.Warnings()...)
		return source.Network(), summary, nil
	})
}

// diagonalWarnings warns of a diagonal that would have been dropped from a file.
func diagonalWarnings(net *network.Network) []string {
	const rounding = 1e-6
	diagonal := sparse.Of(net).Diag
	if len(diagonal) < 2 || slices.Min(diagonal) <= (1-rounding)*slices.Max(diagonal) || diagonal[0] <= 0 {
		return nil
	}
	const form = "the diagonal is all %.6g, as in a matrix of correlations or similarities; " +
		"such loops split communities, so set it to 0 unless they are meant"
	return []string{fmt.Sprintf(form, diagonal[0])}
}

// load checks the settings, gets the network, and builds its quality function.
func load(name string, s Settings, get func(netfile.Settings) (*network.Network, netfile.Summary, error)) (*Data, error) {
	read, model, err := s.resolve()
	if err != nil {
		return nil, s.explain(err)
	}
	net, summary, err := get(read)
	if err != nil {
		return nil, s.explain(err)
	}
	var shown string
	if name != "" {
		shown = summary.Name + ": "
	}
	if s.Omega.given && net.Layers() == nil {
		const hint = "--omega couples layers, and this network has none: --layers or --window makes them"
		return nil, s.explain(errors.New(shown + hint))
	}
	summary.Layers = s.word(summary.Layers)
	d := &Data{
		Network: net, Function: model.On(net),
		Notes: s.wordAll(summary.Notes), Warnings: s.wordAll(summary.Warnings),
		name: name, settings: s, summary: summary,
	}
	if err := d.Function.Err(); err != nil {
		return d, s.explain(fmt.Errorf("%s%w", shown, err))
	}
	d.warnOfKeying()
	return d, nil
}

// check reports Data that did not come from this package, or came with an error.
func (d *Data) check() error {
	if d == nil {
		return errors.New("no data were given")
	}
	return d.Function.Err()
}

// with returns the data of a result that was found with the function q.
func (d *Data) with(q *quality.Function) *Data {
	own := *d
	own.Function, own.chosen = q, true
	return &own
}

// asked undoes a choice: what is left to Auto is 1 again.
func (d *Data) asked() *Data {
	if !d.chosen || !d.settings.isAuto() {
		return d
	}
	_, model, _ := d.settings.resolve() // they have been checked
	own := *d
	own.Function, own.chosen = model.On(d.Network), false
	return &own
}

// fixed returns the data as if their Function's values had been given, to judge a
// partition that no choice led to. Only Detect can choose what is left to Auto.
func (d *Data) fixed() (*Data, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	if d.settings.isAuto() && !d.chosen {
		return nil, errors.New("a given partition needs a given resolution and omega: " +
			"give them, or use the Data of a result, which have those that Detect chose")
	}
	own := *d
	own.settings.Depth = 0
	if d.settings.Resolution.auto {
		own.settings.Resolution = At(d.Function.Resolution())
	}
	if d.settings.Omega.auto {
		own.settings.Omega = At(d.Function.Omega())
	}
	return &own, nil
}

// WithOrigin returns the settings with the votes or correlations that the network was
// made from. Result.Assess needs no such help; the single checks of package assess do.
func (d *Data) WithOrigin(s assess.Settings) assess.Settings {
	if d != nil && s.Votes == nil && s.LayerVotes == nil && s.Correlations == nil {
		s.Votes, s.LayerVotes, s.Correlations = d.summary.Votes, d.summary.LayerVotes, d.summary.Correlations
	}
	return s
}

// correlations returns the table or matrix behind a network without layers, or nil.
// Agreements in votes can look like correlations, and are none.
func (d *Data) correlations() *correlate.Source {
	if len(d.summary.Correlations) != 1 || d.summary.Votes != nil || d.Network.Layers() != nil {
		return nil
	}
	return d.summary.Correlations[0]
}

// String gives the counts and the quality function on one line. The layers, the first
// edges, the notes and the warnings follow, if there are any.
func (d *Data) String() string {
	if d == nil {
		return "no data"
	}
	return strings.Join(slices.Concat([]string{d.assumed()}, prefixed("warning: ", d.Warnings)), "\n")
}

// assumed is String without the warnings.
func (d *Data) assumed() string {
	function := d.asked().Function.Name()
	if coupling := d.Network.Coupling(); coupling != "" {
		function += fmt.Sprintf(", in layers with %s coupling, omega %v", coupling, d.settings.Omega)
	}
	if d.settings.Resolution.auto {
		function += ", resolution auto"
	}
	if d.name == "" {
		return fmt.Sprintf("%v; %s", d.Network, function)
	}
	whole, counts := d.summary, d.summary
	whole.Notes, whole.Warnings = d.Notes, nil
	counts.Layers, counts.FirstEdges, counts.Notes, counts.Warnings = "", nil, nil, nil
	details := strings.TrimPrefix(whole.String(), counts.String())
	return fmt.Sprintf("%v; %s%s", counts, function, details)
}

func prefixed(prefix string, lines []string) (all []string) {
	for _, line := range lines {
		all = append(all, prefix+line)
	}
	return all
}
