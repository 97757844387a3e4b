package reading

import (
	"strconv"

	"github.com/tripart-go/tripart/pkg/netfile/internal/text"
)

// FirstEdges is how many of a table's edges a message shows.
const FirstEdges = 3

// ShowEdge writes an edge for a message, as "Ann – Bob" or "Ann → Bob".
func ShowEdge(from, to string, directed bool) string {
	if directed {
		return text.Harmless(from) + " → " + text.Harmless(to)
	}
	return text.Harmless(from) + " – " + text.Harmless(to)
}

// ShowWeight writes a weight to follow ShowEdge.
func ShowWeight(weight float64) string {
	const digits = 12 // all that a person typed, and none of rounding
	return " (" + strconv.FormatFloat(weight, 'g', digits, 64) + ")"
}
