package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/tripart-go/tripart/pkg/assess"
)

// describeAssessment sets the answers out for a person, in the columns of resultText.
func describeAssessment(a *assess.Assessment) string {
	var b strings.Builder
	b.WriteString("\n")
	for _, f := range a.Answers() {
		b.WriteString(paragraph(strings.ToLower(f.Topic), f.Text))
		if f.Topic == "Firmness" && a.Firmness != nil && len(a.Firmness.Communities) > 1 {
			b.WriteString(paragraph("  communities", communityFirmness(a)))
			b.WriteString(paragraph("  least firm", leastFirm(a)))
		}
	}
	return b.String()
}

// communityFirmness lists that of the largest communities that have edges.
func communityFirmness(a *assess.Assessment) string {
	const most = 30
	p := a.Result.Partition.Canonical()
	hasEdge := make([]bool, p.Count())
	for i, isolated := range a.Result.Function.Network().Isolated() {
		hasEdge[p[i]] = hasEdge[p[i]] || !isolated
	}
	var parts []string
	for g, firmness := range a.Firmness.Communities {
		if hasEdge[g] {
			parts = append(parts, fmt.Sprintf("%d=%.2f", g, firmness))
		}
	}
	if len(parts) > most {
		parts = append(parts[:most], "…")
	}
	return strings.Join(parts, " ")
}

// leastFirm names as many unsure nodes as fit on a line, or none.
func leastFirm(a *assess.Assessment) string {
	var unsure []int
	firmness := a.Firmness.Nodes
	for i, x := range firmness {
		if x < assess.Unsure {
			unsure = append(unsure, i)
		}
	}
	slices.SortStableFunc(unsure, func(i, j int) int { return cmp.Compare(firmness[i], firmness[j]) })
	net := a.Result.Function.Network()
	names := net.Captions()
	if layers := net.Layers(); layers != nil {
		for _, i := range unsure {
			names[i] += " in " + layers[net.LayerOf(i)]
		}
	}
	return someLabels(names, unsure)
}

// paragraph wraps a text beside its heading. An empty text gives nothing.
func paragraph(heading, text string) string {
	const indent, width = 15, 85
	var b strings.Builder
	words := strings.Fields(text)
	for len(words) > 0 {
		line := words[0]
		words = words[1:]
		for len(words) > 0 && utf8.RuneCountInString(line+words[0]) < width {
			line += " " + words[0]
			words = words[1:]
		}
		fmt.Fprintf(&b, "%-*s%s\n", indent, heading, line)
		heading = ""
	}
	return b.String()
}
