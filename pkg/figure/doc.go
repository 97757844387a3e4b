// Package figure draws networks, their communities, and studies of them.
//
// Each figure is a function that returns a gonum plot, which you may restyle or
// add to before you render it:
//
//	p, err := figure.Network(net, result.Partition, figure.NetworkSettings{Strongest: 5})
//	p.Title.Text = "Friends"
//	err = figure.Save("friends.pdf", p)
//
// # Which function draws what
//
// A partition:
//
//   - [Network]: every node, in a disc for its community (network*.go).
//   - [Communities]: only the discs, for a network of any size (communities.go).
//   - [Matrix], [NestedMatrix]: the adjacency matrix, in order of community (matrix.go, colourscale.go).
//   - [Roles]: each node's within-community z against its participation (roles.go).
//   - [Correlations]: the same for correlations, as a heat map from −1 to 1 (correlations.go).
//
// A partition of a network with layers, which of those only Roles takes:
//
//   - [Layers]: nodes against layers, coloured by community (layers.go).
//   - [Alluvial]: the communities of each layer, and the flows between them (alluvial*.go).
//
// How far to trust it:
//
//   - [Chance]: Q against that of randomised networks (chance.go).
//   - [Firmness]: how often each node stays in its community (firmness.go).
//
// Which resolution:
//
//   - [DescriptionLength]: why community.ChooseResolution chose as it did.
//   - [Envelope]: the range in which each partition is the best found (envelope.go).
//   - [Sweep], [SweepSizes]: the number and sizes of communities at each step (sweep*.go).
//
// The paper's method, and studies of methods:
//
//   - [Plane]: the node vectors, and a split of them (plane*.go).
//   - [Tree]: the splits of the recursion (tree*.go).
//   - [Brigades]: partitions of a path (brigade.go).
//   - [Trend]: any column of a study's table against another (trend.go, spread.go).
//   - [Gaps], [Variants]: the gain in Q of enumeration and other variants (gaps.go).
//
// [New] is an empty plot in the same style, and [Panels] sets several plots in one
// figure. Nodes are named by the network's Captions (names.go, labels.go).
//
// # Size, style and rendering
//
// [Resize] sets a figure's size, such as [OneColumn] wide, and [Restyle] the names
// and colours of its communities or series and its size of type (series.go).
//
// [Save] writes PNG, SVG or PDF, and [Render] returns the same bytes. [PNG] gives
// a small image for a notebook, and [Draw] paints on a canvas of your own. Use
// these in place of the plot's own Save, which garbles signs and accents in a PDF
// and fits nothing to the size (arrange.go, legend.go, ticks.go, text.go). The same figure
// always has the same bytes.
//
// To have a legend inside the axes, set the plot's Legend.Left or clear its
// Legend.Top. Text among the data takes its font from Legend.TextStyle.
//
// # Pages
//
// [NetworkView], [AlluvialView], [PlaneView], [TreeView] and [SweepView] return
// interactive HTML for Jupyter, which loads ECharts as [ViewSettings] say
// (embed.go). Any number of them may share a page. [WriteReport] puts a whole
// result on one page, which can be read without scripts (report*.go).
package figure
