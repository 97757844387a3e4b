package figure

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// A report lists this many communities, this many members in all, and the
// commonest values of this many attributes.
const (
	maxListed     = 100
	maxMembers    = 5000
	maxAttributes = 3
)

// summary returns the facts at the top of a report, and the settings that repeat the run.
func summary(r *community.Result) [][2]string {
	net, s := r.Function.Network(), r.Settings
	size := counted(net.Nodes(), "node", "nodes") + ", " + counted(net.Edges(), "edge", "edges")
	if net.Directed() {
		size += ", directed"
	}
	facts := [][2]string{
		{"Network", size},
		{"Quality function", r.Function.String()},
		{"Result", r.String()},
	}
	if s.Method != "" {
		method := []string{string(s.Method), fmt.Sprint("seed ", s.Seed)}
		for _, option := range []struct {
			set  bool
			name string
		}{
			{s.Effort != 0, fmt.Sprint("effort ", s.Effort)},
			{s.Start != nil, "from a given partition"},
			{s.Restricted, "restricted"},
			{s.NoRefine, "not refined"},
			{s.NewGroups, "new groups"},
			{s.Search.Threshold != 0, fmt.Sprint("threshold ", s.Search.Threshold)},
			{s.Search.MaxRays != 0, fmt.Sprint("at most ", s.Search.MaxRays, " rays")},
			{s.Search.Literal, "literal rescaling"},
			{s.Search.Approximate, "approximate scoring"},
		} {
			if option.set {
				method = append(method, option.name)
			}
		}
		facts = append(facts, [2]string{"Method", strings.Join(method, ", ")})
	}
	for _, stage := range r.Stages {
		state := community.Result{Partition: stage.Partition, Quality: stage.Quality}
		facts = append(facts, [2]string{"Stage: " + stage.Name, state.String()})
	}
	return facts
}

// roster is a report's table of communities.
type roster struct {
	Attributes []string
	Rows       []rosterRow
	Omitted    string // says what the table leaves out
}

type rosterRow struct {
	Colour          string
	Nodes           int
	Inside, Leaving string   // weights
	Values          []string // the commonest of each attribute
	Strongest, More []string // members
	Unlisted        int
}

func newRoster(r *community.Result) (t roster) {
	const first = 5
	net, p := r.Function.Network(), r.Partition.Canonical()
	groups, strength := p.Groups(), strengths(net)
	inside, leaving := make([]float64, len(groups)), make([]float64, len(groups))
	for e := range net.AllEdges() {
		if g, h := p[e.From], p[e.To]; g == h {
			inside[g] += e.Weight
		} else {
			leaving[g] += e.Weight
			leaving[h] += e.Weight
		}
	}
	var columns [][]string
	for _, name := range net.AttributeNames() { // those that sort nodes into classes
		if values := net.Attribute(name); len(columns) < maxAttributes && network.PartitionBy(values).Count() <= min(60, net.Nodes()/2) {
			t.Attributes, columns = append(t.Attributes, name), append(columns, values)
		}
	}
	listed, each, rest := min(len(groups), maxListed), net.Nodes(), net.Nodes()
	if net.Nodes() > maxMembers {
		each = maxMembers / listed
	}
	weight := func(w float64) string {
		if size := math.Abs(w); size >= 1000 && size < 1e12 {
			return strconv.FormatFloat(w, 'f', 0, 64)
		}
		return strconv.FormatFloat(w, 'g', 4, 64)
	}
	for g, members := range groups[:listed] {
		var names []string
		for _, i := range strongest(members, strength, each) {
			names = append(names, net.Label(i))
		}
		cut := min(first, len(names))
		row := rosterRow{Colour: hex(colour(g)), Nodes: len(members), Inside: weight(inside[g]), Leaving: weight(leaving[g]),
			Strongest: names[:cut], More: names[cut:], Unlisted: len(members) - len(names)}
		for _, values := range columns {
			row.Values = append(row.Values, commonest(values, members))
		}
		t.Rows, rest = append(t.Rows, row), rest-len(members)
	}
	if rest > 0 {
		t.Omitted = fmt.Sprintf("Not listed: %s with %s.", counted(len(groups)-listed, "smaller community", "smaller communities"), counted(rest, "node", "nodes"))
	}
	return t
}

// commonest gives the members' three commonest values, as in "D (182), R (8)".
func commonest(values []string, members []int) string {
	var theirs, parts []string
	for _, i := range members {
		if values[i] != "" {
			theirs = append(theirs, values[i])
		}
	}
	for k, same := range network.PartitionBy(theirs).Groups() {
		if k == 3 {
			parts = append(parts, "…")
			break
		}
		parts = append(parts, fmt.Sprintf("%s\u00a0(%d)", theirs[same[0]], len(same)))
	}
	return strings.Join(parts, ", ")
}
