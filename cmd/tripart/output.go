package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/netfile"
)

// resultOutput holds the flags that say how a partition is given.
type resultOutput struct {
	json, timing bool
	path         string
}

func (o *resultOutput) addFlags(cmd *cobra.Command) {
	f := cmd.Flags()
	f.StringVarP(&o.path, "output", "o", "", "write the communities to `FILE`: .csv, .tsv, .xlsx, .clu, .json or .graphml")
	f.BoolVar(&o.json, "json", false, "print the result as one JSON object")
	f.BoolVar(&o.timing, "timing", false, "add the seconds that the work took, without the reading")
	listUnder(outputHeading, f, "output", "json", "timing")
}

// check finds mistakes before the work, not after it.
func (o *resultOutput) check() error {
	extension := filepath.Ext(strings.TrimSuffix(strings.ToLower(o.path), ".gz"))
	if o.path != "" && !slices.Contains([]string{".csv", ".tsv", ".xlsx", ".clu", ".json", ".graphml"}, extension) {
		return usageError{fmt.Errorf("%s: the extension must be .csv, .tsv, .xlsx, .clu, .json or .graphml", o.path)}
	}
	return checkFolderOf(o.path)
}

// give prints a record, and saves it if asked.
func (o *resultOutput) give(cmd *cobra.Command, r *netfile.Record, took time.Duration) error {
	if o.timing {
		r.Seconds = max(took, 1).Seconds()
	}
	if r.Stopped {
		fmt.Fprintln(cmd.ErrOrStderr(), "Stopped early: this is the best partition so far.")
	}
	var saving, printing error
	if o.path != "" {
		saving = r.Save(o.path)
	}
	if caveat := r.Caveat(o.path); caveat != "" && saving == nil {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", caveat)
	}
	if o.json {
		printing = json.NewEncoder(cmd.OutOrStdout()).Encode(r)
	} else {
		_, printing = io.WriteString(cmd.OutOrStdout(), describe(r))
	}
	return cmp.Or(saving, printing)
}

// describe sets a record out for a person.
func describe(r *netfile.Record) string {
	var b strings.Builder
	line := func(name, format string, values ...any) {
		fmt.Fprintf(&b, "%-15s%s\n", name, fmt.Sprintf(format, values...))
	}
	line("quality", "%.6f", r.Quality)
	var spans []span
	if r.Layers == nil {
		line("communities", "%d", r.Communities)
	} else {
		spans = spansOf(r)
		line("communities", "%s", countOf(r, spans))
	}
	if r.Settings.Input["resolution"] == "auto" {
		line("resolution", "%g", r.Settings.Resolution)
	}
	if r.Settings.Input["omega"] == "auto" && r.Settings.Omega != nil {
		line("omega", "%g", *r.Settings.Omega)
	}
	if r.Persistence != nil {
		line("persistence", "%.3f", *r.Persistence)
	}
	switch s := r.Settings; {
	case r.Effort > 0:
		line("method", "%s, effort %d, seed %d", s.Method, r.Effort, r.Seed)
	case s.Method != "":
		line("method", "%s, seed %d", s.Method, r.Seed)
	case s.Search != "":
		line("search", "%s; configurations scored: %d", s.Search, *r.Configurations)
	}
	for _, l := range r.Levels {
		line(fmt.Sprintf("  w = %d", l.W), "%.6f", l.Quality)
	}
	if len(r.Stages) > 1 {
		for _, s := range r.Stages {
			line("  "+s.Name, "%.6f in %d", s.Quality, s.Communities)
		}
	}
	if r.Seconds > 0 {
		line("seconds", "%.3g", r.Seconds)
	}
	if r.Layers == nil {
		listCommunities(&b, r)
	} else {
		listSpans(&b, r, spans)
	}
	return b.String()
}

// listedCommunities is the most communities that are set out.
const listedCommunities = 30

func listCommunities(out io.Writer, r *netfile.Record) {
	groups, captions := r.Membership.Groups(), r.Network().Captions()
	fmt.Fprint(out, "\ncommunity    size  members\n")
	for g, nodes := range groups[:min(len(groups), listedCommunities)] {
		fmt.Fprintf(out, "%9d %7d  %s\n", g, len(nodes), someLabels(captions, nodes))
	}
	tellOfMore(out, len(groups))
}

func tellOfMore(out io.Writer, communities int) {
	if communities > listedCommunities {
		fmt.Fprintf(out, "and %d more; -o FILE.csv writes them all\n", communities-listedCommunities)
	}
}

// printable quotes a name that could disturb a terminal or a list.
func printable(name string) string {
	if strings.ContainsFunc(name, func(r rune) bool { return !unicode.IsPrint(r) || r == ';' }) {
		return strconv.Quote(name)
	}
	return name
}

// someLabels lists as many of the nodes as fit on a line.
func someLabels(labels []string, nodes []int) string {
	var list string
	for k, i := range nodes {
		label := printable(labels[i])
		if k > 0 && len(list)+len(label) > 56 {
			return list + "…"
		}
		list += label + "; "
	}
	return strings.TrimSuffix(list, "; ")
}
