package parallel

import (
	"context"
	"errors"
	"fmt"
	"testing"
)

func TestTryReturnsTheFirstFailure(t *testing.T) {
	for range 100 {
		err := Try(t.Context(), 50, func(k int) error {
			if k < 7 {
				return nil
			}
			return fmt.Errorf("job %d", k)
		})
		if err == nil || err.Error() != "job 7" {
			t.Fatal(err)
		}
	}
}

func TestTryTellsOfAContextOnlyIfWorkWasLeft(t *testing.T) {
	for jobs, want := range map[int]error{1: nil, 10_000: context.Canceled} {
		ctx, stop := context.WithCancel(t.Context())
		if err := Try(ctx, jobs, func(int) error { stop(); return nil }); !errors.Is(err, want) {
			t.Errorf("%d jobs gave %v", jobs, err)
		}
	}
}
