package assess

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
)

// Finding is the answer to one question, in plain words.
type Finding struct {
	Topic string // "Chance", "Groups", "Firmness" or "Optimum"; in Answers also "Resolution"
	Text  string // Answer, and then any Caution after the word "Caution:"

	Answer  string
	Caution string // why the answer may mislead, in whole sentences; often empty
}

func finding(topic, answer, caution string) Finding {
	f := Finding{Topic: topic, Text: answer, Answer: answer, Caution: caution}
	if caution != "" {
		f.Text += " Caution: " + caution
	}
	return f
}

// Answers gives each answer in words, or for one that is missing, the reason.
func (a *Assessment) Answers() []Finding {
	findings := a.Findings()
	if findings == nil {
		return nil
	}
	return append(findings, a.aboutResolution())
}

// Findings gives the first four of the Answers: all but the resolution.
func (a *Assessment) Findings() []Finding {
	if a == nil || a.Result == nil {
		return nil
	}
	return []Finding{
		a.aboutChance(),
		finding("Groups", a.aboutGroups(), ""),
		finding("Firmness", a.aboutFirmness(), ""),
		finding("Optimum", a.aboutOptimum(), ""),
	}
}

// String gives the answers, one to a line.
func (a *Assessment) String() string {
	var lines []string
	for _, f := range a.Answers() {
		lines = append(lines, f.Topic+": "+f.Text)
	}
	return strings.Join(lines, "\n")
}

// missing says why there is no answer.
func missing(notDone string, reason error) string {
	if errors.Is(reason, ErrNotApplicable) {
		return fmt.Sprintf("%s: %v.", notDone, reason)
	}
	return notDone + ": the run was stopped first."
}

// notIndependent qualifies the answers whose methods take each edge as evidence of its own.
const notIndependent = "That method takes the edges to be independent, " +
	"which correlations and agreements in votes are not, so it can find groups in noise."

func (a *Assessment) aboutGroups() string {
	g := a.Groups
	if g == nil {
		return missing("Not counted", a.reasons.groups)
	}
	number := words.Plural(g.Count, "group")
	switch {
	case g.AtLeast:
		number = "at least " + number + " (there are too many to count them all)"
	case g.Count < 2:
		number += ", so no division"
	}
	text := fmt.Sprintf("The spectrum supports %s, by the Bethe Hessian of the network without weights or direction. "+
		"The partition has %d.", number, a.Result.Partition.Count())
	switch c := a.Chance; {
	case c == nil || g.Count < 2:
	case c.scope.dependence != "":
		text = sentences(text, c.scope.dependence)
	case !c.strong() && a.Result.Partition.Count() != g.Count:
		text += fmt.Sprintf(" Where Q does not stand out from chance, "+
			"the highest Q may be noise that hides these groups: try --communities %d.", g.Count)
	}
	return text
}

func (a *Assessment) aboutFirmness() string {
	f := a.Firmness
	if f == nil {
		return missing("Not measured", a.reasons.firmness)
	}
	net := a.Result.Function.Network()
	one, many := "node", "nodes"
	if net.Layers() != nil {
		one, many = "node's copy", "copies"
	}
	var nodes, communities []float64 // of those that have edges
	p, seen := a.Result.Partition.Canonical(), map[int]bool{}
	for _, i := range nodesWithEdges(net) {
		nodes = append(nodes, f.Nodes[i])
		if !seen[p[i]] {
			seen[p[i]] = true
			communities = append(communities, f.Communities[p[i]])
		}
	}
	if len(communities) == 1 {
		return "With one community, no node can leave it: the firmness of 1 says nothing."
	}
	text := fmt.Sprintf("On average a %s stays in its community in %.0f%% of %s (%s). Unsure, at under %.0f%%: "+
		"%d of %d %s, and %d of %d communities.",
		one, 100*f.Mean, words.Plural(f.Samples, "resample"), f.Resampling,
		100*Unsure, countUnsure(nodes), len(nodes), many, countUnsure(communities), len(communities))
	if f.Isolated > 0 {
		text += fmt.Sprintf(" That leaves out %d without edges.", f.Isolated)
	}
	return text
}

func (a *Assessment) aboutResolution() Finding {
	const topic = "Resolution"
	s := a.Suggested
	if s == nil {
		return finding(topic, missing("Not chosen", a.reasons.resolution), "")
	}
	return finding(topic, a.describeChoice(), strings.Join(s.Warnings, " "))
}

// describeChoice says how the choice of resolution came out, and compares it with the partition.
func (a *Assessment) describeChoice() string {
	s := a.Suggested
	gamma, count := s.Function.Resolution(), s.Partition.Count()
	var text string
	switch s.Outcome {
	case community.OneCommunity:
		return "One community describes the network most briefly: " +
			"no division that was found is worth the extra description."
	case community.TooLittleData:
		return "One community describes the network most briefly, but there may be too little data to tell: " +
			"in so small a network even clear groups may not pay for their description. " +
			"Go by the comparison with chance."
	case community.Faint:
		text = fmt.Sprintf("Resolution %g finds %d communities. There are groups, but they are too faint "+
			"to shorten the network's description, so many nodes may be misplaced.", gamma, count)
	case community.Separate:
		text = fmt.Sprintf("Resolution %g finds %d communities, which no edge joins.", gamma, count)
	default:
		text = fmt.Sprintf("The network is described most briefly at resolution %g%s, with %d communities.",
			gamma, onBasis(s.Basis), count)
	}
	switch found := a.Result.Partition.Count(); {
	case gamma == a.Result.Function.Resolution() && s.Basis == a.Result.Basis:
		text += " That is the resolution in use."
	case count == found && s.Basis == a.Result.Basis:
		text += " The partition has as many."
	default:
		text += fmt.Sprintf(" The partition has %d; --resolution auto finds those %d.", found, count)
	}
	if a.Chance != nil {
		text = sentences(text, a.Chance.scope.dependence)
	}
	return text
}

func (a *Assessment) aboutOptimum() string {
	p := a.Proof
	switch {
	case p == nil:
		return missing("Not bounded", a.reasons.bound)
	case choseOneCommunity(a.Result):
		return "At resolution 0, one community is the optimum of any network, so that says nothing."
	case p.Optimal:
		return fmt.Sprintf("Q = %.6f is proved optimal.", p.Quality)
	}
	text := fmt.Sprintf("No partition has a Q above %.6f, so this one, at %.6f, is within %.2g of the optimum.",
		p.Bound, p.Quality, p.Gap)
	if a.Result.Settings.Communities != 0 {
		text += " That is over any number of communities."
	} else if p.BestQuality > p.Quality {
		text += fmt.Sprintf(" It is not the best: another has %.6f.", p.BestQuality)
	}
	if a.Result.Basis != "" {
		text += " This partition was chosen for its brief description, and not for its Q."
	}
	if !p.Closed {
		text += " The proof is unfinished, and tripart bound can take it further."
	}
	return text
}

func countUnsure(firmness []float64) (count int) {
	for _, x := range firmness {
		if x < Unsure {
			count++
		}
	}
	return count
}

// sentences joins those that are not empty.
func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}
