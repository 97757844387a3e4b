// Package study compares methods and partitions, and gives the results as tidy
// tables in CSV, Markdown and LaTeX.
//
// [Comparison] runs methods on networks under several seeds. [NMI],
// [AdjustedRand] and [VariationOfInformation] measure how far two partitions
// agree. [Sweep] follows the communities over a range of resolutions or
// self-loops. [Enumeration] and [Scaling] set the paper's divide and conquer
// against the search of all wedges.
//
// Apart from timings, the same input and seeds give the same results on any
// number of cores. Package figure draws them.
package study
