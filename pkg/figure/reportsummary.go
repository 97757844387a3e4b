package figure

import (
	"fmt"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// fact is a line at the top of a report.
type fact struct{ Name, Value string }

// summary returns the facts of a result, with the settings that repeat the run.
// The layers are nil if it has none.
func summary(r *community.Result, layers *layeredPartition) []fact {
	net := r.Function.Network()
	facts := []fact{
		{"Network", describeSize(net, net.Nodes())},
		{"Quality function", r.Function.String()},
		{"Result", r.String()},
	}
	if layers != nil {
		facts = layers.facts(r)
	}
	if r.Ladder != nil {
		facts = append(facts, fact{"Resolution", describeChoice(r)})
	}
	if r.Settings.Method != "" {
		facts = append(facts, fact{"Method", describeMethod(r.Settings)})
	}
	for _, stage := range r.Stages {
		state := community.Result{Partition: stage.Partition, Quality: stage.Quality}
		facts = append(facts, fact{"Stage: " + stage.Name, state.String()})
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
	if r.Partition.Count() == 1 {
		return "One community describes the network most briefly: no division that was found is worth its description."
	}
	if rung, ok := chosenRung(r); ok && rung.Length >= 0 {
		return fmt.Sprintf("%g. %s", rung.Resolution, faintGroups)
	}
	return fmt.Sprintf("%g, chosen because its partition describes the network most briefly", r.Function.Resolution())
}

// answer is a finding of an assessment, with its caution set apart.
type answer struct{ Topic, Text, Caution string }

func answers(a *assess.Assessment) (all []answer) {
	for _, f := range a.Answers() {
		text, caution, _ := strings.Cut(f.Text, " Caution: ")
		all = append(all, answer{f.Topic, text, caution})
	}
	return all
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
