// Package assess says how far to trust a partition. A search finds communities
// in any network, even a random one, so five questions remain:
//
//   - [AgainstChance]: is the network's Q higher than that of randomised networks?
//   - [CountGroups]: how many groups does the network's spectrum support?
//   - [Resample]: which nodes stay in their community when the data are resampled?
//   - [Bound]: how much higher could the Q of any partition be? Where the bound
//     meets Q, the partition is proved optimal.
//   - [community.ChooseResolution]: which resolution describes the network most briefly?
//
// [Run] asks all five, and [Assessment.Answers] gives each answer in words.
// There is no single verdict, as the answers can disagree: the optimal partition
// of a random network is still noise, and weak groups can show in the spectrum
// while Q is at chance.
//
// A network that was made from roll calls or from correlations is best assessed with
// the data behind it. Package analysis is the way in, and its Result.Assess passes those
// on by itself. To call this package directly, take them from netfile.Summary to [Settings].
//
// The work uses all cores, and the same result and seed give the same answers on
// any number of them. docs/assess.md has the methods and their limits, and
// docs/bound.md those of the bound. Package figure draws the answers.
package assess

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/correlate"
	"github.com/tripart-go/tripart/pkg/rollcall"
)

// ErrNotApplicable is wrapped by the error of a check that does not suit the
// network or its quality function.
var ErrNotApplicable = errors.New("the check does not apply")

// unsuited is the reason why a check does not apply.
type unsuited string

func (u unsuited) Error() string { return string(u) }
func (u unsuited) Unwrap() error { return ErrNotApplicable }

// Settings direct an assessment. The zero value works. The seed and the method
// are those of the result that is assessed.
type Settings struct {
	// Samples is the number of randomised networks, at least 2. Zero means 100.
	Samples int

	// Resamples is the number of times that the data are resampled. Zero means
	// 100, or 40 for a network of more than 10,000 edges.
	Resamples int

	// Effort is that of the method Best on each of those networks. Zero chooses
	// by their size, and compares large ones with chance by the method Quick.
	Effort int

	// Votes are the roll calls from which the network was made, if it was. They
	// are then what is shuffled and resampled.
	Votes *rollcall.Votes

	// LayerVotes are the same for a network with layers, by the layer's name.
	LayerVotes map[string]*rollcall.Votes

	// Correlations hold the table or whole matrix from which the network was made:
	// one, or one for each layer in order. Randomised networks then go through the same shaping,
	// and a table's rows are resampled. Without them, a network that is a whole
	// correlation matrix is still recognised.
	Correlations []*correlate.Source

	// Model is how the randomised networks are made. Empty chooses the one that
	// suits the data. Any other that does not suit them is an error.
	Model Model

	// Progress, if not nil, is called as the work goes on, one call at a time.
	// The stage is "chance", "groups", "firmness", "bound" or "resolution".
	// Total is 0 if unknown. Chance starts again from 0 if it is compared twice.
	Progress func(stage string, done, total int)
}

// maxSamples is far beyond any use, and keeps a slip from exhausting the memory.
const maxSamples = 10_000_000

// Check reports settings that are out of range.
func (s Settings) Check() error {
	switch {
	case s.Samples < 0 || s.Samples == 1 || s.Samples > maxSamples:
		return fmt.Errorf("the number of samples is %d; it must be from 2 to %d", s.Samples, maxSamples)
	case s.Resamples < 0 || s.Resamples > maxSamples:
		return fmt.Errorf("the number of resamples is %d; it must be from 1 to %d", s.Resamples, maxSamples)
	case s.Effort < 0:
		return fmt.Errorf("the effort for each sample is %d; it must be positive", s.Effort)
	}
	return s.Model.check()
}

// reporter returns the function that tells of progress in a stage. It is never nil.
func (s Settings) reporter(stage string) func(done, total int) {
	return func(done, total int) {
		if s.Progress != nil {
			s.Progress(stage, done, total)
		}
	}
}

