package main

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"github.com/tripart-go/tripart/internal/version"
)

// The headings under which help lists a command's flags.
const (
	methodHeading  = "Method"
	outputHeading  = "Output"
	readingHeading = "Reading"
	weightsHeading = "Correlation and weight"
	layersHeading  = "Layer"
	qualityHeading = "Quality"

	variantsHeading = "Spectral method"
)

// headings are in the order in which most users need them.
var headings = []string{
	methodHeading, outputHeading, qualityHeading, readingHeading, weightsHeading, layersHeading, variantsHeading,
}

// headingKey is the annotation that holds a flag's heading.
const headingKey = "heading"

// listUnder puts the named flags under a heading, or without names, all of the
// set that have none yet. A flag that never gets one is listed under Method.
func listUnder(heading string, set *pflag.FlagSet, names ...string) {
	set.VisitAll(func(f *pflag.Flag) {
		unplaced := f.Annotations[headingKey] == nil
		if slices.Contains(names, f.Name) || len(names) == 0 && unplaced {
			set.SetAnnotation(f.Name, headingKey, []string{heading})
		}
	})
}

// describeProgram gives the root its --version, and every command its grouped help.
func describeProgram(root *cobra.Command) {
	const oneBlock = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	root.Version = version.String()
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), oneBlock, "{{groupedFlags .LocalFlags}}", 1))
}

func init() { cobra.AddTemplateFunc("groupedFlags", groupedFlags) }

// groupedFlags lists flags by heading, or in one block if none has a heading.
func groupedFlags(all *pflag.FlagSet) string {
	var blocks []string
	for _, heading := range headings {
		group := new(pflag.FlagSet)
		all.VisitAll(func(f *pflag.Flag) {
			if headingOf(f) == heading {
				group.AddFlag(f)
			}
		})
		if group.HasAvailableFlags() {
			blocks = append(blocks, heading+" flags:\n"+group.FlagUsages())
		}
	}
	if len(blocks) == 1 {
		blocks[0] = "Flags:\n" + all.FlagUsages()
	}
	return strings.TrimSpace(strings.Join(blocks, "\n"))
}

func headingOf(f *pflag.Flag) string {
	if heading := f.Annotations[headingKey]; heading != nil {
		return heading[0]
	}
	return methodHeading
}
