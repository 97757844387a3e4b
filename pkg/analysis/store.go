package analysis

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/quality"
)

// Save writes the result, whole or not at all. The extension chooses the format: .csv,
// .tsv, .xlsx, .clu, .graphml, or .json, which has the settings too and which Load takes.
func (r *Result) Save(path string) error {
	record, err := r.Record()
	if err != nil {
		return err
	}
	return r.Data.settings.explain(record.Save(path))
}

// Record returns the result as JSON holds it.
func (r *Result) Record() (*netfile.Record, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	record, err := netfile.NewRecord(r.Result)
	if err != nil {
		return nil, err
	}
	record.Settings.Input, record.Nested = r.Data.settings.asFlags(), r.Nested
	if p := r.Proof; p != nil {
		record.Bound, record.Optimal = &p.Bound, &p.Optimal
	}
	if r.Assessment != nil {
		addAnswers(record, r.Assessment)
	} else if s := r.stored; s != nil {
		record.Settings, record.Stages, record.Bound, record.Optimal = s.Settings, s.Stages, s.Bound, s.Optimal
		record.Configurations, record.Eigenvalues = s.Configurations, s.Eigenvalues
		record.Rays, record.Levels = s.Rays, s.Levels
		record.Chance, record.SpectralGroups, record.Suggested = s.Chance, s.SpectralGroups, s.Suggested
		record.Firmness = s.Firmness
	}
	return record, nil
}

// addAnswers gives a record a field for each answer that there is.
func addAnswers(record *netfile.Record, a *assess.Assessment) {
	record.Stopped = record.Stopped || a.Stopped
	if c := a.Chance; c != nil {
		z := min(max(c.Z, -math.MaxFloat64), math.MaxFloat64) // JSON has no infinity
		record.Chance = &netfile.RecordChance{
			Model: c.Model, Samples: len(c.Random), Mean: c.Mean, Deviation: c.Deviation, Z: z, P: c.P,
			Quality: c.Quality, Verdict: c.Verdict(), Caution: c.Caution,
		}
	}
	if g := a.Groups; g != nil && !g.AtLeast {
		record.SpectralGroups = &g.Count
	}
	if a.Firmness != nil {
		record.Firmness = a.Firmness.Nodes
	}
	if s := a.Suggested; s != nil {
		record.Suggested = &netfile.RecordSuggestion{Resolution: s.Function.Resolution(), Communities: s.Partition.Count()}
	}
}

// Load reads a network with the settings of a result that was stored as .json, and
// returns that result. So a long search need not be repeated.
func Load(ctx context.Context, network, stored string) (*Result, error) {
	record, err := netfile.LoadRecord(stored)
	if err != nil {
		return nil, err
	}
	s, err := FromFlags(record.Settings.Input)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", stored, err)
	}
	s.flags = nil
	d, err := Open(ctx, network, s)
	if err != nil {
		return nil, err
	}
	return d.restore(stored, record)
}

// Load returns a result of these data that was stored as .json, with the quality
// function and the method that it was made with. A stored assessment is in its Record.
func (d *Data) Load(stored string) (*Result, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	record, err := netfile.LoadRecord(stored)
	if err != nil {
		return nil, err
	}
	return d.restore(stored, record)
}

func (d *Data) restore(path string, record *netfile.Record) (*Result, error) {
	p, warnings, err := netfile.LoadPartition(path, d.Network)
	if err != nil {
		return nil, d.settings.explain(err)
	}
	found := &community.Result{
		Partition: p, Function: modelOf(record).On(d.Network), Settings: methodOf(record), Stopped: record.Stopped,
		Outcome: record.Outcome, Basis: record.Basis, Warnings: record.Warnings,
	}
	if record.Settings.Start {
		found.Settings.Start = p // the one that it began from was not stored
	}
	if found.Quality, err = found.Function.Score(p); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}

	// The data take the stored quality function, so that the result is saved as it was.
	own := d.with(found.Function)
	own.settings = d.settings.withQualityOf(record)
	r := &Result{Result: found, Data: own, file: path}
	if r.Nested, err = nestedIn(record, d.Network); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if !sameQuality(found.Quality, record.Quality) {
		const form = "%s was stored with Q = %.6f, and now scores %.6f: the network has changed, or was read otherwise"
		warnings = append(warnings, fmt.Sprintf(form, path, record.Quality, found.Quality))
	} else if slices.Equal(record.Labels, d.Network.Labels()) && slices.Equal(record.Membership, p) {
		r.stored = record
	}
	r.Warnings = d.settings.wordAll(slices.Concat(warnings, record.Warnings))
	if found.Outcome != "" {
		r.Notes = []string{d.settings.word(describeChoice(found, found.Settings))}
	}
	return r, nil
}

