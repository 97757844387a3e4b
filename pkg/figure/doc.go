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
//   - [Matrix]: the adjacency matrix, in order of community (matrix.go).
//   - [Correlations]: the same for correlations, as a heat map from −1 to 1 (correlations.go).
//
// A partition of a network with layers, which those four refuse:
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
//   - [DescriptionLength]: why community.ChooseResolution chose as it did (ladder.go).
//   - [Envelope]: the range in which each partition is the best found (envelope.go).
//   - [Sweep], [SweepSizes]: the number and sizes of communities at each step (sweep*.go).
//
// The paper's method, and studies of methods:
//
//   - [Plane]: the node vectors, and a split of them (plane*.go).
//   - [Tree]: the splits of the recursion (tree*.go).
//   - [Brigades]: partitions of a path (brigade.go).
//   - [Trend]: any column of a study's table against another (studytrend.go).
//   - [Gaps], [Variants]: the gain in Q of enumeration and other variants (studygaps.go).
//
// Nodes are named by the network's Captions. The figures share their colours,
// legends and labels (style.go, classes.go, labels.go, studyaxes.go), and those of
// layers their blocs and axis (strata.go).
//
// # Rendering
//
// [Save] writes PNG, SVG or PDF, and [Render] returns the same bytes. [PNG] gives
// a small image for a notebook, and [Draw] paints on a canvas of your own. Use
// these in place of the plot's own Save: they keep the figure's size, which
// [Resize] changes, put the legend beside the axes, and give geometry equal axes.
// The same figure always has the same bytes (figure.go).
//
// # Pages
//
// [NetworkView], [AlluvialView], [PlaneView], [TreeView] and [SweepView] return
// interactive HTML for Jupyter, which loads ECharts as [ViewSettings] say
// (embed.go). [WriteReport] puts a whole result on one page, which can be read
// without scripts (report*.go, roster.go).
package figure
