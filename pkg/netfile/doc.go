// Package netfile reads networks, roll calls and partitions from the files that
// researchers keep them in, and writes partitions and results.
//
// # Reading a network
//
// [Read] needs only a name, as a file is recognised by its content and its
// extension:
//
//	net, err := netfile.Read("friends.csv")
//
// It reads edge lists and contact lists, matrices, adjacency lists, GML, GraphML,
// GEXF, node-link JSON, Pajek, Matrix Market, METIS, SIF, LGL, NumPy's and SciPy's
// arrays, and roll calls; [Formats] lists them. Tables may be sheets of an Excel
// workbook, and any file may be packed with gzip, bzip2 or zip. The name "-" is
// standard input, and "data:karate" and the like are shipped with the module.
//
// An error names the file, the line and the cause. Where two readings are likely,
// it shows both, with the flags of the command tripart that choose. Each flag is a
// field of [Settings].
//
// [Load] takes settings, and [Decode] a reader as well. Both also return a
// [Summary] of what was read and assumed. Print it: the columns of a table can be
// guessed wrongly, and its first edges and warnings show that.
//
//	net, summary, err := netfile.Load("contacts.dat", netfile.Settings{TimeColumn: "1", Until: "86400"})
//	fmt.Println(summary)
//
// Repeated edges add up. A list that has every edge both ways, with equal weights,
// is read once. Roll calls become a network of agreement, and [ReadVotes] returns
// the votes themselves. Settings.Correlate makes a network from a table of
// observations, and Settings.Layers or Settings.Window one with layers.
//
// # Partitions and results
//
// [WritePartition] writes communities as CSV, TSV, a workbook, Pajek's .clu or
// GraphML. [NewRecord] and [Record.Save] write a whole result as JSON, with the
// settings that repeat it. [ReadPartition] reads all of these back, and the
// partitions of other tools; [LoadPartition] also returns its warnings. Files are
// written whole or not at all.
//
// In docs/, formats.md, correlations.md, layers.md and partitions.md have the
// conventions and limits.
package netfile
