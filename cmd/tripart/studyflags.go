package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/netfile"
	"github.com/tripart-go/tripart/pkg/network"
	"github.com/tripart-go/tripart/pkg/study"
)

// methodChoice holds the flags by which compare and sweep choose their methods.
type methodChoice struct {
	names     []string
	noRefine  bool
	normalise bool
	effort    int
	seed      uint64
}

func (c *methodChoice) addFlags(cmd *cobra.Command, usage string) {
	f := cmd.Flags()
	f.StringSliceVar(&c.names, "methods", c.names, usage)
	f.BoolVar(&c.noRefine, "no-refine", false, "skip Kernighan–Lin in the recursive methods")
	f.BoolVar(&c.normalise, "normalise", false, "let the recursive methods split in the normalised plane")
	f.IntVar(&c.effort, "effort", 0, "the effort `N` of the method best, or of quick if best is not run")
	f.Uint64Var(&c.seed, "seed", 0, "the random seed `N`")
	f.SetNormalizeFunc(func(_ *pflag.FlagSet, name string) pflag.NormalizedName {
		if name == "method" { // as detect spells it
			name = "methods"
		}
		return pflag.NormalizedName(name)
	})
}

// resolve returns the named methods, or those of study.Methods if none is named.
func (c *methodChoice) resolve() ([]study.Method, error) {
	var names []string
	for _, name := range c.names {
		name = strings.ToLower(strings.TrimSpace(name))
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	methods, err := study.Methods(names...)
	var recursive bool
	for k, m := range methods {
		s := community.Settings{Method: community.Method(m.Name)}
		switch m.Name {
		case "louvain":
			continue
		case "best", "quick":
			s.Effort = c.effortOf(s.Method)
		default:
			recursive = true
			s.NoRefine, s.Normalise = c.noRefine, c.normalise
		}
		methods[k] = study.Detect(m.Name, s)
	}
	err = cmp.Or(err, community.Settings{Effort: c.effort}.Check())
	if c.effort != 0 && !c.runs(community.Best) && !c.runs(community.Quick) {
		err = cmp.Or(err, errors.New("--effort is for the methods best and quick"))
	}
	if (c.noRefine || c.normalise) && !recursive {
		err = cmp.Or(err, errors.New(
			"--no-refine and --normalise need a recursive method: newman, bisect, paper or exhaustive"))
	}
	if err != nil {
		return nil, usageError{err}
	}
	return methods, nil
}

// runs reports whether a method is named, or is best, which runs if none is.
func (c *methodChoice) runs(method community.Method) bool {
	named := func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), string(method)) }
	return slices.ContainsFunc(c.names, named) || len(c.names) == 0 && method == community.Best
}

// effortOf returns the effort of best or of quick. A unit of one is not a unit of
// the other, so --effort goes to only one of them: to best, if it runs.
func (c *methodChoice) effortOf(method community.Method) int {
	if (method == community.Best) == c.runs(community.Best) {
		return c.effort
	}
	return 0
}

// setKnownGroups gives a case the groups in the node attribute of this name, or
// else in the file. Some nodes may have none. It returns words for what it found.
func setKnownGroups(cmd *cobra.Command, c *study.Case, name string) (string, error) {
	net, source := c.Function.Network(), name
	if values := net.Attribute(name); values != nil {
		source = fmt.Sprintf("the attribute %q", name)
		c.SetKnown(values)
	} else {
		truth, warnings, err := netfile.LoadKnownGroups(name, net)
		printWarnings(cmd, warnings)
		c.Truth = truth
		if errors.Is(err, fs.ErrNotExist) {
			err = fmt.Errorf("the nodes have no attribute %q, and there is no such file; they have %q",
				name, net.AttributeNames())
		}
		if err != nil {
			return "", err
		}
		for _, group := range c.Truth {
			c.Known = append(c.Known, group >= 0)
		}
	}
	known, _ := c.OnKnown(c.Truth)
	phrase := fmt.Sprintf("the %d known groups of %s", known.Count(), source)
	switch {
	case len(known) == 0:
		return "", fmt.Errorf("%s gives no node a group", source)
	case len(known) < net.Nodes() && net.Layers() != nil:
		phrase += fmt.Sprintf(", on the %d of %d copies that have one", len(known), net.Nodes())
	case len(known) < net.Nodes():
		phrase += fmt.Sprintf(", on the %d of %d nodes that have one", len(known), net.Nodes())
	}
	return phrase, nil
}

// noteEmptyCopies says why a table may count more communities than detect's text does.
func noteEmptyCopies(cmd *cobra.Command, net *network.Network) {
	if net.Layers() != nil && slices.Contains(net.Isolated(), true) {
		fmt.Fprintln(cmd.ErrOrStderr(),
			"note: copies without edges can form communities of their own, which the table counts")
	}
}

// tableOutput holds the flags that say where a table goes.
type tableOutput struct{ format, path string }

func (o *tableOutput) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&o.format, "as", "text", "print the table in this `FORM`: text, csv, json, markdown or latex")
	cmd.Flags().StringVarP(&o.path, "output", "o", "", "also write the table to `FILE`: .csv, .json, .md, .tex or .txt")
}

// check finds mistakes before the work, not after it.
func (o *tableOutput) check() error {
	if _, err := study.NewTable().Format(o.format); err != nil {
		return usageError{err}
	}
	return checkTablePath(o.path)
}

func (o *tableOutput) print(cmd *cobra.Command, t *study.Table) error {
	text, err := t.Format(o.format)
	if err == nil {
		_, err = io.WriteString(cmd.OutOrStdout(), text)
	}
	return err
}

func (o *tableOutput) save(t *study.Table) error {
	if o.path == "" {
		return nil
	}
	return t.Save(o.path)
}

// checkTablePath accepts the empty path, which asks for no file.
func checkTablePath(path string) error {
	if _, err := study.NewTable().Format(filepath.Ext(path)); path != "" && err != nil {
		return usageError{fmt.Errorf("%s: %w", path, err)}
	}
	return checkFolderOf(path)
}

func checkFolderOf(path string) error {
	if info, err := os.Stat(filepath.Dir(path)); err != nil || !info.IsDir() {
		return fmt.Errorf("cannot write %s: there is no folder %s", path, filepath.Dir(path))
	}
	return nil
}

func (s *statusLine) countRuns(done, total int) { s.show(fmt.Sprintf("%d of %d runs", done, total)) }