// withQualityOf returns the settings with the quality function that a record asked for.
func (s Settings) withQualityOf(record *netfile.Record) Settings {
	flags := qualityFlags(record)
	for _, flag := range []string{"resolution", "omega", "depth"} { // as they were asked for, which may be auto
		if value := record.Settings.Input[flag]; value != "" {
			flags[flag] = value
		}
	}
	given, _ := FromFlags(flags)
	s.Null, s.SelfLoops, s.Density = given.Null, given.SelfLoops, given.Density
	s.Resolution, s.Omega, s.Depth = given.Resolution, given.Omega, given.Depth
	return s
}

func modelOf(record *netfile.Record) quality.Model {
	s := record.Settings
	m := quality.Model{
		Null: s.Null, Resolution: s.Resolution, SelfLoops: s.SelfLoops, Density: s.Density, Divisor: s.Divisor,
	}
	if s.Omega != nil {
		m.Omega = *s.Omega
	}
	return m
}

func methodOf(record *netfile.Record) community.Settings {
	s := record.Settings
	return community.Settings{
		Method: s.Method, Seed: record.Seed, Effort: record.Effort, Communities: s.Communities,
		Normalise: s.Normalise, NoRefine: s.NoRefine, Restricted: s.Restricted, NewGroups: s.NewGroups,
		Search: s.Settings,
	}
}

func sameQuality(a, b float64) bool {
	const rounding = 1e-9
	return math.Abs(a-b) <= rounding*max(1, math.Abs(a))
}

// ReadPartition is Score for a file, in any format that netfile.LoadPartition knows.
// It scores with the data's own settings. If the file is a stored result that was made
// with others, a note says which.
func (d *Data) ReadPartition(path string) (*Result, error) {
	d, err := d.fixed()
	if err != nil {
		return nil, err
	}
	names, warnings, err := netfile.LoadNamedPartition(path, d.Network)
	if err != nil {
		return nil, d.settings.explain(err)
	}
	r, err := d.Score(network.PartitionBy(names))
	if err != nil {
		return nil, err
	}
	r.file, r.Warnings = path, d.settings.wordAll(warnings)
	r.names = ownNames(r.Partition, func(i int) string { return names[i] })
	if !strings.HasSuffix(strings.TrimSuffix(strings.ToLower(path), ".gz"), ".json") {
		return r, nil
	}
	then, err := netfile.LoadRecord(path)
	if err != nil {
		return r, nil // other tools write JSON too
	}
	if r.Nested, err = nestedIn(then, d.Network); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if sameQuality(then.Quality, r.Quality) {
		return r, nil
	}
	now, err := r.Record()
	if change := changeOfFlags(then, now); err == nil && change != "" {
		const form = "%s was made %s, where its Q is %.6f; here it is judged by other settings"
		r.Advice = d.settings.word(fmt.Sprintf(form, path, change, then.Quality))
	}
	return r, err
}

// changeOfFlags says how an earlier record's flags differ, as in "with --resolution 2", or gives "".
func changeOfFlags(earlier, later *netfile.Record) string {
	then, now := effectiveFlags(earlier), effectiveFlags(later)
	var with, without, changes []string
	for _, flag := range slices.Sorted(maps.Keys(fields)) {
		switch value := then[flag]; {
		case value == now[flag]:
		case value == "":
			without = append(without, "--"+flag)
		case value == "true":
			with = append(with, "--"+flag)
		default:
			with = append(with, "--"+flag+" "+value)
		}
	}
	if with != nil {
		changes = append(changes, "with "+strings.Join(with, " "))
	}
	if without != nil {
		changes = append(changes, "without "+strings.Join(without, " "))
	}
	return strings.Join(changes, " and ")
}

// effectiveFlags returns a record's flags, with the numbers that auto chose.
func effectiveFlags(record *netfile.Record) map[string]string {
	flags := qualityFlags(record)
	for flag, value := range record.Settings.Input {
		if strings.HasPrefix(fields[flag].Name, "Read.") {
			flags[flag] = value
		}
	}
	delete(flags, "max-copies") // a limit, which changes no result
	return flags
}

// qualityFlags returns the flags that give a record's quality function, but for usual values.
func qualityFlags(record *netfile.Record) map[string]string {
	m := modelOf(record)
	s := Settings{SelfLoops: m.SelfLoops, Density: m.Density}
	asked := lower(quality.Null(record.Settings.Input["null"]))
	if asked == m.Null || !slices.Contains(automaticNulls, m.Null) {
		s.Null = m.Null
	}
	if m.Resolution != 1 {
		s.Resolution = At(m.Resolution)
	}
	if record.Settings.Omega != nil && m.Omega != 1 {
		s.Omega = At(m.Omega)
	}
	return s.asFlags()
}

// automaticNulls are those that quality.Auto chooses among.
var automaticNulls = []quality.Null{quality.NewmanGirvan, quality.Directed, quality.Signed}
