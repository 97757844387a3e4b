package main

import (
	"fmt"
	"io"
	"strconv"
	"text/tabwriter"

	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// countOf gives the number of communities, apart from those that have no edges.
func countOf(r *netfile.Record, spans []describe.Span) string {
	if idle := r.Communities - len(spans); idle > 0 {
		return fmt.Sprintf("%d, not counting %d of copies without edges", len(spans), idle)
	}
	return strconv.Itoa(len(spans))
}

// listSpans sets out each community's layers and members, and then who moves most.
func listSpans(out io.Writer, r *netfile.Record, spans []describe.Span) {
	captions := r.Network().Captions()
	var layers []string
	for _, name := range r.Layers {
		layers = append(layers, printable(name))
	}
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprint(w, "\ncommunity  copies   nodes\tlayers\tmembers\n")
	for _, s := range spans[:min(len(spans), listedCommunities)] {
		members := someLabels(captions, s.Members)
		fmt.Fprintf(w, "%9d %7d %7d\t%s\t%s\n", s.Community, s.Copies, len(s.Members), s.Where(layers), members)
	}
	w.Flush()
	tellOfMore(out, len(spans))
	if r.Flexibility != nil {
		listMovers(out, r, captions)
	}
}

// listMovers names the nodes that change community most, with their firmness if it is known.
func listMovers(out io.Writer, r *netfile.Record, captions []string) {
	const listed = 5
	movers, coupled := describe.Movers(r.Network(), r.Membership)
	if len(movers) == 0 {
		fmt.Fprint(out, "\nNo node changes community between coupled layers.\n")
		return
	}
	fmt.Fprintf(out, "\n%d of the %d coupled nodes change community. Those that move most:\n", len(movers), coupled)
	heading, remark := "", "Noise moves nodes too: assess says how firm each is."
	if r.Firmness != nil {
		heading, remark = "  firmness", "Noise moves nodes too: doubt a move whose firmness is low."
	}
	fmt.Fprintf(out, "  changes  flexibility%s  node\n", heading)
	for _, m := range movers[:min(len(movers), listed)] {
		fmt.Fprintf(out, "%9s %12.2f", fmt.Sprintf("%d of %d", m.Changes, m.Couplings), m.Flexibility())
		if r.Firmness != nil {
			fmt.Fprintf(out, "%10.2f", m.Firmness(r.Firmness))
		}
		fmt.Fprintf(out, "  %s\n", printable(captions[m.Node]))
	}
	fmt.Fprintln(out, remark)
}
