package assess

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/tripart-go/tripart/internal/words"
	"github.com/tripart-go/tripart/pkg/network"
)

// layeredModel randomises each layer within itself, by the model that suits it.
// The copies of the nodes stay, and so the couplings do. A layer that no model
// suits stays as it is, which can only bring the randomised networks closer to the real one.
//
// Layers of correlations are all turned by the same rotation. A factor that lasts
// from layer to layer then does so in the randomised networks too, and is not taken for groups.
func layeredModel(ctx context.Context, parts []subject, wanted Model, rng *rand.Rand) (model, error) {
	var whole model
	var names, nulls []string
	var reason error
	inStep := make([]bool, len(parts))
	cautions := map[string]int{}
	layers, kept := make([]drawing, len(parts)), 0
	for l, part := range parts {
		m, err := part.model(ctx, wanted, rng)
		if errors.Is(err, ErrNotApplicable) {
			reason = err
			kept++
			continue
		}
		if err != nil {
			return model{}, fmt.Errorf("layer %q: %w", part.stack.Layers()[l], err)
		}
		layers[l], inStep[l] = m.draw, m.kind == Rotations
		names, nulls = appendNew(names, m.name), appendNew(nulls, m.null)
		if len(m.ifTriangles) > len(whole.ifTriangles) { // the fuller advice
			whole.ifTriangles = m.ifTriangles
		}
		whole.unchecked = cmp.Or(whole.unchecked, m.unchecked)
		whole.dependence = cmp.Or(whole.dependence, m.dependence)
		if cautions[m.caution]++; 2*cautions[m.caution] >= len(parts) && m.caution != "" {
			whole.caution = m.caution // it holds for half of the layers
		}
	}
	if kept == len(parts) {
		return model{}, unsuited("no layer can be randomised; in the last, " + reason.Error())
	}
	whole.name = words.And(names) + " within each layer"
	if kept > 0 {
		whole.name += fmt.Sprintf(" (but for %d of %d, which allow none)", kept, len(parts))
	}
	whole.null = strings.Join(nulls, ", or ") + ", layer by layer"
	whole.draw = stacked(parts, layers, inStep)
	return whole, nil
}

// stacked draws each layer, or keeps it if its drawing is nil. Those that are in
// step are drawn with the same random numbers.
func stacked(parts []subject, draws []drawing, inStep []bool) drawing {
	stack := parts[0].stack
	return func(ctx context.Context, rng *rand.Rand) (net *network.Network, err error) {
		shared := rng.Uint64()
		layers := make([]network.Layer, len(parts))
		for l, name := range stack.Layers() {
			switch draw := draws[l]; {
			case draw == nil:
				net = parts[l].net
			case inStep[l]:
				net, err = draw(ctx, stream(shared, forChance, 0))
			default:
				net, err = draw(ctx, rng)
			}
			if err != nil {
				return nil, err
			}
			layers[l] = network.Layer{Name: name, Network: net}
		}
		return network.Stack(layers, stack.Coupling())
	}
}

// appendNew adds a word to a list that lacks it.
func appendNew(list []string, word string) []string {
	if slices.Contains(list, word) {
		return list
	}
	return append(list, word)
}
