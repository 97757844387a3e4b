package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/spf13/cobra"
	"github.com/tripart-go/tripart/pkg/analysis"
	"github.com/tripart-go/tripart/pkg/describe"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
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
	if o.path == "" {
		return nil
	}
	if err := netfile.CheckOutput(o.path, nil); err != nil {
		return usageError{err}
	}
	return checkFolderOf(o.path)
}

// open reads a network, and checks before the work that its result will fit in the file.
func (o *resultOutput) open(cmd *cobra.Command, in *input, name string) (*analysis.Data, error) {
	data, err := in.open(cmd, name)
	if err != nil || o.path == "" {
		return data, err
	}
	return data, netfile.CheckOutput(o.path, data.Network)
}

// give prints a result, and saves it if asked.
func (o *resultOutput) give(cmd *cobra.Command, result *analysis.Result) error {
	record, err := result.Record()
	if err != nil {
		return err
	}
	return o.giveRecord(cmd, record, result.Took)
}

func (o *resultOutput) giveRecord(cmd *cobra.Command, r *netfile.Record, took time.Duration) error {
	if o.timing {
		r.Seconds = max(took, 1).Seconds()
	}
	if r.Stopped {
		fmt.Fprintln(cmd.ErrOrStderr(), stoppedEarly)
	}
	return cmp.Or(o.save(cmd, r), o.print(cmd, r, resultText))
}

const stoppedEarly = "Stopped early: this is the best partition so far."

// save writes the record if a file was asked for, and says what that file cannot hold.
func (o *resultOutput) save(cmd *cobra.Command, r *netfile.Record) error {
	if o.path == "" {
		return nil
	}
	if err := r.Save(o.path); err != nil {
		return err
	}
	if caveat := r.Caveat(o.path); caveat != "" {
		fmt.Fprintln(cmd.ErrOrStderr(), "note:", caveat)
	}
	return nil
}

// print gives the record as JSON if that was asked for, and else as text.
func (o *resultOutput) print(cmd *cobra.Command, r *netfile.Record, text func(*netfile.Record) string) error {
	if o.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(r)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text(r))
	return err
}

// resultText sets a record out for a person.
func resultText(r *netfile.Record) string {
	var b strings.Builder
	line := func(name, format string, values ...any) {
		fmt.Fprintf(&b, "%-15s%s\n", name, fmt.Sprintf(format, values...))
	}
	undivided := r.Outcome != "" && r.Settings.Resolution == 0 // its Q is 1, and means nothing
	if !undivided {
		line("quality", "%.6f", r.Quality)
	}
	spans := describe.Spans(r.Network(), r.Membership)
	if r.Layers == nil {
		line("communities", "%d", r.Communities)
	} else {
		line("communities", "%s", countOf(r, spans))
	}
	for k, level := range r.Nested {
		line(fmt.Sprint("  at level ", k+2), "%d", level.Count())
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
	if len(r.Stages) > 1 && !undivided {
		for _, s := range r.Stages {
			line("  "+s.Name, "%.6f in %d", s.Quality, s.Communities)
		}
	}
	if r.Seconds > 0 {
		line("seconds", "%.3g", r.Seconds)
	}
	switch {
	case r.Layers != nil:
		listSpans(&b, r, spans)
	case r.Nested != nil:
		listTree(&b, r)
	default:
		listCommunities(&b, r)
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

// listTree sets out each community with those inside it indented. Each has the number
// that it has in its level's column of a saved table.
func listTree(out io.Writer, r *netfile.Record) {
	const mostLines = 3 * listedCommunities
	levels, captions := append([]network.Partition{r.Membership}, r.Nested...), r.Network().Captions()
	lines := 0
	var list func(depth int, nodes []int)
	list = func(depth int, nodes []int) {
		parts := map[int][]int{}
		for _, i := range nodes {
			parts[levels[depth][i]] = append(parts[levels[depth][i]], i)
		}
		if depth > 0 && len(parts) == 1 {
			return // this community was not divided
		}
		for _, g := range slices.Sorted(maps.Keys(parts)) {
			if lines++; lines <= mostLines {
				name := strings.Repeat("  ", depth) + strconv.Itoa(g)
				fmt.Fprintf(out, "%-9s %7d  %s\n", name, len(parts[g]), someLabels(captions, parts[g]))
			}
			if depth+1 < len(levels) {
				list(depth+1, parts[g])
			}
		}
	}
	fmt.Fprint(out, "\ncommunity    size  members\n")
	list(0, slices.Concat(r.Membership.Groups()...))
	if lines > mostLines {
		fmt.Fprintf(out, "and %d more; -o FILE.csv writes them all\n", lines-mostLines)
	}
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