// checkInput reports a result or settings that no check can use.
func checkInput(r *community.Result, s Settings) error {
	if r == nil {
		return errors.New("no result was given")
	}
	if _, err := r.Function.Score(r.Partition); err != nil {
		return err
	}
	return s.Check()
}

// Assessment holds the answers about a result. One is nil if its check does not
// apply or was not reached; Answers says which.
type Assessment struct {
	Result *community.Result

	Chance   *Chance
	Groups   *Groups
	Firmness *Firmness
	Proof    *Proof

	// Suggested is the result of community.ChooseResolution, with its Ladder.
	Suggested *community.Result

	// Stopped says that the context ended first. Chance and Firmness may then
	// rest on fewer samples than were asked for.
	Stopped bool

	reasons struct{ chance, groups, firmness, bound, resolution error } // why an answer is nil
}

// Run makes all five checks of a result, which needs at least its Function and
// its Partition. If the context ends first, it returns what it has with Stopped
// set, and no error.
func Run(ctx context.Context, r *community.Result, s Settings) (*Assessment, error) {
	if err := checkInput(r, s); err != nil {
		return nil, err
	}
	a := &Assessment{Result: r}
	why := &a.reasons
	a.Chance, why.chance = AgainstChance(ctx, r, s)
	if failed(ctx, why.chance) {
		return nil, why.chance
	}
	a.Groups, why.groups = CountGroups(ctx, r.Function.Network(), s)
	if failed(ctx, why.groups) {
		return nil, why.groups
	}
	a.Firmness, why.firmness = Resample(ctx, r, s)
	if failed(ctx, why.firmness) {
		return nil, why.firmness
	}
	a.Proof, why.bound = briefBound(ctx, r, s)
	if failed(ctx, why.bound) {
		return nil, why.bound
	}
	a.Suggested, why.resolution = suggest(ctx, r, s)
	if failed(ctx, why.resolution) {
		return nil, why.resolution
	}
	a.Stopped = ctx.Err() != nil
	return a, nil
}

// briefBound is Bound with a few seconds' work. The limit is on the work and not
// on the time, so that the answer repeats.
func briefBound(ctx context.Context, r *community.Result, s Settings) (*Proof, error) {
	const effort = 12
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	report := s.reporter("bound")
	report(0, effort)
	proof, err := Bound(ctx, r.Function, r.Partition, BoundSettings{
		Seed:     r.Settings.Seed,
		Effort:   effort,
		Progress: func(p BoundProgress) { report(p.Done, p.Total) },
	})
	if errors.Is(err, ErrTooLarge) {
		return nil, unsuited(err.Error())
	}
	return proof, err
}

// suggest chooses the resolution, unless the result comes from that choice.
func suggest(ctx context.Context, r *community.Result, s Settings) (*community.Result, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if r.Ladder != nil && r.Outcome != "" {
		return r, nil
	}
	search := community.Settings{Seed: r.Settings.Seed}
	if method := r.Settings.Method; method == community.Best || method == community.Quick {
		search.Method, search.Effort = method, r.Settings.Effort
	}
	report := s.reporter("resolution")
	report(0, 0)
	search.Progress = func(p community.Progress) { report(p.Done, p.Total) }
	chosen, err := community.ChooseResolution(ctx, r.Function, search)
	var refusal *community.NoChoiceError
	switch {
	case errors.As(err, &refusal):
		return nil, unsuited(refusal.Reason)
	case err != nil || chosen.Stopped:
		return nil, cmp.Or(err, ctx.Err())
	}
	chosen.Settings.Progress = nil
	return chosen, nil
}

// failed tells a real error from a check that did not apply or was stopped.
func failed(ctx context.Context, err error) bool {
	return err != nil && !errors.Is(err, ErrNotApplicable) && !errors.Is(err, ctx.Err())
}
