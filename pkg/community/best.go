package community

import "context"

func (r *Result) best(ctx context.Context) {
	r.Settings.Method = Paper
	r.recurse(ctx)
	r.refine(ctx)
}
