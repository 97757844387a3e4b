package main

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
)

// span is a community of a network with layers. Copies without edges are left out
// of it: they only follow their nodes, so they say nothing of where it lives.
type span struct {
	community int
	copies    int   // with those that have no edges
	layers    []int // in order
	members   []int // the latest copy of each node, those with most copies first
}

// spansOf returns the communities in which some copy has an edge.
func spansOf(r *netfile.Record) (spans []span) {
	isolated := r.Network().Isolated()
	for g, copies := range r.Membership.Groups() {
		s := span{community: g, copies: len(copies)}
		count, latest := map[string]int{}, map[string]int{}
		for _, i := range copies {
			if !isolated[i] {
				s.layers = append(s.layers, r.Layer[i])
				count[r.Labels[i]]++
				latest[r.Labels[i]] = i
			}
		}
		s.layers = slices.Compact(s.layers)
		s.members = slices.SortedFunc(maps.Values(latest), func(i, j int) int {
			return cmp.Or(count[r.Labels[j]]-count[r.Labels[i]], i-j)
		})
		if len(s.members) > 0 {
			spans = append(spans, s)
		}
	}
	return spans
}

// countOf gives the number of communities, apart from those that have no edges.
func countOf(r *netfile.Record, spans []span) string {
	if idle := r.Communities - len(spans); idle > 0 {
		return fmt.Sprintf("%d, not counting %d of copies without edges", len(spans), idle)
	}
	return strconv.Itoa(len(spans))
}

// where says which layers a community is in.
func (s span) where(r *netfile.Record) string {
	const named = 3 // the most layers that are listed by name
	first, last := s.layers[0], s.layers[len(s.layers)-1]
	from, to := printable(r.Layers[first]), printable(r.Layers[last])
	switch n := len(s.layers); {
	case n == len(r.Layers):
		return "all"
	case n == 1:
		return from
	case r.Settings.Coupling == string(network.Ordinal) && n == last-first+1:
		return from + " to " + to
	case r.Settings.Coupling == string(network.Ordinal):
		return from + " to " + to + ", with gaps"
	case n > named:
		return fmt.Sprintf("%d of the %d", n, len(r.Layers))
	}
	var names []string
	for _, l := range s.layers {
		names = append(names, printable(r.Layers[l]))
	}
	return strings.Join(names, ", ")
}

// listSpans sets out each community's layers and members, and then who moves most.
func listSpans(out io.Writer, r *netfile.Record, spans []span) {
	captions := r.Network().Captions()
	w := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprint(w, "\ncommunity  copies   nodes\tlayers\tmembers\n")
	for _, s := range spans[:min(len(spans), listedCommunities)] {
		fmt.Fprintf(w, "%9d %7d %7d\t%s\t%s\n", s.community, s.copies, len(s.members), s.where(r), someLabels(captions, s.members))
	}
	w.Flush()
	tellOfMore(out, len(spans))
	if r.Flexibility != nil {
		listMovers(out, r, captions)
	}
}

// listMovers names the nodes that change community most. It ranks them by their
// number of changes, as one in a single coupling would give a flexibility of 1.
func listMovers(out io.Writer, r *netfile.Record, captions []string) {
	const listed = 5
	changes, couplings, latest := map[string]int{}, map[string]int{}, map[string]int{}
	for i, j := range r.Network().Couplings() {
		node := r.Labels[i]
		couplings[node]++
		latest[node] = j
		if r.Membership[i] != r.Membership[j] {
			changes[node]++
		}
	}
	if len(changes) == 0 {
		fmt.Fprint(out, "\nNo node changes community between coupled layers.\n")
		return
	}
	movers := slices.SortedFunc(maps.Keys(changes), func(a, b string) int {
		return cmp.Or(changes[b]-changes[a], couplings[a]-couplings[b], latest[a]-latest[b])
	})
	fmt.Fprintf(out, "\n%d of the %d coupled nodes change community. Those that move most:\n", len(movers), len(couplings))
	fmt.Fprint(out, "  changes  flexibility  node\n")
	for _, node := range movers[:min(len(movers), listed)] {
		fmt.Fprintf(out, "%9s %12.2f  %s\n", fmt.Sprintf("%d of %d", changes[node], couplings[node]), r.Flexibility[node], printable(captions[latest[node]]))
	}
}
