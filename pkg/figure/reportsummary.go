package figure

import (
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// fact is a line at the top of a report.
type fact struct{ Name, Value string }

// summary returns the facts of the result, with the settings that repeat the run.
func (page *report) summary() []fact {
	r := page.Result
	net, result := r.Function.Network(), r.String()
	if r.Function.Resolution() == 0 && r.Partition.Count() == 1 {
		result = "1 community" // its Q is 1, and means nothing
	}
	for k, level := range page.Description.Nested {
		result += fmt.Sprintf("; %d at level %d", level.Count(), k+2)
	}
	facts := []fact{
		{"Network", describeSize(net, net.Nodes())},
		{"Quality function", r.Function.String()},
		{"Result", result},
	}
	if page.layers != nil {
		facts = page.layers.facts(r, page.Moves)
	}
	if c := page.chance; c != nil && c.Caution != "" {
		facts = append(facts, fact{"Q", c.Verdict() + ", but read the caution below"})
	} else if c != nil {
		facts = append(facts, fact{"Q", c.Verdict()})
	}
	if r.Ladder != nil {
		facts = append(facts, fact{"Resolution", describeChoice(r)})
	}
	if r.Settings.Method != "" {
		facts = append(facts, fact{"Method", describeMethod(r.Settings)})
	}
	return facts
}

// describeSize takes the number of nodes, as those of a network with layers are copies.
func describeSize(net *network.Network, nodes int) string {
	size := words.Plural(nodes, "node") + ", " + words.Plural(net.Edges(), "edge")
	if net.Directed() {
		size += ", directed"
	}
	return size
}

// faintGroups explains a choice that is no briefer than one community.
const faintGroups = "The groups are faint. One community would be briefer to describe, but they stand out from noise."

// describeChoice puts the outcome of ChooseResolution in words.
func describeChoice(r *community.Result) string {
	resolution := r.Function.Resolution()
	switch r.Outcome {
	case community.OneCommunity, community.TooLittleData:
		return "One community describes the network most briefly: no division that was found is worth its description."
	case community.Faint:
		return fmt.Sprintf("%g. %s", resolution, faintGroups)
	case community.Unfinished:
		return fmt.Sprintf("%g, the best before the choice was stopped", resolution)
	}
	return fmt.Sprintf("%g, chosen from the data", resolution)
}

// describeMethod names the method, its seed, and each option that is set.
func describeMethod(s community.Settings) string {
	parts := []string{string(s.Method), fmt.Sprint("seed ", s.Seed)}
	mention := func(set bool, option string) {
		if set {
			parts = append(parts, option)
		}
	}
	mention(s.Effort != 0, fmt.Sprint("effort ", s.Effort))
	mention(s.Communities != 0, words.Plural(s.Communities, "community")+" asked for")
	mention(s.Start != nil, "from a given partition")
	mention(s.Normalise, "normalised plane")
	mention(s.Restricted, "restricted")
	mention(s.NoRefine, "not refined")
	mention(s.NewGroups, "new groups")
	mention(s.Search.Threshold != 0, fmt.Sprint("threshold ", s.Search.Threshold))
	mention(s.Search.MaxRays != 0, fmt.Sprint("at most ", s.Search.MaxRays, " rays"))
	mention(s.Search.Literal, "literal rescaling")
	mention(s.Search.Approximate, "approximate scoring")
	return strings.Join(parts, ", ")
}
