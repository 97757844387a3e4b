package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// Result is a partition of some data, with all that is known about it. Its Partition,
// Quality and Function are those of the community.Result in it.
type Result struct {
	*community.Result
	Data *Data

	// Nested has a partition for each level below the first, as far as Settings.Depth
	// allows and any community divides. All else is about the first level.
	Nested []network.Partition

	Assessment *assess.Assessment // nil before Assess
	Proof      *assess.Proof      // nil before Assess or Bound, or if the network is too large

	Notes    []string      // how the run went, such as the value that Auto chose
	Advice   string        // on a setting that may suit the data better, or ""
	Warnings []string      // what may be wrong with the partition; the Data have their own
	Took     time.Duration // the search and the assessment, without the reading

	file   string          // that the partition was read from, if any
	names  []string        // what a given partition calls each community, unless that is its number here
	stored *netfile.Record // what Load found, as long as it holds
}

// Detect finds communities. Where the data's settings say Auto, it chooses the
// resolution or ω too; the result's Function has the value.
//
// If the context ends first, it returns the best partition so far with Stopped set.
func (d *Data) Detect(ctx context.Context, s community.Settings) (*Result, error) {
	if err := d.check(); err != nil {
		return nil, err
	}
	d = d.asked()
	if d.settings.Depth > 1 {
		return d.detectNested(ctx, s)
	}
	return d.detectFlat(ctx, s)
}

func (d *Data) detectFlat(ctx context.Context, s community.Settings) (*Result, error) {
	began := time.Now()
	found, err := d.find(ctx, s)
	if err != nil {
		return nil, d.settings.explain(err)
	}
	r := &Result{Result: found, Data: d.with(found.Function), Took: time.Since(began)}
	r.Warnings = d.settings.wordAll(found.Warnings)
	r.Notes = d.settings.wordAll(notesOn(found, s))
	if !d.settings.Resolution.given && found.MayMergeGroups(ctx) {
		r.Advice = d.settings.word("small groups may be merged at resolution 1; " +
			"--resolution auto chooses one that suits the network")
	}
	return r, nil
}

// notesOn says what the user should know about a run with the given settings.
func notesOn(r *community.Result, given community.Settings) (notes []string) {
	if r.Outcome != "" {
		notes = append(notes, describeChoice(r, given))
	}
	if s := r.Settings; s.Effort > 0 && (given.Time > 0 || r.Stopped) {
		const form = "Reached effort %d: %s--effort %[1]d --seed %[3]d repeats this run."
		notes = append(notes, fmt.Sprintf(form, s.Effort, chosenFlags(r), s.Seed))
	}
	inexact := 0
	for _, group := range r.Tree.All() {
		if group.Eigenvalues.Inexact {
			inexact++
		}
	}
	if inexact > 0 {
		const form = "Groups whose eigenvectors did not fully converge: %d. That may cost quality; Q is exact."
		notes = append(notes, fmt.Sprintf(form, inexact))
	}
	return notes
}

// Score makes a result of a partition that was found elsewhere. Its communities are
// numbered anew, from the largest; tables and figures name them by their old numbers.
func (d *Data) Score(p network.Partition) (*Result, error) {
	d, err := d.fixed()
	if err != nil {
		return nil, err
	}
	began := time.Now()
	q, err := d.Function.Score(p)
	if err != nil {
		return nil, err
	}
	scored := &community.Result{Function: d.Function, Partition: p.Canonical(), Quality: q}
	names := ownNames(scored.Partition, func(i int) string { return strconv.Itoa(p[i]) })
	return &Result{Result: scored, Data: d, Took: time.Since(began), names: names}, nil
}

// ownNames returns each community's name, given that of each node's, or nil if all are named by their numbers.
func ownNames(p network.Partition, ofNode func(int) string) (names []string) {
	differ := false
	for g, members := range p.Groups() {
		names = append(names, ofNode(members[0]))
		differ = differ || names[g] != strconv.Itoa(g)
	}
	if !differ {
		return nil
	}
	return names
}

// check reports a Result that did not come from this package.
func (r *Result) check() error {
	if r == nil || r.Result == nil {
		return errors.New("no result was given")
	}
	return r.Data.check()
}

// Assess returns the result with its Assessment: does the network beat chance, how many
// groups does its spectrum support, which nodes are firm, how much higher could Q be,
// and which resolution suits it? Save and Report then include the answers.
//
// If the context ends first, the Assessment has the answers so far, and Stopped set.
func (r *Result) Assess(ctx context.Context, s assess.Settings) (*Result, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	began := time.Now()
	a, err := assess.Run(ctx, r.Result, r.Data.WithOrigin(s))
	if err != nil {
		return nil, r.Data.settings.explain(err)
	}
	assessed := *r
	assessed.Assessment, assessed.Proof = a, a.Proof
	assessed.Advice = "" // the answer on the resolution says more
	if isGiven := r.Settings.Method == ""; isGiven && a.Firmness != nil && a.Firmness.Mean < assess.Unsure {
		const form = "firmness comes from searches at resolution %g, and no such search gave this partition; if it " +
			"is of another scale, as a lower level is, low firmness says only that: Score it at a resolution that suits it"
		assessed.Warnings = append(slices.Clip(r.Warnings), fmt.Sprintf(form, r.Function.Resolution()))
	}
	assessed.Took += time.Since(began)
	return &assessed, nil
}

// Answers gives the Assessment in words, or nothing if there is none. They name Go's
// settings, where the Assessment's own sentences name the command's flags.
func (r *Result) Answers() []assess.Finding {
	if r.check() != nil {
		return nil
	}
	answers := r.Assessment.Answers()
	word := r.Data.settings.word
	for k, f := range answers {
		answers[k] = assess.Finding{Topic: f.Topic, Text: word(f.Text), Answer: word(f.Answer), Caution: word(f.Caution)}
	}
	return answers
}

// String gives the number of communities and Q, and then a line for each note, warning
// and answer.
func (r *Result) String() string {
	if r.check() != nil {
		return "no result"
	}
	headline := r.Result.String()
	if net := r.Function.Network(); net.Layers() != nil {
		if idle := r.Partition.Count() - len(describe.Spans(net, r.Partition)); idle > 0 {
			headline += fmt.Sprintf("; %d of the communities are of copies without edges", idle)
		}
	}
	if r.Function.Resolution() == 0 && r.Partition.Count() == 1 {
		headline = "1 community" // its Q is 1, and means nothing
	}
	for k, level := range r.Nested {
		headline += fmt.Sprintf("; %d at level %d", level.Count(), k+2)
	}
	if r.Stopped {
		headline += "; stopped early"
	}
	lines := slices.Concat([]string{headline}, r.remarks(), prefixed("warning: ", r.Warnings))
	for _, answer := range r.Answers() {
		lines = append(lines, answer.Topic+": "+answer.Text)
	}
	return strings.Join(lines, "\n")
}

// remarks returns the notes and the advice.
func (r *Result) remarks() []string {
	if r.Advice == "" {
		return r.Notes
	}
	return append(slices.Clip(r.Notes), "note: "+r.Advice)
}
