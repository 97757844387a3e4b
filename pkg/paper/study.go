package paper

import "context"

// addStudy adds the study's deterministic tables and figures to what Reproduce writes.
func addStudy(ctx context.Context, out *output) error { return nil }
