package analysis

import (
	"context"
	"time"

	"github.com/tripart-go/tripart/pkg/assess"
	"github.com/tripart-go/tripart/pkg/community"
	"github.com/tripart-go/tripart/pkg/network"
)

// Bound returns a partition with its Proof: a Q that no partition exceeds. If p is nil,
// it takes the best that it finds. It works for longer than Assess does, as
// assess.Bound says.
func (d *Data) Bound(ctx context.Context, p network.Partition, s assess.BoundSettings) (*Result, error) {
	d, err := d.fixed()
	if err != nil {
		return nil, err
	}
	began := time.Now()
	proof, err := assess.Bound(ctx, d.Function, p, s)
	if err != nil {
		return nil, d.settings.explain(err)
	}
	proved := &community.Result{
		Function: d.Function, Partition: proof.Partition, Quality: proof.Quality,
		Settings: community.Settings{Seed: s.Seed}, Stopped: proof.Stopped,
	}
	return &Result{Result: proved, Data: d, Proof: proof, Took: time.Since(began)}, nil
}
