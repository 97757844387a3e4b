package nodetable

import (
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
	"github.com/tripart-go/tripart/pkg/network"
)

// Numbered returns n if a network's nodes are named 1 to n in order, as a matrix's
// rows are, and else 0.
func Numbered(net *network.Network) int {
	n := 0
	for i := range net.Nodes() {
		number, ok := text.Count(net.Label(i))
		if !ok || number < 1 || number > n+1 {
			return 0
		}
		n = max(n, number)
	}
	return n
}

// FromZero returns labels with 1 added, if they count from 0 what a network counts from 1, or else nil.
func FromZero(net *network.Network, labels []string) (shifted []string) {
	n, hasZero := Numbered(net), false
	for _, label := range labels {
		number, ok := text.Count(text.Plain(label))
		if !ok || number >= n {
			return nil
		}
		hasZero = hasZero || number == 0
		shifted = append(shifted, strconv.Itoa(number+1))
	}
	if !hasZero {
		return nil
	}
	return shifted
}

// FromZeroWarning says of a file that FromZero was applied to it.
const FromZeroWarning = "numbers the nodes from 0 and the network numbers them from 1, " +
	"so its 0 was taken for the network's 1, and so on"

// MayBeFromZeroWarning says of a file that FromZero could not be applied, though it may be needed.
const MayBeFromZeroWarning = "has a node 0 and the network has none: if it counts the same nodes from 0, " +
	"every row is misplaced, so add 1 to its numbers"
