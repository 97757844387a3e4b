package reading

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/tripart-go/tripart/pkg/internal/testkit"
)

// Each layer must be the network that its own edges give, in every direction.
func TestLayersAgreeWithADraftForEach(t *testing.T) {
	weights := func(r *Result) map[string]float64 {
		all := map[string]float64{}
		for i := range r.Network.Nodes() {
			all[r.Network.Label(i)] = 0
			for j, w := range r.Network.Neighbors(i) {
				all[r.Network.Label(i)+">"+r.Network.Label(j)] = w
			}
		}
		return all
	}
	for seed := range uint64(50) {
		rng := rand.New(rand.NewPCG(seed, 1))
		o := Options{Directed: seed%2 == 0}
		whole, apart := NewDraft(o), map[string]*Draft{"x": NewDraft(o), "y": NewDraft(o), "z": NewDraft(o)}
		whole.StartLayers()
		for range 60 {
			layer, from, to, weight := "xyz"[rng.IntN(3):][:1], fmt.Sprint(rng.IntN(15)), fmt.Sprint(rng.IntN(15)),
				float64(rng.IntN(4))
			whole.InLayer([]byte(layer))
			for _, d := range []*Draft{whole, apart[layer]} {
				d.Add(d.Node(from), d.Node(to), weight)
			}
		}
		layers := testkit.Must(whole.Finish()).Layers
		if len(layers) != len(apart) {
			t.Fatalf("seed %d gives %d layers", seed, len(layers))
		}
		for _, layer := range layers {
			if got, want := weights(layer.Result),
				weights(testkit.Must(apart[layer.Name].Finish())); !maps.Equal(got, want) {
				t.Errorf("seed %d, layer %s: got %v, want %v", seed, layer.Name, got, want)
			}
		}
	}
}
