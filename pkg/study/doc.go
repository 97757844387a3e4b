// Package study makes many runs, to compare methods or to choose a resolution,
// and gives the results as tidy tables.
//
//	cases := []study.Case{study.NewCase("friends", net)}
//	methods, err := study.Methods("paper", "best", "louvain")
//	runs, err := study.Comparison{Cases: cases, Methods: methods, Seeds: study.Seeds(10)}.Run(ctx)
//	err = runs.Summary().Save("results.tex")
//
// Apart from timings, the same input and seeds give the same results on any
// number of cores. Package figure draws them.
//
// # Comparing methods
//
// A [Comparison] runs every [Method] on every [Case] under every seed, and scores
// all with the case's quality function.
//
//   - Methods: [Methods] by name, [Detect] with settings, [Louvain], or a function
//     of your own. A partition from another tool goes in as a [Given].
//   - Cases: [NewCase] for your network, [Shipped] for ours, and [Planted] or [LFR]
//     for known groups. [WriteEdges] hands a generated network to other tools.
//   - Results: [Runs.Table], [Runs.Summary] and [Runs.Agreement].
//
// [AMI], [NMI], [AdjustedRand] and [VariationOfInformation] measure how far two
// partitions agree. Prefer AMI when they differ in their numbers of communities.
// [Crosstab] sets a partition against a node attribute.
//
// # Choosing a resolution
//
// community.ChooseResolution picks one. To see them all, [Sweep.Envelope] gives the
// exact range in which each partition is the best found (Weir et al., Algorithms
// 10, 93, 2017), and marks the stable ones. [Sweep.Run] takes a grid of steps,
// of the resolution, the self-loops or the coupling of layers, and finds the plateaus.
//
// # The paper's grid against enumeration
//
// [Enumeration] measures what the search of all wedges gains, and [Scaling] what
// it costs. [Synthetic] and [Growing] make their networks.
//
// # Tables
//
// A [Table] is saved as CSV, JSON, Markdown, LaTeX or plain text, each with the same
// digits, and [ReadTable] reads it again. The unrounded values are in the fields of
// the results. From runs to a journal's table:
//
//	t, err := runs.Table().Where("mixing", study.Between(0.3, 0.6))
//	t, err = t.Aggregate("AMI", "mixing", "method")
//	t, err = t.Pivot("mixing", "method", "mean ± deviation")
//	err = t.BoldHighest().Save("ami.tex")
package study
