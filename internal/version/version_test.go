package version

import (
	"runtime/debug"
	"testing"
)

func TestTheVersionIsTripartsAndNotItsUsers(t *testing.T) {
	user := debug.Module{Path: "example.com/user", Version: "v9.0.0"}
	clone := &debug.Module{Path: "../clone"}
	for name, c := range map[string]struct {
		info debug.BuildInfo
		want string
	}{
		"the command":  {debug.BuildInfo{Main: debug.Module{Path: module, Version: "v1.2.3"}}, "v1.2.3"},
		"a dependency": {debug.BuildInfo{Main: user, Deps: []*debug.Module{{Path: module, Version: "v1.2.3"}}}, "v1.2.3"},
		"replaced": {debug.BuildInfo{
			Main: user, Deps: []*debug.Module{{Path: module, Version: "v0.0.0", Replace: clone}},
		}, unknown},
		"absent": {debug.BuildInfo{Main: user}, unknown},
	} {
		if got := from(&c.info); got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}
